"""The published tables of any areas, from their likeliest history and draws about it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from india_series.methods.arrays import Array
from india_series.methods.graduation import graduate
from india_series.methods.posterior import linearise
from india_series.reconstruction.fitting import Fit
from india_series.reconstruction.indicators import (
    INDICATORS,
    SERIES,
    all_indicators,
    indicator,
    persons,
)
from india_series.reconstruction.model import AGES, SEXES, TABLE_AGES, History

Area = tuple[str, str]  # its code and its name
TAIL = 0.05  # intervals hold 90%
SCORE = float(ndtri(1 - TAIL))
_ANNUAL = [(name, sex) for name, sex in SERIES if name in ("tfr", "cbr", "cdr", "q5", "e0")]
_MOST_INFLUENCES = 8


@dataclass(frozen=True)
class Estimate:
    """`draws` has one more leading axis than `history`."""

    areas: Sequence[Area]
    history: History
    draws: History

    def intervals(self, of: Callable[[History], Array]) -> dict[str, Array]:
        drawn = of(self.draws)
        # Sorting each cell's own contiguous draws is several times faster than np.quantile.
        cells = np.sort(np.ascontiguousarray(drawn.reshape(len(drawn), -1).T))
        beyond = int(TAIL * len(drawn))
        lower, upper = cells[:, beyond], cells[:, -1 - beyond]
        return {"value": of(self.history).ravel(), "lower": lower, "upper": upper}


def grid(areas: Sequence[Area], columns: str, *axes: Sequence[Any]) -> pd.DataFrame:
    """A row for each area and each combination of the axes, whose members may be tuples."""
    parts = [[each if isinstance(each, tuple) else (each,) for each in axis] for axis in axes]
    rows = [sum(cells, ()) for cells in product(areas, *parts)]
    return pd.DataFrame(rows, columns=["area_code", "area", *columns.split()])


def spans(history: History) -> list[tuple[int, int]]:
    return [(start, start + 5) for start in history.periods]


def rates_table(
    estimate: Estimate, basis: str, flags: Mapping[tuple[str, int], Sequence[str]]
) -> pd.DataFrame:
    """`flags` is keyed by an area's code and a period's first year."""
    table = grid(estimate.areas, "indicator sex start end", SERIES, spans(estimate.history))
    keys = zip(table["area_code"].tolist(), table["start"].tolist(), strict=True)
    return table.assign(
        **estimate.intervals(all_indicators),
        unit=[INDICATORS[name].unit for name in table["indicator"].tolist()],
        basis=basis,
        flags=[";".join(flags.get(key, ())) for key in keys],
    )


def _yearly_population(history: History) -> Array:
    """Growth is graduated, so that the path goes through every fifth year's population."""
    logs = np.log(np.swapaxes(history.totals, -1, -2))
    growth = np.cumsum(graduate(np.diff(logs) / 5), axis=-1)
    by_sex = np.exp(np.concatenate([logs[..., :1], logs[..., :1] + growth], axis=-1))
    both = persons(np.swapaxes(by_sex, -1, -2), "both")
    return np.concatenate([by_sex, both[..., None, :]], axis=-2)


def annual_table(estimate: Estimate) -> pd.DataFrame:
    def yearly_rates(history: History) -> Array:
        return graduate(np.stack([indicator(history, *each) for each in _ANNUAL], axis=-2))

    periods, columns = estimate.history.periods, "indicator sex year"
    years = range(periods.start, periods.stop + 1)
    people = grid(estimate.areas, columns, ["population"], [*SEXES, "both"], years)
    rates = grid(estimate.areas, columns, _ANNUAL, years[:-1])
    parts = [
        people.assign(**estimate.intervals(_yearly_population)),
        rates.assign(**estimate.intervals(yearly_rates)),
    ]
    return pd.concat(parts).sort_values("area_code", kind="stable", ignore_index=True)


def population_table(estimate: Estimate) -> pd.DataFrame:
    periods = estimate.history.periods
    table = grid(estimate.areas, "year sex age", [*periods, periods.stop], SEXES, AGES)
    return table.assign(**estimate.intervals(lambda history: history.population))


def life_tables(estimate: Estimate) -> pd.DataFrame:
    """`lx` and `Lx` are for 100,000 births."""
    life = estimate.history.life_table
    deaths = -np.diff(life.survivors, append=0)
    columns = {
        "mx": deaths / life.years_lived,
        "qx": deaths / life.survivors,
        "lx": 100_000 * life.survivors,
        "Lx": 100_000 * life.years_lived,
        "ex": life.expectancies(),
    }
    table = grid(estimate.areas, "start end sex age", spans(estimate.history), SEXES, TABLE_AGES)
    return table.assign(**{name: values.ravel() for name, values in columns.items()})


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


def influence_table(fit: Fit, areas: Sequence[Area]) -> pd.DataFrame:
    """For each rate, its prior centre and the sources that moved it most, by year.

    An observation's effect is its distance from the prior's prediction times its weight in the
    estimate. The rate's slope is taken halfway to the mode, so that the effects add up to the move.
    """
    prior, posterior = fit.problem.prior, fit.posterior

    def rates(unknowns: Array) -> Array:
        return all_indicators(prior.history(unknowns)).reshape(len(unknowns), -1)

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
