"""Condition the states on adding up to India.

The sums move the unknowns, never the projected persons, so people still balance in each state.
Each state gives way in proportion to its own uncertainty. Given the sums the states are
independent, so the work is linear in their number.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg import cho_factor, cho_solve

from india_series.methods.arrays import Array
from india_series.methods.posterior import Posterior, linearise
from india_series.reconstruction.model.fitting import Fit
from india_series.reconstruction.model.projection import History
from india_series.reconstruction.model.unknowns import Prior

_EXACT = 1e-5  # the sd allowed to births, deaths and migrants, as a share of India's births
_SETTLED = 1e-4  # of an sd of the sum
_NEAR_ENOUGH = 0.1  # where the steps have slowed, since `raked` closes what is left
_MOST_STEPS = 12


def _sums(history: History) -> Array:
    """Over the areas: persons by year, sex and age; then births, deaths and migrants."""
    batch = history.births.shape[:-3]
    flows = (history.births, history.deaths, history.migrants)
    parts = [history.population.sum(axis=-4), *(each.sum(axis=-3) for each in flows)]
    return np.concatenate([part.reshape(*batch, -1) for part in parts], axis=-1)


@dataclass(frozen=True)
class Part:
    """Some states' unknowns, which are `mode + spread @ u` for a standard normal u."""

    prior: Prior
    mode: Array
    spread: Array

    def sums(self, moves: Array) -> Array:
        return _sums(self.prior.history(self.unknowns(moves)))

    def unknowns(self, moves: Array) -> Array:
        return self.mode + moves @ self.spread.T

    @cached_property
    def slopes(self) -> Array:
        return linearise(lambda x: _sums(self.prior.history(x)), self.mode, self.spread)[1]


def part_of(prior: Prior, posterior: Posterior) -> Part:
    return Part(prior, posterior.mode, posterior.prior_root @ posterior.spread)


def add_up(
    parts: Sequence[Part], india: History, by_age: float, noise: Sequence[Array]
) -> tuple[list[Array], list[Array]] | None:
    """Each part's likeliest u, and its draws of `noise` as they fall about that. None if no u fits.

    `by_age` is the sd allowed to an age group's sum, as a share of India's.
    """
    target, people = _sums(india), india.population.size
    allowed = np.full(len(target), _EXACT * india.births.mean())
    allowed[:people] = by_age * target[:people]
    base = india.population[0, 0].size
    allowed[:base] = _EXACT * target[:base]
    variance = sum((part.slopes @ part.slopes.T for part in parts), np.diag(allowed**2))
    sd, pull = np.sqrt(np.diag(variance)), np.zeros(len(target))
    factor = cho_factor(variance)
    with np.errstate(all="ignore"):
        for step in range(1, _MOST_STEPS + 1):
            moves = [pull @ part.slopes for part in parts]
            reached = sum(part.sums(move) for part, move in zip(parts, moves, strict=True))
            gap = target - reached - allowed**2 * pull
            if not np.isfinite(gap).all():
                break
            if np.abs(gap / sd).max() < (_SETTLED if step < _MOST_STEPS else _NEAR_ENOUGH):
                excess = sum(u @ part.slopes.T for part, u in zip(parts, noise, strict=True))
                pulls = cho_solve(factor, np.transpose(excess)).T
                return moves, [u - pulls @ p.slopes for p, u in zip(parts, noise, strict=True)]
            pull += cho_solve(factor, gap)
    return None


def moved(fit: Fit, move: Array) -> Fit:
    """The fit whose mode lies `move` away, as it would be under a prior with another mean."""
    before = fit.posterior
    step = before.spread @ move
    mode = before.unknowns(before.scores + step)
    residuals = before.residuals - before.jacobian @ step
    scores = np.linalg.solve(before.covariance, residuals) @ before.jacobian  # as at any mode
    mean = mode - before.prior_root @ scores
    after = replace(before, prior_mean=mean, scores=scores, residuals=residuals)
    return Fit(fit.problem, after)


def raked(states: History, india: History) -> History:
    """With sums that are India's exactly. The conditioning leaves small gaps, in draws above all.

    Deaths are what is left, so they add up too.
    """

    def scaled(own: Array, whole: Array, axis: int) -> Array:
        return own * (whole / own.sum(axis, keepdims=True, dtype=float)).astype(own.dtype)

    people = states.totals[..., :-1, :]
    gap = india.migrants - states.migrants.sum(-3, keepdims=True, dtype=float)
    return replace(
        states,
        population=scaled(states.population, india.population, -4),
        births=scaled(states.births, india.births, -3),
        migrants=states.migrants + scaled(people, gap, -3),
    )
