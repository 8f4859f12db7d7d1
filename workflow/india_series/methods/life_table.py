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
from india_series.methods.checks import (
    LONGEST_LIFE,
    refuse,
    require_ages,
    require_between,
    require_group_start,
    require_groups,
    require_positive,
)


@dataclass(frozen=True)
class LifeTable:
    """A batch of life tables whose last age group is open.

    `survivors` is l(x) out of one birth, and `years_lived` is L(x), with T(x) in the open group.
    """

    ages: tuple[int, ...]
    survivors: Array
    years_lived: Array

    def __post_init__(self) -> None:
        # A table estimated from censuses may rise with age, so only `from_survivors` refuses that.
        groups = len(require_ages("ages", self.ages))
        object.__setattr__(self, "ages", tuple(self.ages))
        for name in ("survivors", "years_lived"):
            column = require_positive(name, getattr(self, name), or_zero=True)
            require_groups(name, column, groups, groups, "a value for each of the ages")
            object.__setattr__(self, name, column)

    def _group(self, age: int) -> int:
        if age not in self.ages:
            raise ValueError(f"age must be one of {', '.join(map(str, self.ages))}, not {age}")
        return self.ages.index(age)

    def surviving_to(self, age: int) -> Array:
        return self.survivors[..., self._group(age)]

    def dying_by(self, age: int) -> Array:
        radix = self.survivors[..., 0] if self.ages[0] == 0 else 1
        return 1 - self.surviving_to(age) / radix

    def years_lived_from(self, age: int) -> Array:
        return self.years_lived[..., self._group(age) :].sum(axis=-1)

    def expectancy(self, age: int) -> Array:
        return self.years_lived_from(age) / self.surviving_to(age)

    def expectancies(self) -> Array:
        return sum_from(self.years_lived) / self.survivors

    def five_year_groups(self) -> Array:
        """Years lived at 0-4, 5-9 and so on, as censuses group them."""
        if any(np.diff([age for age in self.ages if age != 1]) != 5):
            raise ValueError("the table's ages must be five years apart, but for age 1")
        if 1 not in self.ages:
            return self.years_lived
        under_five = self.years_lived[..., :1] + self.years_lived[..., 1:2]
        return join_ages(under_five, self.years_lived[..., 2:])


def abridged_ages(open_age: int) -> tuple[int, ...]:
    """0, 1, 5, 10 and so on."""
    require_group_start("open_age", open_age, 5, 150)
    return (0, 1, *range(5, open_age + 1, 5))


def _widths_and_separation(
    ages: tuple[int, ...], years_lived_by_dying: ArrayLike
) -> tuple[Array, Array]:
    width, separation = np.diff(require_ages("ages", ages)), floats(years_lived_by_dying)
    if separation.shape[-1:] not in ((), (1,), width.shape):
        raise ValueError("years_lived_by_dying must hold a value for each closed age group")
    rule = "years_lived_by_dying must lie between 0 and the age group's width"
    return width, refuse((separation < 0) | (separation > width), separation, rule)


def from_survivors(
    ages: tuple[int, ...], survivors: Array, years_lived_by_dying: Array, open_expectancy: ArrayLike
) -> LifeTable:
    """Complete a table from l(x), the closed groups' separation factors and the last e(x)."""
    width, separation = _widths_and_separation(ages, years_lived_by_dying)
    survivors = require_positive("survivors", survivors, or_zero=True)
    require_groups("survivors", survivors, len(ages), len(ages), "a value for each of the ages")
    rising = np.zeros_like(survivors, dtype=np.bool_)
    np.greater(survivors[..., 1:], survivors[..., :-1], out=rising[..., 1:])
    survivors = refuse(rising, survivors, "survivors must be no more than at the age before")
    last = require_between("open_expectancy", open_expectancy, 0, LONGEST_LIFE)
    deaths = survivors[..., :-1] - survivors[..., 1:]
    closed = width * survivors[..., 1:] + separation * deaths
    return LifeTable(ages, survivors, join_ages(closed, survivors[..., -1:] * per_age(last)))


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
    """A period life table (Preston, Heuveline and Guillot 2001, box 3.1).

    At a rate m, those who die cannot live 1 / m years or more in the group, as 2.5 would have them
    do at the oldest ages. Such a group takes a constant hazard in place of its separation factor.
    """
    width, separation = _widths_and_separation(ages, years_lived_by_dying)
    rates = require_positive("death_rates", death_rates, or_zero=True)
    require_groups("death_rates", rates, len(ages), len(ages), "a rate for each of the ages")
    closed, last = rates[..., :-1], require_positive("the open group's death rate", rates[..., -1])
    years_each = width / (1 + np.multiply(width - separation, closed, order="F"))  # L(x) / l(x)
    dying = years_each * closed
    if (too_high := dying >= 1).any():
        dying = np.where(too_high, -np.expm1(-width * closed), dying)
        np.divide(dying, closed, out=years_each, where=too_high)
    survivors = survivors_from_risks(dying)
    years_lived = np.empty_like(survivors)
    np.multiply(survivors[..., :-1], years_each, out=years_lived[..., :-1])
    years_lived[..., -1] = survivors[..., -1] / last
    return LifeTable(ages, survivors, years_lived)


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

    def odds_of_dying(table: LifeTable) -> Array:
        five = table.ages.index(5)
        return table.survivors[..., five : five + 1] / table.survivors[..., five + 1 :] - 1

    odds = odds_of_dying(first)
    if second is not first:
        odds = odds * np.exp(per_age(weight) * np.log(odds_of_dying(second) / odds))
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
