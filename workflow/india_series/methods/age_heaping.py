"""Indices of the quality of reported ages (Siegel and Swanson 2004, chapter 7)."""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array
from india_series.methods.checks import require_group_start, require_groups, require_positive


def _counts(name: str, values: ArrayLike, needed: int, ages: str) -> Array:
    counts = require_positive(name, values, or_zero=True)
    require_groups(name, counts, needed, np.inf, ages)
    return counts[..., :needed]


def _ratio(part: Array, whole: Array) -> Array:
    return part / np.where(whole > 0, whole, np.nan)


def whipple(single_ages: ArrayLike) -> Array:
    """Preference for ages ending in 0 and 5, at 23-62: 100 is none and 500 is nothing else."""
    counts = _counts("single_ages", single_ages, 63, "every age from 0 to 62")
    return 500 * _ratio(counts[..., 25::5].sum(axis=-1), counts[..., 23:].sum(axis=-1))


def myers(single_ages: ArrayLike, first_age: int = 10, last_age: int = 79) -> Array:
    """Myers's blended index, from 0 to 90: the least per cent who gave a wrong last digit.

    Counts start at age 0. Weights rise from 1 at `first_age` to 10, and fall through the last ten
    ages to 0 at `last_age`, so that a population falling evenly with age favours no digit.
    """
    span = last_age + 1 - first_age
    if first_age < 0 or span < 20 or span % 10:
        raise ValueError("first_age to last_age must span two or more whole decades")
    counts = _counts("single_ages", single_ages, last_age + 1, f"every age from 0 to {last_age}")
    steps = np.arange(span)
    weighted = counts[..., first_age:] * np.minimum(np.minimum(steps + 1, span - 1 - steps), 10)
    by_digit = weighted.reshape(*weighted.shape[:-1], span // 10, 10).sum(axis=-2)
    percent = 100 * _ratio(by_digit, by_digit.sum(axis=-1, keepdims=True))
    return np.abs(percent - 10).sum(axis=-1) / 2


def un_accuracy(males: ArrayLike, females: ArrayLike, end_age: int = 75) -> Array:
    """The UN's age-sex accuracy index, from five-year groups that start at 0 and stop at `end_age`.

    It is three times the mean step in the sex ratio, plus each sex's mean departure of a group
    from the mean of its neighbours. It is not corrected for small populations.
    """
    require_group_start("end_age", end_age, 15)
    ages = f"the five-year groups from 0-4 to {end_age - 5}-{end_age - 1}"
    men = _counts("males", males, end_age // 5, ages)
    women = _counts("females", females, end_age // 5, ages)

    def age_ratio_score(counts: Array) -> Array:
        ratios = _ratio(2 * counts[..., 1:-1], counts[..., :-2] + counts[..., 2:])
        return 100 * np.abs(ratios - 1).mean(axis=-1)

    sex_ratio_score = 100 * np.abs(np.diff(_ratio(men, women))).mean(axis=-1)
    return 3 * sex_ratio_score + age_ratio_score(men) + age_ratio_score(women)
