"""The states' histories, from their settings and India's histories."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from india_series.methods.threads import one_thread
from india_series.readers.states import read_state_tables
from india_series.readers.states.figures import Rate, StateFigures, period_of
from india_series.readers.states.supplied import mean_rate
from india_series.reconstruction.model.histories import Histories, side_by_side, single_precision
from india_series.reconstruction.model.reports import counts_in, reports_table
from india_series.reconstruction.model.summaries import summaries
from india_series.reconstruction.states.adding_up import raked
from india_series.reconstruction.states.diagnostics import state_diagnostics
from india_series.reconstruction.states.estimating import GroupEstimate, estimate_states
from india_series.reconstruction.states.flags import flags_of
from india_series.reconstruction.states.nation import Nation
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.states import StatePriors

Given = Mapping[str, Any]  # as from `settings.states.state_settings`


def reconstruct_states(given: Given, india: Histories) -> tuple[Histories, dict[str, pd.DataFrame]]:
    """With the tables of results/states, by name."""
    with one_thread():
        figures, nation = figures_and_nation(given, india)
        priors = typed(StatePriors, given["priors"])
        found, left_out = estimate_states(figures, nation, given["leave_out"], priors)
        histories = state_histories(found, left_out, india.basis)
        names = {state.code: state.name for state in figures.states}
        tables = summaries(histories, {(code, names[code]): [code] for code in histories.codes})
        return histories, tables | state_diagnostics(found, left_out, names)


def figures_and_nation(given: Given, india: Histories) -> tuple[StateFigures, Nation]:
    figures = read_state_tables(given["inputs"], india.periods.stop)
    life_tables = [rate for rate in figures.rates if rate.state in india.codes]
    of_states = tuple(rate for rate in figures.rates if rate.state not in india.codes)
    return replace(figures, rates=of_states), nation_of(india, [*_crude_rates(india), *life_tables])


def nation_of(india: Histories, rates: Sequence[Rate]) -> Nation:
    assert india.reports is not None
    joint = india.joint().summed(india.codes)
    return Nation(joint.likeliest, joint.draws, counts_in(india.reports), rates)


def _crude_rates(india: Histories) -> Iterator[Rate]:
    """India's own, by five years."""
    assert india.reports is not None
    by_period: dict[tuple[str, int], list[Rate]] = {}
    for measure, year, value in india.reports[["measure", "year", "value"]].to_numpy().tolist():
        if measure != "population":
            rate = Rate(india.codes[0], measure, "both", year, 1, value)
            by_period.setdefault((measure, period_of(year)), []).append(rate)
    return map(mean_rate, by_period.values())


def state_histories(
    found: Sequence[GroupEstimate], left_out: Collection[str] = (), basis: str = ""
) -> Histories:
    """Of the states that were fitted, in the order of their codes."""
    nation, codes = found[0].nation, [code for each in found for code, _ in each.group.areas]
    draws = side_by_side(single_precision(each.draws()) for each in found)
    if all(each.adds_up for each in found) and set(left_out) <= set(codes):
        draws = raked(draws, nation.draws)
    kept = sorted(set(codes) - set(left_out))
    order = list(map(codes.index, kept))
    seen = [report for each in found for report in each.group.observations if report.used]
    counts = [
        reports_table(
            [report for report in each.group.observations if report.measure == "population"],
            [code for code, _ in each.group.areas],
        )
        for each in found
    ]
    return Histories(
        tuple(kept),
        side_by_side(each.fit.history for each in found).of_areas(order),
        draws.of_areas(order),
        basis,
        {
            (code, period): tuple(flags_of(each, index, period))
            for each in found
            for index, (code, _) in enumerate(each.group.areas)
            for period in nation.periods
        },
        max((s.date for s in seen if s.measure == "population"), default=nation.periods.start),
        max((s.year + 4 for s in seen if s.measure != "population"), default=0),
        pd.concat(counts, ignore_index=True),
    )
