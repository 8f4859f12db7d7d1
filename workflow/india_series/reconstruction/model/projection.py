"""Project areas by cohort from their components of change.

Arrays end in (area, period, sex, age), less the axes that they lack, and males come first. Any
axes before those are a batch: draws, or the columns of a Jacobian.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from india_series.methods.arrays import Array, join_ages, logarithmic_mean
from india_series.methods.checks import impossible_as_nan
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.methods.life_table import LifeTable, abridged_ages, from_survivors
from india_series.methods.projection import advance, births_in_step

SEXES = ("male", "female")
AGES = tuple(range(0, 81, 5))
TABLE_AGES = abridged_ages(AGES[-1])
STEP_DATE = 59 / 365  # periods run from 1 March, the usual date of a census
MOVING_ALONE = AGES.index(15)  # from this age group, 15-19, people move on their own
AXES_AFTER_PERIOD = {
    "population": 2,
    "births": 1,
    "migrants": 1,
    "fertility": 1,
    "hazards": 2,
    "years_lived_by_dying": 2,
}


@dataclass(frozen=True)
class Components:
    """All that a projection needs. An axis of length 1 is shared."""

    first_year: int
    base: Array  # (area, sex, AGES) persons
    tfr: Array  # (area, period)
    fertility_pattern: Array  # (area, period, FERTILE_GROUPS) shares of the TFR
    hazards: Array  # (area, period, sex, TABLE_AGES) -log of survival; 1 / e80 in the open group
    years_lived_by_dying: Array  # (area, period, sex, closed TABLE_AGES)
    sex_ratio_at_birth: Array  # (area, period) males per female
    migration: Array  # (area, period, sex) net migrants for each person at the period's start
    migrant_ages: Array  # (AGES) or (area, sex, AGES): relative rates of migration
    # (area, sex, AGES): further migrants for each person in a period, less their mean over the
    # ages. A city draws the young and loses the old, whatever its net migration.
    turnover: Array | None = None

    @property
    def periods(self) -> range:
        return range(self.first_year, self.first_year + 5 * self.tfr.shape[-1], 5)


@dataclass(frozen=True)
class History:
    """A projection's outcome. Deaths are what is left, so that people balance."""

    first_year: int
    population: Array  # (area, period + 1, sex, AGES)
    births: Array  # (area, period, sex)
    migrants: Array  # (area, period, sex)
    fertility: Array  # (area, period, FERTILE_GROUPS) yearly rates
    hazards: Array
    years_lived_by_dying: Array

    @property
    def periods(self) -> range:
        return range(self.first_year, self.first_year + 5 * self.births.shape[-2], 5)

    @cached_property
    def totals(self) -> Array:
        return self.population.sum(axis=-1)

    @cached_property
    def deaths(self) -> Array:
        return self.births + self.migrants - np.diff(self.totals, axis=-2)

    @cached_property
    def person_years(self) -> Array:
        return 5 * logarithmic_mean(self.totals[..., :-1, :], self.totals[..., 1:, :])

    @cached_property
    def life_table(self) -> LifeTable:
        return life_table(self.hazards, self.years_lived_by_dying)

    def changed(self, change: Callable[[Array], Array]) -> "History":
        return self._each(lambda array, _: change(array))

    def _each(self, change: Callable[[Array, int], Array]) -> "History":
        """`change` is given each array and its axis of periods, which follows that of areas."""
        arrays = {n: change(getattr(self, n), -1 - after) for n, after in AXES_AFTER_PERIOD.items()}
        return History(self.first_year, **arrays)

    def broadcast(self) -> "History":
        """With no axis shared."""
        leading = self.births.shape[:-2]
        return self._each(lambda x, axis: np.broadcast_to(x, (*leading, *x.shape[axis:])))

    def of_areas(self, areas: Sequence[int]) -> "History":
        in_order = list(areas) == list(range(areas[0], areas[-1] + 1))
        chosen = slice(areas[0], areas[-1] + 1) if in_order else list(areas)

        def pick(array: Array, axis: int) -> Array:
            place: list[Any] = [..., chosen, *[slice(None)] * -axis]
            return array if array.shape[axis - 1] == 1 else array[tuple(place)]

        return self._each(pick)

    def between(self, first_year: int, last_year: int) -> "History":
        first, last = ((year - self.first_year) // 5 for year in (first_year, last_year))

        def cut(array: Array, axis: int) -> Array:
            years = slice(first, last + array.shape[axis] - len(self.periods))
            place: list[Any] = [..., years, *[slice(None)] * (-1 - axis)]
            return array[tuple(place)]

        return replace(self._each(cut), first_year=first_year)

    def together(self, areas: Sequence[int]) -> "History":
        """Some areas as one, on an axis of length 1. Rates are weighted by those at risk."""
        if self.population.shape[-4] == 1:
            return self
        own = self.of_areas(areas)
        if len(areas) == 1:
            return own
        exposed = own.population[..., :-1, :, :] + own.population[..., 1:, :, :]
        at_risk = join_ages(own.births[..., None], exposed)

        def mean(rates: Array, weights: Array, axis: int) -> Array:
            return (rates * weights).sum(axis, keepdims=True) / weights.sum(axis, keepdims=True)

        return History(
            self.first_year,
            own.population.sum(-4, keepdims=True),
            own.births.sum(-3, keepdims=True),
            own.migrants.sum(-3, keepdims=True),
            mean(own.fertility, exposed[..., 1, FERTILE_GROUPS], -3),
            mean(own.hazards, at_risk, -4),
            mean(own.years_lived_by_dying, at_risk[..., :-1], -4),
        )

    def components(self, migrant_ages: Array) -> Components:
        """Those whose projection is this history, if it had no turnover."""
        level = self.fertility.sum(axis=-1)
        return Components(
            first_year=self.first_year,
            base=self.population[..., 0, :, :],
            tfr=5 * level,
            fertility_pattern=self.fertility / level[..., None],
            hazards=self.hazards,
            years_lived_by_dying=self.years_lived_by_dying,
            sex_ratio_at_birth=self.births[..., 0] / self.births[..., 1],
            migration=self.migrants / self.totals[..., :-1, :],
            migrant_ages=migrant_ages,
        )


@impossible_as_nan()
def life_table(hazards: Array, years_lived_by_dying: Array) -> LifeTable:
    surviving, survivors = np.exp(-hazards, order="F"), np.ones(hazards.shape, order="F")
    for age in range(len(TABLE_AGES) - 1):  # cumprod is slow across a long batch
        np.multiply(survivors[..., age], surviving[..., age], out=survivors[..., age + 1])
    return from_survivors(TABLE_AGES, survivors, years_lived_by_dying, 1 / hazards[..., -1])


def hazards_of(table: LifeTable) -> tuple[Array, Array]:
    """The `hazards` and `years_lived_by_dying` that give this table back."""
    alive, lived = table.survivors, table.years_lived
    closed = -np.diff(np.log(alive))
    by_dying = (lived[..., :-1] - np.diff(table.ages) * alive[..., 1:]) / -np.diff(alive)
    return np.concatenate([closed, alive[..., -1:] / lived[..., -1:]], axis=-1), by_dying


def _half_moved(people: Array, migrants: Array, ages: Array, turnover: Array | None) -> Array:
    """`migrants` and `turnover` are halves already. Boys and girls move alike, as families do."""
    movers = people * ages
    grown, young = movers[..., MOVING_ALONE:].sum(axis=-1), movers[..., :MOVING_ALONE].sum(axis=-1)
    rate = migrants.sum(axis=-1, keepdims=True) / (grown + young).sum(axis=-1, keepdims=True)
    factors = ages * ((migrants - rate * young) / grown)[..., None]
    factors[..., :MOVING_ALONE] = ages[..., :MOVING_ALONE] * rate[..., None]
    if turnover is not None:
        factors += turnover
        factors -= ((people * turnover).sum(axis=-1) / people.sum(axis=-1))[..., None]
    factors += 1
    return people * factors


@impossible_as_nan()
def project(components: Components) -> History:
    """Half of a period's migrants move at its start, and half at its end.

    A member of the batch that is impossible, with more emigrants than people say, comes out NaN.
    """
    table = life_table(components.hazards, components.years_lived_by_dying)
    years_lived = table.five_year_groups()
    fertility = np.multiply(components.tfr[..., None] / 5, components.fertility_pattern, order="F")
    boys = components.sex_ratio_at_birth / (1 + components.sex_ratio_at_birth)
    shares = np.stack([boys, 1 - boys], axis=-1)
    each_sex = components.base[..., None, :, 0], years_lived[..., 0], shares, components.migration
    shape = np.broadcast_shapes(fertility[..., :2].shape, *(each.shape for each in each_sex))

    def by_age(array: Array) -> Array:
        """With the batch innermost, as everywhere here: numpy is several times faster so."""
        return np.asfortranarray(np.broadcast_to(array, (*shape[:-2], 2, array.shape[-1])))

    ages = by_age(components.migrant_ages)
    turnover = None if components.turnover is None else by_age(components.turnover / 2)
    people = np.empty((*shape[:-2], shape[-2] + 1, 2, components.base.shape[-1]), order="F")
    births, migrants = np.empty(shape, order="F"), np.empty(shape, order="F")
    people[..., 0, :, :] = now = by_age(components.base)
    for period in range(len(components.periods)):
        lived = years_lived[..., period, :, :]
        migrants[..., period, :] = components.migration[..., period, :] * now.sum(axis=-1)
        half = migrants[..., period, :] / 2
        start = _half_moved(now, half, ages, turnover)
        born = births_in_step(start[..., 1, :], lived[..., 1, :], fertility[..., period, :])
        births[..., period, :] = born[..., None] * shares[..., period, :]
        now = _half_moved(advance(start, lived, births[..., period, :]), half, ages, turnover)
        people[..., period + 1, :, :] = now
    mortality = components.hazards, components.years_lived_by_dying
    history = History(components.first_year, people, births, migrants, fertility, *mortality)
    vars(history)["life_table"] = table  # spares the cached property its work
    return history
