"""How much of each number's spread comes from each assumption."""

import numpy as np

from india_series.methods.arrays import Array
from india_series.methods.threads import one_thread
from india_series.uncertainty.sampler import Stream

INTERACTIONS = "(interactions)"
_DRAWS_PER_STREAM = 5  # with fewer, a regression mostly fits noise


@one_thread()
def variances(scores: dict[Stream, Array], outcomes: Array, weights: Array) -> dict[str, Array]:
    """The variance that each assumption gives each outcome (a row), by weighted regression.

    Assumptions are drawn independently of each other, so their variances add up. What the lines
    leave over is put down to `INTERACTIONS`. Too few draws give an empty result.
    """
    if not scores or outcomes.shape[1] < _DRAWS_PER_STREAM * len(scores):
        return {}
    shares = weights / weights.sum()
    causes, effects = np.array(list(scores.values())), outcomes.copy()
    for rows in (causes, effects):
        rows -= (rows @ shares)[:, None]
        rows *= np.sqrt(shares)
    covariance, cross = causes @ causes.T, causes @ effects.T
    slopes = np.linalg.pinv(covariance, hermitian=True, rcond=1e-10) @ cross
    keys = np.array([key for key, _, _ in scores])
    parts = {}
    for key in dict.fromkeys(keys.tolist()):
        own = keys == key
        parts[key] = (slopes[own] * (covariance[own][:, own] @ slopes[own])).sum(axis=0)
    parts[INTERACTIONS] = np.einsum("od,od->o", effects, effects) - (slopes * cross).sum(axis=0)
    return {key: np.maximum(variance, 0) for key, variance in parts.items()}
