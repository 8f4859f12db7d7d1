"""The series as it is published."""

import pandas as pd

from india_series.names import SERIES_KEY, indicator_of

COLUMNS = ["scenario", *SERIES_KEY, "value", "lower", "upper", "unit", "basis"]


def point_estimates(rows: pd.DataFrame, scenarios: list[str]) -> pd.DataFrame:
    """The series step's rows for these scenarios, in their order and without intervals."""
    rows = rows[rows["scenario"].isin(scenarios)].astype({"start": "int64", "end": "int64"})
    rows["indicator"] = rows["quantity"].map(
        {name: indicator_of(name) for name in set(rows["quantity"])}
    )
    order = rows["scenario"].map({name: place for place, name in enumerate(scenarios)})
    rows = rows.iloc[order.to_numpy().argsort(kind="stable")].reset_index(drop=True)
    return rows[[column for column in COLUMNS if column in rows]]


def series_with_intervals(
    rows: pd.DataFrame, scenarios: list[str], intervals: pd.DataFrame | None
) -> pd.DataFrame:
    series, key = point_estimates(rows, scenarios), ["scenario", *SERIES_KEY]
    if intervals is not None:
        series = series.merge(intervals[[*key, "lower", "upper"]], "left", on=key)
    return series.reindex(columns=COLUMNS)
