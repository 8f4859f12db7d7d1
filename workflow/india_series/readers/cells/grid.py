"""A table in long form as one array, by population, sex, measure and age."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.readers.account import Status
from india_series.readers.cells.ages import ALL_AGES, Age
from india_series.readers.cells.areas import Area
from india_series.readers.cells.long_form import LongForm
from india_series.readers.cells.table import Index, Mask, Table
from india_series.readers.cells.units import OUT_OF, SHARES, UNITS
from india_series.readers.cells.unread import duplicate_advice
from india_series.readers.cells.vocabulary import OTHER_SEXES, RESIDENCES, SEXES
from india_series.readers.files.limits import check_extent

Rows = NDArray[np.int32]
BOTH = SEXES.index("both")
ALL_SEXES = (*SEXES, *OTHER_SEXES)


@dataclass(frozen=True)
class Population:
    area: Area
    census: int
    residence: str

    def __str__(self) -> str:
        parts = [str(part) for part in (self.residence, self.census) if part not in ("total", 0)]
        return ", ".join([self.area.name, *parts])

    @property
    def whole(self) -> "Population":
        return Population(self.area, self.census, "total")


class AreaError(InputError):
    """A fault in the figures of one population, which need not stop the others."""

    def __init__(self, message: str, population: Population) -> None:
        super().__init__(message)
        self.population = population


@dataclass
class Grid:
    table: Table
    populations: list[Population]
    measures: list[str]
    ages: list[Age]
    values: Array  # NaN where the table has no figure
    rows: Rows  # the sheet's row of each figure
    stated_shares: Mask  # for each population: whether the table calls its figures shares
    rounding: Array  # for each population: how far one figure may be off through rounding
    out_of: float | None = None  # what shares or rates are out of, if cells or headings say
    others: Array | None = None  # those of neither sex, by population, measure and age
    faults: list[AreaError] = field(default_factory=list)
    # Lines for the account, by their part and topic. They are kept only if the reading succeeds.
    remarks: dict[tuple[str, str], tuple[Status, str, bool]] = field(default_factory=dict)

    def __getitem__(self, chosen: list[int]) -> "Grid":
        return replace(
            self,
            populations=[self.populations[index] for index in chosen],
            values=self.values[chosen],
            rows=self.rows[chosen],
            stated_shares=self.stated_shares[chosen],
            rounding=self.rounding[chosen],
            others=None if self.others is None else self.others[chosen],
            remarks={},
        )

    def of(self, measure: str) -> Array:
        """One measure by population, sex and age."""
        if measure not in self.measures:
            return np.full_like(self.values[:, :, 0], np.nan)
        return self.values[:, :, self.measures.index(measure)]

    def error(self, where: tuple[Any, ...], cause: str, advice: str = "") -> AreaError:
        """`where` indexes the values, wholly or in part. The last of those rows is named."""
        population, sex, *rest = where
        whom = [str(self.populations[population])]
        if isinstance(sex, int | np.integer) and sex < BOTH:
            whom.append(f"{SEXES[sex]}s")
        if rest and isinstance(rest[0], int | np.integer) and self.measures[rest[0]] != "count":
            whom.append(self.measures[rest[0]].replace("_", " "))
        cause = f"{cause} ({', '.join(whom)}){advice}"
        message = str(self.table.sheet.error(self.rows[where].max(), cause))
        return AreaError(message, self.populations[population])

    def remark(
        self,
        population: Any,
        topic: str,
        reason: str,
        status: Status = "used",
        warning: bool = False,
    ) -> None:
        """Only the first remark on a topic is kept for each area and census."""
        part = str(self.populations[population].whole)
        self.remarks.setdefault((part, topic), (status, reason, warning))


def figure(value: float) -> str:
    return f"{value:,.12g}"


def read_grid(long: LongForm) -> Grid:
    """The faults of single populations are in `faults`, and not raised."""
    table, figures, unit = long.table, long.values, long.unit
    (area, areas), (measure, measures), (age, ages) = long.area, long.measure, long.age
    years = list(dict.fromkeys(span.first for span in long.span.names))
    census = np.array([years.index(span.first) for span in long.span.names])[long.span.places]
    sex = long.sex.placed(ALL_SEXES)
    who = (area * len(years) + census) * 3 + long.residence.placed(RESIDENCES)
    who = np.broadcast_to(who, figures.shape)

    def population_of(code: int) -> Population:
        place, year = divmod(code // 3, len(years))
        return Population(areas[place], years[year], RESIDENCES[code % 3])

    faults, present = [], np.isfinite(figures)

    def fail(wrong: Mask, cause: Callable[[int, int], str]) -> None:
        codes, firsts = np.unique(who[wrong], return_index=True)
        for code, (at, column) in zip(codes, np.argwhere(wrong)[firsts].tolist(), strict=True):
            faults.append(AreaError(str(table.error(at, cause(at, column))), population_of(code)))

    fail(np.isinf(figures), lambda at, column: table.number_fault(at, long.columns[column]))
    for marked, _, cause in table.faults:  # a row with no figures is a caption
        fail(marked[:, None] & present, lambda at, _, cause=cause: cause(at))  # type: ignore[misc]
        present &= ~marked[:, None]
    if not present.any():
        raise faults[0] if faults else table.error(0, "the table holds no figures")

    def each(index: Any) -> Any:
        return np.broadcast_to(index, figures.shape)[present]

    population, found = pd.factorize(each(who))
    populations = list(map(population_of, found.tolist()))
    shape = (len(populations), max(len(SEXES), sex.max() + 1), len(measures), len(ages))
    check_extent(table.sheet.place, 1, int(np.prod(shape)))
    cell = np.ravel_multi_index((population, each(sex), each(measure), each(age)), shape)
    given, row = figures[present], each(table.rows[:, None].astype(np.int32))
    stated_shares = np.zeros(len(populations), dtype=bool)
    stated_shares[population[each(np.isin(unit, [UNITS.index(name) for name in SHARES]))]] = True
    values, rows = np.full(shape, np.nan), np.full(shape, -1, dtype=np.int32)
    values.flat[cell[::-1]], rows.flat[cell[::-1]] = given[::-1], row[::-1]
    rounding = _rounding(given, population, populations, stated_shares)
    bases = {OUT_OF.get(UNITS[place] or "") for place in np.unique(unit)} - {None}
    out_of = bases.pop() if len(bases) == 1 else None
    grid = Grid(table, populations, measures, ages, values, rows, stated_shares, rounding, out_of)
    if len(differs := np.flatnonzero(values.ravel()[cell] != given)):
        column = each(np.array(long.columns)[None, :])
        for at in differs[np.unique(population[differs], return_index=True)[1]]:
            pair = column[np.argmax(cell == cell[at])], column[at]
            faults.append(_duplicate(grid, cell[at], given[at], row[at], pair))
    return _with_others(replace(grid, faults=faults))


def _duplicate(
    grid: Grid, cell: int, value: float, row: int, columns: tuple[int, int]
) -> AreaError:
    table, where = grid.table, np.unravel_index(cell, grid.values.shape)
    first = grid.rows[where]
    cause = (
        f"duplicates disagree for {grid.ages[where[3]]}: {figure(value)} here and "
        f"{figure(grid.values[where])} in row {first + 1}"
    )
    advice = duplicate_advice(table, (first, row), columns)
    grid.rows[where] = row
    return grid.error(where, cause, advice)


def _with_others(grid: Grid) -> Grid:
    """Those of a third sex or of none stated count among the persons alone."""
    if grid.values.shape[1] == len(SEXES):
        return grid
    values, rest = grid.values[:, : len(SEXES)].copy(), grid.values[:, len(SEXES) :]
    others = np.nansum(rest, axis=1)
    in_groups = np.array([age != ALL_AGES for age in grid.ages])
    add = others[..., in_groups].any(axis=-1) & np.isnan(values[:, BOTH]).all(axis=-1)
    values[:, BOTH][add] = np.where(in_groups, values[:, 0] + values[:, 1] + others, np.nan)[add]
    rows = grid.rows[:, : len(SEXES)].copy()
    rows[:, BOTH][add] = grid.rows.max(axis=1)[add]
    names = " or ".join(ALL_SEXES[len(SEXES) : grid.values.shape[1]])
    reason = "count among persons, but enter no estimate for males or females"
    grid.table.note(f"those of {names} sex", "unused", reason)
    return replace(grid, values=values, rows=rows, others=others)


def _rounding(given: Array, of: Index, populations: list[Population], shares: Mask) -> Array:
    """Half the last digit shown in each census of each country; nothing for exact counts."""
    tables = [
        (each.census, each.area.code if each.area.level == "country" else "")
        for each in populations
    ]
    places = {key: place for place, key in enumerate(dict.fromkeys(tables))}
    table = np.array([places[key] for key in tables])
    step = np.full(len(places), 1e-7)
    waiting, figure_table = np.ones(len(places), dtype=bool), table[of]
    for digit in 10.0 ** np.arange(6, -7, -1):
        units = given / digit
        uneven = np.abs(units - np.rint(units)) > 1e-6
        settled = waiting & (np.bincount(figure_table[uneven], minlength=len(places)) == 0)
        step[settled], waiting = digit, waiting & ~settled
        if not waiting.any():
            break
    return np.where((step[table] == 1) & ~shares, 0, step[table] / 2)
