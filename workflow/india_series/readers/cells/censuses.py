"""Which census each row of a table is from."""

import re

import numpy as np

from india_series.errors import InputError
from india_series.readers.account import config_lines
from india_series.readers.cells.areas import Area
from india_series.readers.cells.headers import YEAR
from india_series.readers.cells.table import Index, Table, distinct, parse_year
from india_series.readers.files.text import words


def read_censuses(table: Table, areas: list[Area], needed: bool) -> tuple[Index, list[int]]:
    """The census years, and each row's place among them. 0 is none, if none is `needed`."""
    given, same = table.entry.get("census"), np.zeros(len(table.rows), dtype=np.intp)
    across = sorted({column.census or 0 for column in table.header.columns.values()})
    if table.has("period") and not table.has("census"):
        column = table.header.keys["period"][0]
        if all(map(parse_year, distinct(table.sheet.cells[table.rows, column])[1])):
            table.header.keys["census"] = [column]
    if table.has("census"):
        codes, years = table.key("census", parse_year, "a year")
    elif 0 not in across:
        codes, years = same, across
    else:
        year = given or _marked_year(table, areas)
        if year is None and needed:
            raise InputError(
                f"{table.sheet.place}: does not say which census it is from. Its headings are "
                f"{', '.join(filter(None, table.header.labels[:30]))}. Add a column named census, "
                f"or give the year {config_lines(table.entry, census='YEAR')}"
            )
        return same, [year or 0]
    if given and given not in years:
        raise table.error(
            0, f"is from {years[0]}, but the config lists the file with census: {given}"
        )
    if given and len(set(years)) > 1:
        reason = f"the file gives its own years, and all were read. Take census: {given} out"
        table.note("the entry's census", "unused", reason, warning=True)
    return codes, years


def _marked_year(table: Table, areas: list[Area]) -> int | None:
    title = " ".join(map(words, table.sheet.cells[: table.header.first_row, :50].ravel()))
    marks = {area.census_mark for area in areas if area.census_mark}
    stated = (
        rf"(?:census(?: of \w+| year)? |^c ?\d+ [a-z ]+)({YEAR.pattern})|({YEAR.pattern}) census"
    )
    years = {int(m[1] or m[3]) for m in re.finditer(stated, " ".join(title.split()))}
    if len({match[0] for match in YEAR.finditer(title)}) > 1 and not marks:
        years = set()
    if year := parse_year(table.sheet.name):
        years.add(year)
    # Later censuses may keep the codes of 2011, so a stated year comes before the marks.
    found = years or marks
    return found.pop() if len(found) == 1 else None
