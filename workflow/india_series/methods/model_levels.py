"""The level of mortality that a set of estimates points to in a family of model tables."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats
from india_series.methods.life_table import LifeTable
from india_series.methods.model_tables import look_up


def e5_through_family(
    table: LifeTable, family: LifeTable, ages: Sequence[int] = (10, 15), beyond: float = 0
) -> Array:
    """The mean e5 of the model tables that have `table`'s life expectancy at each of `ages`.

    Up to the share `beyond` past the family's ends, e5 keeps its ratio to the last table.
    """
    if not len(ages):
        raise ValueError("ages must hold one age or more")
    e5, levels = family.expectancy(5), []
    for age in ages:
        found, known = table.expectancy(age), family.expectancy(age)
        if beyond:
            nearest = np.clip(found, known.min(), known.max())
            ratio = np.where(np.abs(found / nearest - 1) <= beyond, found / nearest, np.nan)
            levels.append(look_up(known, nearest, e5) * ratio)
        else:
            levels.append(look_up(known, found, e5))
    return floats(np.mean(levels, axis=0))


def ranked_look_up(known: Array, value: ArrayLike, wanted: Array) -> Array:
    """`look_up` for rising columns, but minus or plus infinity beyond the family's ends.

    An estimate off the tables still has a side, and a median needs no more than that.
    """
    return floats(np.interp(floats(value), known, wanted, left=-np.inf, right=np.inf))


def median_level(levels: Array) -> Array:
    """The median over age of `ranked_look_up`'s results; NaN if it lies outside the family."""
    with np.errstate(invalid="ignore"):
        median = np.median(levels, axis=-1)
    return np.where(np.isfinite(median), median, np.nan)
