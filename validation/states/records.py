"""A simulated federation's figures, with faults of each region's own and the gaps of India's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from india_series.readers.states.figures import RISKS, Count, Rate, State, StateFigures
from india_series.reconstruction.model.observations import Observation
from india_series.reconstruction.model.projection import AGES, SEXES, STEP_DATE
from validation.population import Array, span
from validation.reconstruction.records import Enumeration, Registration
from validation.states.regions import SHARES, Federation, Region

CODES = [f"{number + 1:02d}" for number in range(len(SHARES))]
PERIODS = range(1971, 2011, 5)
_AGES = {1971: (0,), 1981: (0,), 1991: (0,), 2001: (0, *AGES[2:]), 2011: AGES}
_CARVED, _PARENT = 8, 0  # one region has no SRS of its own until 2001
_SRS_FROM = {1: 1981, _CARVED: 2001, 10: 1981, 11: 1996}
_WITH_LIFE_TABLES = range(8)
Reports = dict[tuple[str, str, int], float]  # by measure, sex and period


def records(
    federation: Federation, random: np.random.Generator
) -> tuple[StateFigures, list[Observation], list[Rate]]:
    """The regions' figures, and the censuses and SRS of them all together."""
    regions = federation.regions
    states = [State(code, f"Region {code}") for code in CODES]
    states[_CARVED] = replace(states[_CARVED], parent=CODES[_PARENT])
    counters = [Enumeration(region, random) for region in regions]
    counted = {year: np.array([each.census(year) for each in counters]) for year in _AGES}
    counts = [
        Count(code, year, ages, np.add.reduceat(by_age, ages, axis=-1))
        for year, ages in _AGES.items()
        for code, by_age in zip(CODES, counted[year], strict=True)
    ]
    reports = [_srs(region, random) for region in regions]
    rates = []
    for index, own in enumerate(reports):
        for key in own:
            if key[2] >= _SRS_FROM.get(index, 0) and (
                key[1] == "both" or index in _WITH_LIFE_TABLES
            ):
                both = index == _PARENT and key[2] < _SRS_FROM[_CARVED]
                members = [index, _CARVED] if both else [index]
                rates.append(_together(CODES[index], key, members, regions, reports))
    national = [_together("00", key, range(len(CODES)), regions, reports) for key in reports[0]]
    for code, region in zip(CODES, regions, strict=True):
        rates += _migrants(code, region, federation, random)
    national += [replace(rate, state="00", units=(), value=1) for rate in rates[-6:]]
    censuses = [seen for year, each in counted.items() for seen in _census(year, each.sum(axis=0))]
    return StateFigures(tuple(states), tuple(counts), tuple(rates)), censuses, national


def _migrants(
    code: str, region: Region, federation: Federation, random: np.random.Generator
) -> Iterator[Rate]:
    """A stock finds part of those who came and of those who left, and less of earlier movers."""
    found = np.exp(random.normal(-0.15, 0.15, 2))
    for (first, last), own in product(((2006, 2011), (2001, 2006), (1991, 2001)), range(2)):
        moved = federation.moves[:, CODES.index(code), own, span(first, last)].sum(axis=-1)
        came, left = moved * found * 0.99 ** (2011 - first) * np.exp(random.normal(0, 0.08, 2))
        people = sum(region.counts(end)[own].sum() for end in range(first + 5, last + 1, 5))
        figure = (first + last - 1) / 2, 5, float(np.exp((came - left) / people))
        yield Rate(code, "migration", SEXES[own], *figure, gross=float((came + left) / people))


def _census(year: int, by_age: Array) -> Iterator[Observation]:
    for sex, groups in zip(SEXES, np.add.reduceat(by_age, AGES, axis=-1), strict=True):
        for age, until, count in zip(AGES, (*AGES[1:], None), groups, strict=True):
            yield Observation(
                "census", "population", year, sex, count, year + STEP_DATE, age, until
            )


def _srs(region: Region, random: np.random.Generator) -> Reports:
    """A small region's sample is small too, and its figures noisier."""
    srs, reports = Registration(region, random), {}
    yearly = np.array(list(srs.rates(PERIODS.stop)))[:, 1:4].reshape(len(PERIODS), 5, -1)
    sample = 5 * min(0.007 * region.counts(1991).sum(), 30_000) + 0.025 * region.counts(1991).sum()
    for period, (cbr, cdr, imr) in zip(PERIODS, yearly.mean(axis=1), strict=True):
        for measure, rate in (("cbr", cbr), ("cdr", cdr)):
            reports[measure, "both", period] = 1000 * random.poisson(sample * rate / 1000) / sample
        if period == 2006:
            births = sample * cbr / 1000
            reports["imr", "both", period] = 1000 * random.poisson(births * imr / 1000) / births
        for own, sex in enumerate(SEXES if period >= 1996 else ()):
            hazards = srs._hazards[own, span(period, period + 5)].mean(axis=0)
            noise = np.repeat(np.exp(random.normal(0, 0.04, len(hazards) // 5)), 5)
            alive = np.exp(-np.cumsum([0, *hazards * noise]))
            reports["q5", sex, period] = 1000 * (1 - alive[5])
            for risk, (younger, older) in RISKS.items():
                reports[risk, sex, period] = 1000 * (1 - alive[older] / alive[younger])
    return reports


def _together(
    code: str,
    key: tuple[str, str, int],
    members: Sequence[int],
    regions: Sequence[Region],
    reports: Sequence[Reports],
) -> Rate:
    measure, sex, period = key
    weights = [
        regions[each].truth("births", "both", period, period + 5)
        if measure in ("imr", "q5", "4q1")
        else regions[each].counts(period + 2).sum()
        for each in members
    ]
    value = np.average([reports[each][key] for each in members], weights=weights)
    return Rate(
        code,
        measure,
        sex,
        period + 2,
        5,
        float(value),
        units=() if code == "00" else tuple(CODES[each] for each in members),
    )
