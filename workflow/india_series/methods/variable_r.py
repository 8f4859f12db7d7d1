"""Variable-r life tables from two censuses ten years apart, with cohort interpolation.

Preston and Bennett (1983) give the method, and Bhat (1998, table A1) the interpolation.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.age_groups import close_at, middle_ages, open_age
from india_series.methods.arrays import Array, empty_by_age, floats, join_ages, per_age
from india_series.methods.checks import (
    LONGEST_LIFE,
    require_between,
    require_group_start,
    require_groups,
    require_positive,
    require_same_groups,
)
from india_series.methods.life_table import LifeTable

# Years that the three cohorts passing through an age group spend in it, for each person counted
# at the first census (or born since) and at the second. Each cohort's weights add to ten years.
_CHILD_WEIGHTS = (
    ((0.5, 1.1, 1.6), (2.0, 3.9, 0.9)),
    ((0.05, 1.1, 2.1875), (2.45, 3.9, 0.3125)),
    ((0.01, 2.5, 2.1875), (2.49, 2.5, 0.3125)),
)
_ADULT_WEIGHTS = ((0.3125, 2.5, 2.1875), (2.1875, 2.5, 0.3125))
_FASTEST_GROWTH = 0.2  # a year; more is a rate in per cent or per 1,000


@cache
def _weights(rows: int) -> Array:
    """The weights of the closed rows, by census, cohort and row."""
    return np.moveaxis(floats([*_CHILD_WEIGHTS, *[_ADULT_WEIGHTS] * (rows - 3)]), 0, -1)


def open_cohort_weight(table: LifeTable, growth_rate: ArrayLike, age: int) -> Array:
    """Bhat's k: years lived in the decade per member of the cohort `age` - 10 and over.

    It is the weight, with 10 - k on the survivors, that is exact in a stable population.
    """
    require_group_start("age", age, 10, table.ages[-1])
    rate = require_between("growth_rate", growth_rate, -_FASTEST_GROWTH, _FASTEST_GROWTH)
    years_lived = table.five_year_groups()
    ages = middle_ages(years_lived)
    open_middle = table.ages[-1] + table.expectancy(table.ages[-1])
    stable = years_lived * np.exp(-per_age(rate) * join_ages(ages[:-1], per_age(open_middle)))
    start, midway, end = (
        stable[..., (age - 10 + years) // 5 :].sum(axis=-1) * np.exp(rate * years)
        for years in (0, 5, 10)
    )
    exposure = (start + 4 * midway + end) * 10 / 6
    return (exposure - 10 * end) / (start - end)


def person_years(first: Array, second: Array, births: Array, open_weight: ArrayLike) -> Array:
    """Years lived at each age between two censuses, open five years below them.

    `births` holds those of the earlier and the later five years.
    """
    rows, k = first.shape[-1] - 2, floats(open_weight)
    survivors = first[..., -3] * second[..., -2] / first[..., -4]
    starts = join_ages(births[..., ::-1], first[..., :-2])
    ends = join_ages(second[..., :-1], per_age(survivors))
    batch = np.broadcast_shapes(starts.shape[:-1], ends.shape[:-1], k.shape)
    lived = empty_by_age(batch, rows + 1)
    lived[..., :-1] = 0
    for counts, weights in zip((starts, ends), _weights(rows), strict=True):
        for cohort in range(3):
            lived[..., :-1] += weights[cohort] * counts[..., cohort : cohort + rows]
    lived[..., -1] = (
        0.3125 * (first[..., -4] - survivors)
        + 2.1875 * (second[..., -2] - first[..., -3])
        + k * first[..., -3:].sum(axis=-1)
        + (10 - k) * second[..., -1]
    )
    return lived


def cumulated_growth(growth_rates: Array, open_years: ArrayLike) -> Array:
    """Growth summed from birth to each group's middle, `open_years` into the open group."""
    batch = np.broadcast(growth_rates[..., 0], floats(open_years)).shape
    growth = empty_by_age(batch, growth_rates.shape[-1])
    growth[..., 0] = 2.5 * growth_rates[..., 0]
    for group in range(1, growth.shape[-1]):
        neighbours = growth_rates[..., group - 1] + growth_rates[..., group]
        growth[..., group] = growth[..., group - 1] + 2.5 * neighbours
    growth[..., -1] += (floats(open_years) - 2.5) * growth_rates[..., -1]
    return growth


def variable_r(
    first: Array, second: Array, births: Array, open_weight: ArrayLike, open_years: ArrayLike
) -> LifeTable:
    """The intercensal life table of a closed population, from censuses with the same open age.

    Use it from age 10. Its l(5) is too high, since children who die do so mostly as infants.
    NaN from any age at which the counts leave no years lived.
    """
    first = require_positive("first", first, or_zero=True)
    second = require_positive("second", second, or_zero=True)
    require_same_groups(5, first=first, second=second)
    births = require_positive("births", births, or_zero=True)
    require_groups("births", births, 2, 2, "those of the earlier and the later five years")
    born = require_positive("the sum of births", births.sum(axis=-1))
    open_years = require_between("open_years", open_years, 0, LONGEST_LIFE)
    lived = person_years(first, second, births, require_between("open_weight", open_weight, 0, 10))
    lived[~(lived > 0) | np.isinf(lived)] = np.nan
    last = open_age(lived)
    growth_rates = (close_at(second, last) - close_at(first, last)) / lived
    years_lived = lived * np.exp(cumulated_growth(growth_rates, open_years))
    years_lived = years_lived / per_age(born)
    inner = (years_lived[..., :-2] + years_lived[..., 1:-1]) / 10
    # The open group gives no l(x) of its own, so the last closed group's is carried through it.
    oldest = years_lived[..., -2:-1] ** 2 / 25 / inner[..., -1:]
    return LifeTable(tuple(range(0, last + 1, 5)), join_ages([1.0], inner, oldest), years_lived)


def adult_level(e10: Array, e15: Array, standard: LifeTable) -> Array:
    """e5 from e10 and e15, through their mean ratio to a standard table (Bhat 1998)."""
    e10 = require_between("e10", e10, 0, LONGEST_LIFE)
    e15 = require_between("e15", e15, 0, LONGEST_LIFE)
    ratio = (e10 / standard.expectancy(10) + e15 / standard.expectancy(15)) / 2
    return standard.expectancy(5) * ratio
