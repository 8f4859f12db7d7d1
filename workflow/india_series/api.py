"""The product from Python. docs/python.md lists these names and the public methods.

Nothing here starts Snakemake or writes a file. A fault raises `InputError`, and whatever may make
a number wrong is a Python warning.
"""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

import pandas as pd

from india_series.errors import InputError, suggestion
from india_series.panel.in_memory import Reconstruction, reconstruction_of
from india_series.panel.opening import open_panel
from india_series.publish.queries.diff import diff
from india_series.publish.queries.explain import explain
from india_series.publish.tables.series import series_with_intervals
from india_series.readers.records import Records
from india_series.regions.in_memory import region_tables
from india_series.screening.national import account_for_india
from india_series.settings.account import account_settings
from india_series.settings.given import Config, settings_of
from india_series.steps.evaluating import series_rows
from india_series.storage.tables import read_metadata, read_table
from india_series.uncertainty.in_memory import uncertainty_tables

__all__ = [
    "InputError",
    "compute_series",
    "diff",
    "estimate_regions",
    "explain",
    "open_panel",
    "read_metadata",
    "read_table",
    "reconstruct",
]

Table = str | PathLike[str] | pd.DataFrame | Mapping[str, Any]


def compute_series(config: Config = None) -> pd.DataFrame:
    """The table of `series.csv`. `config` holds what a config file would, or is its path."""
    settings = settings_of(config)
    account_for_india(account_settings(settings))
    records = Records(settings.inputs)
    rows = series_rows(settings.scenarios, records)
    intervals = uncertainty_tables(rows, settings, records).get("intervals")
    return series_with_intervals(rows, list(settings.scenarios), intervals)


def estimate_regions(
    files: Table | Iterable[Table] = (), config: Config = None, *, table: str = "estimates"
) -> pd.DataFrame:
    """A table of `results/regions`, such as `summary`, for these files and any in the config."""
    one = isinstance(files, str | PathLike | pd.DataFrame | Mapping)
    settings = settings_of(config, region_files=[files] if one else files)  # type: ignore[arg-type]
    if not settings.region_entries:
        raise InputError("estimate_regions needs a file, a folder or a DataFrame")
    account_for_india(account_settings(settings), for_chain=False)
    tables = region_tables(settings)
    if table not in tables:
        raise InputError(f"estimate_regions has no table '{table}'. {suggestion(table, tables)}")
    return tables[table]


def reconstruct(config: Config = None) -> Reconstruction:
    """The cohort reconstruction, with an attribute for each of its tables, such as `rates`.

    Its `states` and its `panel` are made when first asked for.
    """
    settings = settings_of(config)
    account_for_india(account_settings(settings), for_chain=False)
    return reconstruction_of(settings)
