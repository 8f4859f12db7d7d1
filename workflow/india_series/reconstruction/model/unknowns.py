"""The unknowns: departures of the components from a centre, with their prior covariance."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import block_diag, cholesky

from india_series.methods.arrays import Array, floats
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.reconstruction.model.projection import (
    AGES,
    TABLE_AGES,
    Components,
    History,
    project,
)

_AGES = floats(TABLE_AGES)
# How far each unknown of mortality moves the log hazard at each age.
_AGE_PROFILES = {
    "child_mortality": floats(_AGES < 5),
    "adult_mortality": floats(_AGES >= 5),
    "infant_share": 0.5 * (_AGES == 0) - (_AGES == 1),  # infants bear about 2/3 of the hazard
    "adult_slope": np.where(_AGES >= 5, np.clip((_AGES - 50) / 30, -1, 1), 0),
    "old_age_mortality": np.clip((_AGES - 60) / 20, 0, 1),
    "young_adult_mortality": np.where(_AGES >= 5, np.exp(-(((_AGES - 32) / 18) ** 2)), 0),
}


def persistence(times: ArrayLike, correlation: float, step: float = 1) -> Array:
    """Correlations that fall by the same factor with each `step` between two times, or ages."""
    at = floats(times)
    return correlation ** (np.abs(at[:, None] - at) / step)


def smoothness(times: ArrayLike, span: float) -> Array:
    """Correlations of a path whose slope changes gradually (Matern 3/2): 0.48 at `span` apart."""
    at = floats(times)
    apart = np.sqrt(3) * np.abs(at[:, None] - at) / span
    return (1 + apart) * np.exp(-apart)


def alike(count: int, correlation: float) -> Array:
    """The same correlation between any two: the sexes, say."""
    return correlation + (1 - correlation) * np.eye(count)


def covariance(sd: ArrayLike, *correlations: Array) -> Array:
    """Of an array with these correlations along its axes, flattened. `sd` broadcasts to it."""
    flat = np.broadcast_to(floats(sd), [len(each) for each in correlations]).ravel()
    return np.outer(flat, flat) * reduce(lambda a, b: floats(np.kron(a, b)), correlations)


def sexes_apart(correlation: float, apart: ArrayLike, along: Array) -> Array:
    """Correlations by sex and then `along`, with the sexes' difference multiplied by `apart`."""
    together = covariance(1, np.ones((2, 2)), along)
    difference = covariance(apart, floats([[1, -1], [-1, 1]]), along)
    return ((1 + correlation) * together + (1 - correlation) * difference) / 2


@dataclass(frozen=True)
class Prior:
    """`covariances` has one matrix for each unknown, over these axes flattened:

    base                          (area, sex, age), in logs
    tfr, sex_ratio_at_birth       (area, period), in logs
    fertility_age                 (area, period), about the years added to mothers' mean age
    child_mortality, adult_mortality, old_age_mortality, infant_share, adult_slope,
    young_adult_mortality
                                  (area, period, sex), in logs
    migration                     (area, period, sex), added to the centre's

    A component that it does not name stays at the centre.
    """

    centre: Components
    covariances: Mapping[str, Array]

    @cached_property
    def root(self) -> Array:
        return block_diag(*map(_root, self.covariances.values()))

    def components(self, unknowns: Array) -> Components:
        centre, batch = self.centre, unknowns.shape[:-1]
        areas, periods = centre.base.shape[-3], len(centre.periods)
        ends = np.cumsum([len(matrix) for matrix in self.covariances.values()])
        parts = dict(zip(self.covariances, np.split(unknowns, ends[:-1], axis=-1), strict=True))

        def departure(name: str, *shape: int) -> Array:
            full = (*batch, areas, *shape)
            return parts[name].reshape(full) if name in parts else np.zeros(full)

        levels = np.stack([departure(name, periods, 2).T for name in _AGE_PROFILES])
        by_age = np.tensordot(floats(list(_AGE_PROFILES.values())).T, levels, 1).T
        return replace(
            centre,
            base=centre.base * np.exp(departure("base", 2, centre.base.shape[-1])),
            tfr=centre.tfr * np.exp(departure("tfr", periods)),
            fertility_pattern=tilted(centre.fertility_pattern, departure("fertility_age", periods))
            if "fertility_age" in parts
            else centre.fertility_pattern,
            hazards=np.multiply(centre.hazards, np.exp(by_age, out=by_age), order="F"),
            sex_ratio_at_birth=centre.sex_ratio_at_birth
            * np.exp(departure("sex_ratio_at_birth", periods)),
            migration=centre.migration + departure("migration", periods, 2),
        )

    def history(self, unknowns: Array) -> History:
        return project(self.components(unknowns))


def tilted(pattern: Array, years: Array) -> Array:
    ages = floats(AGES[FERTILE_GROUPS])
    from_mean = ages - (pattern * ages).sum(axis=-1, keepdims=True)
    variance = (pattern * from_mean**2).sum(axis=-1, keepdims=True)
    shares = pattern * np.exp(years[..., None] * (from_mean / variance))
    return shares / shares.sum(axis=-1, keepdims=True)


def _root(matrix: Array) -> Array:
    """Cholesky's, whose signs are the same on every machine. It allows an sd of 0."""
    sd = np.sqrt(np.diag(matrix))
    unit = np.where(sd > 0, sd, 1)
    correlations = matrix / unit / unit[:, None] + 1e-9 * np.eye(len(sd))
    return sd[:, None] * cholesky(correlations, lower=True)
