"""Cohort-component projection in five-year steps (Preston, Heuveline and Guillot 2001, ch. 6).

Populations and years lived are in five-year groups with the same open age. Years lived may rise
with age, as those estimated from censuses do, and must be out of one birth if any are born.

Reading every input once more would cost half as much again as the projection. So a step looks at
its result, which keeps the sign of a negative input, and checks the inputs only if that is amiss.
"""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.age_groups import scale_to
from india_series.methods.arrays import Array, empty_by_age, floats
from india_series.methods.checks import (
    refuse,
    require_groups,
    require_positive,
    require_share,
    surely_within,
)
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.methods.life_table import LifeTable
from india_series.methods.variable_r import cumulated_growth

_YOUNGER = slice(FERTILE_GROUPS.start - 1, FERTILE_GROUPS.stop - 1)
_MOST_YEARS = 5 + 1e-9


def population_from_growth(table: LifeTable, growth_rates: Array, total: ArrayLike) -> Array:
    """The age structure that a life table and age-specific growth rates imply."""
    years_lived = table.five_year_groups()
    rates = growth_rates * np.ones_like(years_lived)
    growth = cumulated_growth(rates, table.expectancy(table.ages[-1]))
    return scale_to(years_lived * np.exp(-growth), total)


def _survival(later: Array, earlier: Array) -> Array:
    """Their ratio, which is 0 at ages that nobody reaches."""
    return later / np.where(earlier == 0, np.inf, earlier)


@np.errstate(all="ignore")
def births_in_step(women: Array, years_lived: Array, fertility_rates: Array) -> Array:
    """Births of both sexes in five years, at annual rates given for `FERTILE_GROUPS`."""
    women, lived = floats(women), floats(years_lived)
    rates = require_share("fertility_rates", fertility_rates)
    require_groups("women", women, FERTILE_GROUPS.stop, np.inf, "the groups from 0-4 to 50-54")
    require_groups("years_lived", lived, FERTILE_GROUPS.stop, np.inf, "those from 0-4 to 50-54")
    if rates.shape[-1:] in ((), (1,)):
        rates = rates * np.ones(9)
    require_groups("fertility_rates", rates, 9, 9, "the nine groups from 10-14 to 50-54")
    if women.shape != lived.shape:
        women, lived = np.broadcast_arrays(*(a[..., : FERTILE_GROUPS.stop] for a in (women, lived)))
    at_end = np.divide(lived[..., FERTILE_GROUPS], lived[..., _YOUNGER], order="F")
    at_end *= women[..., _YOUNGER]
    if not (
        surely_within(at_end)
        and surely_within(women[..., _YOUNGER.stop])
        and surely_within(lived[..., _YOUNGER.start])
    ):
        women = require_positive("women", women, or_zero=True)
        lived = require_positive("years_lived", lived, or_zero=True)
        at_end = women[..., _YOUNGER] * _survival(lived[..., FERTILE_GROUPS], lived[..., _YOUNGER])
    at_end += women[..., FERTILE_GROUPS]
    return 2.5 * np.einsum("...a,...a", at_end, rates)


@np.errstate(all="ignore")
def advance(population: Array, years_lived: Array, births: ArrayLike) -> Array:
    """One sex five years on, given its own births."""
    people, lived, born = floats(population), floats(years_lived), floats(births)
    groups = require_groups("population", people, 2, np.inf, "two age groups or more")
    require_groups("years_lived", lived, groups, groups, "the population's age groups")
    first, last, old, open_group = lived[..., 0], lived[..., -1], people[..., -2], people[..., -1]
    later = empty_by_age(np.broadcast(old, first, born).shape, groups)
    newborn, closed, oldest = later[..., 0], later[..., 1:-1], later[..., -1]
    np.divide(lived[..., 1:-1], lived[..., :-2], out=closed)
    closed *= people[..., :-2]
    np.multiply(first, 0.2 * born, out=newborn)
    np.multiply(last / (lived[..., -2] + last), old + open_group, out=oldest)
    ends = surely_within(first, _MOST_YEARS) and surely_within(last)
    if ends and surely_within(people[..., -2:]) and surely_within(later):
        return later
    people = require_positive("population", people, or_zero=True)
    lived = require_positive("years_lived", lived, or_zero=True)
    born = require_positive("births", born, or_zero=True)
    rule = "years_lived at 0-4 must be out of one birth, and so 5 at most"
    first = refuse((lived[..., 0] > _MOST_YEARS) & (born > 0), lived[..., 0], rule)
    newborn[...] = first * 0.2 * born
    closed[...] = _survival(lived[..., 1:-1], lived[..., :-2]) * people[..., :-2]
    oldest[...] = _survival(lived[..., -1], lived[..., -2] + lived[..., -1])
    oldest *= people[..., -2] + people[..., -1]
    return later
