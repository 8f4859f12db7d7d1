"""Look up the chain's inputs: a user's figure where there is one, else the project's own."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from india_series.methods.arrays import Array, floats
from india_series.readers.files.own_tables import rows
from india_series.readers.national import Figures, Key, read_national
from india_series.settings.catalogue import FIXED, TABLES


@dataclass(frozen=True)
class Record:
    value: Array
    file: str
    stand_in: bool = False
    supplied: bool = False


class Records:
    """`inputs` maps a replaceable table's name to the user's files for it."""

    def __init__(self, inputs: Mapping[str, list[dict[str, Any]]] | None = None) -> None:
        self._inputs = inputs or {}
        self._tables: dict[str, dict[Key, Record]] = {}

    def table(self, name: str) -> dict[Key, Record]:
        if name not in self._tables:
            own = TABLES[name]
            records = {
                key: Record(value, own.file, own.stand_in) for key, value in _own(name).items()
            }
            for file, figures in read_national(name, self._inputs.get(name, [])).items():
                records |= {
                    key: Record(value, file, supplied=True) for key, value in figures.items()
                }
            self._tables[name] = records
        return self._tables[name]


@cache
def _own(name: str) -> Figures:
    if name not in FIXED:
        (figures,) = read_national(name, [{"path": str(TABLES[name].path)}]).values()
        return figures
    table, by_age = FIXED[name], False
    found: dict[Key, list[float]] = {}
    for row in rows(table.path):
        key = tuple(int(text) if text.isdigit() else text for text in map(row.pop, table.keys))
        by_age = row.pop("age", None) is not None
        for column, text in row.items():
            if text:
                found.setdefault((*key, column), []).append(float(text))
    return {key: floats(values if by_age else values[0]) for key, values in found.items()}
