"""The fit is of the finest units, and results/states is on the borders of 2011."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

import pandas as pd

from india_series.geography.areas import areas, state_of, states, units_of
from india_series.reconstruction.model.columns import Area
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.summaries import summaries

_KEYS = ["year", "sex", "age"]


def state_summaries(histories: Histories) -> dict[str, pd.DataFrame]:
    return summaries(_flagged_for_2011(histories), _states_of_2011(histories.codes))


def _states_of_2011(codes: Collection[str]) -> dict[Area, tuple[str, ...]]:
    """Those that have all their units among these, with their units."""
    every = {(state.code, state.name): units_of(state.code, "2011") for state in states("2011")}
    return {state: units for state, units in every.items() if set(units) <= set(codes)}


def _flagged_for_2011(histories: Histories) -> Histories:
    """A state that was split later has its own SRS, and one that was merged later has not."""
    flags = defaultdict(tuple[str, ...], histories.flags)
    for code, period in [
        (code, period) for code in histories.codes for period in histories.periods
    ]:
        if len(units_of(state_of(code, "2011"), "2011")) > 1:
            flags[code, period] = tuple(f for f in flags[code, period] if "srs_shared" not in f)
        elif (merged := areas()[code].merged_into) and period >= areas()[merged].own_rates_from:
            flags[code, period] += ("srs_shared_after_merger",) * (
                "no_srs" not in flags[code, period]
            )
    return replace(histories, flags=dict(flags))


def fit_of_whole(fit: pd.DataFrame, sizes: dict[str, float]) -> pd.DataFrame:
    """A split state's figures: its own where it has one, and else both its parts' together.

    The bounds of the parts are joined as if they erred together.
    """
    joint, keys = fit["covers"].str.contains("+", regex=False), ["source", *_KEYS]
    parts = fit[~joint].groupby(keys, dropna=False, sort=False).filter(lambda rows: len(rows) == 2)
    counts = parts["source"].isin(["census", "census_total"])
    weights = (parts["covers"].map(sizes) / sum(sizes.values())).mask(counts, 1)
    summed = _summed(parts, weights, keys, ["observed", "expected", "lower", "upper"])
    whole = pd.concat([fit[joint], summed]).drop_duplicates(keys)
    return whole.sort_values("source", kind="stable").assign(covers=whole["area_code"].iloc[0])


def errors_of_whole(errors: pd.DataFrame, sizes: dict[str, float]) -> pd.DataFrame:
    """The mean of its parts', by their people."""
    keys, people = ["kind", *_KEYS], errors["area_code"].map(sizes)
    weights = people / people.groupby([errors[key] for key in keys], dropna=False).transform("sum")
    return _summed(errors, weights, keys, ["value", "lower", "upper"])


def _summed(
    table: pd.DataFrame, weights: "pd.Series[float]", keys: list[str], figures: list[str]
) -> pd.DataFrame:
    weighted = table.assign(**{name: table[name] * weights for name in figures})
    how = {name: "sum" if name in figures else "first" for name in table if name not in keys}
    return weighted.groupby(keys, dropna=False, sort=False).agg(how).reset_index()[table.columns]
