"""Give each draw of the districts the errors that past forecasts had."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from india_series.districts.cohorts import brought_to, whole
from india_series.districts.errors import FERTILITY_WITHIN_STATE, MAKE_UP
from india_series.methods.arrays import Array
from india_series.reconstruction.model.projection import AGES

_BANDS = np.searchsorted([15, 30, 45, 60], AGES, side="right")


def with_errors(
    projected: Iterable[Array],
    people: Array,
    error: Array,
    lasting: float,
    random: np.random.Generator,
) -> Iterator[tuple[Array, Array]]:
    """The shares of people and of births by sex, at the census and after each period.

    `people` is the state's by draw and step, and the next two are as in `Outlook`. A part's total
    errs by those alone, so the errors of its make-up only move people between its groups.
    """

    def normal(*more: int) -> Array:
        drawn: Any = random.standard_normal((*more, len(error), len(people)), np.float32)
        return drawn.T

    by_band, sexes = normal(_BANDS.max() + 1).T[_BANDS].T, normal(1)
    drift, level = normal(), np.float32(0)
    births_per_child = np.exp(FERTILITY_WITHIN_STATE * normal(1))
    each_period = (error / np.sqrt(2 + 2 * lasting)).astype(np.float32)
    for step, shares in enumerate(projected):
        if step:
            level = level + each_period * (lasting**0.5 * drift + (1 - lasting) ** 0.5 * normal())
            by_age = np.exp(by_band * _sizes_by_age(step, lasting))
            by_sex = np.exp(sexes * float(MAKE_UP.sexes * _grown(step, lasting)))
            moved = shares * by_age[:, :, None]
            moved[:, :, 0] *= by_sex
            totals = whole(shares, people[:, step]) * np.exp(level)
            shares = brought_to(moved, totals, people[:, step])
        born = shares[..., 0] * births_per_child
        yield shares, born / born.sum(axis=1, keepdims=True)


def _grown(periods: Array | int, lasting: float) -> Array:
    """An error after so many periods, over that after two. Each grows as that of a total does."""
    return np.sqrt((periods + periods * (periods - 1) * lasting) / (2 + 2 * lasting))


def _sizes_by_age(step: int, lasting: float) -> Array:
    sizes = np.array([MAKE_UP.children, *[MAKE_UP.working] * 3, MAKE_UP.old])
    # Children were born sooner after the census the older they are, and so are known better.
    periods = np.where(_BANDS == 0, np.maximum(step - np.arange(len(AGES)), step / 4), step)
    return (sizes[_BANDS] * _grown(periods, lasting)).astype(np.float32)
