"""Look up the chain's inputs: a user's figure where there is one, else the project's own."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from india_series.methods.arrays import Array, floats
from india_series.readers.account import unaccounted
from india_series.readers.files.own_tables import rows
from india_series.readers.national import Figures, Key, read_national
from india_series.settings.catalogue import FIXED, TABLES


@dataclass(frozen=True)
class Record:
    value: Array
    file: str
    stand_in: bool = False
    supplied: bool = False
    places: Mapping[Key, str] = field(default_factory=dict)  # the rows of a user's file


class Records:
    """`inputs` maps a replaceable table's name to the user's files for it."""

    def __init__(self, inputs: Mapping[str, list[dict[str, Any]]] | None = None) -> None:
        self._inputs = inputs or {}
        self._tables: dict[str, dict[Key, Record]] = {}
        self._files: dict[str, dict[str, Figures]] = {}

    def supplied(self, name: str) -> dict[str, Figures]:
        """All that each of the user's files gives for this table."""
        if name not in self._files:
            entries = self._inputs.get(name)
            self._files[name] = read_national(name, entries) if entries else {}
        return self._files[name]

    def table(self, name: str) -> dict[Key, Record]:
        if name not in self._tables:
            own = TABLES[name]
            records = {
                key: Record(value, own.file, own.stand_in)
                for key, value in own_figures(name).items()
            }
            for file, figures in self.supplied(name).items():
                records |= {
                    key: Record(value, file, supplied=True, places=figures.places)
                    for key, value in figures.items()
                    if name != "census" or key[-1] not in ("date", "counted")
                }
            self._tables[name] = (
                self._of_dated_censuses() | records if name == "census_totals" else records
            )
        return self._tables[name]

    def _of_dated_censuses(self) -> dict[Key, Record]:
        """An age table that gives its day needs no row of totals."""
        files = self.supplied("census")
        dated = {key[0] for figures in files.values() for key in figures if key[-1] == "date"}
        return {
            key[:2]: Record(value, file, supplied=True)
            for file, figures in files.items()
            for key, value in figures.items()
            if key[0] in dated and key[-1] in ("date", "counted")
        }


@cache
def own_figures(name: str) -> dict[Key, Array]:
    if name not in FIXED:
        with unaccounted():
            (figures,) = read_national(name, [{"path": str(TABLES[name].path)}]).values()
        return {key: value for key, value in figures.items() if key[-1] != "counted"}
    table, by_age = FIXED[name], False
    found: dict[Key, list[float]] = {}
    for row in rows(table.path):
        key = tuple(int(text) if text.isdigit() else text for text in map(row.pop, table.keys))
        by_age = row.pop("age", None) is not None
        for column, text in row.items():
            if text:
                found.setdefault((*key, column), []).append(float(text))
    return {key: floats(values if by_age else values[0]) for key, values in found.items()}
