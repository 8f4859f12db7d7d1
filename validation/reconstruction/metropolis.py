"""Check the normal approximation against Metropolis chains, whose target is the exact posterior."""

import numpy as np

from india_series.methods.threads import one_thread
from india_series.reconstruction.fitting import Fit
from india_series.reconstruction.india.sensitivity import RISE, early_rise
from india_series.reconstruction.indicators import all_indicators
from validation.population import Array
from validation.reconstruction.markdown import markdown

_KEPT = 0.9  # the correlation of a proposal with the point before it
_THINNING = 20


def exact_draws(fit: Fit, chains: int, steps: int, seed: int = 1941) -> tuple[Array, float]:
    """Draws of the unknowns after the first third of the steps, and the share of steps accepted.

    A proposal leaves the normal approximation as it is, so it is accepted on their ratio alone.
    """
    problem, posterior, random = fit.problem, fit.posterior, np.random.default_rng(seed)
    whiten = np.linalg.inv(np.linalg.cholesky(posterior.covariance))

    def scores(normal: Array) -> Array:
        return posterior.scores + normal @ posterior.spread.T

    def log_ratio(normal: Array) -> Array:
        at = scores(normal)
        misses = (problem.observed - problem.predict(posterior.unknowns(at)))[:, problem.used]
        return ((normal**2 - at**2).sum(axis=1) - ((misses @ whiten.T) ** 2).sum(axis=1)) / 2

    now = random.standard_normal((chains, len(posterior.scores)))
    ratio, kept, accepted = log_ratio(now), [], 0.0
    for step in range(steps):
        proposed = _KEPT * now + np.sqrt(1 - _KEPT**2) * random.standard_normal(now.shape)
        theirs = log_ratio(proposed)
        moves = np.log(random.random(chains)) < theirs - ratio
        now, ratio = np.where(moves[:, None], proposed, now), np.where(moves, theirs, ratio)
        accepted += moves.mean() / steps
        if step >= steps / 3 and step % _THINNING == 0:
            kept.append(posterior.unknowns(scores(now)))
    return np.vstack(kept), accepted


def metropolis_table(fit: Fit, chains: int = 200, steps: int = 1500) -> str:
    with one_thread():
        unknowns, accepted = exact_draws(fit, chains, steps)
        exact, normal = fit.problem.prior.history(unknowns), fit.draws(len(unknowns))
    bounds = [np.percentile(all_indicators(each), [5, 50, 95], axis=0) for each in (exact, normal)]
    exact_width, normal_width = (each[2] - each[0] for each in bounds)
    shifts = np.abs(all_indicators(fit.history) - bounds[0][1]) / exact_width
    ratios = normal_width / exact_width
    chances = [f"{(early_rise(each) >= RISE).mean():.3f}" for each in (normal, exact)]
    return markdown(
        [f"{chains * steps:,} Metropolis steps, {accepted:.0%} accepted", "Mean", "Range"],
        [
            [name, f"{figures.mean():.2f}", f"{figures.min():.2f} to {figures.max():.2f}"]
            for name, figures in (
                ("Distance of a rate from the exact median, in widths of its interval", shifts),
                ("Width of its interval over the exact one", ratios),
            )
        ]
        + [["Probability of the early rise: approximate, then exact", *chances]],
    )
