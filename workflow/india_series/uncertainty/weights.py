"""Weigh draws by how well their projections meet the censuses."""

from collections.abc import Mapping

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.steps.periods import SEXES


def census_weights(columns: Mapping[str, Array], census_error: Mapping[str, float]) -> Array:
    """Likelihood weights that sum to 1, from the gaps in growth and in the sex ratio by decade.

    Each census's log total and log sex ratio carry an independent normal error. Summing the gaps
    in growth gives the gap in each total, up to the error of 1941, which the mean takes out.
    The projection's own error, which remains when its inputs are right, adds to that in the total.
    """

    def gaps(prefix: str, suffix: str = "") -> Array:
        names = (name for name in columns if name.startswith(prefix) and name.endswith(suffix))
        return floats([columns[name] for name in names])

    male, female = (gaps("growth_gap", f" {sex}").cumsum(axis=0) / 100 for sex in SEXES)
    totals = np.vstack([np.zeros_like(male[0]), (male + female) / 2])
    variance = census_error["total"] ** 2 + census_error["projection"] ** 2
    misfit = ((totals - totals.mean(axis=0)) ** 2).sum(axis=0) / variance
    misfit += (gaps("sex_ratio_gap") ** 2).sum(axis=0) / census_error["sex_ratio"] ** 2
    weights = np.exp((misfit.min() - misfit) / 2)
    return weights / weights.sum()


def effective_sample_size(weights: Array) -> float:
    """Kish's: how many equally weighted draws would be as precise."""
    return float(1 / (weights**2).sum())


def interval(values: Array, weights: Array) -> Array:
    """The 5th, 50th and 95th percentiles: weighted in the first row, unweighted in the second."""
    order = values.argsort()
    ranked, shares = values[order], floats([0.05, 0.5, 0.95])
    mass = weights[order]
    weighted = np.interp(shares, mass.cumsum() - mass / 2, ranked)
    return floats([weighted, np.interp(shares * len(values) - 0.5, np.arange(len(values)), ranked)])
