"""How a state's reports err: by India's own bias on average, and by more in a small state."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from math import sqrt

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.readers.states.figures import RISKS, Rate
from india_series.reconstruction.model.indicators import indicator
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
from india_series.reconstruction.model.unknowns import alike, covariance, persistence, sexes_apart
from india_series.reconstruction.states.groups import Group, widening
from india_series.reconstruction.states.nation import MIGRANTS, Bias, Nation
from india_series.settings.priors.india import Path
from india_series.settings.priors.states import CensusAges, Coverage, RateError, StatePriors

_OLD = np.maximum(floats(AGES) - 45, 0) / 35  # 0 up to 45-49, and 1 in the open group
_ROUNDING = 1e-4  # a total has no noise but its coverage


def reports_of(group: Group, nation: Nation, priors: StatePriors) -> list[Observation]:
    """A stock of migrants finds only part of a state's lead over India in net migration."""
    gain, india = priors.census_migrants.times_true, {}
    for sex in SEXES:
        india[sex] = np.log(indicator(nation.history, "migration", sex)[0])
    middles = floats(nation.periods) + 2
    return [
        replace(
            seen,
            gain=gain,
            bias=seen.bias - (gain - 1) * np.interp(seen.date, middles, india[seen.sex]),
        )
        if seen.source == MIGRANTS
        else seen
        for seen in group.observations
    ]


def errors_of(group: Group, nation: Nation, priors: StatePriors) -> list[Error]:
    return [
        *_coverage(group, nation, priors.coverage),
        *_ages(group, nation, priors.census_ages),
        *_srs(group, nation, priors),
        *_migrants(group, nation, priors),
        *_noise(group, nation, priors),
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
    weights = np.repeat(group.sizes, 2 * len(years))
    reach = loading(group.observations, labels, lambda seen: seen.measure == "population", weights)
    biases = [nation.coverage(year) for _ in states for year in years]
    india = _of_india("coverage", labels, reach, biases)
    yield from (india, _doubt(india, biases))
    sexes, always = alike(2, block.between_sexes), np.ones((len(years),) * 2)
    lasting = covariance(block.lasting_sd, np.eye(len(states)), always, sexes)
    yield replace(india, covariance=lasting, mean=0)
    for alone in np.eye(len(years)):
        once = covariance(block.sd, np.diag(alone), sexes)
        yield from _for_each_state(india, wider, once)


def rise_with_age(block: CensusAges) -> Array:
    """The multiple of a census's errors of age, by age group."""
    return 1 + (block.times_at_80 - 1) * _OLD


def misstated_covariance(years: Sequence[int], block: CensusAges) -> Array:
    """By census, sex and age, for a typical state, before the errors are made to sum to nobody."""
    apart = np.interp(AGES, [5, 20], [block.children_apart, 1])
    return covariance(
        np.tile(block.sd * rise_with_age(block), 2),
        persistence(years, block.between_censuses, 10),
        sexes_apart(block.between_sexes, apart, persistence(AGES, block.between_ages, 5)),
    )


def _ages(group: Group, nation: Nation, block: CensusAges) -> Iterator[Error]:
    years = sorted({seen.year for seen in group.observations if seen.source == "census"})
    if not years:
        return
    states, wider = range(len(group.states)), widening(group.sizes, block)
    labels: list[Label] = list(product(states, years, SEXES, AGES))
    dates = floats([dating(nation.date(year), nation.periods) for year in years])
    people = np.tensordot(dates, nation.history.population[0], 1)
    weights = np.outer(group.sizes, people).ravel()
    reach = loading(group.observations, labels, lambda seen: seen.source == "census", weights)
    biases = [nation.age_errors(year) for _ in states for year in years]
    india = _of_india("age_misstatement", labels, reach, biases)
    yield from (india, _doubt(india, biases))
    misstated = moving_nobody(misstated_covariance(years, block), people)
    # Where people know their ages, all of India's pattern of errors is fainter together.
    pattern = block.pattern_sd * np.ravel(india.mean)[: len(misstated)]
    yield replace(
        india, covariance=np.kron(np.eye(len(states)), np.outer(pattern, pattern)), mean=0
    )
    yield from _for_each_state(india, wider, misstated)


def _by_period(group: Group, nation: Nation, of: Callable[[Observation], bool]) -> Error:
    """An error for each state and period, with no spread yet, that reaches these figures."""
    labels: list[Label] = list(product(range(len(group.states)), nation.periods, ["both"], [None]))
    reach = loading(group.observations, labels, of, np.repeat(group.sizes, len(nation.periods)))
    return Error("", labels, reach, np.zeros((len(labels),) * 2))


def _lasting(like: Error, reaches: Sequence[Array], block: Path, wider: Array) -> Iterator[Error]:
    """A slow error for each of `reaches`, which are factors on the rows of `like`'s loading."""
    periods = len(like.labels) // len(wider)
    in_time = persistence(range(periods), block.between_periods)
    together = block.sd**2 * np.kron(np.eye(len(reaches)), in_time)
    for own, multiple in zip(np.split(like.loading, len(wider), axis=1), wider, strict=True):
        reach = np.hstack([own * each[:, None] for each in reaches])
        yield Error("", [], reach, multiple**2 * together, estimated=True)


def _block(measure: str, priors: StatePriors) -> RateError:
    return priors.srs_risks if measure in RISKS else getattr(priors, f"srs_{measure}")


def _srs(group: Group, nation: Nation, priors: StatePriors) -> Iterator[Error]:
    """Where the SRS misses births it misses deaths, which reach all its rates of death."""
    seen, wider = group.observations, widening(group.sizes, priors.srs)
    rates = _by_period(group, nation, lambda each: each.source.startswith("srs"))
    child, adult = floats([nation.slopes(each.measure, each.sex, each.year) for each in seen]).T
    # Rescaling these would only let the prior overrule the SRS, as no census can check them.
    for reach, block in ((child, priors.srs_child_deaths), (adult, priors.srs_adult_deaths)):
        missed = _lasting(rates, [reach], block, widening(group.sizes, block))
        yield from (replace(error, estimated=False) for error in missed)
    measures = np.array([each.measure for each in seen])
    deaths = (
        priors.srs_cbr.slope_of_child_deaths * child + priors.srs_cbr.slope_of_adult_deaths * adult
    )
    yield from _lasting(rates, [np.isin(measures, ["cbr", "tfr"]) + deaths], priors.srs_cbr, wider)
    kinds = dict.fromkeys(_kind(each) for each in seen if each.source.startswith("srs"))
    for kind in (kind for kind in kinds if kind != "cbr"):
        own = list(RISKS) if kind == "risks" else [kind]
        reaches = [floats(measures == measure) for measure in own]
        yield from _lasting(rates, reaches, _block(own[0], priors), wider)
    if (is_tfr := measures == "tfr").any():  # the SRS's TFRs lie further apart than the true ones
        india = indicator(nation.history, "tfr")[0]
        apart = np.zeros(len(seen))
        for row in np.flatnonzero(is_tfr):
            at = nation.periods.index(seen[row].year)
            apart[row] = np.log(seen[row].value / india[at]) - seen[row].bias
        yield Error("", [], apart[:, None], floats([[priors.srs_tfr.distance_sd**2]]))


def _kind(seen: Observation) -> str:
    """Figures of one kind are rescaled together."""
    return "risks" if seen.measure in RISKS else seen.measure


def _migrants(group: Group, nation: Nation, priors: StatePriors) -> Iterator[Error]:
    """A stock omits those who went abroad, men above all, and errs with all who came and left."""
    block, counted = (
        priors.census_migrants,
        _by_period(group, nation, lambda s: s.source == MIGRANTS),
    )
    if counted.loading.any():
        gross = floats([rate.gross if rate else 0 for rate in group.rates])
        men = floats([seen.sex == "male" for seen in group.observations])
        wider, alike_all = widening(group.sizes, block), np.ones(len(group.states))
        yield from _lasting(counted, [np.ones(len(men))], block, wider)
        yield from _lasting(counted, [men], replace(block, sd=block.men_sd), alike_all)
        yield from _lasting(counted, [gross], replace(block, sd=block.gross_sd), alike_all)


def _noise(group: Group, nation: Nation, priors: StatePriors) -> Iterator[Error]:
    """Each figure's own. The SRS's grows as the state shrinks, and as years or deaths are fewer."""

    def sd(seen: Observation, rate: Rate | None) -> float:
        size = group.sizes[list(seen.areas)].sum()
        if rate and seen.source == MIGRANTS:
            return (
                priors.census_migrants.noise_sd + priors.census_migrants.gross_noise_sd * rate.gross
            )
        if rate:
            share = (
                nation.deaths_at(*RISKS[rate.measure], seen.year) if rate.measure in RISKS else 1
            )
            stated = _block(rate.measure, priors).noise_sd * widening(size, priors.srs_sample)
            return float(stated * sqrt(5 / rate.years / share))
        if seen.age is None:
            return _ROUNDING
        block = priors.census_ages
        old = rise_with_age(block)[seen.age // 5]
        return float(block.noise_sd * old * widening(size, block))

    sds = floats(list(map(sd, group.observations, group.rates)))
    kinds = np.array(list(map(_kind, group.observations)))
    for kind in dict.fromkeys(kinds.tolist()):
        yield replace(own_error(sds * (kinds == kind)), estimated=True)
