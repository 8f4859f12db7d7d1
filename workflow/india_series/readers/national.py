"""National tables in tidy CSV, ours or a user's, checked and keyed for the chain.

census           (year, sex): counts of stated age in five-year groups, the last open (60+ or older)
                 (year, sex, "total"): everyone, only if the file is not to be scaled to our total
census_totals    (year, sex): persons; (year, "date"): the date as a decimal year
marital_status   (year, sex, "never_married"): shares at 15-19 ... 55-59
                 (year, sex, "not_widowed"): shares of the ever married at the same ages
srs              (year, column): each rate given, as published
srs_life_tables  (first year of the five-year period, sex): l(x) at 0, 1, 5 ... 70, out of 1
"""

import csv
import math
from collections import defaultdict
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

from india_series.errors import InputError
from india_series.methods.arrays import Array, floats
from india_series.methods.life_table import abridged_ages

Key = tuple[int | str, ...]
Figures = dict[Key, Array]
Entry = dict[str, Any]
SEXES = ("male", "female")
SRS_RATES = ("cbr", "cdr", "tfr", "imr", "death_rate_0_4", "stillbirth", "perinatal", "neonatal")


def read_national(name: str, entries: list[Entry]) -> dict[str, Figures]:
    """Each file's figures. An entry has `path`, and may have `census` and `scale_to_totals`."""
    return {entry["path"]: _READERS[name](entry) for entry in entries}


class _Row:
    def __init__(self, place: str, cells: dict[str, str]) -> None:
        self.place, self.cells = place, cells

    def number(self, column: str) -> float:
        text = self.cells[column]
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not 0 <= value < math.inf:
            raise InputError(f"{self.place}: {column} must be zero or more, not '{text}'")
        return value


def _rows(entry: Entry, *needed: str) -> list[_Row]:
    with Path(entry["path"]).open(encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file, restval="")
        if missing := [name for name in needed if name not in (reader.fieldnames or ())]:
            raise InputError(f"{entry['path']}: no column named {', '.join(missing)}")
        return [_Row(f"{entry['path']}, row {reader.line_num}", cells) for cells in reader]


def _by_census(rows: list[_Row], year: str = "census") -> dict[tuple[int, str], dict[str, _Row]]:
    tables: dict[tuple[int, str], dict[str, _Row]] = defaultdict(dict)
    for row in rows:
        tables[int(row.number(year)), row.cells["sex"]][row.cells["age"]] = row
    return tables


def _ages(entry: Entry, key: Key, table: dict[str, _Row], labels: list[str]) -> list[_Row]:
    if missing := [label for label in labels if label not in table]:
        raise InputError(f"{entry['path']}: {key[0]} {key[1]} lacks age {missing[0]}")
    return [table[label] for label in labels]


def _census(entry: Entry) -> Figures:
    figures: Figures = {}
    for key, table in _by_census(_rows(entry, "census", "sex", "age", "count")).items():
        last = min([80, *(int(age[:-1]) for age in table if age.endswith("+"))])
        closed = _ages(entry, key, table, [f"{age}-{age + 4}" for age in range(0, last, 5)])
        oldest = [row for age, row in table.items() if row not in closed and age != "not stated"]
        counts = [row.number("count") for row in closed]
        figures[key] = floats([*counts, sum(row.number("count") for row in oldest)])
        if not entry.get("scale_to_totals", True):
            figures[*key, "total"] = floats(sum(row.number("count") for row in table.values()))
    return figures


def _census_totals(entry: Entry) -> Figures:
    figures: Figures = {}
    for row in _rows(entry, "census", "date", *SEXES):
        year, day = int(row.number("census")), date.fromisoformat(row.cells["date"])
        figures[year, "date"] = floats(day.year + (day.month - 1 + (day.day - 1) / 31) / 12)
        figures |= {(year, sex): floats(row.number(sex)) for sex in SEXES}
    return figures


def _marital_status(entry: Entry) -> Figures:
    statuses = ("never_married", "married", "widowed", "divorced_separated")
    figures: Figures = {}
    for key, table in _by_census(_rows(entry, "census", "sex", "age", *statuses)).items():
        rows = _ages(entry, key, table, [f"{age}-{age + 4}" for age in range(15, 60, 5)])
        counts = floats([[row.number(status) for row in rows] for status in statuses])
        figures[*key, "never_married"] = counts[0] / counts.sum(axis=0)
        figures[*key, "not_widowed"] = 1 - counts[2] / counts[1:].sum(axis=0)
    return figures


def _srs(entry: Entry) -> Figures:
    return {
        (int(row.number("year")), rate): floats(row.number(rate))
        for row in _rows(entry, "year")
        for rate in SRS_RATES
        if row.cells.get(rate)
    }


def _srs_life_tables(entry: Entry) -> Figures:
    figures: Figures = {}
    rows = _rows(entry, "first_year", "last_year", "sex", "age", "lx")
    for key, table in _by_census(rows, "last_year").items():
        ordered = _ages(entry, key, table, [str(age) for age in abridged_ages(70)])
        survivors = floats([row.number("lx") for row in ordered])
        figures[key[0] - 4, key[1]] = survivors / survivors[0]
    return figures


_READERS: dict[str, Callable[[Entry], Figures]] = {
    "census": _census,
    "census_totals": _census_totals,
    "marital_status": _marital_status,
    "srs": _srs,
    "srs_life_tables": _srs_life_tables,
}
