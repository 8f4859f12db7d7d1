"""Check the normal approximation against Metropolis chains, whose target is the exact posterior."""

from collections.abc import Callable

import numpy as np

from india_series.methods.threads import one_thread
from india_series.reconstruction.india.results import DRAWS
from india_series.reconstruction.india.sensitivity import RISE, early_rise
from india_series.reconstruction.model.fitting import Fit
from india_series.reconstruction.model.indicators import all_indicators
from india_series.reconstruction.model.projection import History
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


def _totals(history: History) -> Array:
    return history.totals.sum(axis=-1)


_COMPARED = {
    "Rates": all_indicators,
    "Population by age": lambda history: history.population,
    "Total population": _totals,
}


def metropolis_table(fit: Fit, chains: int = 200, steps: int = 1500) -> str:
    with one_thread():
        unknowns, accepted = exact_draws(fit, chains, steps)
        exact, ours = fit.problem.prior.history(unknowns), fit.draws(DRAWS)

    def row(of: Callable[[History], Array]) -> list[str]:
        true, found = (np.percentile(of(each), [5, 50, 95], axis=0) for each in (exact, ours))
        width, found[1] = true[2] - true[0], of(fit.history)
        gaps, ratios = 100 * np.abs(found - true) / width, (found[2] - found[0]) / width
        means = [f"{gap.mean():.0f} ({gap.max():.0f})" for gap in (gaps[1], gaps[::2])]
        return [*means, f"{ratios.min():.2f} to {ratios.max():.2f}"]

    heads = [
        "Against the exact",
        "Value off the median",
        "Bound off its percentile",
        "Width over it",
    ]
    rise = f"{(early_rise(exact) >= RISE).mean():.3f}"
    run = [f"{chains * steps:,}", f"{accepted:.0%}", rise]
    return "\n\n".join(
        [
            markdown(
                ["Sampler", "Steps", "Accepted", "Probability of the rise"], [["Metropolis", *run]]
            ),
            markdown(heads, [[name, *row(of)] for name, of in _COMPARED.items()]),
        ]
    )
