"""What a fit says of its sources: how they fit, how they err, and how far each moved it."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.special import ndtri

from india_series.methods.arrays import Array
from india_series.methods.posterior import linearise
from india_series.reconstruction.model.columns import (
    Area,
    Columns,
    crossed,
    framed,
    listed,
    stacked,
)
from india_series.reconstruction.model.fitting import Fit
from india_series.reconstruction.model.histories import TAIL
from india_series.reconstruction.model.indicators import SERIES, all_indicators
from india_series.reconstruction.model.summaries import spans

SCORE = float(ndtri(1 - TAIL))
_MOST_INFLUENCES = 8


def reports_framed(*parts: Columns) -> pd.DataFrame:
    return framed(*parts).astype({"age": "Int64"})


def from_logs(name: str, mean: Array, sd: Array) -> dict[str, Array]:
    return {
        name: np.exp(mean),
        "lower": np.exp(mean - SCORE * sd),
        "upper": np.exp(mean + SCORE * sd),
    }


def fit_columns(fit: Fit, areas: Sequence[Area]) -> Columns:
    """A figure of several areas together is listed under the first of them."""
    rows = [
        (*areas[seen.areas[0]], seen.source, seen.year, seen.sex, seen.age, seen.value)
        for seen in fit.problem.observations
    ]
    expected = from_logs("expected", *fit.expected())
    return listed("source year sex age observed", rows) | expected | {"used": fit.problem.used}


def fit_table(fit: Fit, areas: Sequence[Area]) -> pd.DataFrame:
    return reports_framed(fit_columns(fit, areas))


def errors_columns(fit: Fit, areas: Sequence[Area]) -> Columns:
    """Each value is reported over true, so that 1 is no error."""
    parts = []
    for kind in dict.fromkeys(error.kind for error in fit.problem.errors if error.kind):
        labels, mean, sd = fit.error(kind)
        rows = [(*areas[area], kind, *rest) for area, *rest in labels]
        parts.append(listed("kind year sex age", rows) | from_logs("value", mean, sd))
    return stacked(parts)


def errors_table(fit: Fit, areas: Sequence[Area]) -> pd.DataFrame:
    return reports_framed(errors_columns(fit, areas))


def influence_columns(fit: Fit, areas: Sequence[Area], summed: bool = False) -> Columns:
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
    members = np.eye(len(sources))[:, list(map(sources.index, used))]
    moves = (members * posterior.innovations) @ posterior.innovation_precision @ posterior.jacobian
    effects = linearise(rates, posterior.mode / 2, posterior.prior_root @ moves.T)[1]
    largest = np.argsort(-np.abs(effects), axis=1, kind="stable")[:, :_MOST_INFLUENCES]
    table = crossed(areas, "indicator sex start end", SERIES, spans(fit.history))
    table["prior"] = rates(posterior.prior_mean[None])[0]
    return {name: column.repeat(largest.shape[1]) for name, column in table.items()} | {
        "source": np.array([source for source, _ in sources], object)[largest.ravel()],
        "year": np.array([year for _, year in sources])[largest.ravel()],
        "effect": np.take_along_axis(effects, largest, axis=1).ravel(),
    }


def influence_table(fit: Fit, areas: Sequence[Area]) -> pd.DataFrame:
    return framed(influence_columns(fit, areas))
