"""The states that are fitted together, and their figures as observations."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TypeVar

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.readers.states.figures import (
    CRUDE_RATES,
    LIFE_TABLE_RATES,
    RISKS,
    Count,
    Rate,
    State,
    StateFigures,
    parted,
    unit_totals,
)
from india_series.reconstruction.model.observations import Observation, check_leave_out, dating
from india_series.reconstruction.model.projection import SEXES
from india_series.reconstruction.model.reports import single_year
from india_series.reconstruction.states.nation import MIGRANTS, Nation, observation_of
from india_series.settings.priors.states import BySize

TYPICAL_SIZE = 30e6  # persons in the state for which each sd is given
Figure = TypeVar("Figure", Count, Rate)


@dataclass(frozen=True)
class Group:
    """One state, or two that some figures cover together: the parent first."""

    states: tuple[State, ...]
    observations: tuple[Observation, ...]
    rates: tuple[Rate | None, ...]  # the figure behind each observation that is no count
    shares: Array  # (state, sex): of India's count, at the first census
    sizes: Array  # (state): persons, at the middle census
    supplied: bool  # some of its figures are a user's
    yearly: tuple[Observation, ...]  # the SRS's single years

    @property
    def name(self) -> str:
        return " and ".join(state.name for state in self.states)

    @property
    def areas(self) -> list[tuple[str, str]]:
        return [(state.code, state.name) for state in self.states]

    @property
    def counts(self) -> list[Observation]:
        return [seen for seen in self.observations if seen.measure == "population"]

    def alone(self, index: int) -> "Group":
        """One of the states, without the figures that it shares."""

        def own(figures: Sequence[Observation]) -> tuple[Observation, ...]:
            return tuple(replace(seen, areas=(0,)) for seen in figures if seen.areas == (index,))

        pairs = zip(self.rates, self.observations, strict=True)
        return Group(
            (self.states[index],),
            own(self.observations),
            tuple(rate for rate, seen in pairs if seen.areas == (index,)),
            self.shares[[index]],
            self.sizes[[index]],
            self.supplied,
            own(self.yearly),
        )


def widening(sizes: Array, block: BySize) -> Array:
    """The multiple of an sd for states of these sizes."""
    return (sizes / TYPICAL_SIZE) ** -block.size_power


def check_sources(leave_out: Collection[str], figures: StateFigures) -> None:
    rates = ["srs", "srs_life_tables", *(f"srs_{m}" for m in (*CRUDE_RATES, *LIFE_TABLE_RATES))]
    dated = {name for rate in figures.rates for name in _names(rate.measure, rate.period)}
    dated |= {f"census_{count.census}" for count in figures.counts}
    known = dict.fromkeys(["census", "census_total", *rates, *sorted(dated)])
    check_leave_out(leave_out, known, "states")


@cache
def _names(measure: str, period: int) -> frozenset[str]:
    """All by which a rate can be left out. The risks of dying make up a table's q5 and e5."""
    if measure == "migration":
        return frozenset([MIGRANTS, f"{MIGRANTS}_{period}", "census", "census_2011"])
    names = {"srs", f"srs_{measure}"}
    names |= {"srs_life_tables"} if measure in (*LIFE_TABLE_RATES, *RISKS) else set()
    names |= {"srs_e5" if RISKS[measure][0] >= 5 else "srs_q5"} if measure in RISKS else set()
    return frozenset(names | {f"{name}_{period}" for name in names})


def groups_of(figures: StateFigures, nation: Nation, leave_out: Collection[str]) -> list[Group]:
    families = defaultdict(list)
    for state in sorted(figures.states, key=lambda state: (bool(state.parent), state.code)):
        families[state.parent or state.code].append(state)
    heads = {state.code: state.parent or state.code for state in figures.states}

    def by_family(listed: Iterable[Figure]) -> dict[str, list[Figure]]:
        found = defaultdict(list)
        for each in listed:
            found[heads[each.units[0]]].append(each)
        return found

    counts, rates, yearly = (
        by_family(figures.counts),
        *map(by_family, (figures.rates, figures.yearly)),
    )
    return [
        _group(family, counts[head], _without_repeats(rates[head]), yearly[head], nation, leave_out)
        for head, family in families.items()
    ]


def _group(
    family: Sequence[State],
    counts: Sequence[Count],
    rates: Sequence[Rate],
    yearly: Sequence[Rate],
    nation: Nation,
    leave_out: Collection[str],
) -> Group:
    codes = [state.code for state in family]

    def places(units: Sequence[str]) -> tuple[int, ...]:
        return tuple(sorted(map(codes.index, units)))

    def is_used(rate: Rate) -> bool:
        return _names(rate.measure, rate.period).isdisjoint(leave_out)

    counted = [
        replace(seen, areas=places(units))
        for units, seen in _counted(parted(counts), nation, leave_out)
    ]
    reported = [
        observation_of(rate, places(rate.units), nation.bias(rate), is_used(rate)) for rate in rates
    ]
    fitted = {(rate.measure, rate.period) for rate in rates if is_used(rate)}
    years = [
        single_year(
            r.measure, int(r.middle), r.value, (r.measure, r.period) in fitted, places(r.units)
        )
        for r in yearly
    ]
    # A census that is left out must not come back in by way of a state's size.
    kept = [
        {year: n for year, n in each.items() if f"census_{year}" not in leave_out} or each
        for each in map(unit_totals(counts).__getitem__, codes)
    ]
    return Group(
        tuple(family),
        (*counted, *reported),
        (*[None] * len(counted), *rates),
        floats([_share(each, nation) for each in kept]),
        floats([np.median([n.sum() for n in each.values()]) for each in kept]),
        any(count.file for count in counts) or any(rate.file for rate in rates),
        tuple(years),
    )


def _share(totals: dict[int, Array], nation: Nation) -> Array:
    census = min(totals)
    india = dating(nation.date(census), nation.periods) @ nation.history.totals[0]
    return totals[census] / india / np.exp(nation.coverage(census).mean)


def _counted(
    counts: Sequence[Count], nation: Nation, leave_out: Collection[str]
) -> Iterator[tuple[tuple[str, ...], Observation]]:
    """Ages, scaled to the total so that they include the unstated; or else the total alone."""
    totals = {(c.units, c.census): c.persons[:, 0] for c in counts if len(c.ages) == 1}
    fullest = {(c.units, c.census): c for c in sorted(counts, key=lambda count: len(count.ages))}
    for units, census in list(fullest):
        if len(units) > 1 and all(((unit,), census) in totals for unit in units):
            # Two states' ages together already hold the first one's total.
            totals[units, census] = np.sum([totals[(unit,), census] for unit in units], axis=0)
            if len(fullest[units[:1], census].ages) == 1:
                del fullest[units[:1], census]
    for (units, census), count in sorted(fullest.items()):
        by_age, date, stated = len(count.ages) > 1, nation.date(census), count.persons.sum(axis=1)
        source = "census" if by_age else "census_total"
        names = {"census", source, f"census_{census}", f"{source}_{census}"}
        used = count.counted and names.isdisjoint(leave_out)
        scaled = count.persons * (totals.get((units, census), stated) / stated)[:, None]
        for sex, persons in zip(SEXES, scaled.tolist(), strict=True):
            for age, until, value in zip(count.ages, (*count.ages[1:], None), persons, strict=True):
                ages = (age if by_age else None, until)
                yield (
                    units,
                    Observation(source, "population", census, sex, value, date, *ages, used=used),
                )


def _without_repeats(rates: Sequence[Rate]) -> list[Rate]:
    """A table's risks of dying already say what its e5 does, and its q5 and e5 what its e0 does."""
    keys = {rate.key for rate in rates}

    def has(rate: Rate, *measures: str) -> bool:
        return all((rate.key[0], measure, rate.sex, rate.period) in keys for measure in measures)

    return [
        rate
        for rate in sorted(rates, key=lambda rate: rate.key)
        if not (rate.measure == "e0" and has(rate, "q5", "e5"))
        and not (rate.measure == "e5" and has(rate, "20q50"))
    ]
