"""The censuses' errors under the fits' priors, in logs, by (census, sex, age) flattened."""

from collections.abc import Mapping, Sequence

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.readers.comparators import post_enumeration_omission
from india_series.reconstruction.india.misstated_ages import misstated_ages
from india_series.reconstruction.model.observations import Observation, moving_nobody
from india_series.reconstruction.model.projection import AGES, SEXES, History
from india_series.reconstruction.model.unknowns import alike, covariance
from india_series.reconstruction.states.groups import widening
from india_series.reconstruction.states.reporting import misstated_covariance, rise_with_age
from india_series.settings.priors.india import IndiaPriors
from india_series.settings.priors.states import StatePriors

_ALL_AGES = alike(len(AGES), 1)


def expected_coverage(years: Sequence[int], last_census: float, priors: IndiaPriors) -> Array:
    """By census and sex. The last post-enumeration check that was known holds on."""
    checked = post_enumeration_omission()
    last = min(max(checked)[0], last_census // 1)
    usual = 100 * priors.coverage.omitted_share
    percent = [[checked.get((int(min(at, last)), sex), usual) for sex in SEXES] for at in years]
    return np.log1p(-floats(percent) / 100)


def india_covariance(dates: Mapping[int, float], history: History, priors: IndiaPriors) -> Array:
    cells = [
        Observation("census", "population", year, sex, 1, date, age, age + 5)
        for year, date in dates.items()
        for sex in SEXES
        for age in AGES
    ]
    stated = priors.coverage
    sd = floats([stated.sd_before_1961 if year < 1961 else stated.sd for year in dates])
    censuses, sexes = alike(len(dates), stated.between_censuses), alike(2, stated.between_sexes)
    coverage = covariance(sd[:, None, None], censuses, sexes, _ALL_AGES)
    errors = misstated_ages(cells, priors.misstated_ages, history)
    return sum((each.loading @ each.covariance @ each.loading.T for each in errors), coverage)


def state_covariance(
    years: Sequence[int], people: Array, pattern: Array, missed: Array, priors: StatePriors
) -> Array:
    """Of a state's errors beyond India's.

    `people` are the state's and `pattern` India's errors of age, both by census, sex and age.
    `missed` is the mean square of each census's error in the total, or NaN if it has no count.
    """
    size, each = np.median(people.sum(axis=(1, 2))), np.eye(len(years))
    stated, ages, weight = priors.coverage, priors.census_ages, priors.tails.weight
    sexes, once = alike(2, stated.between_sexes), stated.sd * widening(size, stated)
    # Tails are heavy, so one count that was far out, such as Nagaland's of 2001, says little.
    surprise = np.nan_to_num(missed / np.maximum(once**2 + stated.lasting_sd**2, 1e-12), nan=1)
    multiples = (weight + surprise) / max(weight - 1, weight / 2)
    by_age = rise_with_age(ages) * widening(size, ages)
    return (
        covariance(stated.lasting_sd, alike(len(years), 1), sexes, _ALL_AGES)
        + covariance(once * np.sqrt(multiples)[:, None, None], each, sexes, _ALL_AGES)
        + moving_nobody(widening(size, ages) ** 2 * misstated_covariance(years, ages), people)
        + ages.pattern_sd**2 * np.outer(pattern, pattern)
        + covariance(ages.noise_sd * by_age, each, np.eye(2), np.eye(len(AGES)))
    )
