"""The normal approximation to a posterior, found by Gauss-Newton steps and with no sampling.

The unknowns are x = prior_mean + prior_root z, with z standard normal, and the observations are
predict(x) plus normal errors. `predict` takes a batch, so that one call gives its whole Jacobian.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import cho_factor, cho_solve, cholesky, solve_triangular

from india_series.methods.arrays import Array, floats

Prediction = Callable[[Array], Array]
Block = tuple[NDArray[np.intp], Array]  # some rows of a covariance, and its entries among them
_NUDGE = 1e-5  # in prior standard deviations
_LOST_IN_ROUNDING = 0.01  # a step this short may fail to lower the cost


class ConvergenceError(ArithmeticError):
    """No mode was found. `residuals` are the last ones, each over its error's sd."""

    def __init__(self, residuals: Array) -> None:
        super().__init__("the fit did not converge")
        self.residuals = residuals


@dataclass(frozen=True)
class Posterior:
    """`scores` is z at the mode, where `jacobian` is the slope of the prediction in z."""

    prior_mean: Array
    prior_root: Array
    scores: Array
    jacobian: Array
    residuals: Array
    covariance: Array
    steps: int

    def unknowns(self, scores: Array) -> Array:
        return self.prior_mean + scores @ self.prior_root.T

    @property
    def mode(self) -> Array:
        return self.unknowns(self.scores)

    @cached_property
    def spread(self) -> Array:
        """A root of the posterior covariance of z."""
        slopes = solve_triangular(cholesky(self.covariance, lower=True), self.jacobian, lower=True)
        identity = np.eye(len(self.scores))
        return solve_triangular(cholesky(identity + slopes.T @ slopes), identity)

    def draws(
        self, count: int, random: np.random.Generator, predict: Prediction | None = None
    ) -> Array:
        """Draws of the unknowns, in pairs that lie opposite each other about the mode.

        Where the model curves, such draws stray from the data. With `predict`, each takes one
        Gauss-Newton step back, which matters for whatever the data fix closely.
        """
        half = random.standard_normal(((count + 1) // 2, len(self.scores))) @ self.spread.T
        moves = in_pairs(half)[:count]
        if predict is not None:
            straight = predict(self.mode[None]) + moves @ self.jacobian.T
            strayed = predict(self.unknowns(self.scores + moves)) - straight
            moves -= np.nan_to_num(strayed) @ (self.innovation_precision @ self.jacobian)
        return self.unknowns(self.scores + moves)

    @property
    def innovations(self) -> Array:
        """The observations less the prior's prediction, in the model made linear at the mode."""
        return self.residuals + self.jacobian @ self.scores

    @cached_property
    def innovation_precision(self) -> Array:
        return _inverse(self.covariance + self.jacobian @ self.jacobian.T)

    @property
    def pulls(self) -> Array:
        """Each observation's weight in the mode: `scores` is `pulls @ jacobian`."""
        return self.innovation_precision @ self.innovations

    @property
    def surprises(self) -> Array:
        """How far each observation is from what all the others predict, in standard deviations."""
        return self.pulls / np.sqrt(np.diag(self.innovation_precision))

    @property
    def misfit(self) -> float:
        """Chi-squared, with a degree of freedom for each observation if the model is right."""
        return float(self.innovations @ self.pulls)

    @property
    def log_evidence(self) -> float:
        """The log marginal likelihood, by which two priors for the same data can be compared."""
        volume = np.linalg.slogdet(self.innovation_precision / (2 * np.pi))[1]
        return float(volume - self.misfit) / 2


def in_pairs(half: Array) -> Array:
    """Each row and then its opposite, so that any even number of the first rows is balanced."""
    return np.stack([half, -half], axis=1).reshape(2 * len(half), -1)


def _inverse(covariance: Array) -> Array:
    return cho_solve(cho_factor(covariance), np.eye(len(covariance)))


def linearise(predict: Prediction, at: Array, directions: Array) -> tuple[Array, Array]:
    """The prediction at a point, and its slope along each column of `directions`."""
    values = predict(np.vstack([at, at + _NUDGE * directions.T]))
    return values[0], (values[1:] - values[0]).T / _NUDGE


def find_posterior(
    predict: Prediction,
    observed: ArrayLike,
    covariance: ArrayLike,
    prior_mean: ArrayLike,
    prior_root: ArrayLike,
    start: Array | None = None,
    most_steps: int = 100,
    tolerance: float = 1e-3,
) -> Posterior:
    """Minimise |z|^2 + r' C^-1 r, where r is the residuals and C their `covariance`.

    `start` is a first guess at z. A step is halved until it improves the fit, and the search
    ends with one that is shorter than `tolerance` posterior standard deviations.
    """
    data, errors, mean, root = map(floats, (observed, covariance, prior_mean, prior_root))
    whiten = solve_triangular(cholesky(errors, lower=True), np.eye(len(data)), lower=True)
    scores = np.zeros(root.shape[1]) if start is None else start
    residuals = np.full(len(data), np.nan)

    def cost(scores: Array) -> float:
        misses = whiten @ (data - predict((mean + root @ scores)[None])[0])
        return float(scores @ scores + misses @ misses)

    with np.errstate(all="ignore"):  # a step into the impossible costs NaN, and is halved
        for steps in range(most_steps):
            predicted, jacobian = linearise(predict, mean + root @ scores, root)
            residuals = data - predicted
            slopes, misses = whiten @ jacobian, whiten @ residuals
            descent = slopes.T @ misses - scores
            try:
                step = cho_solve(cho_factor(np.eye(len(scores)) + slopes.T @ slopes), descent)
            except ValueError:  # not finite, or too steep to factor
                break
            length, now = np.sqrt(step @ descent), scores @ scores + misses @ misses
            shorter = (scores + step / 2**halvings for halvings in range(20))
            trials = shorter if length > tolerance else ()
            if (better := next((z for z in trials if cost(z) < now), None)) is None:
                if not length <= max(tolerance, _LOST_IN_ROUNDING):
                    break
                left = residuals - jacobian @ step
                return Posterior(mean, root, scores + step, jacobian, left, errors, steps + 1)
            scores = better
    raise ConvergenceError(residuals / np.sqrt(np.diag(errors)))


def likeliest_variances(
    innovations: Array,
    fixed: Array,
    parts: Sequence[Array | Block],
    shape: ArrayLike,
    scale: ArrayLike,
    tolerance: float = 1e-4,
) -> Array:
    """The v under which innovations of covariance fixed + sum(v * parts) are likeliest.

    Each v has an inverse-gamma prior, and the mode is that of log v. A part may be an error's
    covariance, or J J' for some columns J of a Jacobian.
    """
    count, shapes, scales = len(innovations), floats(shape), floats(scale)
    blocks = [part if isinstance(part, tuple) else (np.arange(count), part) for part in parts]
    places = [(count * rows[:, None] + rows).ravel() for rows, _ in blocks]
    variances = np.ones(len(parts)) * scales / shapes
    for _ in range(200):
        total = fixed.flatten()
        for variance, at, (_, block) in zip(variances, places, blocks, strict=True):
            total[at] += variance * block.ravel()
        precision = _inverse(total.reshape(count, count))
        pulls, flat = precision @ innovations, precision.ravel()
        squares = variances**2 * [pulls[rows] @ block @ pulls[rows] for rows, block in blocks]
        freedom = variances * [
            flat[at] @ b.ravel() for at, (_, b) in zip(places, blocks, strict=True)
        ]
        previous, variances = variances, (2 * scales + squares) / (2 * shapes + freedom)
        if np.allclose(variances, previous, rtol=tolerance, atol=0):
            break
    return variances
