"""Model life tables. A family is one `LifeTable` whose first axis runs up through its levels."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, blend, floats, join_ages, per_age
from india_series.methods.life_table import (
    LifeTable,
    abridged_ages,
    from_survivors,
    survivors_from_risks,
)


@dataclass(frozen=True)
class Separation:
    """Years lived by those who die at ages 0 and 1-4, as lines in q0 (Coale and Demeny)."""

    intercept: Array
    slope: Array
    high_mortality: Array

    def at(self, infant_risk: Array) -> Array:
        q0 = per_age(infant_risk)
        return np.where(q0 >= 0.1, self.high_mortality, self.intercept + self.slope * q0)


def _gompertz_e80(q75: Array, hazard_at_105: Array) -> Array:
    """e80 when the hazard rises exponentially from its value at 77.5 to that at 105."""
    hazard = q75 / (5 - 2.5 * q75)
    ageing = per_age(np.log(hazard_at_105 / hazard) / 27.5)
    years = np.linspace(0, 40, 81)
    exposure = per_age(hazard) * np.exp(2.5 * ageing) * np.expm1(ageing * years) / ageing
    return floats(np.trapezoid(np.exp(-exposure), years))


def coale_demeny(
    linear: Array, logarithmic: Array, separation: Separation, hazard_at_105: Array
) -> LifeTable:
    """A regional family from its regressions on e10 (Coale, Demeny and Vaughan 1983).

    `linear` and `logarithmic` hold a row of intercepts and a row of slopes, and `hazard_at_105`
    is a line in q75. The levels just span e0 from 18 to 80.
    """
    index = per_age(np.arange(15, 90, 0.05))
    straight = linear[0] + linear[1] * index
    curved = 10 ** (logarithmic[0] + logarithmic[1] * index) / 10_000
    # The line is above the curve only between their crossings, and flatter than it before them.
    before_crossings = curved * np.log(10) * logarithmic[1] < linear[1]
    dying = np.where(
        straight > curved, (straight + curved) / 2, np.where(before_crossings, straight, curved)
    )
    survivors = survivors_from_risks(dying)
    years_lived_by_dying = join_ages(separation.at(dying[:, 0]), [2.25], np.full(14, 2.6))
    e80 = _gompertz_e80(dying[:, -1], hazard_at_105[0] + hazard_at_105[1] * dying[:, -1])
    family = from_survivors(abridged_ages(80), survivors, years_lived_by_dying, e80)
    lowest, highest = np.searchsorted(family.expectancy(0), [18, 80])
    levels = slice(lowest - 1, highest + 1)
    return LifeTable(family.ages, family.survivors[levels], family.years_lived[levels])


def look_up(known: Array, value: ArrayLike, wanted: Array) -> Array:
    """Read a family sideways: `wanted` at the level where `known` equals `value`.

    `known` and `wanted` run over the family's levels, and `wanted` may also run over age.
    The result is NaN where the value lies outside the family.
    """
    known, wanted = floats(known), floats(wanted)
    if known.ndim != 1 or len(known) < 2 or wanted.ndim > 2 or wanted.shape[:1] != known.shape:
        raise ValueError("known and wanted must run over the same levels, two or more")
    if known[0] > known[-1]:
        known, wanted = known[::-1], wanted[::-1]
    if (known[1:] < known[:-1]).any() or known[0] == known[-1]:
        raise ValueError("known must rise or fall through all the levels")
    if wanted.ndim == 1:
        return floats(np.interp(floats(value), known, wanted, left=np.nan, right=np.nan))
    level = look_up(known, value, np.arange(len(known), dtype=np.float64))
    below = np.minimum(np.nan_to_num(level).astype(int), len(known) - 2)
    by_age = np.ascontiguousarray(wanted.T)
    between = blend(by_age.take(below, axis=1), by_age.take(below + 1, axis=1), level - below)
    return np.moveaxis(between, 0, -1)


def matching_table(family: LifeTable, known: Array, value: ArrayLike) -> LifeTable:
    """The family's table in which `known` equals `value`."""
    ages = len(family.ages)
    both = look_up(known, value, np.hstack([family.survivors, family.years_lived]))
    return LifeTable(family.ages, both[..., :ages], both[..., ages:])


def survivorship(family: LifeTable, younger: int, older: int) -> Array:
    """The chance of living from one age to the other, at each level."""
    if younger > older:
        raise ValueError(f"younger ({younger}) must not be above older ({older})")
    return family.surviving_to(older) / family.surviving_to(younger)


def closed_by_model(
    survivors: Array, separation: Separation, family: LifeTable, extra_e70: Array | float = 0
) -> LifeTable:
    """Complete l(0), l(1), l(5) ... l(70) with the model table that has the same l70 / l55.

    `extra_e70` moves to the table whose e70 is that much longer.
    """
    ages = abridged_ages(70)
    at_55, at_70 = survivors[..., ages.index(55)], survivors[..., -1]
    years_lived_by_dying = join_ages(separation.at(1 - survivors[..., 1]), np.full(13, 2.5))
    own = from_survivors(ages, survivors, years_lived_by_dying, 0.0)
    old, known = family.ages.index(70), family.expectancy(70)
    e70 = look_up(survivorship(family, 55, 70), at_70 / at_55, known) + extra_e70

    def model_tail(column: Array) -> Array:
        from_70 = column[:, old:] / per_age(family.surviving_to(70))
        return per_age(at_70) * look_up(known, e70, from_70)

    return LifeTable(
        family.ages,
        join_ages(survivors[..., :-1], model_tail(family.survivors)),
        join_ages(own.years_lived[..., :-1], model_tail(family.years_lived)),
    )
