"""Result tables as people read them."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from india_series.names import decimals, indicator_label, period_label

Cell = str | int | float
TEXT_COLUMNS = ("scenario", "area_code", "area")  # 2001 is a name here, and 09 a code
NUMBER = re.compile(r"-?\d+(\.\d+)?(e[+-]?\d+)?")


def read_cells(path: Path) -> tuple[list[str], list[list[Cell]]]:
    """The header and rows of one of our CSV files, with its numbers as numbers."""

    def typed(column: str, text: str) -> Cell:
        if column in TEXT_COLUMNS or not NUMBER.fullmatch(text):
            return text
        return int(text) if text.lstrip("-").isdigit() else float(text)

    with path.open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    return header, [list(map(typed, header, row)) for row in rows]


def as_typed(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running it."""
    return re.sub(r"^'(?= *[-=+@\t\r])", "", text)


def places(number: float) -> int:
    """Decimal places for three or four figures, and for tenths of a year in a date."""
    size = abs(number)
    return 0 if size >= 3000 else 1 if size >= 10 else 2 if size >= 1.5 else 3


def shown(cell: Cell) -> str:
    if not isinstance(cell, float):
        return str(cell)
    return f"{cell:,.0f}" if abs(cell) >= 10_000 else f"{cell:.{places(cell)}f}"


@dataclass(frozen=True)
class Entry:
    value: str
    interval: str  # empty without draws
    printed: bool


@dataclass(frozen=True)
class SeriesTable:
    """One scenario by decade: a row for each indicator and sex, under its name and unit."""

    decades: list[str]
    rows: dict[tuple[str, str], list[Entry]]


def series_table(series: pd.DataFrame, scenario: str) -> SeriesTable:
    own = series[(series["scenario"] == scenario) & (series["end"] - series["start"] == 10)]
    rows: dict[tuple[str, str], list[Entry]] = {}
    for row in own.sort_values("start", kind="stable").to_dict("records"):
        indicator, sex = row["indicator"], row["sex"]
        value, lower, upper = (
            f"{row[column]:.{decimals(indicator)}f}" for column in ("value", "lower", "upper")
        )
        name = indicator_label(indicator, sex)
        interval = "" if pd.isna(row["lower"]) else f"{lower}–{upper}"
        entry = Entry(value, interval, row["basis"] == "printed")
        rows.setdefault((name, row["unit"]), []).append(entry)
    decades = [period_label(start, start + 10) for start in sorted(set(own["start"]))]
    return SeriesTable(decades, rows)
