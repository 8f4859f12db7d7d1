"""A user's counts of the states: totals by sex, or any table by age and sex."""

from collections.abc import Iterator

import numpy as np

from india_series.errors import InputError
from india_series.geography.areas import INDIA
from india_series.methods.arrays import Array
from india_series.readers.account import note
from india_series.readers.area_files import read_area_file
from india_series.readers.cells.age_ranges import STATED, UNSTATED
from india_series.readers.cells.areas import settle_area_column
from india_series.readers.cells.grid import read_grid
from india_series.readers.cells.headers import Header, find_header
from india_series.readers.cells.numbers import is_number
from india_series.readers.cells.table import Entry, read_table
from india_series.readers.cells.totals import check_sexes_and_residences
from india_series.readers.cells.unread import no_table, note_unread
from india_series.readers.files.sheets import Sheet, sheets_of
from india_series.readers.layouts.blocks import joined, merged, with_totals
from india_series.readers.states.figures import Count
from india_series.readers.states.naming import note_india, state_of

_NEEDS = "the columns state, census, males and females, and age if it is by age"


def read_counts(entry: Entry) -> list[Count]:
    sheets = sheets_of(entry)
    if any(find_header(sheet, _by_age) for sheet in sheets):
        return list(_ages(entry))
    headers = [find_header(sheet, _of_totals) for sheet in sheets]
    if not any(headers):
        raise no_table(sheets[0], entry, _NEEDS)
    counts: list[Count] = []
    for sheet, header in zip(sheets, headers, strict=True):
        if header:
            counts += _totals(sheet, header, entry)
        else:
            note(sheet.file, f"sheet '{sheet.name}'", "unused", f"it needs {_NEEDS}")
    return counts


def _by_age(header: Header) -> bool:
    return "age" in header.keys or header.ages_across


def _of_totals(header: Header) -> bool:
    return "count" in header.measures


def _state(file: str, code: str, name: str, level: str, residence: str) -> str | None:
    if residence != "total" or level == "district":
        part = "districts" if level == "district" else "rural and urban rows"
        note(file, part, "unused", "the states are fitted as wholes")
        return None
    if (state := state_of(file, code, name)) == INDIA:
        note_india(file)
        return None
    return state


def _totals(sheet: Sheet, header: Header, entry: Entry) -> Iterator[Count]:
    for index in [i for i, column in header.columns.items() if column.measure != "count"]:
        del header.columns[index]
    table = read_table(sheet, header, entry, None, is_number)
    if not len(table.rows):
        raise sheet.error(header.first_row, "no data follows the header")
    settle_area_column(table)
    grid = read_grid(table)
    note_unread(table, list(header.columns))
    check_sexes_and_residences(grid, grid.stated_shares)
    for index, (each, by_sex) in enumerate(zip(grid.populations, grid.of("count"), strict=True)):
        area = each.area
        if state := _state(sheet.file, area.code, area.name, area.level, each.residence):
            if np.isnan(by_sex[:2]).any() or grid.stated_shares[index]:
                raise grid.error((index, slice(None)), "give both males and females, in persons")
            yield Count(state, each.census, (0,), by_sex[:2], sheet.file)


def _ages(entry: Entry) -> Iterator[Count]:
    file, blocks = entry["path"], joined(read_area_file(entry).blocks)
    if (block := blocks.get("ages") or blocks.get("marital_ages")) is None:
        raise InputError(f"{file}: holds no table of population. It needs {_NEEDS}")
    block = with_totals(merged(block))
    areas = block.keys[["area_code", "area", "level", "residence"]].to_numpy().tolist()
    for index, census in enumerate(block.keys["census"].tolist()):
        if state := _state(file, *areas[index]):
            below = block.values[index, :2]
            if np.isnan(below[:, STATED]).any():
                cause = f"{areas[index][1]} in {census} needs the ages of both males and females"
                raise block.error(index, cause)
            ages = tuple(age for age in range(0, 81, 5) if not np.isnan(below[:, age]).any())
            yield Count(state, census, ages, np.diff(below[:, [*ages, STATED]]), file)
            if len(ages) > 1 and not entry.get("scale_to_totals", True):
                if block.keys["shares"].iloc[index]:
                    raise block.error(index, "holds shares, so scale_to_totals cannot be false")
                yield Count(state, census, (0,), _everyone(below), file)


def _everyone(below: Array) -> Array:
    return below[:, [STATED]] + np.nan_to_num(below[:, [UNSTATED]])
