"""The project's own CSV files, which are clean and small."""

import csv
from pathlib import Path

from india_series.methods.arrays import Array, floats

Row = dict[str, str]


def rows(path: Path, **wanted: str) -> list[Row]:
    """The rows whose named columns hold the wanted text."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [row for row in csv.DictReader(file) if wanted.items() <= row.items()]


def columns(table: list[Row], *names: str) -> Array:
    """The named columns as numbers, one in each row of the result."""
    return floats([[float(row[name]) for row in table] for name in names])
