"""The papers' printed tables, and our estimates of their cells."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from india_series.home import resource
from india_series.methods.arrays import Array, floats
from india_series.readers.files.own_tables import rows
from india_series.replication.tolerances import Tolerance

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
Place = tuple[str, str]  # row and column


@dataclass(frozen=True)
class Figure:
    """A cell as printed: a decimal number, or a month and year."""

    text: str

    @property
    def value(self) -> float:
        month, _, year = self.text.partition(" ")
        return int(year) + (MONTHS.index(month) + 0.5) / 12 if year else float(self.text)

    @property
    def last_digit(self) -> float:
        return 1 / 12 if " " in self.text else 10.0 ** -len(self.text.partition(".")[2])


@dataclass(frozen=True)
class Misprint:
    read_as: Figure
    evidence: str


@dataclass(frozen=True)
class Estimate:
    value: float
    tolerance: Tolerance
    basis: str


@dataclass
class Sheet:
    """One printed table. `estimates` and, for Bhat's step test, `step_estimates` fill up."""

    figures: dict[Place, Figure]
    misprints: dict[Place, Misprint]
    estimates: dict[Place, Estimate] = field(default_factory=dict)
    step_estimates: dict[Place, Estimate] = field(default_factory=dict)

    @cached_property
    def rows(self) -> list[str]:
        return list(dict.fromkeys(row for row, _ in self.figures))

    def cell(self, row: str, column: str = "value") -> float:
        """A printed figure for use as an input, so with any misprint mended. NaN if blank."""
        if misprint := self.misprints.get((row, column)):
            return misprint.read_as.value
        figure = self.figures.get((row, column))
        return figure.value if figure else np.nan

    def column(self, column: str) -> Array:
        return floats([self.cell(row, column) for row in self.rows])

    def put(
        self, row: str, column: str, value: ArrayLike, tolerance: Tolerance, basis: str = "printed"
    ) -> None:
        """Record our estimate of a cell, if the paper prints it."""
        if (row, column) in self.figures:
            self.estimates[row, column] = Estimate(floats(value).item(), tolerance, basis)

    def put_column(
        self,
        column: str,
        values: Array,
        tolerance: Tolerance,
        first: int = 0,
        basis: str = "printed",
    ) -> None:
        """Record estimates down a column, from the row numbered `first`."""
        for row, value in zip(self.rows[first:], values, strict=False):
            self.put(row, column, value, tolerance, basis)


Paper = dict[str, Sheet]


def read_paper(name: str) -> Paper:
    """Every table of a paper, by its file's name. `text` holds figures from outside the tables."""
    folder = resource("printed") / name
    misprints = rows(resource("printed/misprints.csv"), paper=name)
    paper = {}
    for path in sorted(folder.glob("*.csv")):
        figures = {
            (line["row"], column): Figure(text)
            for line in rows(path)
            for column, text in line.items()
            if text and column != "row"
        }
        mended = {
            (line["row"], line["column"]): Misprint(Figure(line["read_as"]), line["evidence"])
            for line in misprints
            if line["table"] == path.stem
        }
        paper[path.stem] = Sheet(figures, mended)
    return paper
