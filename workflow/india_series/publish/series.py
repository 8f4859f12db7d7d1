"""The series as CSV and Parquet."""

from pathlib import Path

import pandas as pd

from india_series.names import INDICATORS, SERIES_KEY, indicator_of
from india_series.pipeline.jobs import Job
from india_series.pipeline.tables import read_table, write_csv, write_parquet

COLUMNS = ["scenario", *SERIES_KEY, "value", "lower", "upper", "unit", "basis"]


def point_estimates(step: Path, scenarios: list[str]) -> pd.DataFrame:
    """The series step's rows for these scenarios, in their order and without intervals."""
    rows = read_table(step)
    rows = rows[rows["scenario"].isin(scenarios)].astype({"start": "int64", "end": "int64"})
    rows["indicator"] = rows["quantity"].map(
        {name: indicator_of(name) for name in set(rows["quantity"])}
    )
    order = rows["scenario"].map({name: place for place, name in enumerate(scenarios)})
    rows = rows.iloc[order.to_numpy().argsort(kind="stable")].reset_index(drop=True)
    return rows[[column for column in COLUMNS if column in rows]]


def run(job: Job) -> None:
    series = point_estimates(job.input("series"), job.settings["scenarios"])
    if intervals := job.inputs.get("intervals"):
        key = ["scenario", *SERIES_KEY]
        series = series.merge(read_table(intervals[0])[[*key, "lower", "upper"]], "left", on=key)
    series = series.reindex(columns=COLUMNS)
    write_csv(series, job.output("csv"), float_format="%.4f")
    units = dict(zip(series["indicator"], series["unit"], strict=True))
    write_parquet(series, job.output("parquet"), units=units, indicators=INDICATORS)
