"""Preston and Bennett's (1983) life table from two censuses any number of years apart."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.age_groups import open_age
from india_series.methods.arrays import Array, join_ages, logarithmic_mean, per_age
from india_series.methods.checks import (
    LONGEST_LIFE,
    require_between,
    require_finite,
    require_groups,
    require_positive,
    require_same_groups,
)
from india_series.methods.life_table import LifeTable
from india_series.methods.model_levels import e5_through_family, median_level, ranked_look_up
from india_series.methods.variable_r import cumulated_growth


def intercensal(first: ArrayLike, second: ArrayLike, interval: ArrayLike) -> tuple[Array, Array]:
    """Each age group's mean size between two censuses, and its yearly growth rate."""
    earlier, later = require_positive("first", first), require_positive("second", second)
    require_same_groups(1, first=earlier, second=later)
    years = per_age(require_positive("interval", interval))
    return logarithmic_mean(earlier, later), np.log(later / earlier) / years


def survivors_between(years_lived: Array) -> Array:
    """l(x) where each two closed groups meet: from age 5, for groups from 0."""
    return (years_lived[..., :-1] + years_lived[..., 1:]) / 10


def preston_bennett(
    first: ArrayLike, second: ArrayLike, interval: ArrayLike, open_coefficients: Array
) -> LifeTable:
    """The life table of a closed population, from counts at 0-4, 5-9 and so on, the last open.

    `open_coefficients` are Manual X's a, b and c for that open age. The radix is l(5) = 1 and
    l(0) is NaN, for the method knows no births. Use the table from age 10: its l(5) is too high,
    since children who die do so mostly as infants. e(x) depends on no group below x - 5, save
    that the open group's correction takes everyone over 10.
    """
    sizes, growth_rates = intercensal(first, second, interval)
    if open_age(sizes) < 45:
        raise ValueError(f"first and second must be open at 45 or above, not {open_age(sizes)}")
    coefficients = require_finite("open_coefficients", open_coefficients)
    if coefficients.shape[:1] != (3,):
        raise ValueError("open_coefficients must hold a, b and c")
    a, b, c = coefficients
    over_10, over_45 = sizes[..., 2:].sum(axis=-1), sizes[..., 9:].sum(axis=-1)
    growth_over_10 = (sizes * growth_rates)[..., 2:].sum(axis=-1) / over_10
    growth = cumulated_growth(growth_rates, open_years=0)
    growth[..., -1] += a + b * growth_over_10 + c * np.log(over_45 / over_10)
    years_lived = sizes * np.exp(growth)
    inner = survivors_between(years_lived[..., :-1])
    survivors = join_ages([np.nan], inner, [np.nan])
    ages = tuple(range(0, open_age(sizes) + 1, 5))
    return LifeTable(ages, survivors / inner[..., :1], years_lived / inner[..., :1])


def preston_bennett_e5(
    first: ArrayLike,
    second: ArrayLike,
    interval: ArrayLike,
    open_coefficients: Array,
    family: LifeTable,
    ages: Sequence[int] = (10, 15),
) -> Array:
    """e5 of the model tables that match the life expectancies at `ages`; NaN outside them."""
    table = preston_bennett(first, second, interval, open_coefficients)
    return e5_through_family(table, family, ages)


def median_level_e0(expectancies: Array, family: LifeTable) -> Array:
    """e0 at the median level of e5 to e25 (Malaker 1986); NaN if that lies outside the family.

    `expectancies` run from age 5 to 30 or beyond. Each but e5 is averaged with its two neighbours.
    """
    expectancies = require_between("expectancies", expectancies, 0, LONGEST_LIFE)
    require_groups("expectancies", expectancies, 6, np.inf, "those from age 5 to 30 or beyond")
    means = (expectancies[..., :4] + expectancies[..., 1:5] + expectancies[..., 2:6]) / 3
    smoothed, e0 = join_ages(expectancies[..., :1], means), family.expectancy(0)
    levels = [
        ranked_look_up(family.expectancy(age), smoothed[..., i], e0)
        for i, age in enumerate(range(5, 30, 5))
    ]
    return median_level(np.stack(levels, axis=-1))
