"""A user's counts of the states: totals by sex, or any table by age and sex."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from india_series.errors import InputError
from india_series.geography.areas import INDIA
from india_series.methods.arrays import Array, floats
from india_series.readers.account import note
from india_series.readers.area_files import read_area_file
from india_series.readers.cells.age_ranges import STATED, UNSTATED
from india_series.readers.cells.ages import parse_age
from india_series.readers.cells.areas import UNNAMED
from india_series.readers.cells.grid import Population
from india_series.readers.cells.headers import find_header
from india_series.readers.cells.table import Entry
from india_series.readers.files.sheets import Sheet, sheets_of
from india_series.readers.layouts.blocks import joined, merged, with_totals
from india_series.readers.layouts.listed_figures import (
    list_figures,
    of_wholes,
    totals_by_sex,
    without,
)
from india_series.readers.states.figures import FIRST_YEAR, Count
from india_series.readers.states.naming import (
    INDIAS_OWN,
    TOO_EARLY,
    WHOLES,
    Named,
    of_states,
    state_named,
    units_covered,
)

_NEEDS = "the columns state, census, males and females, and age if it is by age"
_Counted = tuple[Named, int, tuple[int, ...], Array]


def read_counts(entry: Entry, with_india: bool = False) -> list[Count]:
    """`with_india` keeps India's rows, and takes a table that names no area for India's."""
    read = _ages if any(map(_by_age, sheets_of(entry))) else _totals
    file, found, beside = entry["path"], list(read(entry, with_india)), defaultdict(set)
    for state, census, *_ in found:
        beside[census].add(state.code)
    return [
        Count(state.code, census, ages, persons, file, units=units)
        for state, census, ages, persons in found
        for units in [units_covered(file, state, census, beside[census])]
    ]


def _by_age(sheet: Sheet) -> bool:
    """Totals may have a row or column for children beside them."""
    header = find_header(sheet, lambda each: "count" in each.measures or "age" in each.keys)
    ages = set(sheet.cells[:, header.keys.get("age", [])].ravel()) if header else set()
    return bool(header and (header.ages_across or len(set(map(parse_age, ages)) - {None}) > 3))


def _totals(entry: Entry, with_india: bool) -> Iterator[_Counted]:
    found, named = of_states(of_wholes(list_figures(entry, ("count",), _NEEDS)), with_india)
    found = without(found, "area", lambda a: named[a].code == INDIA and not with_india, INDIAS_OWN)
    totals = totals_by_sex(found, lambda each: (named[each.area], each.span.first))
    for (state, census), sexes in totals.items():
        yield state, census, (0,), floats([[each.value] for each in sexes])


def _ages(entry: Entry, with_india: bool) -> Iterator[_Counted]:
    def needed(each: Population) -> bool:
        wanted = each.area.level != "district" and (with_india or each.area.state_code != INDIA)
        return wanted and each.census >= FIRST_YEAR

    file, blocks = entry["path"], joined(read_area_file(entry, needed).blocks)
    if (block := blocks.get("ages") or blocks.get("marital_ages")) is None:
        raise InputError(f"{file}: holds no table of population. It needs {_NEEDS}")
    block = with_totals(merged(block))
    keys = block.keys[["area_code", "area", "level", "residence", "census"]].to_numpy().tolist()
    for index, (code, name, level, residence, census) in enumerate(keys):
        if residence != "total" or level == "district":
            part = "districts" if level == "district" else "rural and urban figures"
            note(file, part, "unused", WHOLES)
        elif census < FIRST_YEAR:
            note(file, f"years before {FIRST_YEAR}", "unused", TOO_EARLY)
        elif not (
            state := state_named(file, code, "India" if with_india and name == UNNAMED else name)
        ):
            continue
        elif state.code == INDIA and not with_india:
            note(file, "India", "unused", INDIAS_OWN)
        else:
            below = block.values[index, :2]
            if np.isnan(below[:, STATED]).any():
                raise block.error(
                    index, f"{name} in {census} needs the ages of both males and females"
                )
            ages = tuple(age for age in range(0, 81, 5) if not np.isnan(below[:, age]).any())
            yield state, census, ages, np.diff(below[:, [*ages, STATED]])
            if len(ages) > 1 and not entry.get("scale_to_totals", True):
                if block.keys["shares"].iloc[index]:
                    raise block.error(index, "holds shares, so scale_to_totals cannot be false")
                yield state, census, (0,), below[:, [STATED]] + np.nan_to_num(below[:, [UNSTATED]])
