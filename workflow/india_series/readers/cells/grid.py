"""A table of any layout as one array, by population, sex, measure and age."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.readers.account import Status, config_lines
from india_series.readers.cells import facets
from india_series.readers.cells.ages import ALL_AGES, Age
from india_series.readers.cells.areas import Area, read_areas
from india_series.readers.cells.censuses import read_censuses
from india_series.readers.cells.facets import ALL_SEXES
from india_series.readers.cells.headers import Column
from india_series.readers.cells.table import Index, Mask, Table
from india_series.readers.cells.units import OUT_OF, SHARES, UNITS
from india_series.readers.cells.unread import differing_columns
from india_series.readers.cells.vocabulary import RESIDENCES, SEXES
from india_series.readers.files.limits import check_extent
from india_series.readers.files.text import quoted

Rows = NDArray[np.int32]
BOTH = SEXES.index("both")
_NOT_COUNTS = ("q5", "mean_age", "mother_mean_age", "father_mean_age")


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


def read_grid(table: Table, needs_census: bool = True, usual_unit: str | None = None) -> Grid:
    """If the table collects its faults, those of single areas are in `faults` and not raised."""
    columns = _wanted_columns(table)
    described = list(columns.values())
    figures, cell_units = _figures(table, columns)
    of_figures = len(table.faults or [])
    area, areas = read_areas(table)
    census, years = read_censuses(table, areas, needs_census)
    census, years = facets.spread(census, years, [column.census for column in described])
    of_people = not table.header.measures & set(_NOT_COUNTS)
    sex = facets.read_sexes(table, [column.sex for column in described], of_people)
    residence = facets.read_residences(table, [column.residence for column in described])
    measure, measures = facets.read_measures(table, described)
    age, ages = facets.read_ages(table, [column.age for column in described])
    unit = facets.read_units(table, described, cell_units)
    who = (area[:, None] * len(years) + census) * 3 + residence

    def population_of(code: int) -> Population:
        place, year = divmod(code // 3, len(years))
        return Population(areas[place], years[year], RESIDENCES[code % 3])

    faults = []
    present = ~np.isnan(figures)
    for number, (marked, cause) in enumerate(table.faults or []):
        wrong = marked if number < of_figures else marked & present.any(axis=1)  # or is a caption
        codes, firsts = np.unique(who[wrong], return_index=True)
        for code, at in zip(codes, np.flatnonzero(wrong)[firsts // who.shape[1]], strict=True):
            faults.append(AreaError(str(table.error(at, cause(at))), population_of(code)))
        present &= ~wrong[:, None]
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
    counts = np.array([column.measure not in _NOT_COUNTS for column in described])
    if counts.any():
        scale = np.where(counts, facets.persons_per_unit(table, unit, usual_unit), 1)
        if (scale != 1).any():
            given = np.where(each(scale) != 1, np.round(given * each(scale), 6), given)
    stated_shares = np.zeros(len(populations), dtype=bool)
    stated_shares[population[each(np.isin(unit, [UNITS.index(name) for name in SHARES]))]] = True
    values, rows = np.full(shape, np.nan), np.full(shape, -1, dtype=np.int32)
    values.flat[cell[::-1]], rows.flat[cell[::-1]] = given[::-1], row[::-1]
    rounding = _rounding(given, population, populations, stated_shares)
    bases = {OUT_OF.get(UNITS[place] or "") for place in np.unique(unit)} - {None}
    out_of = bases.pop() if len(bases) == 1 else None
    grid = Grid(table, populations, measures, ages, values, rows, stated_shares, rounding, out_of)
    if len(differs := np.flatnonzero(values.ravel()[cell] != given)):
        column = each(np.array(list(columns))[None, :])
        for at in differs[np.unique(population[differs], return_index=True)[1]]:
            pair = column[np.argmax(cell == cell[at])], column[at]
            faults.append(_duplicate(grid, cell[at], given[at], row[at], pair))
    if faults and table.faults is None:
        raise faults[0]
    return _with_others(replace(grid, faults=faults))


def _wanted_columns(table: Table) -> dict[int, Column]:
    """Where shares stand beside their counts, the counts."""
    columns = table.header.columns
    shares = {index for index, column in columns.items() if column.unit in SHARES}
    counted = {column.measure for index, column in columns.items() if index not in shares}
    return {i: c for i, c in columns.items() if not (i in shares and c.measure in counted)}


def _figures(table: Table, columns: dict[int, Column]) -> tuple[Array, Index]:
    """A dash is nil among counts, but not among rates and mean ages."""
    counts = np.array([column.measure not in _NOT_COUNTS for column in columns.values()])
    if counts.all() or not counts.any():
        return table.figures_in_units(list(columns), bool(counts.all()))
    shape = len(table.rows), len(columns)
    figures, units = np.empty(shape), np.empty(shape, dtype=np.intp)
    for chosen, are_counts in ((counts, True), (~counts, False)):
        own = np.array(list(columns))[chosen].tolist()
        figures[:, chosen], units[:, chosen] = table.figures_in_units(own, are_counts)
    return figures, units


def _duplicate(
    grid: Grid, cell: int, value: float, row: int, columns: tuple[int, int]
) -> AreaError:
    table, where = grid.table, np.unravel_index(cell, grid.values.shape)
    first = grid.rows[where]
    cause = (
        f"duplicates disagree for {grid.ages[where[3]]}: {figure(value)} here and "
        f"{figure(grid.values[where])} in row {first + 1}"
    )
    advice = differing_columns(table, first, row)
    if first == row:
        one, other = (table.header.labels[column] for column in columns)
        advice = f". The columns {quoted(one)} and {quoted(other)} are read as the same thing. "
        advice += f"Rename one, or pass over it {config_lines(table.entry, columns={other: None})}"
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
