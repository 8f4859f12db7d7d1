"""The censuses' errors of age, which change slowly from one census to the next."""

from collections.abc import Sequence

import numpy as np

from india_series.methods.arrays import Array, floats, logarithmic_mean
from india_series.reconstruction.model.observations import (
    Error,
    Label,
    Observation,
    dating,
    loading,
    moving_nobody,
    own_error,
)
from india_series.reconstruction.model.projection import AGES, SEXES, History
from india_series.reconstruction.model.unknowns import alike, covariance, persistence, smoothness
from india_series.settings.priors.india import AgeError, LastingAgeError, MisstatedAges

KIND = "age_misstatement"
_RISING_FROM = 45  # errors grow with age from here
_LEFT_IN_TOTAL = 0.001  # without it, the sum of the counts would have no noise of its own


def misstated_ages(
    seen: Sequence[Observation], stated: MisstatedAges, near: History, sizes: Array | float = 0
) -> list[Error]:
    """Errors that drift at each age, a sawtooth of heaping on the tens, and each count's own.

    `near` and `sizes` are the best guess so far at the history and at these errors. Weighted by the
    logarithmic mean of true and counted persons, errors in logs sum to nobody exactly.
    """
    dates = {each.year: each.date for each in seen if each.source == "census"}
    years, ages = list(dates), floats(AGES)
    labels: list[Label] = [(0, year, sex, age) for year in years for sex in SEXES for age in AGES]
    at_dates = floats([dating(date, near.periods) for date in dates.values()])
    true = np.tensordot(at_dates, near.population[0], 1)
    persons = logarithmic_mean(true.ravel(), true.ravel() * np.exp(sizes))
    reach = loading(seen, labels, lambda each: each.source == "census", persons)

    def error(part: AgeError, signs: Array | float = 1) -> Error:
        span = part.smooth_years if isinstance(part, LastingAgeError) else 0
        sd = part.sd * np.interp(ages, [_RISING_FROM, 80], [1, part.times_at_80])
        free = covariance(
            sd * signs,
            smoothness(years, span) if span else np.eye(len(years)),
            alike(2, part.between_sexes),
            persistence(AGES, part.between_ages, 5),
        )
        centred = moving_nobody(free, persons.reshape(true.shape))
        return Error(KIND, labels, reach, centred, own=not span, estimated=True)

    return [
        error(stated.drifting),
        error(stated.heaping, np.where(ages % 10, -1.0, 1.0)),
        error(stated.own),
        own_error([_LEFT_IN_TOTAL * (each.measure == "population") for each in seen]),
    ]
