"""How a state's reports err: by India's own bias on average, and by more in a small state."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.reconstruction.model.observations import (
    Error,
    Label,
    Observation,
    dating,
    loading,
    moving_nobody,
    own_error,
)
from india_series.reconstruction.model.projection import AGES, SEXES
from india_series.reconstruction.model.unknowns import alike, covariance, persistence
from india_series.reconstruction.states.departures import widening
from india_series.reconstruction.states.groups import Group
from india_series.reconstruction.states.nation import Bias, Nation
from india_series.settings.priors.states import CensusAges, Coverage, StatePriors

_OLD = np.maximum(floats(AGES) - 45, 0) / 35  # 0 up to 45-49, and 1 in the open group
_ROUNDING = 1e-4  # a total has no noise but its coverage


def errors_of(group: Group, nation: Nation, priors: StatePriors) -> list[Error]:
    return [
        *_coverage(group, nation, priors.coverage),
        *_ages(group, nation, priors.census_ages),
        *_srs(group, nation, priors),
        *_noise(group, priors),
    ]


def _of_india(kind: str, labels: Sequence[Label], reach: Array, biases: Sequence[Bias]) -> Error:
    """India's bias, as the mean of an error that has no spread yet."""
    mean = np.concatenate([np.ravel(bias.mean) for bias in biases])
    return Error(kind, labels, reach, np.zeros((len(labels),) * 2), mean)


def _doubt(india: Error, biases: Sequence[Bias]) -> Error:
    """India's doubt about a bias widens `errors` alone. Its draws carry it to the rates."""
    sd = np.concatenate([np.ravel(bias.sd) for bias in biases])
    return Error(india.kind, india.labels, 0 * india.loading, np.diag(sd**2))


def _for_each_state(like: Error, multiples: Array, shared: Array) -> Iterator[Error]:
    """An error for each state, whose size its own figures may change."""
    for alone in np.diag(multiples**2):
        yield replace(like, covariance=np.kron(np.diag(alone), shared), mean=0, estimated=True)


def _coverage(group: Group, nation: Nation, block: Coverage) -> Iterator[Error]:
    """Each census has a part of its own, so that one bad count need not discredit the others."""
    years = sorted({seen.year for seen in group.observations if seen.measure == "population"})
    states, wider = range(len(group.states)), widening(group.sizes, block)
    labels: list[Label] = list(product(states, years, SEXES, [None]))
    reach = loading(group.observations, labels, lambda seen: seen.measure == "population")
    biases = [nation.coverage(year) for _ in states for year in years]
    india = _of_india("coverage", labels, reach, biases)
    yield from (india, _doubt(india, biases))
    sexes, always = alike(2, block.between_sexes), np.ones((len(years),) * 2)
    lasting = covariance(block.lasting_sd, np.eye(len(states)), always, sexes)
    yield replace(india, covariance=lasting, mean=0)
    for alone in np.eye(len(years)):
        once = covariance(block.sd, np.diag(alone), sexes)
        yield from _for_each_state(india, wider, once)


def _ages(group: Group, nation: Nation, block: CensusAges) -> Iterator[Error]:
    years = sorted({seen.year for seen in group.observations if seen.source == "census"})
    if not years:
        return
    states, wider = range(len(group.states)), widening(group.sizes, block)
    labels: list[Label] = list(product(states, years, SEXES, AGES))
    dates = floats([dating(nation.date(year), nation.periods) for year in years])
    people = np.tensordot(dates, nation.history.population[0], 1)
    weights = np.tile(people.ravel(), len(states))
    reach = loading(group.observations, labels, lambda seen: seen.source == "census", weights)
    biases = [nation.age_errors(year) for _ in states for year in years]
    india = _of_india("age_misstatement", labels, reach, biases)
    yield from (india, _doubt(india, biases))
    misstated = covariance(
        block.sd * (1 + (block.times_at_80 - 1) * _OLD),
        persistence(years, block.between_censuses, 10),
        alike(2, block.between_sexes),
        persistence(AGES, block.between_ages, 5),
    )
    misstated = moving_nobody(misstated, people)
    # Where people know their ages, all of India's pattern of errors is fainter together.
    pattern = block.pattern_sd * np.ravel(india.mean)[: len(misstated)]
    yield replace(
        india, covariance=np.kron(np.eye(len(states)), np.outer(pattern, pattern)), mean=0
    )
    yield from _for_each_state(india, wider, misstated)


def _srs(group: Group, nation: Nation, priors: StatePriors) -> Iterator[Error]:
    """Deaths that the SRS misses reach all its rates of death. Each rate has its own error too."""
    seen = group.observations
    slopes = floats([nation.slopes(each.measure, each.sex, each.year) for each in seen])
    reaches = {"srs_child_deaths": slopes[:, 0], "srs_adult_deaths": slopes[:, 1]}
    for source in dict.fromkeys(each.source for each in seen if each.measure != "population"):
        reaches[source] = floats([each.source == source for each in seen])
    states, wider = range(len(group.states)), widening(group.sizes, priors.srs)
    labels: list[Label] = list(product(states, nation.periods, ["both"], [None]))
    weights = np.repeat(group.sizes, len(nation.periods))
    rates = loading(seen, labels, lambda each: each.measure != "population", weights)
    for name, reach in reaches.items():
        in_time = persistence(nation.periods, getattr(priors, name).between_periods, 5)
        error = Error("", labels, rates * reach[:, None], np.zeros((len(labels),) * 2))
        yield from _for_each_state(error, getattr(priors, name).sd * wider, in_time)


def _noise(group: Group, priors: StatePriors) -> Iterator[Error]:
    """Each figure's own. The SRS's grows as the state shrinks, and as years are missing."""

    def sd(seen: Observation) -> float:
        size = group.sizes[list(seen.areas)].sum()
        if seen.measure != "population":
            return float(getattr(priors, seen.source).noise_sd * widening(size, priors.srs_sample))
        block = priors.census_ages
        old = 1 + (block.times_at_80 - 1) * _OLD[(seen.age or 0) // 5]
        return (
            _ROUNDING if seen.age is None else float(block.noise_sd * old * widening(size, block))
        )

    sds = floats([sd(seen) for seen in group.observations]) * np.sqrt(5 / group.years)
    sources = np.array([seen.source.removesuffix("_total") for seen in group.observations])
    for source in dict.fromkeys(sources.tolist()):
        yield replace(own_error(sds * (sources == source)), estimated=True)
