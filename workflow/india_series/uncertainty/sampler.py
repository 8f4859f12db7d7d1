"""Random values for the assumptions.

Every assumption, year and sex has its own stream, and draw n is the stream's n-th number. So a
draw is the same in any chunk, and but for its aim does not change with the other ranges.
"""

import hashlib
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from india_series.methods.arrays import Array
from india_series.settings.assumptions import limits
from india_series.settings.draws import Range
from india_series.steps.periods import decade_of
from india_series.uncertainty.proposal import Proposal

Stream = tuple[str, int | None, str | None]


class Sampler:
    def __init__(
        self, sampling: dict[str, Any], draws: range, proposal: Proposal | None = None
    ) -> None:
        self._seed, self._spread, self._ranges = (
            sampling[key] for key in ("seed", "spread", "ranges")
        )
        self._draws = draws
        self.normals: dict[str, Array] = {}
        self.used: dict[Stream, Array] = {}
        self.stated_weights: Array = np.ones(len(draws))
        if proposal and proposal.normals:
            normals = np.empty((len(proposal.normals), len(draws)))
            for name, row in zip(proposal.normals, normals, strict=True):
                self.normals[name] = self._fill(name, row)
            self.stated_weights = proposal.aim(normals, draws)

    def vary(self, key: str, year: int | None, sex: str | None, centre: Array) -> Array:
        """The assumption in each draw, given the scenario's own value."""
        spec = self._ranges.get(key)
        if spec is None or year not in spec.get("years", [year]):
            return centre
        drawn = _quantile(spec, limits()[key]["range"], centre, self.score(key, year, sex))
        return centre + self._spread * (drawn - centre)

    def score(self, key: str, year: int | None, sex: str | None) -> Array:
        """A standard normal, correlated within a decade and, less, across decades."""
        if (key, year, sex) not in self.used:
            across = self._ranges[key].get("persistence", 0)
            within = self._ranges[key].get("correlation", across)
            shares = {
                key: across,
                f"{key} decade {year and decade_of(year)}": within - across,
                f"{key} {year} {sex}": 1 - within,
            }
            parts = [share**0.5 * self._normal(name) for name, share in shares.items() if share]
            self.used[key, year, sex] = sum(parts[1:], parts[0])
        return self.used[key, year, sex]

    def _normal(self, name: str) -> Array:
        if name not in self.normals:
            self.normals[name] = self._fill(name, np.empty(len(self._draws)))
        return self.normals[name]

    def _fill(self, name: str, row: Array) -> Array:
        stream = int.from_bytes(hashlib.sha256(name.encode()).digest()[:8])
        bits = np.random.PCG64([self._seed, stream]).advance(self._draws.start)
        np.random.Generator(bits).random(out=row)
        ndtri(np.maximum(row, 2.0**-54, out=row), out=row)
        return row


def _quantile(spec: Range, bounds: list[float], centre: Array, score: Array) -> Array:
    if spec["distribution"] == "normal":
        return _truncated_normal(centre, spec["sd"], bounds, score)
    share = ndtr(score)
    if spec["distribution"] == "uniform":
        return spec["low"] + share * (spec["high"] - spec["low"])
    # The peak is the scenario's own value, and the range widens to hold it.
    low, high = np.minimum(spec["low"], centre), np.maximum(spec["high"], centre)
    rising = low + np.sqrt(share * (high - low) * (centre - low))
    falling = high - np.sqrt((1 - share) * (high - low) * (high - centre))
    return np.where(share * (high - low) < centre - low, rising, falling)


def _truncated_normal(centre: Array, sd: float, bounds: list[float], score: Array) -> Array:
    """A normal, cut off at the values that the assumption can take."""
    nearest = np.minimum(centre - bounds[0], bounds[1] - centre)
    near = (nearest < 6 * sd) & (sd > 0)
    if near.any():
        low, high = (ndtr((bound - centre) / sd) for bound in bounds)
        score = np.where(near, ndtri(low + ndtr(score) * (high - low)), score)
    return centre + sd * score
