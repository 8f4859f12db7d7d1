"""Abridged life tables."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import (
    Array,
    blend,
    empty_by_age,
    floats,
    join_ages,
    per_age,
    solve,
    sum_from,
)
from india_series.methods.checks import require_positive


@dataclass(frozen=True)
class LifeTable:
    """A batch of life tables whose last age group is open.

    `survivors` is l(x) out of one birth, and `years_lived` is L(x), with T(x) in the open group.
    """

    ages: tuple[int, ...]
    survivors: Array
    years_lived: Array

    def surviving_to(self, age: int) -> Array:
        return self.survivors[..., self.ages.index(age)]

    def dying_by(self, age: int) -> Array:
        return 1 - self.surviving_to(age)

    def years_lived_from(self, age: int) -> Array:
        return self.years_lived[..., self.ages.index(age) :].sum(axis=-1)

    def expectancy(self, age: int) -> Array:
        return self.years_lived_from(age) / self.surviving_to(age)

    def expectancies(self) -> Array:
        return sum_from(self.years_lived) / self.survivors

    def five_year_groups(self) -> Array:
        """Years lived at 0-4, 5-9 and so on, as censuses group them."""
        if self.ages[1] != 1:
            return self.years_lived
        under_five = self.years_lived[..., :1] + self.years_lived[..., 1:2]
        return join_ages(under_five, self.years_lived[..., 2:])


def abridged_ages(open_age: int) -> tuple[int, ...]:
    """0, 1, 5, 10 and so on."""
    return (0, 1, *range(5, open_age + 1, 5))


def from_survivors(
    ages: tuple[int, ...], survivors: Array, years_lived_by_dying: Array, open_expectancy: ArrayLike
) -> LifeTable:
    """Complete a table from l(x), the closed groups' separation factors and the last e(x)."""
    deaths = survivors[..., :-1] - survivors[..., 1:]
    closed = np.diff(ages) * survivors[..., 1:] + years_lived_by_dying * deaths
    open_group = survivors[..., -1:] * per_age(open_expectancy)
    return LifeTable(ages, survivors, join_ages(closed, open_group))


def survivors_from_risks(dying: Array) -> Array:
    """l(x) from each closed group's probability of dying."""
    survivors = empty_by_age(dying.shape[:-1], dying.shape[-1] + 1)
    survivors[..., 0] = 1
    for group in range(dying.shape[-1]):
        np.multiply(survivors[..., group], 1 - dying[..., group], out=survivors[..., group + 1])
    return survivors


def from_death_rates(
    ages: tuple[int, ...], death_rates: ArrayLike, years_lived_by_dying: ArrayLike
) -> LifeTable:
    """A period life table (Preston, Heuveline and Guillot 2001, box 3.1)."""
    rates = require_positive("death_rates", death_rates, or_zero=True)
    separation, width, closed = floats(years_lived_by_dying), np.diff(ages), rates[..., :-1]
    dying = width * closed / (1 + (width - separation) * closed)
    return from_survivors(ages, survivors_from_risks(dying), separation, 1 / rates[..., -1])


def mean_table(first: LifeTable, second: LifeTable) -> LifeTable:
    return LifeTable(
        first.ages,
        blend(first.survivors, second.survivors, 0.5),
        blend(first.years_lived, second.years_lived, 0.5),
    )


def blended_table(
    first: LifeTable,
    second: LifeTable,
    weight: ArrayLike,
    e5: Array,
    q5: Array,
    years_lived_by_dying: Array | float = 1.1,
) -> LifeTable:
    """A five-year table with the given e5 and q5, and an adult pattern between two others.

    The logits of survival from age 5 are blended, then shifted together until they give e5.
    """

    def log_odds_of_dying(table: LifeTable) -> Array:
        five = table.ages.index(5)
        return np.log(table.survivors[..., five : five + 1] / table.survivors[..., five + 1 :] - 1)

    odds = np.exp(blend(log_odds_of_dying(first), log_odds_of_dying(second), per_age(weight)))
    odds = np.asfortranarray(odds)
    open_age = first.ages[-1]
    open_expectancy = blend(first.expectancy(open_age), second.expectancy(open_age), floats(weight))

    def survival_from_five(shift: Array) -> Array:
        return 1 / (1 + np.multiply(odds, per_age(np.exp(shift)), order="F"))

    def excess_e5(shift: Array) -> Array:
        survival = survival_from_five(shift)
        return 2.5 + 5 * survival.sum(axis=-1) + (open_expectancy - 2.5) * survival[..., -1] - e5

    survival = survival_from_five(solve(excess_e5, 0.0, 0.05))
    to_five = per_age(1 - q5)
    separation = join_ages(per_age(years_lived_by_dying), np.full(odds.shape[-1], 2.5))
    survivors = join_ages([1.0], to_five, to_five * survival)
    return from_survivors(tuple(range(0, open_age + 1, 5)), survivors, separation, open_expectancy)
