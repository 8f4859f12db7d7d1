"""Fertility from child-woman ratios, through stable populations (after Rele 1967, Bhat 1998)."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, empty_by_age, per_age, solve
from india_series.methods.checks import (
    impossible_as_nan,
    refuse,
    require_between,
    require_groups,
    require_positive,
    require_share,
)
from india_series.methods.life_table import LifeTable
from india_series.methods.model_tables import look_up

ChildAge = Literal[0, 5]
FERTILE_GROUPS = slice(2, 11)  # 10-14 to 50-54: Brass's schedule can reach beyond 15-49
_MOST_GIRLS_PER_WOMAN = 5  # a girl in every year


def _child_group(child_age: ChildAge) -> int:
    if child_age not in (0, 5):
        raise ValueError(f"child_age must be 0 or 5, not {child_age}")
    return int(child_age) // 5


def require_fertile_age(mean_age: ArrayLike) -> Array:
    return require_between("mean_age", mean_age, 10, 55)


def child_woman_ratio(females: Array, child_age: ChildAge) -> Array:
    """Girls 0-4 over women 15-49, or girls 5-9 over women 20-54; NaN without women."""
    child, counts = _child_group(child_age), require_positive("females", females, or_zero=True)
    ages = f"the five-year groups from 0-4 to {child_age + 45}-{child_age + 49}"
    require_groups("females", counts, child + 10, np.inf, ages)
    women = counts[..., child + 3 : child + 10].sum(axis=-1)
    return counts[..., child] / np.where(women > 0, women, np.nan)


def brass_schedule(mean_age: ArrayLike) -> Array:
    """The share of total fertility in each of `FERTILE_GROUPS`, by Brass's polynomial.

    The rate at age a is proportional to (a - s)(s + 33 - a)^2, with s = mean age - 13.2.
    NaN where the mean age would put births outside those groups.
    """
    start = require_fertile_age(mean_age) - 13.2
    start = np.where((start >= 10) & (start + 33 <= 55), start, np.nan)
    remaining = empty_by_age(start.shape, 10)
    np.subtract(per_age(1 + start / 33), np.arange(10, 60, 5) / 33, out=remaining)
    np.clip(remaining, 0, 1, out=remaining)
    still_to_come = remaining * remaining * remaining * (4 - 3 * remaining)
    return still_to_come[..., :-1] - still_to_come[..., 1:]


def stable_growth_rate(ratio: Array, years_lived: Array, child_age: ChildAge) -> Array:
    """The growth rate of the stable population that has this female child-woman ratio."""
    child = _child_group(child_age)
    target = np.log(years_lived[..., child] / ratio)

    def excess_women(rate: Array) -> Array:
        discount, women = np.exp(-5 * rate), years_lived[..., child + 9]
        for group in range(child + 8, child + 2, -1):
            women = women * discount + years_lived[..., group]
        return np.log(women) - 15 * rate - target

    return solve(excess_women, 0.01, 0.02, tolerance=1e-11)


def stable_mothers(ratio: Array, q5: Array, family: LifeTable, child_age: ChildAge) -> Array:
    """Women at each year of age in `FERTILE_GROUPS` for one girl born.

    The population is the stable one with this child-woman ratio and the family's mortality at q5.
    """
    ratio = require_between("ratio", require_positive("ratio", ratio), 0, _MOST_GIRLS_PER_WOMAN)
    q5 = require_share("q5", q5)
    years_lived = look_up(family.dying_by(5), q5, family.five_year_groups()[:, :11])
    rate = stable_growth_rate(ratio, years_lived, child_age)
    discount = np.exp(np.multiply(per_age(rate), -np.arange(12.5, 55, 5), order="F"))
    return years_lived[..., FERTILE_GROUPS] / 5 * discount


def gross_reproduction_rate(mothers: Array, mean_age: ArrayLike) -> Array:
    """The GRR at which `stable_mothers` bear their one girl (Lotka's equation)."""
    mothers = require_positive("mothers", mothers, or_zero=True)
    require_groups("mothers", mothers, 9, 9, "the nine age groups from 10-14 to 50-54")
    bearing = (mothers * brass_schedule(mean_age)).sum(axis=-1)
    return 1 / refuse(bearing == 0, bearing, "mothers must number over 0 at the fertile ages")


def mean_age_of_fertility(mothers: Array, smam: Array) -> Array:
    """The mean age that agrees with the GRR it implies, by Bhat's empirical equation."""

    def excess(mean_age: Array) -> Array:
        grr = gross_reproduction_rate(mothers, mean_age)
        return 0.9 * smam + grr * (40 - smam) / 7.3 + 4.5 - mean_age

    with impossible_as_nan():  # a trial may overshoot
        return solve(excess, 28.0, 29.0)


def south_share(q5: Array, west_q5: Array, south_q5: Array) -> Array:
    """Where q5 lies between the West (0) and South (1) tables of the same e5, kept within them."""
    return np.clip((q5 - west_q5) / (south_q5 - west_q5), 0, 1)
