"""Cohort-component projection in five-year steps (Preston, Heuveline and Guillot 2001, ch. 6).

Populations and years lived are in five-year groups with the same open age.
"""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.age_groups import scale_to
from india_series.methods.arrays import Array, empty_by_age, floats
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.methods.life_table import LifeTable
from india_series.methods.variable_r import cumulated_growth


def population_from_growth(table: LifeTable, growth_rates: Array, total: ArrayLike) -> Array:
    """The age structure that a life table and age-specific growth rates imply."""
    years_lived = table.five_year_groups()
    rates = growth_rates * np.ones_like(years_lived)
    growth = cumulated_growth(rates, table.expectancy(table.ages[-1]))
    return scale_to(years_lived * np.exp(-growth), total)


def births_in_step(women: Array, years_lived: Array, fertility_rates: Array) -> Array:
    """Births of both sexes in five years, at annual rates given for `FERTILE_GROUPS`."""
    younger = slice(FERTILE_GROUPS.start - 1, FERTILE_GROUPS.stop - 1)
    at_end = women[..., younger] * years_lived[..., FERTILE_GROUPS] / years_lived[..., younger]
    return 2.5 * ((women[..., FERTILE_GROUPS] + at_end) * fertility_rates).sum(axis=-1)


def advance(population: Array, years_lived: Array, births: ArrayLike) -> Array:
    """One sex five years on, given its own births."""
    born = floats(births)
    batch = np.broadcast_shapes(population.shape[:-1], years_lived.shape[:-1], born.shape)
    later = empty_by_age(batch, population.shape[-1])
    later[..., 0] = born * years_lived[..., 0] / 5
    np.divide(years_lived[..., 1:-1], years_lived[..., :-2], out=later[..., 1:-1])
    later[..., 1:-1] *= population[..., :-2]
    oldest = population[..., -2] + population[..., -1]
    later[..., -1] = oldest * years_lived[..., -1] / (years_lived[..., -2] + years_lived[..., -1])
    return later
