"""The states' part: what stands out, a table of each, and the figures for its chart."""

from itertools import groupby
from operator import itemgetter
from typing import Any

import pandas as pd

from india_series.names import decimals, indicator_label
from india_series.publish.rates import flagged, last_census, of
from india_series.publish.report.tabulating import (
    MAIN_RATES,
    Table,
    by_period,
    in_words,
    period,
    unit,
)

_BORROWED = ("no_srs", r"srs_shared\w*", "poor_fit")
_REPLACEMENT = 2.1


def states_part(states: pd.DataFrame, india: pd.DataFrame) -> dict[str, Any]:
    if states.empty:
        return {"findings": [], "each": {}}
    latest = states[states["end"] == last_census(states)]
    nation = india[india["start"].isin(set(states["start"]))]
    records, national = states.to_dict("records"), nation.to_dict("records")
    name_of = itemgetter("area")
    each = {name: by_period(rows) for name, rows in groupby(sorted(records, key=name_of), name_of)}
    end = str(latest["end"].iloc[0])
    rows = [
        [name, *row[2:]]
        for name, table in ({"India": by_period(national)} | each).items()
        for row in table.rows
        if row[1] == end
    ]
    table = Table(["Area", "Flags", *MAIN_RATES.values()], rows)
    when = period(latest.iloc[0].to_dict())
    return {
        "findings": _findings(latest, when),
        "period": when,
        "latest": table,
        "each": each,
        "chart": _chart([*national, *records]),
        "largest": of(latest, "births").sort_values("value")["area_code"].iloc[-1],
    }


def _findings(latest: pd.DataFrame, when: str) -> list[str]:
    """Only states with SRS figures of their own, and fit them, are singled out."""
    measured = latest[~flagged(latest, *_BORROWED)]
    if measured["area"].nunique() < 2:
        return []

    def span(indicator: str) -> str:
        rows = of(measured, indicator).sort_values("value").to_dict("records")
        return " to ".join(f"{in_words(row)} in {row['area']}" for row in (rows[0], rows[-1]))

    tfr = of(measured, "tfr")
    below, surely = ((tfr[column] < _REPLACEMENT).sum() for column in ("value", "upper"))
    return [
        f"In {when}, among the {len(tfr)} states and territories that have SRS figures of their "
        f"own and fit them, total fertility ran from {span('tfr')}. It was under {_REPLACEMENT} in "
        + (
            f"{below} of them, and so was its whole interval in {surely or 'none'}."
            if below
            else "none."
        ),
        f"Life expectancy at birth among them ran from {span('e0')}.",
    ]


def _chart(rows: list[dict[Any, Any]]) -> dict[str, Any]:
    """Each figure is the text that is shown: its value, and the bounds of its interval."""
    series: dict[str, Any] = {}
    areas: dict[str, Any] = {}
    for row in rows:
        key, area = f"{row['indicator']} {row['sex']}", row["area_code"]
        if key not in series:
            label, counts = indicator_label(row["indicator"], row["sex"]), row["unit"] == "persons"
            series[key] = {"label": label, "unit": unit(row), "counts": counts}
        own = areas.setdefault(area, {"name": row["area"], "flags": {}, "series": {}})
        own["flags"][row["start"]] = row["flags"].replace(";", " ")
        places, scale = decimals(row["indicator"]), 1000 if series[key]["counts"] else 1
        figures = (
            f"{round(row[x] / scale, places) + 0:.{places}f}" for x in ("value", "lower", "upper")
        )
        own["series"].setdefault(key, {})[row["start"]] = " ".join(figures)
    return {"series": series, "areas": areas}
