"""Which states a table's rows are about, on the borders of 2011 or of today."""

from collections.abc import Collection
from typing import NamedTuple

from india_series.errors import InputError, suggestion
from india_series.geography.areas import (
    Series,
    areas,
    carved_from,
    srs_units,
    state_of,
    states,
    units_of,
)
from india_series.geography.finding import said_borders, state_code
from india_series.readers.account import note
from india_series.readers.cells.areas import UNNAMED, Area
from india_series.readers.files.text import quoted
from india_series.readers.layouts.listed_figures import Figure, without
from india_series.readers.states.figures import FIRST_YEAR

INDIAS_OWN = "India's own figures go under inputs.census, inputs.srs and inputs.srs_life_tables"
WHOLES, TOO_EARLY = "only whole states are fitted", f"the states' series start in {FIRST_YEAR}"
_DISTRICT_KEYS = {"district", "district_name", "level"}
_NEARLY_ALL = 30  # a list of so many states that lacks a new one is on the old borders


class Named(NamedTuple):
    code: str
    undivided: bool | None = None  # if the name says so


def of_states(
    figures: list[Figure], with_india: bool = False
) -> tuple[list[Figure], dict[Area, Named]]:
    """Those of states or of India since the series' start, and which each area is."""
    # A state's code beside another name may be a misspelling, and no district at all.
    doubt = not any(_DISTRICT_KEYS & each.table.header.keys.keys() for each in figures)
    part = "" if doubt else "districts"
    figures = without(figures, "area", lambda area: area.level == "district", WHOLES, part, doubt)
    early = f"years before {FIRST_YEAR}"
    figures = without(figures, "span", lambda span: span.last < FIRST_YEAR, TOO_EARLY, early)
    named = {}
    for area, file in {each.area: each.table.sheet.file for each in figures}.items():
        name = "India" if with_india and area.name == UNNAMED else area.name
        if state := state_named(file, area.code, name):
            named[area] = state
    return [each for each in figures if each.area in named], named


def state_named(file: str, code: str, name: str) -> Named | None:
    """A state or India. Any other area is noted as left out."""
    by_code = code if code in areas() and not areas()[code].unit else None
    own, said = state_code(name), said_borders(name)
    found = Named(own) if own else Named(*said) if said else None
    if found and by_code and not {*units_of(by_code, "2011")} & {*units_of(found.code, "today")}:
        raise InputError(
            f"{file}: {name} has the code {code}, but its census code is {found.code}. "
            "Correct the code, or leave the column of codes out"
        )
    # A name that is not known may be another area's, under a code of the user's own.
    if found or (by_code and name == code):
        return found or Named(code)
    hint = suggestion(name.title(), (state.name for state in states("today")))
    reason = f"is no state or territory of India. {hint.partition('Choose')[0]}".strip()
    if name == UNNAMED:
        reason = "the table names no state. Add a column named state, or give the entry's area"
    note(file, f"area {quoted(name)}", "left_out", reason, warning=True)
    return None


def units_covered(
    file: str, state: Named, year: int, beside: Collection[str], series: Series | None = None
) -> tuple[str, ...]:
    """`beside` are the states that the file gives for that time. `series` is the SRS's, if any."""
    alone, carved = units_of(state.code, "today"), carved_from(state.code)
    if not carved or state.undivided is not None:
        return tuple(sorted([*alone, *carved * bool(state.undivided)]))
    new = areas()[carved[0]]
    recent = state_of(new.code, "2011") != new.code
    if new.code in beside:
        undivided, why = False, "which the file gives beside it"
    elif recent and len(beside) >= _NEARLY_ALL and year > new.formed and series is None:
        undivided, why = True, "which alone the file lacks"
    elif series:
        undivided, why = len(srs_units(state.code, year, series)) > 1, "as the SRS's are then"
    else:
        undivided, why = recent and year <= new.formed, "as the census's are then"
    if recent or undivided:
        name = areas()[state.code].name
        other = f"{name} {'without' if undivided else 'and'} {new.name}"
        reason = f"its figures are taken {'with' if undivided else 'without'} {new.name}, {why}"
        note(file, name, "used", f"{reason}. If that is wrong, name it '{other}'")
    return tuple(sorted([*alone, *carved * undivided]))
