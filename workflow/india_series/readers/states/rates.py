"""A user's birth and death rates or life-table figures of the states, by year or by period."""

import re
from collections.abc import Iterator

import numpy as np

from india_series.geography.areas import INDIA
from india_series.methods.arrays import floats
from india_series.readers.account import note
from india_series.readers.cells.areas import read_areas, settle_area_column
from india_series.readers.cells.grid import figure
from india_series.readers.cells.headers import Header, find_header
from india_series.readers.cells.numbers import is_number
from india_series.readers.cells.table import Entry, Table, parse_year, read_table
from india_series.readers.cells.unread import no_table, note_unread
from india_series.readers.cells.vocabulary import RESIDENCE, RESIDENCES, SEX, SEXES
from india_series.readers.files.sheets import sheets_of
from india_series.readers.files.text import folded, quoted
from india_series.readers.states.figures import CRUDE_RATES, LIFE_TABLE_RATES, Rate
from india_series.readers.states.naming import note_india, state_of

Span = tuple[int, int]  # a first and a last calendar year
_LIMITS = {
    "cbr": (5, 70, "per 1,000"),
    "cdr": (1, 70, "per 1,000"),
    "imr": (1, 500, "per 1,000"),
    "tfr": (0.5, 10, "births per woman"),
    "q5": (1, 600, "per 1,000"),
    "e5": (20, 90, "years"),
    "e0": (15, 95, "years"),
}
_BY_SEX = ("cdr", *LIFE_TABLE_RATES)
_NEEDS = (
    "the columns state, first_year and last_year (or year), and any of "
    f"{', '.join([*CRUDE_RATES, *LIFE_TABLE_RATES])}"
)


def read_rates(entry: Entry) -> list[Rate]:
    sheets, rates, found = sheets_of(entry), list[Rate](), False
    for sheet in sheets:
        if header := find_header(sheet, _fits):
            for index in [i for i, each in header.columns.items() if each.measure not in _LIMITS]:
                del header.columns[index]
            table = read_table(sheet, header, entry, None, is_number)
            if not len(table.rows):
                raise sheet.error(header.first_row, "no data follows the header")
            rates += _rates(table)
            found = True
        elif sheet.name:
            note(sheet.file, f"sheet '{sheet.name}'", "unused", f"it needs {_NEEDS}")
    if not found:
        raise no_table(sheets[0], entry, _NEEDS)
    return rates


def _fits(header: Header) -> bool:
    keys = header.keys.keys()
    rates = [column for column in header.columns.values() if column.measure in _LIMITS]
    dated = keys >= {"first_year", "last_year"} or keys & {"census", "period"}
    return bool(rates and (dated or all(column.census for column in rates)))


def _rates(table: Table) -> Iterator[Rate]:
    file = table.sheet.file
    _keep_wholes(table)
    columns = {
        index: column
        for index, column in table.header.columns.items()
        if not column.residence and (column.sex in (None, "both") or column.measure in _BY_SEX)
    }
    if not columns or not len(table.rows):
        raise table.sheet.error(table.header.first_row, "holds no figures for a state as a whole")
    values, spans = table.figures(list(columns), counts=False), _spans(table)
    counted = [
        i for i, label in enumerate(table.header.labels) if _heading(table, i, label) == "years"
    ][:1]
    reported = (
        table.figures(counted, counts=False)[:, 0] if counted else floats([np.nan] * len(spans))
    )
    area, areas = read_areas(table)
    states = [state_of(file, each.code, each.name) for each in areas]
    sexes = [SEXES[each] for each in table.choice("sex", SEX, SEXES)] if table.has("sex") else []
    note_unread(table, [*columns, *counted])
    for (row, place), value in np.ndenumerate(values):
        column, state = list(columns.values())[place], states[area[row]]
        if state is None or np.isnan(value):
            continue
        measure = column.measure
        sex = column.sex or (sexes[row] if sexes else table.entry.get("sex", "both"))
        first, last = (column.census,) * 2 if column.census else spans[row]
        low, high, unit = _LIMITS[measure]
        if state == INDIA and measure in CRUDE_RATES:
            note_india(file)
        elif sex != "both" and measure not in _BY_SEX:
            note(file, f"{measure} by sex", "unused", "it is fitted for both sexes together")
        elif not low <= value <= high:
            raise table.error(row, f"{measure} must be {low} to {high} {unit}, not {figure(value)}")
        elif not 0 <= last - first <= 5:
            raise table.error(row, f"{first}-{last} is not a period of one to six years")
        elif reported[row] < 1 or reported[row] > last - first + 1:
            raise table.error(row, f"years must count those reported in {first}-{last}")
        else:
            years = last - first + 1 if np.isnan(reported[row]) else int(reported[row])
            yield Rate(state, measure, sex, (first + last) / 2, min(years, 5), float(value), file)


def _heading(table: Table, index: int, label: str) -> str:
    return folded(table.header.renamed.get(index, label) or "")


def _keep_wholes(table: Table) -> None:
    settle_area_column(table)
    if table.has("residence"):
        whole = table.choice("residence", RESIDENCE, RESIDENCES) == 0
        if not whole.all():
            reason = "the states are fitted as wholes"
            note(table.sheet.file, "rural and urban rows", "unused", reason)
        table.rows = table.rows[whole]
    if table.has("district") or table.has("district_name"):
        label = quoted(
            table.header.labels[
                (table.header.keys.get("district") or table.header.keys["district_name"])[0]
            ]
        )
        raise table.sheet.error(
            table.header.first_row, f"has a column {label}. Give the states' own rows"
        )


def _span(text: str) -> Span | None:
    if match := re.fullmatch(r"([0-9]{4}) ?(?:-|to) ?([0-9]{2}|[0-9]{4})", folded(text)):
        first = int(match[1])
        return first, first + (int(match[2]) - first) % 100
    return (year, year) if (year := parse_year(text)) else None


def _spans(table: Table) -> list[Span]:
    def each(key: str) -> list[Span]:
        codes, spans = table.key(key, _span, "a year, or a period such as 2006-10")
        return [spans[code] for code in codes]

    if table.has("first_year") and table.has("last_year"):
        return [(a[0], b[1]) for a, b in zip(each("first_year"), each("last_year"), strict=True)]
    if key := next(filter(table.has, ("period", "census")), None):
        return each(key)
    return [(0, 0)] * len(table.rows)  # the years head the columns
