"""Weigh draws by how well their projections meet the censuses."""

from collections.abc import Mapping, Sequence

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.steps.periods import SERIES_START, SEXES

GAPS = ("growth_gap", "sex_ratio_gap")
STATED = "stated_weight"  # the column that undoes the aim of the draws


def census_misfits(
    columns: Mapping[str, Array], census_error: Mapping[str, float], tied: Sequence[int]
) -> Array:
    """The gaps to the censuses as independent errors of one standard deviation, by draw.

    Each census's log total and log sex ratio carry a normal error of their own, but for the `tied`
    censuses, which share one. Summing the gaps in growth gives the gap in each total, less the
    error of 1941. The projection's own error adds to that in the total.
    """

    def gaps(prefix: str, suffix: str = "") -> Array:
        names = (name for name in columns if name.startswith(prefix) and name.endswith(suffix))
        return floats([columns[name] for name in names])

    male, female = (gaps("growth_gap", f" {sex}").cumsum(axis=0) / 100 for sex in SEXES)
    own = np.eye(len(male))
    together = np.isin(SERIES_START + 10 * np.arange(1, len(male) + 1), tied)
    shared = np.maximum(own, np.outer(together, together))
    of_totals = census_error["total"] ** 2 * (shared + 1)
    of_totals += census_error["projection"] ** 2 * (own + 1)
    return np.vstack(
        [
            _standardised((male + female) / 2, of_totals),
            _standardised(gaps("sex_ratio_gap"), census_error["sex_ratio"] ** 2 * shared),
        ]
    )


def _standardised(gaps: Array, covariance: Array) -> Array:
    """Gaps that share all their error count once, as their mean."""
    variances, axes = np.linalg.eigh(covariance)
    free = variances > 1e-9 * variances.max()
    return floats(np.einsum("ck,cd->kd", axes[:, free] / np.sqrt(variances[free]), gaps))


def draw_weights(
    columns: Mapping[str, Array], census_error: Mapping[str, float], tied: Sequence[int]
) -> Array:
    """Weights that sum to 1: with the censuses' likelihood in the first row, and then without."""
    misfit = (census_misfits(columns, census_error, tied) ** 2).sum(axis=0)
    weights = columns[STATED] * floats([np.exp((misfit.min() - misfit) / 2), np.ones_like(misfit)])
    return floats(weights / weights.sum(axis=1, keepdims=True))


def effective_sample_size(weights: Array) -> float:
    """Kish's: how many equally weighted draws would be as precise."""
    return float(1 / (weights**2).sum())


def interval(values: Array, weights: Array) -> Array:
    """The 5th, 50th and 95th percentiles, for each row of `weights`."""
    order = values.argsort()
    ranked, shares = values[order], [0.05, 0.5, 0.95]
    masses = weights.take(order, axis=1)
    return floats([np.interp(shares, mass.cumsum() - mass / 2, ranked) for mass in masses])
