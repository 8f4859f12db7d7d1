"""Give each draw of the districts the errors that past forecasts had."""

from collections.abc import Iterable, Iterator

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
        return random.standard_normal((len(people), len(error), *more), np.float32)

    make_up, drift, level = normal(_BANDS.max() + 2), normal(), np.float32(0)
    births_per_child = np.exp(FERTILITY_WITHIN_STATE * normal(1))
    each_period = (error / np.sqrt(2 + 2 * lasting)).astype(np.float32)
    for step, shares in enumerate(projected):
        if step:
            level = level + each_period * (lasting**0.5 * drift + (1 - lasting) ** 0.5 * normal())
            factors = make_up.reshape(-1, make_up.shape[-1]) @ _loadings(step, lasting)
            factors = np.exp(factors, out=factors).reshape(shares.shape)
            factors *= shares
            totals = whole(shares, people[:, step]) * np.exp(level)
            shares = brought_to(factors, totals, people[:, step])
        born = shares[..., 0] * births_per_child
        yield shares, born / born.sum(axis=1, keepdims=True)


def _loadings(step: int, lasting: float) -> Array:
    """By error, and then sex and age. Each grows with time as the error of a total does."""

    def grown(periods: Array | int) -> Array:
        return np.sqrt((periods + periods * (periods - 1) * lasting) / (2 + 2 * lasting))

    sizes = [MAKE_UP.children, *[MAKE_UP.working] * 3, MAKE_UP.old]
    # Children were born sooner after the census the older they are, and so are known better.
    periods = np.where(_BANDS == 0, np.maximum(step - np.arange(len(AGES)), step / 4), step)
    by_age = np.diag(sizes)[:, _BANDS] * grown(periods)
    by_sex = MAKE_UP.sexes * grown(step) * np.repeat([0.5, -0.5], len(AGES))
    return np.vstack([np.tile(by_age, 2), by_sex]).astype(np.float32)
