"""The states' part: what stands out, and a table of each."""

from collections.abc import Mapping
from itertools import groupby
from operator import itemgetter
from typing import Any

import pandas as pd

from india_series.publish.rates import flagged, last_census, of
from india_series.publish.report.tabulating import (
    MAIN_RATES,
    by_period,
    in_words,
    main_rates,
    period,
)

_BORROWED = ("no_srs", r"srs_shared\w*", "poor_fit", "implausible")
_REPLACEMENT = 2.1


def states_part(
    states: pd.DataFrame, india: pd.DataFrame, meanings: Mapping[str, str]
) -> dict[str, Any]:
    if states.empty:
        return {"findings": [], "each": {}}
    end, name_of = last_census(states), itemgetter("area")
    latest = states[states["end"] == end]
    main = pd.MultiIndex.from_frame(states[["indicator", "sex"]]).isin(MAIN_RATES)
    records = sorted(states[main].to_dict("records"), key=name_of)
    last = [
        *india[india["end"] == end].to_dict("records"),
        *(x for x in records if x["end"] == end),
    ]
    when = period(latest.iloc[0].to_dict())
    return {
        "findings": _findings(latest, when),
        "period": when,
        "latest": main_rates(last, {"area": "Area"}, meanings),
        "each": {name: by_period(rows, meanings) for name, rows in groupby(records, name_of)},
    }


def _findings(latest: pd.DataFrame, when: str) -> list[str]:
    """Only states whose figures are their own, and agree with each other, are singled out."""
    measured = latest[~flagged(latest, *_BORROWED)]
    if measured["area"].nunique() < 2:
        return []

    def span(indicator: str) -> str:
        rows = of(measured, indicator).sort_values("value").to_dict("records")
        return " to ".join(f"{in_words(row)} in {row['area']}" for row in (rows[0], rows[-1]))

    tfr = of(measured, "tfr")
    below, surely = ((tfr[column] < _REPLACEMENT).sum() for column in ("value", "upper"))
    certain = f" In {surely or 'none'} of those, even the top of the interval was below it."
    return [
        f"In {when}, the last period that a census checks, total fertility ran from {span('tfr')}, "
        f"and life expectancy at birth from {span('e0')}.",
        f"These ranges cover the {len(tfr)} states and territories that the SRS reports separately "
        "and whose sources agree with each other.",
        f"Fertility was below the replacement level of {_REPLACEMENT} in {below or 'none'} of them."
        + certain * bool(below),
    ]
