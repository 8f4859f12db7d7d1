"""What a fit says of its sources: how they fit, how they err, and how far each moved it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from india_series.methods.arrays import Array
from india_series.methods.posterior import linearise
from india_series.reconstruction.model.fitting import Fit
from india_series.reconstruction.model.histories import TAIL
from india_series.reconstruction.model.indicators import SERIES, all_indicators
from india_series.reconstruction.model.summaries import Area, grid, spans

SCORE = float(ndtri(1 - TAIL))
_MOST_INFLUENCES = 8


def _labelled(rows: Sequence[tuple[Any, ...]], first: str) -> pd.DataFrame:
    table = pd.DataFrame(rows, columns=["area_code", "area", first, "year", "sex", "age"])
    return table.astype({"age": "Int64"})


def from_logs(name: str, mean: Array, sd: Array) -> dict[str, Array]:
    return {
        name: np.exp(mean),
        "lower": np.exp(mean - SCORE * sd),
        "upper": np.exp(mean + SCORE * sd),
    }


def fit_table(fit: Fit, areas: Sequence[Area]) -> pd.DataFrame:
    """A figure of several areas together is listed under the first of them."""
    seen = fit.problem.observations
    rows = [(*areas[each.areas[0]], each.source, each.year, each.sex, each.age) for each in seen]
    return _labelled(rows, "source").assign(
        observed=[each.value for each in seen],
        **from_logs("expected", *fit.expected()),
        used=fit.problem.used,
    )


def errors_table(fit: Fit, areas: Sequence[Area]) -> pd.DataFrame:
    """Each value is reported over true, so that 1 is no error."""
    parts = []
    for kind in dict.fromkeys(error.kind for error in fit.problem.errors if error.kind):
        labels, mean, sd = fit.error(kind)
        rows = [(*areas[area], kind, *rest) for area, *rest in labels]
        parts.append(_labelled(rows, "kind").assign(**from_logs("value", mean, sd)))
    return pd.concat(parts, ignore_index=True)


def influence_table(fit: Fit, areas: Sequence[Area], summed: bool = False) -> pd.DataFrame:
    """For each rate, its prior centre and the sources that moved it most, by year.

    An observation's effect is its distance from the prior's prediction times its weight in the
    estimate. The rate's slope is taken halfway to the mode, so that the effects add up to the move.
    `summed` takes the fit's areas as one.
    """
    prior, posterior = fit.problem.prior, fit.posterior

    def rates(unknowns: Array) -> Array:
        history = prior.history(unknowns)
        history = history.together(range(len(prior.centre.base))) if summed else history
        return all_indicators(history).reshape(len(unknowns), -1)

    used = [(seen.source, seen.year) for seen in fit.problem.observations if seen.used]
    sources = list(dict.fromkeys(used))
    members = np.array([[each == source for each in used] for source in sources])
    moves = (members * posterior.innovations) @ posterior.innovation_precision @ posterior.jacobian
    effects = linearise(rates, posterior.mode / 2, posterior.prior_root @ moves.T)[1]
    largest = np.argsort(-np.abs(effects), axis=1, kind="stable")[:, :_MOST_INFLUENCES]
    table = grid(areas, "indicator sex start end", SERIES, spans(fit.history))
    table["prior"] = rates(posterior.prior_mean[None])[0]
    table = table.loc[table.index.repeat(largest.shape[1])].reset_index(drop=True)
    return table.assign(
        source=np.array([source for source, _ in sources])[largest.ravel()],
        year=np.array([year for _, year in sources])[largest.ravel()],
        effect=np.take_along_axis(effects, largest, axis=1).ravel(),
    )
