"""Yearly values from the means of longer periods."""

from functools import cache

import numpy as np

from india_series.methods.arrays import Array


def graduate(means: Array, width: int = 5) -> Array:
    """The smoothest yearly path, by second differences, that keeps each period's mean.

    Periods are the last axis. A straight line is returned as it was.
    """
    return means @ _weights(means.shape[-1], width).T


@cache
def _weights(periods: int, width: int) -> Array:
    years = periods * width
    bends = np.diff(np.eye(years), min(2, periods), axis=0)
    averages = np.kron(np.eye(periods), np.full(width, 1 / width))
    system = np.block([[bends.T @ bends, averages.T], [averages, np.zeros((periods, periods))]])
    return np.linalg.solve(system, np.eye(years + periods)[:, years:])[:years]
