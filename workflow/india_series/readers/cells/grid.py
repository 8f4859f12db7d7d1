"""A table of any layout as one array, by population, sex, measure and age."""

from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.readers.cells.ages import ALL_AGES, Age, parse_age
from india_series.readers.cells.areas import Area, read_areas, read_censuses
from india_series.readers.cells.headers import Column
from india_series.readers.cells.table import Index, Mask, Table
from india_series.readers.cells.vocabulary import (
    PARENT,
    PERSONS_PER_UNIT,
    RESIDENCE,
    RESIDENCE_IN_HEADER,
    RESIDENCES,
    SEX,
    SEX_IN_HEADER,
    SEXES,
    STATUS,
    UNIT,
)
from india_series.readers.files.limits import check_extent
from india_series.readers.files.text import words

Rows = NDArray[np.int32]
T = TypeVar("T")
BOTH = SEXES.index("both")
_UNIT_NAMES = (None, *UNIT.names)


@dataclass(frozen=True)
class Population:
    area: Area
    census: int
    residence: str

    def __str__(self) -> str:
        parts = (self.area.name, self.residence, self.census)
        return ", ".join(str(part) for part in parts if part not in ("total", 0))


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

    def of(self, measure: str) -> Array:
        """One measure by population, sex and age."""
        if measure not in self.measures:
            return np.full_like(self.values[:, :, 0], np.nan)
        return self.values[:, :, self.measures.index(measure)]

    def error(self, where: tuple[Any, ...], cause: str) -> InputError:
        """`where` indexes the values, wholly or in part. The last of those rows is named."""
        population, sex, *rest = where
        whom = [str(self.populations[population])]
        if isinstance(sex, int | np.integer) and sex != BOTH:
            whom.append(f"{SEXES[sex]}s")
        if rest and isinstance(rest[0], int | np.integer) and self.measures[rest[0]] != "count":
            whom.append(self.measures[rest[0]].replace("_", " "))
        return self.table.sheet.error(self.rows[where].max(), f"{cause} ({', '.join(whom)})")


def figure(value: float) -> str:
    return f"{value:,.12g}"


def read_grid(table: Table, needs_census: bool = True) -> Grid:
    columns = _wanted_columns(table)
    figures = table.figures(list(columns))
    described = list(columns.values())
    area, areas = read_areas(table)
    census, years = read_censuses(table, areas, needs_census)
    census, years = _spread(census, years, [column.census for column in described])
    sex = _facet(table, "sex", [column.sex for column in described])
    residence = _facet(table, "residence", [column.residence for column in described])
    measure, measures = _measures(table, described)
    age, ages = _ages(table, described)
    unit = _units(table, described)

    present = ~np.isnan(figures)
    if not present.any():
        raise table.error(0, "the table holds no figures")

    def each(index: Any) -> Any:
        return np.broadcast_to(index, figures.shape)[present]

    population, found = pd.factorize(each((area[:, None] * len(years) + census) * 3 + residence))
    populations = [
        Population(
            areas[code // 3 // len(years)], years[code // 3 % len(years)], RESIDENCES[code % 3]
        )
        for code in found.tolist()
    ]
    shape = (len(populations), len(SEXES), len(measures), len(ages))
    check_extent(table.sheet.place, 1, int(np.prod(shape)))
    cell = np.ravel_multi_index((population, each(sex), each(measure), each(age)), shape)
    unit, given, row = each(unit), figures[present], each(table.rows[:, None].astype(np.int32))
    scale = np.array([PERSONS_PER_UNIT.get(name or "", 1.0) for name in _UNIT_NAMES])[unit]
    stated_shares = np.zeros(len(populations), dtype=bool)
    stated_shares[population[np.isin(unit, (1, 2))]] = True
    given = np.where(scale > 1, np.round(given * scale, 6), given)
    values, rows = np.full(shape, np.nan), np.full(shape, -1, dtype=np.int32)
    values.flat[cell[::-1]], rows.flat[cell[::-1]] = given[::-1], row[::-1]
    rounding = _rounding(given, population, populations, stated_shares)
    grid = Grid(table, populations, measures, ages, values, rows, stated_shares, rounding)
    if (differs := values.ravel()[cell] != given).any():
        at = np.argmax(differs)
        where = np.unravel_index(cell[at], shape)
        cause = (
            f"duplicates disagree for {ages[where[3]]}: {figure(given[at])} here and "
            f"{figure(values.flat[cell[at]])} in row {rows[where] + 1}"
        )
        rows[where] = row[at]
        raise grid.error(where, cause)
    return grid


def _wanted_columns(table: Table) -> dict[int, Column]:
    """Where shares stand beside their counts, the counts."""
    columns = table.header.columns
    shares = {index for index, column in columns.items() if column.unit in ("percent", "share")}
    counted = {column.measure for index, column in columns.items() if index not in shares}
    return {i: c for i, c in columns.items() if not (i in shares and c.measure in counted)}


def _spread(by_row: Index, names: list[T], by_column: list[T | None]) -> tuple[Index, list[T]]:
    """Each figure's place in a list of names: its column's name if it has one, else its row's."""
    own = [name for name in by_column if name is not None]
    listed = own if len(own) == len(by_column) else [*names, *own]
    places = {name: place for place, name in enumerate(dict.fromkeys(listed))}
    across = np.array([-1 if name is None else places[name] for name in by_column])[None, :]
    if len(own) == len(by_column):
        return across, list(places)
    down = np.array([places[name] for name in names])[by_row][:, None]
    return np.where(across >= 0, across, down) if own else down, list(places)


def _facet(table: Table, key: str, by_column: list[str | None]) -> Index:
    terms, in_name, order, everyone = {
        "sex": (SEX, SEX_IN_HEADER, SEXES, "both"),
        "residence": (RESIDENCE, RESIDENCE_IN_HEADER, RESIDENCES, "total"),
    }[key]
    if key == "sex" and table.has("parent"):
        return table.choice("parent", PARENT, SEXES)[:, None]
    if table.has(key):
        by_row = table.choice(key, terms, order)
        if key == "sex" and table.header.measures & {"born", "alive", "dead"}:
            by_column = [None] * len(by_column)  # `women` is then the mothers, of sons or daughters
    else:
        by_row = np.full(len(table.rows), order.index(in_name.of(table.sheet.name) or everyone))
    index, names = _spread(by_row, list(order), by_column)
    return np.array([order.index(name) for name in names])[index]


def _measures(table: Table, columns: list[Column]) -> tuple[Index, list[str]]:
    named = [None if column.measure == "count" else column.measure for column in columns]
    if table.has("status"):
        wanted = "never married, married, widowed, divorced, separated, unspecified or total"
        return _spread(*table.key("status", STATUS.of, wanted), named)
    return _spread(np.zeros(len(table.rows), dtype=np.intp), ["count"], named)


def _ages(table: Table, columns: list[Column]) -> tuple[Index, list[Age]]:
    across = [column.age for column in columns]
    if table.has("age"):
        return _spread(*table.key("age", parse_age, "an age such as 7, 5-9 or 80+"), across)
    return _spread(np.zeros(len(table.rows), dtype=np.intp), [ALL_AGES], across)


def _units(table: Table, columns: list[Column]) -> Index:
    by_row = np.zeros(len(table.rows), dtype=np.intp)
    if table.has("unit"):
        by_row, texts = table.texts(table.header.keys["unit"][0])
        names = [UNIT.take(words(text))[0] or "" for text in texts]
    else:
        title = table.sheet.cells[: table.header.first_row, :50].ravel()
        text = f" {' '.join(map(words, title))} "
        said = [name for name in PERSONS_PER_UNIT if f" in {name} " in text or f" {name} " == text]
        names = ["thousands" if " in 000" in text else next(iter(said), "")]
    index, names = _spread(by_row, names, [column.unit for column in columns])
    return np.array([_UNIT_NAMES.index(name or None) for name in names])[index]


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
    for digit in 10.0 ** np.arange(3, -7, -1):
        units = given / digit
        uneven = np.abs(units - np.rint(units)) > 1e-6
        settled = waiting & (np.bincount(figure_table[uneven], minlength=len(places)) == 0)
        step[settled], waiting = digit, waiting & ~settled
        if not waiting.any():
            break
    return np.where((step[table] == 1) & ~shares, 0, step[table] / 2)
