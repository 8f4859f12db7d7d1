"""Life-table survival ratios from two censuses of any closed population (Lahiri 2004).

Counts are in five-year groups, the last of them open, and every ratio is indexed by the age at
which it starts. Numbers in brackets are the paper's equations.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.age_groups import open_age
from india_series.methods.arrays import (
    Array,
    blend,
    floats,
    join_ages,
    logarithmic_mean,
    per_age,
    sum_from,
)
from india_series.methods.checks import (
    impossible_as_nan,
    refuse,
    require_finite,
    require_group_start,
    require_groups,
    require_positive,
    require_same_groups,
)
from india_series.methods.life_table import LifeTable
from india_series.methods.model_levels import median_level, ranked_look_up
from india_series.methods.model_tables import look_up, matching_table
from india_series.methods.preston_bennett import intercensal

LOWEST_OPEN_AGE = 55


def _positive_by_age(least: int, **arrays: ArrayLike) -> list[Array]:
    checked = {name: require_positive(name, values) for name, values in arrays.items()}
    require_same_groups(least, **checked)
    return list(checked.values())


def _sizes_and_growth(
    least: int, sizes: ArrayLike, name: str, rates: ArrayLike
) -> tuple[Array, Array]:
    sizes, rates = require_positive("sizes", sizes), require_finite(name, rates)
    require_same_groups(least, sizes=sizes, **{name: rates})
    return sizes, rates


def decennial_ratios(first: ArrayLike, second: ArrayLike) -> Array:
    """L(x+10) / L(x) of the closed groups, from censuses ten years apart (8.1)."""
    first, second = _positive_by_age(4, first=first, second=second)
    rates = intercensal(first, second, 10)[1][..., :-1]
    curvature = rates[..., :-2] - 2 * rates[..., 1:-1] + rates[..., 2:]
    return second[..., 2:-1] / first[..., :-3] * np.exp(-10 / 3 * curvature)


def conventional_ratios(sizes: Array, growth_rates: Array) -> Array:
    """L(x+10) / L(x) of the closed groups, from `intercensal` for any interval (9)."""
    sizes, growth_rates = _sizes_and_growth(4, sizes, "growth_rates", growth_rates)
    rates = growth_rates[..., :-1]
    growth = 5 / 3 * (rates[..., :-2] + 4 * rates[..., 1:-1] + rates[..., 2:])
    return sizes[..., 2:-1] / sizes[..., :-3] * np.exp(growth)


def death_age_variance(table: LifeTable, growth_rate: ArrayLike, age: int) -> Array:
    """The variance of ages at death beyond `age` in a stable population.

    The hazard is the Gompertz curve through the table's at 60-64 and 75-79.
    """
    at_60, at_75 = (np.log(table.surviving_to(x) / table.surviving_to(x + 5)) for x in (60, 75))
    ageing, years = per_age(np.log(at_75 / at_60) / 15), np.arange(0.5, 111 - age)
    exposure = per_age(at_75) * np.exp(ageing * (age + years - 75)) / np.expm1(5 * ageing)
    deaths = exposure * np.exp(-exposure - per_age(growth_rate) * years)
    deaths /= deaths.sum(axis=-1, keepdims=True)
    return deaths @ years**2 - (deaths @ years) ** 2


def years_beyond(birthday_rate: Array, growth_rate: Array, variance: ArrayLike) -> Array:
    """How far an open group's mean age lies above its first (Preston and Lahiri 1991; A1, A2).

    The two equations are joined so that they hold at zero growth. NaN if growth leaves no deaths.
    """
    share = np.where(growth_rate < birthday_rate, growth_rate / birthday_rate, np.nan)
    small = np.abs(share) < 1e-4
    safe = np.where(small, 0.5, share)
    factor = np.where(small, 0.5 + share / 6, (safe + (1 - safe) * np.log1p(-safe)) / safe**2)
    return factor / birthday_rate + (birthday_rate - growth_rate) * floats(variance) / 2


def mean_ages(sizes: Array, growth_above: Array, variance: ArrayLike, last_age: int) -> Array:
    """The mean age of those above each closed group's first age, the last being `last_age`.

    `growth_above` is their growth rate, and `variance` is `death_age_variance` at `last_age`.
    """
    sizes, growth_above = _sizes_and_growth(3, sizes, "growth_above", growth_above)
    variance = require_positive("variance", variance, or_zero=True)
    require_group_start("last_age", last_age, open_age(sizes) - 5)
    younger, older = sizes[..., -3], sizes[..., -2]
    oldest = older + sizes[..., -1]
    birthdays = younger * older / (5 * logarithmic_mean(younger, older))  # (B5)
    beyond = years_beyond(birthdays / oldest, growth_above[..., -2], variance)
    middles = last_age + 2.5 - 5 * np.arange(sizes.shape[-1] - 2, 0, -1)
    years = join_ages(sizes[..., :-2] * middles, per_age(oldest * (last_age + beyond)))
    return sum_from(years) / sum_from(sizes)[..., :-1]


def _growth_between_means(growth_above: Array, means: Array) -> Array:
    """Growth summed from one mean age to the next but one, by Simpson's rule (13.2 to 13.4)."""
    rates, means = growth_above[..., :-1], require_positive("means", means)
    closed = rates.shape[-1]
    require_groups("means", means, closed, closed, "one for each closed age group")
    means = refuse(np.diff(means, prepend=0) <= 0, means, "means must rise with age")
    low, middle, high = means[..., :-2], means[..., 1:-1], means[..., 2:]
    midway = (low + high) / 2
    at_midway = np.where(
        midway < middle,
        blend(rates[..., :-2], rates[..., 1:-1], (midway - low) / (middle - low)),
        blend(rates[..., 1:-1], rates[..., 2:], (midway - middle) / (high - middle)),
    )
    return (high - low) / 6 * (rates[..., :-2] + 4 * at_midway + rates[..., 2:])


def cumulative_ratios(sizes: Array, growth_above: Array, means: Array) -> Array:
    """T(x+10) / T(x) for any interval (15)."""
    sizes, growth_above = _sizes_and_growth(4, sizes, "growth_above", growth_above)
    above = sum_from(sizes)
    return above[..., 2:-1] / above[..., :-3] * np.exp(_growth_between_means(growth_above, means))


def decennial_cumulative_ratios(first: ArrayLike, second: ArrayLike, means: Array) -> Array:
    """T(x+10) / T(x) from censuses ten years apart (14)."""
    earlier, later = map(sum_from, _positive_by_age(4, first=first, second=second))
    rates = intercensal(earlier, later, 10)[1]
    growth = _growth_between_means(rates, means) - 5 * (rates[..., :-3] + rates[..., 2:-1])
    return later[..., 2:-1] / earlier[..., :-3] * np.exp(growth)


def split_by_roots(ten_year: Array) -> Array:
    """Five-year ratios from ten-year ones of either kind (10.1 to 10.3, 15.6 to 15.8)."""
    (ten_year,) = _positive_by_age(2, ten_year=ten_year)
    inner = (ten_year[..., :-1] * ten_year[..., 1:]) ** 0.25
    return join_ages(
        ten_year[..., :1] / inner[..., :1], inner, ten_year[..., -1:] / inner[..., -1:]
    )


def split_by_identity(conventional: Array, cumulative: Array) -> Array:
    """T(x+5) / T(x) from both kinds of ten-year ratio (16). Exact, but it magnifies age errors."""
    conventional, cumulative = _positive_by_age(2, conventional=conventional, cumulative=cumulative)
    ratio = conventional[..., :-1]
    apart = ratio - cumulative[..., 1:]
    return (ratio - cumulative[..., :-1]) / np.where(apart == 0, np.nan, apart)


def conventional_from_cumulative(five_year: Array) -> Array:
    """L(x+5) / L(x) from T(x+5) / T(x) (16.1)."""
    return five_year[..., :-1] * (1 - five_year[..., 1:]) / (1 - five_year[..., :-1])


def levels_of_ratios(five_year: Array, ages: Sequence[int], family: LifeTable) -> Array:
    """e0 of the model table with each T(x+5) / T(x); infinite beyond the family's ends."""
    e0 = family.expectancy(0)
    levels = [
        ranked_look_up(
            family.years_lived_from(age + 5) / family.years_lived_from(age), five_year[..., i], e0
        )
        for i, age in enumerate(ages)
    ]
    return np.stack(levels, axis=-1)


def cumulative_survival_e5(
    first: ArrayLike,
    second: ArrayLike,
    interval: ArrayLike,
    family: LifeTable,
    ages: Sequence[int] = range(30, 70, 5),
) -> Array:
    """e5 of the model table at the median level of the cumulative ratios that start at `ages`.

    Counts start at 0-4, and no group under 25 matters to the default ages, which are Lahiri's
    for India. Ages within ten years of the open group have no ratio and are left out.
    NaN where the median lies outside the family. Even on exact counts the method is about a year
    low without growth and a year high at 2.5% growth, and overstated old ages raise it further.
    """
    first, second = _positive_by_age(1, first=first, second=second)
    sizes, _ = intercensal(first, second, interval)
    growth_above = intercensal(sum_from(first), sum_from(second), interval)[1]
    for age in ages:
        require_group_start("each of ages", age, 0)
    last_age = open_age(sizes) - 5
    used = [age for age in ages if age < last_age]
    if open_age(sizes) < LOWEST_OPEN_AGE:
        raise ValueError(f"first and second must be open at {LOWEST_OPEN_AGE} or above")
    if not used:
        raise ValueError("ages must hold one that is ten years or more below the open age")
    e0 = family.expectancy(0)
    level = floats(np.median(e0))
    # The variance depends a little on the level, so the first round's level serves the second.
    for _ in range(2):
        table = matching_table(family, e0, level)
        variance = death_age_variance(table, growth_above[..., -2], last_age)
        with impossible_as_nan():  # possible counts may still give means that the method cannot use
            means = mean_ages(sizes, growth_above, variance, last_age)
            five_year = split_by_roots(cumulative_ratios(sizes, growth_above, means))
        level = median_level(levels_of_ratios(five_year[..., np.array(used) // 5], used, family))
    return look_up(e0, level, family.expectancy(5))
