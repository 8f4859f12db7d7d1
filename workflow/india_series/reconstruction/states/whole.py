"""The states' tables, from their settings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from india_series.methods.threads import one_thread
from india_series.readers.account import unaccounted
from india_series.readers.records import Records
from india_series.readers.states import read_state_tables
from india_series.readers.states.figures import CRUDE_RATES, Rate, StateFigures, period_of
from india_series.readers.states.supplied import mean_rate
from india_series.reconstruction.india.fit import INDIA, India, fit_india
from india_series.reconstruction.states.estimating import estimate_states
from india_series.reconstruction.states.nation import Nation
from india_series.reconstruction.states.tables import state_tables

DRAWS = 500
Given = Mapping[str, Any]  # as from `settings.states.state_settings`


def reconstruct_states(given: Given, india: India | None = None) -> dict[str, pd.DataFrame]:
    """The tables of results/states, by name. `india` is its fit under the same settings."""
    with one_thread():
        figures, nation = figures_and_nation(given, india)
        found = estimate_states(figures, nation, given["leave_out"], given["priors"])
        return state_tables(*found, {state.code: state.name for state in figures.states})


def figures_and_nation(given: Given, india: India | None = None) -> tuple[StateFigures, Nation]:
    india = india or fit_india(given["india"])
    figures = read_state_tables(given["inputs"], india.fit.history.periods.stop)
    life_tables = [rate for rate in figures.rates if rate.state == INDIA[0]]
    nation = nation_of(india, [*_crude_rates(given["india"]["inputs"]), *life_tables])
    of_states = tuple(rate for rate in figures.rates if rate.state != INDIA[0])
    return replace(figures, rates=of_states), nation


def nation_of(india: India, rates: Sequence[Rate]) -> Nation:
    problem = india.fit.problem
    return Nation(
        india.fit.history,
        india.fit.draws(DRAWS),
        problem.prior.centre.migrant_ages,
        [seen for seen in problem.observations if seen.measure == "population"],
        rates,
        india.basis,
    )


def _crude_rates(inputs: Mapping[str, Any]) -> Iterator[Rate]:
    """India's own, by five years."""
    with unaccounted():  # India's fit has read these already
        srs = Records(inputs).table("srs")
    by_period: dict[tuple[str, int], list[Rate]] = {}
    for (year, measure), record in srs.items():
        if measure in CRUDE_RATES:
            rate = Rate(INDIA[0], str(measure), "both", int(year), 1, float(record.value))
            by_period.setdefault((rate.measure, period_of(rate.middle)), []).append(rate)
    return map(mean_rate, by_period.values())
