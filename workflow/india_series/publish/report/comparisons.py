"""Others' figures, which the chart marks beside ours: the censuses, the SRS and two projections."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

import pandas as pd

from india_series.geography.areas import INDIA, areas, state_of, states, units_of
from india_series.readers.comparators import (
    igme_q5,
    official_projection,
    un_ages,
    un_estimates,
    un_population,
)

SOURCES = {
    "census": "Census",
    "srs": "SRS",
    "undivided": "SRS, undivided state",
    "official": "Official projection",
    "un": "UN",
}
_SEXES = ("male", "female")
_MARCH = -0.33  # in years from 1 July
_UN_RATES = [
    *((name, "both") for name in ("tfr", "cbr", "cdr", "sex_ratio_at_birth")),
    *(("e0", sex) for sex in _SEXES),
]
_WPP = "World Population Prospects 2024"


class Origin(NamedTuple):
    source: str
    words: str = ""
    shift: float = 0  # how long after 1 July it is drawn


# An area's code, an indicator, a sex, a year, a value and where that comes from.
Point = tuple[str, str, str, int, float, Origin]
Counts = dict[tuple[str, int, str], float]  # by code, year and sex


def points(
    reports: Iterable[pd.DataFrame], district_counts: pd.DataFrame | None
) -> Iterator[Point]:
    """`reports` are those of the stored histories."""
    for table in reports:
        counted = table["measure"] == "population"
        yield from _censuses(table[counted])
        yield from _srs(table[~counted])
    if district_counts is not None:
        columns = (district_counts[name].tolist() for name in ("area_code", "year", "sex", "value"))
        yield from _people({(a, y, s): x for a, y, s, x in zip(*columns, strict=True)}, _count)
    official = _todays(official_projection())
    yield from _people(official, lambda *_: Origin("official", "of 2020, for 1 March", _MARCH))
    yield from _un()


def _people(counts: Counts, origin: Callable[[str, int], Origin]) -> Iterator[Point]:
    """By sex, and both together."""
    for (code, year, sex), value in counts.items():
        yield code, "population", sex, year, value, origin(code, year)
        if (
            sex == "male"
            and (code, year, "both") not in counts
            and (code, year, "female") in counts
        ):
            both = value + counts[code, year, "female"]
            yield code, "population", "both", year, both, origin(code, year)


@cache
def _count(code: str, year: int) -> Origin:
    units = units_of(areas()[code].unit or code, "today") * (code != INDIA)
    missed = any(year in areas()[state_of(unit, "2011")].not_counted_in for unit in units)
    return Origin("census", "interpolated, as no count was made" * missed, _MARCH)


def _todays(counts: Counts) -> Counts:
    """Units' figures for India and today's states. Those of an undivided state are left out."""
    parts = {INDIA: (INDIA,)} | {x.code: units_of(x.code, "today") for x in states("today")}
    cells = sorted({key[1:] for key in counts})
    return {
        (code, year, sex): sum(counts[unit, year, sex] for unit in units)
        for code, units in parts.items()
        for year, sex in cells
        if all((unit, year, sex) in counts for unit in units)
    }


def _censuses(counts: pd.DataFrame) -> Iterator[Point]:
    """A census gives a total, or groups of ages that add up to one."""
    key = ["units", "year", "sex"]
    totals = counts[counts["age"].isna()].groupby(key)["value"].sum()
    by_age = counts[counts["age"].notna()].groupby(key)
    whole = (by_age["age"].min() == 0) & (by_age["until"].count() < by_age.size())
    found: dict[Any, float] = by_age["value"].sum()[whole].to_dict() | totals.to_dict()
    return _people(_todays(found), _count)


def _srs(rates: pd.DataFrame) -> Iterator[Point]:
    columns = (rates[name].tolist() for name in ("units", "measure", "sex", "year", "value"))
    for units, measure, sex, year, value in zip(*columns, strict=True):
        if found := _covering(units):
            yield found[0], measure, sex, year, value, found[1]


@cache
def _covering(units: str) -> tuple[str, Origin] | None:
    """The state that a figure belongs to. Before a split that is the parent, and it is marked."""
    covered = set(units.split("+"))
    if covered == {INDIA}:
        return INDIA, Origin("srs")
    for state in states("today"):
        own = set(units_of(state.code, "today"))
        others = [areas()[code] for code in sorted(covered - own)]
        if own <= covered and all(other.parent == state.code for other in others):
            names = " and ".join(other.name for other in others)
            return state.code, Origin("undivided", f"with {names}") if others else Origin("srs")
    return None


def _un() -> Iterator[Point]:
    for indicator, sex in _UN_RATES:
        for middle, value in un_estimates(indicator, sex).items():
            words = f"{_WPP}, mean of {int(middle) - 2}-{int(middle) + 2}"
            yield INDIA, indicator, sex, int(middle), value, Origin("un", words)
    for middle, value in igme_q5().items():
        words = "Inter-agency Group for Child Mortality Estimation"
        yield INDIA, "q5", "both", int(middle), value, Origin("un", words)
    for year, value in un_population().items():
        yield INDIA, "population", "both", year, value, Origin("un", _WPP)
    for year, by_sex in un_pyramids(range(0, 101, 5)).items():
        for sex, groups in zip(_SEXES, by_sex, strict=True):
            yield INDIA, "population", sex, year, sum(groups), Origin("un", _WPP)
        both = [male + female for male, female in zip(*by_sex, strict=True)]
        for name, groups in (("share_under_15", both[:3]), ("share_60_plus", both[12:])):
            yield INDIA, name, "both", year, 100 * sum(groups) / sum(both), Origin("un", _WPP)


def un_pyramids(ages: Iterable[int]) -> dict[int, list[list[float]]]:
    """India's people by year, sex and these groups of five years, of which the last is open."""
    firsts = list(ages)
    people: dict[tuple[int, str, int], float] = defaultdict(float)
    for (year, sex, age), value in un_ages().items():
        people[year, sex, min(age, firsts[-1])] += value
    return {
        year: [[people[year, sex, age] for age in firsts] for sex in _SEXES]
        for year in sorted({year for year, _, _ in people})
    }
