"""What is known of the states: their counts, and the SRS's rates."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from india_series.methods.arrays import Array

FIRST_YEAR = 1971
CRUDE_RATES = ("cbr", "cdr", "imr", "tfr")
LIFE_TABLE_RATES = ("q5", "e5", "e0")  # those that a user may give
# Our own tables are fitted by q5 and these risks of dying: 15q5 is that at 5-19.
RISKS = {"4q1": (1, 5), "15q5": (5, 20), "30q20": (20, 50), "20q50": (50, 70), "10q70": (70, 80)}


@dataclass(frozen=True)
class State:
    """One of the finest units, which is fitted together with its `parent`."""

    code: str
    name: str
    parent: str = ""  # the state that it was carved from, or merged with
    merged: bool = False


@dataclass(frozen=True)
class Rate:
    state: str
    measure: str
    sex: str
    middle: float  # the mean of the calendar years that it covers
    years: int  # how many of them were reported
    value: float
    file: str = ""  # a user's; empty for our own
    units: tuple[str, ...] = ()  # those that it covers; by default the state alone
    averaged: tuple[int, ...] = ()  # the years behind a mean
    gross: float = 0  # of net migration: all who came and went, for each person

    def __post_init__(self) -> None:
        object.__setattr__(self, "units", self.units or (self.state,))

    @property
    def period(self) -> int:
        return period_of(self.middle)

    @property
    def calendar(self) -> tuple[int, ...]:
        first = int(self.middle - (self.years - 1) / 2)
        return self.averaged or tuple(range(first, first + self.years))

    @property
    def key(self) -> tuple[str, str, str, int]:
        return "+".join(self.units), self.measure, self.sex, self.period


@dataclass(frozen=True)
class Count:
    """Persons by sex and age group. A total is the one group that starts at 0."""

    state: str
    census: int
    ages: tuple[int, ...]  # each group's first, a multiple of five; the last is open
    persons: Array
    file: str = ""
    counted: bool = True  # false where the Census interpolated it
    units: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "units", self.units or (self.state,))

    @property
    def key(self) -> tuple[str, int, bool]:
        return "+".join(self.units), self.census, len(self.ages) > 1


@dataclass(frozen=True)
class StateFigures:
    states: tuple[State, ...]
    counts: tuple[Count, ...]
    rates: tuple[Rate, ...]  # one for each five years; with India's own, under 00
    refused: dict[str, str] = field(default_factory=dict)  # why a count is impossible, by unit
    yearly: tuple[Rate, ...] = ()  # the single years behind them, and the TFRs that are not fitted


def period_of(year: float) -> int:
    return FIRST_YEAR + 5 * int((year + 0.5 - FIRST_YEAR) // 5)


def mean_rate(rates: Sequence[Rate]) -> Rate:
    if len(rates) == 1:
        return rates[0]
    years = [rate.years for rate in rates]
    middle, value = np.average([(r.middle, r.value) for r in rates], axis=0, weights=years).tolist()
    averaged = tuple(sorted({year for rate in rates for year in rate.calendar}))
    return replace(
        rates[0], middle=middle, years=min(sum(years), 5), value=value, averaged=averaged
    )


def by_period(rates: Iterable[Rate]) -> list[Rate]:
    """Single years and overlapping spans are averaged within each five years."""
    found = defaultdict(list)
    for rate in rates:
        found[rate.key].append(rate)
    return [mean_rate(alike) for alike in found.values()]


def parted(counts: Iterable[Count]) -> list[Count]:
    """Where a whole and one of its two parts have like tables, the other part is what is left."""
    found = {(count.units, count.key[1:]): count for count in counts}
    for (units, table), whole in list(found.items()):
        parts = [part for unit in units if (part := found.get(((unit,), table)))]
        if len(units) != 2 or not parts:
            continue
        if whole.file and len(parts) == 2 and not any(part.file for part in parts):
            for part in parts:  # ours, which a user's whole displaces
                del found[part.units, table]
        elif len(parts) == 2:
            del found[units, table]
        elif parts[0].ages == whole.ages and ((rest := whole.persons - parts[0].persons) > 0).all():
            other = tuple(unit for unit in units if unit not in parts[0].units)
            found[other, table] = replace(found.pop((units, table)), persons=rest, units=other)
    return list(found.values())


def unit_totals(counts: Iterable[Count]) -> dict[str, dict[int, Array]]:
    """Persons by unit, census and sex. A stated total comes before the sum of the stated ages."""
    totals: dict[str, dict[int, Array]] = defaultdict(dict)
    for count in sorted(parted(counts), key=lambda count: -len(count.ages)):
        if len(count.units) == 1:
            totals[count.units[0]][count.census] = count.persons.sum(axis=1)
    return totals
