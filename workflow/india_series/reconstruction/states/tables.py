"""The states' tables, with the flags that say what is measured and what is borrowed."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from india_series.methods.fertility import FERTILE_GROUPS
from india_series.reconstruction import tables
from india_series.reconstruction.indicators import all_indicators
from india_series.reconstruction.model import AGES
from india_series.reconstruction.states.estimating import GroupEstimate

FLAGS = {
    "no_srs": "The SRS has no figure for the state in this period, so its rates are inferred from "
    "the censuses, its other periods and India's.",
    "srs_shared_with_parent": "The SRS's figures for this period are those of the undivided state "
    "that it was then part of.",
    "srs_shared_with_new_state": "The SRS's figures for this period include the state that was "
    "later carved out of it.",
    "after_last_census": "No later census of the state checks this period.",
    "poor_fit": "The state's sources disagree so far that the fit discounts one of them.",
}


def state_tables(
    estimates: Sequence[GroupEstimate], left_out: Mapping[str, str], names: Mapping[str, str]
) -> dict[str, pd.DataFrame]:
    """`left_out` has reasons and `names` has names, both by code."""
    parts = [_group_tables(each) for each in estimates]
    joined = {name: pd.concat([part[name] for part in parts]) for name in parts[0]}
    reasons = [(code, names[code], reason) for code, reason in sorted(left_out.items())]
    kept = {
        name: table[~table["area_code"].isin(list(left_out))].sort_values(
            "area_code", kind="stable", ignore_index=True
        )
        for name, table in joined.items()
    }
    columns = ["area_code", "area", "reason"]
    return kept | {"left_out": pd.DataFrame(reasons, columns=columns, dtype="str")}


def _group_tables(found: GroupEstimate) -> dict[str, pd.DataFrame]:
    """One group's draws are held at a time."""
    estimate, areas = found.estimate(), found.group.areas
    flags = {
        (code, period): list(_flags(found, index, period))
        for index, (code, _) in enumerate(areas)
        for period in found.nation.periods
    }
    return {
        "rates": tables.rates_table(estimate, found.nation.basis, flags),
        "annual": tables.annual_table(estimate),
        "population": tables.population_table(estimate),
        "life_tables": tables.life_tables(estimate),
        "fit": tables.fit_table(found.fit, areas),
        "errors": pd.concat([tables.errors_table(found.fit, areas), *_completeness(found)]),
        "fertility": _fertility(estimate),
        "influence": _influence(found),
    }


def _completeness(found: GroupEstimate) -> Iterator[pd.DataFrame]:
    """Each SRS figure that was fitted, over the truth."""
    posterior = found.fit.posterior
    used = [seen for seen in found.group.observations if seen.used]
    if rows := [row for row, seen in enumerate(used) if seen.measure != "population"]:
        rates = [used[row] for row in rows]
        india = [found.nation.completeness(seen.measure, seen.sex, seen.year) for seen in rates]
        mean = posterior.residuals[rows] + [seen.bias for seen in rates]
        own = np.linalg.norm(posterior.jacobian[rows] @ posterior.spread, axis=1)
        sd = np.hypot(own, [float(bias.sd) for bias in india])
        labels = [(*found.group.areas[s.areas[0]], s.source, s.year, s.sex) for s in rates]
        table = pd.DataFrame(labels, columns=["area_code", "area", "kind", "year", "sex"])
        yield table.assign(**tables.from_logs("value", mean, sd))


def _fertility(estimate: tables.Estimate) -> pd.DataFrame:
    """Yearly births per woman, which districts borrow."""
    ages, periods = AGES[FERTILE_GROUPS], estimate.history.periods
    rows = [(*area, at, at + 5, age) for area in estimate.areas for at in periods for age in ages]
    table = pd.DataFrame(rows, columns=["area_code", "area", "start", "end", "age"])
    return table.assign(asfr=estimate.history.fertility.ravel()).query("15 <= age < 50")


def _flags(found: GroupEstimate, index: int, period: int) -> Iterator[str]:
    own = [seen for seen in found.group.observations if seen.used and index in seen.areas]
    srs = [seen for seen in own if seen.measure != "population" and seen.year == period]
    if not srs:
        yield "no_srs"
    elif all(len(seen.areas) > 1 for seen in srs):
        yield "srs_shared_with_parent" if index else "srs_shared_with_new_state"
    if all(seen.year <= period for seen in own if seen.measure == "population"):
        yield "after_last_census"
    if found.alone.is_poor(index, period):
        yield "poor_fit"


def _influence(found: GroupEstimate) -> pd.DataFrame:
    """What moved each rate from India's: the state's own sources, and then adding up."""
    own = tables.influence_table(found.alone.fit, found.group.areas)
    effect = all_indicators(found.fit.history) - all_indicators(found.alone.fit.history)
    rates = own.iloc[:: len(own) // effect.size]
    added = rates.assign(source="adding_to_india", year=rates["start"], effect=np.ravel(effect))
    return pd.concat([own, added]).sort_index(kind="stable")
