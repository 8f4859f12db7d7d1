"""Counts in five-year age groups from 0, the last of them open."""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats, join_ages, per_age
from india_series.methods.checks import require_positive


def open_age(counts: Array) -> int:
    return 5 * (counts.shape[-1] - 1)


def middle_ages(counts: Array) -> Array:
    return 2.5 + 5 * np.arange(counts.shape[-1], dtype=np.float64)


def close_at(counts: Array, age: int) -> Array:
    """Gather everyone from `age` up into the open group. A table that stops sooner is kept."""
    last = min(age, open_age(counts)) // 5
    return join_ages(counts[..., :last], counts[..., last:].sum(axis=-1, keepdims=True))


def common_ages(first: Array, second: Array) -> tuple[Array, Array]:
    """Two censuses, closed at the lower of their open ages."""
    return close_at(first, open_age(second)), close_at(second, open_age(first))


def scale_to(counts: Array, total: ArrayLike) -> Array:
    """Keep the age distribution and meet a total. This also spreads those of unstated age."""
    return counts * per_age(floats(total) / counts.sum(axis=-1))


def move_to_ten_years(first: Array, second: Array, interval: ArrayLike) -> Array:
    """The second census as it stood ten years after the first, by each age's growth rate."""
    years = per_age(require_positive("interval", interval))
    return first * np.power(second / first, 10 / years, order="F")


def add_omitted(counts: Array, share: ArrayLike, omission_rates: Array) -> Array:
    """Raise a census by `share` of its total, spread as each age's count times its omission rate.

    The last rate holds at all older ages.
    """
    groups = np.minimum(np.arange(counts.shape[-1]), omission_rates.shape[-1] - 1)
    omitted = scale_to(counts * omission_rates[..., groups], counts.sum(axis=-1))
    return counts + np.multiply(omitted, per_age(share), order="F")
