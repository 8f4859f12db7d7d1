"""The states that are fitted together, and their figures as observations."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.readers.states.figures import (
    CRUDE_RATES,
    LIFE_TABLE_RATES,
    Count,
    Rate,
    State,
    StateFigures,
)
from india_series.reconstruction.model.observations import Observation, check_leave_out, dating
from india_series.reconstruction.model.projection import SEXES
from india_series.reconstruction.states.nation import Nation, observation_of


@dataclass(frozen=True)
class Group:
    """One state, or a parent and then those carved out of it, whose early SRS is of them all."""

    states: tuple[State, ...]
    observations: tuple[Observation, ...]
    years: Array  # the years of SRS behind each observation; 5 for a count
    shares: Array  # (state, sex): of India's count, at the first census
    sizes: Array  # (state): persons, at the middle census
    supplied: bool  # some of its figures are a user's

    @property
    def name(self) -> str:
        return " and ".join(state.name for state in self.states)

    @property
    def areas(self) -> list[tuple[str, str]]:
        return [(state.code, state.name) for state in self.states]

    def alone(self, index: int) -> "Group":
        """One of the states, without the figures that it shares."""
        rows = [row for row, seen in enumerate(self.observations) if seen.areas == (index,)]
        own = tuple(replace(self.observations[row], areas=(0,)) for row in rows)
        shares, sizes = self.shares[[index]], self.sizes[[index]]
        return Group((self.states[index],), own, self.years[rows], shares, sizes, self.supplied)


def check_sources(leave_out: Collection[str], figures: StateFigures) -> None:
    rates = ["srs", "srs_life_tables", *(f"srs_{m}" for m in (*CRUDE_RATES, *LIFE_TABLE_RATES))]
    dated = {name for rate in figures.rates for name in _names(observation_of(rate))}
    for count in figures.counts:
        dated.add(f"census_{count.census}")
    known = dict.fromkeys(["census", "census_total", *rates, *sorted(dated)])
    check_leave_out(leave_out, known, "states")


def _names(seen: Observation) -> set[str]:
    """All by which it can be left out."""
    names = {seen.source, seen.source.partition("_")[0]}
    names |= {"srs_life_tables"} if seen.measure in LIFE_TABLE_RATES else set()
    return names | {f"{name}_{seen.year}" for name in names}


def groups_of(figures: StateFigures, nation: Nation, leave_out: Collection[str]) -> list[Group]:
    families, counts, rates = defaultdict(list), defaultdict(list), defaultdict(list)
    for state in sorted(figures.states, key=lambda state: (bool(state.parent), state.code)):
        families[state.parent or state.code].append(state)
    for count in figures.counts:
        counts[count.state].append(count)
    for rate in figures.rates:
        rates[rate.state].append(rate)
    groups = []
    for family in families.values():
        seen: list[tuple[Observation, int]] = []
        totals = [_totals(counts[state.code]) for state in family]
        for index, state in enumerate(family):
            seen += [(each, 5) for each in _counted(counts[state.code], index, nation)]
            for rate in _without_repeats(rates[state.code]):
                bias = float(nation.completeness(rate.measure, rate.sex, rate.period).mean)
                areas = _covered(rate, index, family)
                seen.append((replace(observation_of(rate), areas=areas, bias=bias), rate.years))
        observations = tuple(
            replace(each, used=each.used and _names(each).isdisjoint(leave_out)) for each, _ in seen
        )
        files = [count.file for state in family for count in counts[state.code]]
        files += [rate.file for state in family for rate in rates[state.code]]
        # A census that is left out must not come back in by way of a state's size.
        kept = [
            {year: n for year, n in each.items() if f"census_{year}" not in leave_out} or each
            for each in totals
        ]
        groups.append(
            Group(
                tuple(family),
                observations,
                floats([years for _, years in seen]),
                floats([_share(each, nation) for each in kept]),
                floats([np.median([n.sum() for n in each.values()]) for each in kept]),
                any(files),
            )
        )
    return groups


def _totals(counts: Sequence[Count]) -> dict[int, Array]:
    """By census and sex. A stated total comes before the sum of the stated ages."""
    longest_first = sorted(counts, key=lambda count: -len(count.ages))
    return {count.census: count.persons.sum(axis=1) for count in longest_first}


def _share(totals: dict[int, Array], nation: Nation) -> Array:
    census = min(totals)
    india = dating(nation.date(census), nation.periods) @ nation.history.totals[0]
    return totals[census] / india / np.exp(nation.coverage(census).mean)


def _counted(counts: Sequence[Count], index: int, nation: Nation) -> Iterator[Observation]:
    """Ages, scaled to the total so that they include the unstated; or else the total alone."""
    totals = _totals(counts)
    fullest = {count.census: count for count in sorted(counts, key=lambda count: len(count.ages))}
    for census, count in sorted(fullest.items()):
        by_age, date = len(count.ages) > 1, nation.date(census)
        scaled = count.persons * (totals[census] / count.persons.sum(axis=1))[:, None]
        for sex, persons in zip(SEXES, scaled.tolist(), strict=True):
            for age, until, value in zip(count.ages, (*count.ages[1:], None), persons, strict=True):
                yield Observation(
                    "census" if by_age else "census_total",
                    "population",
                    census,
                    sex,
                    value,
                    date,
                    age if by_age else None,
                    until,
                    areas=(index,),
                    used=count.counted,
                )


def _without_repeats(rates: Sequence[Rate]) -> list[Rate]:
    """A life table's q5 and e5 already say what its e0 does."""
    keys = {rate.key for rate in rates}
    return [
        rate
        for rate in sorted(rates, key=lambda rate: rate.key)
        if rate.measure != "e0"
        or not {(rate.state, part, rate.sex, rate.period) for part in ("q5", "e5")} <= keys
    ]


def _covered(rate: Rate, index: int, family: Sequence[State]) -> tuple[int, ...]:
    """A parent's figure includes each new state that had no rows for most of its years."""
    if index:
        return (index,)
    of_life_table = rate.measure in LIFE_TABLE_RATES
    own_from = [s.own_life_tables_from if of_life_table else s.own_rates_from for s in family]
    return (0, *(other for other, year in enumerate(own_from) if other and rate.middle < year))
