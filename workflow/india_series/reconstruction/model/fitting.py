"""Fit a prior to observations, and read off what the fit says of them and of their errors."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.special import chdtrc

from india_series.errors import InputError
from india_series.methods.arrays import Array, floats
from india_series.methods.posterior import (
    Block,
    ConvergenceError,
    Posterior,
    find_posterior,
    likeliest_variances,
    linearise,
)
from india_series.reconstruction.model.observations import Error, Label, Observation, Observer
from india_series.reconstruction.model.projection import History
from india_series.reconstruction.model.unknowns import Prior

FAR = 5  # standard deviations from what the priors, or the other observations, predict
_UNLIKELY = 1e-4  # the chance of so large a misfit
_LEAST_VARIANCE = 1e-16


@dataclass(frozen=True)
class Problem:
    name: str  # for messages
    prior: Prior
    observations: Sequence[Observation]
    errors: Sequence[Error]

    @cached_property
    def used(self) -> NDArray[np.bool_]:
        return np.array([seen.used for seen in self.observations])

    @cached_property
    def bias(self) -> Array:
        means = (
            error.loading @ (error.mean * np.ones(len(error.covariance))) for error in self.errors
        )
        return sum(means, floats([seen.bias for seen in self.observations]))

    @cached_property
    def gain(self) -> Array:
        return floats([seen.gain for seen in self.observations])

    @cached_property
    def observed(self) -> Array:
        return np.log([seen.value for seen in self.observations])

    @cached_property
    def _observer(self) -> Observer:
        return Observer(self.observations, self.prior.centre.periods)

    def predict(self, unknowns: Array) -> Array:
        """The log of every report, used or not, with each error at its prior mean."""
        return self.gain * self._observer(self.prior.history(unknowns)) + self.bias

    def predict_used(self, unknowns: Array) -> Array:
        return self.predict(unknowns)[..., self.used]

    def covariance(self, errors: Sequence[Error]) -> Array:
        total = np.zeros((len(self.observations),) * 2)
        for rows, block in (error.block for error in errors):
            total[rows[:, None], rows] += block
        return total

    def estimated_blocks(self) -> list[Block]:
        """Those of the errors that the data may rescale, among the used observations."""
        places = np.cumsum(self.used) - 1
        return [
            (places[rows[used]], block if used.all() else block[np.ix_(used, used)])
            for rows, block in (error.block for error in self.errors if error.estimated)
            for used in [self.used[rows]]
        ]

    def furthest(self, distances: Array, most: int = 5) -> str:
        """Name the used observations that are the most standard deviations away."""
        used = [seen for seen in self.observations if seen.used]
        order = np.argsort(-np.nan_to_num(np.abs(distances), nan=np.inf), kind="stable")[:most]
        far = [f"{sds:+.1f} sd" if np.isfinite(sds) else "out of reach" for sds in distances]
        return ", ".join(f"{used[row]} ({far[row]})" for row in order)


@dataclass(frozen=True)
class Fit:
    problem: Problem
    posterior: Posterior

    @cached_property
    def history(self) -> History:
        """The likeliest."""
        return self.problem.prior.history(self.posterior.mode)

    def draws(self, count: int, seed: int | Sequence[int] = 1941) -> History:
        random, predict = np.random.default_rng(seed), self.problem.predict_used
        return self.problem.prior.history(self.posterior.draws(count, random, predict))

    def expected(self) -> tuple[Array, Array]:
        """The mean and sd of the log of each report, given the used ones and the shared errors."""
        problem, posterior, used = self.problem, self.posterior, self.problem.used
        if used.all():
            predicted, jacobian = problem.observed - posterior.residuals, posterior.jacobian
        else:
            predicted, jacobian = linearise(problem.predict, posterior.mode, posterior.prior_root)
            jacobian[used] = posterior.jacobian  # or a closely fitted report's variance is lost
        shared = problem.covariance([error for error in problem.errors if not error.own])
        signal = (jacobian @ jacobian.T + shared)[:, used]
        learnt = (signal @ posterior.innovation_precision * signal).sum(axis=1)
        before = (jacobian**2).sum(axis=1) + np.diag(problem.covariance(problem.errors))
        # The difference is lost in rounding where a report has next to no noise of its own.
        own = np.diag(problem.covariance(problem.errors) - shared)
        variances = np.maximum(before - learnt, own + _LEAST_VARIANCE)
        return predicted + shared[:, used] @ posterior.pulls, np.sqrt(variances)

    def error(self, kind: str) -> tuple[Sequence[Label], Array, Array]:
        """One kind's labels, and the mean and sd of the log of reported over true."""
        errors = [error for error in self.problem.errors if error.kind == kind]
        seen = np.sum([e.covariance @ e.loading[self.problem.used].T for e in errors], axis=0)
        learnt = (seen @ self.posterior.innovation_precision * seen).sum(axis=1)
        variance = sum(np.diag(error.covariance) for error in errors) - learnt
        mean = sum(error.mean for error in errors) + seen @ self.posterior.pulls
        return errors[0].labels, mean, np.sqrt(np.maximum(variance, 0))

    @property
    def is_unlikely(self) -> bool:
        """Whether the observations as a whole lie too far from what the priors allow."""
        return bool(chdtrc(len(self.posterior.residuals), self.posterior.misfit) <= _UNLIKELY)

    def complaint(self) -> str:
        """Why the fit is poor, or nothing if it is not."""
        surprises = self.posterior.surprises
        far = int((np.abs(surprises) > FAR).sum())
        if not far and not self.is_unlikely:
            return ""
        poorly = f"{self.problem.name} fits its sources poorly. Furthest from"
        # A gross error bends the fit so far that sound figures look the most surprising.
        if (gross := np.abs(from_prior := self._from_prior()) > FAR).any():
            return f"{poorly} its priors: {self.problem.furthest(from_prior, min(gross.sum(), 5))}"
        furthest = self.problem.furthest(surprises, min(far, 5) or 5)
        return f"{poorly} what the others imply: {furthest}"

    def _from_prior(self) -> Array:
        problem, posterior = self.problem, self.posterior
        predicted, jacobian = linearise(problem.predict, posterior.prior_mean, posterior.prior_root)
        variances = (jacobian[problem.used] ** 2).sum(axis=1) + np.diag(posterior.covariance)
        return (problem.observed - predicted)[problem.used] / np.sqrt(variances)

    def chance_of(self, chosen: Callable[[Observation], bool]) -> float:
        """That of some observations lying, together, as far from what the others predict."""
        rows = [chosen(seen) for seen in self.problem.observations if seen.used]
        pulls, precision = self.posterior.pulls[rows], self.posterior.innovation_precision
        distance = pulls @ np.linalg.solve(precision[np.ix_(rows, rows)], pulls)
        return float(chdtrc(len(pulls), distance))


def fit(problem: Problem, start: Array | None = None, tolerance: float = 1e-3) -> Fit:
    """`start` is an earlier fit's `posterior.scores`. Raises `InputError` if no mode is found."""
    used, root = problem.used, problem.prior.root
    if not used.any():
        raise InputError(f"{problem.name} has no observation left to fit. Leave out less")
    errors = problem.covariance(problem.errors)[np.ix_(used, used)]
    if not np.isfinite(errors).all():
        raise InputError(f"{problem.name}: the priors and assumptions give no possible population")
    try:
        posterior = find_posterior(
            problem.predict_used,
            problem.observed[used],
            errors,
            np.zeros(len(root)),
            root,
            start,
            tolerance=tolerance,
        )
    except ConvergenceError as error:
        raise InputError(
            f"{problem.name} did not converge. Furthest from the fit: "
            f"{problem.furthest(error.residuals)}. Check those figures, leave them out, or widen "
            "the priors"
        ) from None
    except np.linalg.LinAlgError:
        raise InputError(
            f"{problem.name}: the priors leave some observations no error of their own. "
            "Raise the standard deviations, or lower the correlations, that you changed"
        ) from None
    return Fit(problem, posterior)


def error_variances(problem: Problem, near: Posterior, weight: float) -> Array:
    """The likeliest multiple of each `estimated` error's covariance, about an earlier fit.

    The stated covariance counts for as much as `weight` observations.
    """
    used = np.ix_(problem.used, problem.used)
    fixed = problem.covariance([error for error in problem.errors if not error.estimated])[used]
    parts = problem.estimated_blocks()
    fixed += near.jacobian @ near.jacobian.T
    return likeliest_variances(near.innovations, fixed, parts, weight / 2, weight / 2)


def rescaled(problem: Problem, variances: Array) -> Problem:
    """The problem with its `estimated` errors' covariances multiplied by these, in order."""
    factors = iter(variances)
    errors = [
        replace(error, covariance=error.covariance * next(factors)) if error.estimated else error
        for error in problem.errors
    ]
    return replace(problem, errors=errors)
