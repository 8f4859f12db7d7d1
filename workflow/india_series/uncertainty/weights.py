"""Weigh draws by how well their projections meet the censuses."""

from collections.abc import Mapping

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.steps.periods import SEXES


def census_weights(columns: Mapping[str, Array], census_error: Mapping[str, float]) -> Array:
    """Likelihood weights that sum to 1, from the `growth_gap` columns, which run by decade.

    Each census's log total and log sex ratio carry an independent normal error. Summing the gaps
    in growth gives the gap at each census, up to the error of 1941, which the mean takes out.
    """
    male, female = (
        np.cumsum([gap / 100 for name, gap in columns.items() if _is_gap(name, sex)], axis=0)
        for sex in SEXES
    )
    misfit = _squares((male + female) / 2) / census_error["total"] ** 2
    misfit += _squares(female - male) / census_error["sex_ratio"] ** 2
    weights = np.exp((misfit.min() - misfit) / 2)
    return weights / weights.sum()


def _is_gap(name: str, sex: str) -> bool:
    return name.startswith("growth_gap ") and name.endswith(f" {sex}")


def _squares(gaps: Array) -> Array:
    """The sum of squares about the mean, counting the zero gap of 1941."""
    return (gaps**2).sum(axis=0) - gaps.sum(axis=0) ** 2 / (len(gaps) + 1)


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
