"""The SRS's life tables, of which only the survivors are read."""

import re

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.methods.life_table import abridged_ages
from india_series.readers.cells import facets
from india_series.readers.cells.ages import parse_age
from india_series.readers.cells.grid import BOTH, figure
from india_series.readers.cells.headers import Header
from india_series.readers.cells.table import Entry, Table
from india_series.readers.cells.vocabulary import SEXES
from india_series.readers.files.text import folded
from india_series.readers.layouts.rate_tables import (
    Figures,
    Key,
    national_tables,
    only_measures,
    years_of,
)

Period = tuple[int, int]
_PERIOD = re.compile(r"(?<![0-9])((?:19|20)[0-9]{2}) ?(?:-|to|/) ?([0-9]{4}|[0-9]{2})(?![0-9])")
_OLD_AGES = (70, 75, 80, 85)
_NEEDS = "the columns period (or first_year and last_year), sex, age and lx"


def srs_life_tables(entry: Entry) -> Figures:
    def fits(header: Header) -> bool:
        return "lx" in header.measures and "age" in header.keys

    figures, cells = Figures(), Figures()
    for table in national_tables(entry, fits, "age", _NEEDS, "lx"):
        _keep_survivors(table)
        columns = table.header.columns
        survivors, periods = table.figures(list(columns), counts=False), _periods(table)
        age, ages = table.key("age", parse_age, "an age")
        sexes = facets.read_sexes(table, [column.sex for column in columns.values()])
        sexes = np.broadcast_to(sexes, survivors.shape)
        if (sexes >= BOTH).all() and not table.sheet.name:
            cause = "holds no life table for males or females. Add a column or an entry key sex"
            raise table.error(0, cause)
        if (sexes >= BOTH).any():
            table.note("both sexes together", "unused", "only each sex's own table is needed")
        positions: dict[Key, dict[int, int]] = {}
        for (position, column), value in np.ndenumerate(survivors):
            first, last = periods[position]
            if sexes[position, column] < BOTH and not np.isnan(value) and last - first in (4, 5):
                key: Key = last - 4, SEXES[sexes[position, column]]
                start = ages[age[position]].start
                cells.keep((*key, start), value, table, position)
                positions.setdefault(key, {})[start] = position
        _note_periods(table, periods)
        if any(start > 85 for own in positions.values() for start in own):
            table.note("ages over 85", "unused", "every table is closed by one rule")
        for key, own in positions.items():
            figures[key] = _life_table(table, key, cells, own, abridged_ages(70))
            figures.places[key] = cells.places[*key, 0]
            if all(age in own for age in _OLD_AGES):
                figures[*key, "old"] = _life_table(table, key, cells, own, _OLD_AGES)
                figures.places[*key, "old"] = cells.places[*key, 70]
            elif any(70 < age <= 85 for age in own):
                table.note("ages over 70", "unused", "they are used only if lx runs to 85")
    figures.places |= cells.places
    return figures


def _keep_survivors(table: Table) -> None:
    """Only case tells lx from Lx, the years lived. In capitals, lx is the one that comes first."""
    only_measures(table, ("lx",))
    header, seen = table.header, set()

    def is_capital(index: int) -> bool:
        return index not in header.renamed and bool(
            re.search(r"L ?[(_]?[xX]", header.labels[index])
        )

    for index in sorted(header.columns, key=is_capital):
        if (column := header.columns[index]) in seen and is_capital(index):
            del header.columns[index]
            table.consulted.add(index)
            table.note(f"column '{header.labels[index]}'", "unused", "not needed beside lx")
        seen.add(column)


def _period(text: str) -> Period | None:
    if match := _PERIOD.fullmatch(folded(text)):
        return int(match[1]), int(match[1]) + (int(match[2]) - int(match[1])) % 100
    return None


def _periods(table: Table) -> list[Period]:
    """Each row's first and last year: from its columns, or else from the sheet's name or title."""
    if table.has("last_year"):
        ends = years_of(table, "last_year")
        starts = years_of(table, "first_year") if table.has("first_year") else [e - 4 for e in ends]
        return list(zip(starts, ends, strict=True))
    if key := next(filter(table.has, ("period", "census")), None):
        codes, periods = table.key(key, _period, "a period such as 2011-15")
        return [periods[code] for code in codes]
    for lines in ([table.sheet.name], table.title):
        said = {_period(match[0]) for line in lines for match in _PERIOD.finditer(folded(line))}
        if len(said) == 1 and (period := said.pop()):
            return [period] * len(table.rows)
    cause = f"does not say which years it is for. It needs {_NEEDS}"
    raise table.sheet.error(table.header.first_row, cause)


def _note_periods(table: Table, periods: list[Period]) -> None:
    for first, last in dict.fromkeys(periods):
        part = f"life table {first}-{last % 100:02d}"
        if last - first == 5:  # as the SRS's own first one, and the UN's
            table.note(part, "changed", f"taken for {first + 1}-{last % 100:02d}")
        elif last - first != 4:
            reason = "is not for five years. Give tables for periods such as 2006-10 and 2011-15"
            table.note(part, "unused", reason, warning=True)


def _life_table(
    table: Table, key: Key, cells: Figures, positions: dict[int, int], ages: tuple[int, ...]
) -> Array:
    if missing := [age for age in ages if age not in positions]:
        cause = f"the {key[1]} table that ends in {int(key[0]) + 4} lacks age {missing[0]}"
        raise table.error(max(positions.values()), cause)
    survivors = floats([cells[*key, age] for age in ages])
    least = survivors[:-1] / (10 if ages == _OLD_AGES else 4)
    if (wrong := (np.diff(survivors) >= 0) | (survivors[1:] < least)).any():
        at = int(np.argmax(wrong)) + 1
        raise table.error(
            positions[ages[at]],
            f"lx must fall with age, and stay plausible, at {ages[at]}: it is "
            f"{figure(survivors[at])} after {figure(survivors[at - 1])}",
        )
    return survivors / survivors[0]
