"""Trends and moving averages."""

from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats, per_age


def moving_average(before: Array, value: Array, after: Array, neighbour_weight: ArrayLike) -> Array:
    """A three-point mean. A weight of 1/4 removes an error that alternates in sign."""
    return value + floats(neighbour_weight) * (before - 2 * value + after)


def linear_trend(times: Array, values: Array, weights: ArrayLike, at: ArrayLike) -> Array:
    """The weighted least-squares line through the values, read at one time."""
    share = floats(weights) / floats(weights).sum(axis=-1, keepdims=True)
    centre = (share * times).sum(axis=-1)
    offset = times - per_age(centre)
    slope = (share * offset * values).sum(axis=-1) / (share * offset**2).sum(axis=-1)
    return (share * values).sum(axis=-1) + slope * (floats(at) - centre)
