"""The states' histories, from their settings and India's histories."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from india_series.methods.threads import one_thread
from india_series.readers.states import read_state_tables
from india_series.readers.states.figures import CRUDE_RATES, Rate, StateFigures, by_period
from india_series.reconstruction.model.histories import Histories, side_by_side, single_precision
from india_series.reconstruction.model.plausibility import flagged
from india_series.reconstruction.model.projection import History
from india_series.reconstruction.model.reports import counts_in, reports_table
from india_series.reconstruction.states.adding_up import raked
from india_series.reconstruction.states.diagnostics import state_diagnostics
from india_series.reconstruction.states.estimating import GroupEstimate, estimate_states
from india_series.reconstruction.states.flags import flags_of
from india_series.reconstruction.states.nation import Nation
from india_series.settings.known_until import KnownUntil
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.states import StatePriors

Given = Mapping[str, Any]  # as from `settings.states.state_settings`


def reconstruct_states(given: Given, india: Histories) -> tuple[Histories, dict[str, pd.DataFrame]]:
    """With the tables of results/states that need the fit itself, by name."""
    with one_thread():
        figures, nation = figures_and_nation(given, india)
        priors = typed(StatePriors, given["priors"])
        found, left_out = estimate_states(figures, nation, given["leave_out"], priors)
        names = {state.code: state.name for state in figures.states}
        histories = flagged(state_histories(found, left_out, india.basis), names)
        return histories, state_diagnostics(found, left_out)


def figures_and_nation(given: Given, india: Histories) -> tuple[StateFigures, Nation]:
    figures = read_state_tables(
        given["inputs"], india.periods.stop, KnownUntil.of(given["known_until"])
    )
    indias = [rate for rate in figures.rates if rate.state in india.codes]
    of_states = tuple(rate for rate in figures.rates if rate.state not in india.codes)
    return replace(figures, rates=of_states), nation_of(india, indias)


def nation_of(india: Histories, rates: Sequence[Rate]) -> Nation:
    """`rates` are India's figures of the kinds that the states have, besides its crude rates."""
    assert india.reports is not None
    joint, crude = india.joint().summed(india.codes), india.reports["measure"].isin(CRUDE_RATES)
    columns = india.reports.loc[crude, ["measure", "year", "value"]].to_numpy().tolist()
    years = [Rate(india.codes[0], measure, "both", year, 1, x) for measure, year, x in columns]
    return Nation(
        joint.likeliest,
        joint.draws,
        counts_in(india.reports),
        [*by_period(years), *rates],
        {(measure, year): value for measure, year, value in columns},
        india.passing[0],
    )


def state_histories(
    found: Sequence[GroupEstimate], left_out: Collection[str] = (), basis: str = ""
) -> Histories:
    """Of the states that were fitted, in the order of their codes."""
    nation, codes = found[0].nation, [code for each in found for code, _ in each.group.areas]
    places = sorted(
        (code, each, at)
        for each, one in enumerate(found)
        for at, (code, _) in enumerate(one.group.areas)
    )

    def in_order(parts: Sequence[History]) -> History:
        return side_by_side(parts[each].of_areas([at]) for _, each, at in places)

    likeliest = in_order([each.fit.history for each in found])
    draws = in_order([single_precision(each.draws()) for each in found])
    if all(each.adds_up for each in found) and set(left_out) <= set(codes):
        likeliest, draws = raked(likeliest, nation.history), raked(draws, nation.draws)
    kept = {code: at for at, (code, _, _) in enumerate(places) if code not in left_out}
    order = list(kept.values())
    seen = [report for each in found for report in each.group.observations if report.used]
    reports = [
        replace(report, areas=tuple(codes.index(each.group.states[at].code) for at in report.areas))
        for each in found
        for report in (*each.group.counts, *each.group.yearly)
    ]
    shocks = np.concatenate([each.prior.shocks for each in found]) + nation.shocks
    srs = [
        rate for each in found for rate in each.group.rates if rate and rate.measure != "migration"
    ]
    return Histories(
        tuple(kept),
        likeliest.of_areas(order),
        draws.of_areas(order),
        basis,
        {
            (code, period): tuple(flags_of(each, index, period))
            for each in found
            for index, (code, _) in enumerate(each.group.areas)
            for period in nation.periods
        },
        max((s.date for s in seen if s.measure == "population"), default=nation.periods.start),
        max((rate.calendar[-1] for rate in srs), default=0),
        reports_table(reports, codes),
        {
            (codes[row], nation.periods[at]): float(shocks[row, at])
            for row, at in np.argwhere(shocks)
        },
    )
