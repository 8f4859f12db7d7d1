"""Calendar years from five-year periods, which run from 1 March."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from india_series.methods.arrays import Array
from india_series.reconstruction.model.projection import STEP_DATE


@dataclass(frozen=True)
class Years:
    """Every calendar year that the periods touch. The first and the last lie partly outside them.

    The years from `states_from` are graduated as if nothing came before, as the states' are. The
    graduation is linear, so the states then add up to India in each year if they do in each period.
    """

    periods: range
    states_from: int

    @property
    def touched(self) -> range:
        return range(self.periods.start, self.periods.stop + 1)

    @cached_property
    def parts(self) -> Array:
        """The part of each year (columns) that lies in each period (rows)."""
        since = np.subtract.outer(self.touched, self.periods).T - STEP_DATE
        return np.clip(since + 1, 0, 5) - np.clip(since, 0, 5)

    @cached_property
    def graduation(self) -> Array:
        """Takes the periods' totals to the yearly path that keeps them and bends least."""
        earlier = (self.states_from - self.periods.start) // 5
        weights = np.zeros(self.parts.T.shape)
        later = self.parts[earlier:, 5 * earlier :]
        weights[5 * earlier :, earlier:] = _least_bending(later, np.eye(len(later)))
        if not earlier:
            return weights
        kept = np.vstack([self.parts[:earlier], np.eye(len(weights))[5 * earlier :]])
        totals = np.vstack([np.eye(earlier, len(self.periods)), weights[5 * earlier :]])
        return _least_bending(kept, totals)


def _least_bending(sums: Array, wanted: Array) -> Array:
    """The paths of least second differences whose `sums` are each column of `wanted`."""
    count, years = sums.shape
    bends = np.diff(np.eye(years), min(2, count), axis=0)
    system = np.block([[bends.T @ bends, sums.T], [sums, np.zeros((count, count))]])
    return np.linalg.solve(system, np.vstack([np.zeros((years, wanted.shape[1])), wanted]))[:years]


def along_years(weights: Array, values: Array) -> Array:
    """`weights` times axis 1 of `values`, in their precision.

    Axis 0, the draws, is laid out last in memory, where numpy works through it fastest.
    """
    by_draw = np.ascontiguousarray(values.T)
    return (weights.astype(values.dtype) @ by_draw).T
