"""One scenario's stored cells, by name, for tables and figures."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from india_series.chain.store import Stored, read_steps
from india_series.methods.arrays import Array
from india_series.methods.life_table import LifeTable
from india_series.names import period_label
from india_series.storage.digests import digest

SEXES = ("male", "female")
CORRECTED_YEARS = range(1971, 1995)  # the SRS years of Bhat's table A4
Row = dict[str, Any]


class View:
    """A cell that does not exist reads as NaN, or as no ages."""

    def __init__(self, stored: Stored, scenario: str) -> None:
        self.scenario = scenario
        self.last_census: int = stored.scenarios[scenario]["last_census"]
        batch = stored.batches[self.last_census]
        self._cells, self._run = batch.cells, list(batch.scenarios).index(scenario)
        self._quantities = stored.quantities
        self._printed = False

    def __call__(self, quantity: str, *labels: int | str) -> float:
        value = self._value(quantity, *labels)
        return np.nan if value is None else float(value[0])

    def by_age(self, quantity: str, *labels: int | str) -> dict[int, float]:
        value, first = self._value(quantity, *labels), self._quantities[quantity]["first_age"]
        return {} if value is None else {first + 5 * i: float(x) for i, x in enumerate(value[0])}

    def of_table(
        self, measure: Callable[[LifeTable], Array], quantity: str, *labels: int | str
    ) -> Any:
        table = self._value(quantity, *labels)
        return np.nan if table is None else measure(table)[0]

    def has(self, quantity: str, *labels: int | str) -> bool:
        return (quantity, *labels) in self._cells

    def years(self, first: int, step: int = 10) -> range:
        """The first years of the periods from `first` to the last census."""
        return range(first, self.last_census, step)

    def row(self, **columns: Any) -> Row:
        """Add `basis`: printed if a stand-in reaches any cell read since the last row."""
        basis, self._printed = "printed" if self._printed else "primary", False
        return columns | {"basis": basis}

    def _value(self, quantity: str, *labels: int | str) -> Any:
        if quantity not in self._quantities:
            raise KeyError(quantity)
        cell = self._cells.get((quantity, *labels))
        if cell is None:
            return None
        cell = cell.of_run(self._run)
        self._printed |= bool(cell.printed[0])
        return cell.value


def read_view(steps: list[Path], scenario: str) -> View:
    """Several jobs show the same steps, which are read once for as long as their content holds."""
    return View(_stored(tuple((path, digest(path)) for path in steps)), scenario)


@lru_cache(maxsize=1)
def _stored(steps: tuple[tuple[Path, str], ...]) -> Stored:
    return read_steps(path for path, _ in steps)


def span(start: int, years: int = 10) -> Row:
    """A period as numbers, since a spreadsheet would read 2001-11 as a date."""
    return {"start": start, "end": start + years}


def label(start: int, years: int = 10) -> str:
    return period_label(start, start + years)
