"""Describe every CSV result in a Frictionless data package."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from india_series import __version__
from india_series.home import resource
from india_series.names import INDICATORS, PRINTED, SERIES_KEY, TABLES
from india_series.publish.tables.cells import TEXT_COLUMNS
from india_series.readers.files.own_tables import rows
from india_series.storage.digests import digest

_SERIES_FIELDS = {
    "indicator": "; ".join(f"{name}: {meaning}" for name, meaning in INDICATORS.items()),
    "start": "The period's first year",
    "end": "The year in which the period ends",
    "lower": "The lower bound of the 90% interval; empty where no draws were made",
    "upper": "The upper bound of the 90% interval",
    "basis": f"primary, or printed if the number {PRINTED}",
}


def _type(column: "pd.Series[Any]") -> str:
    if pd.api.types.is_integer_dtype(column):
        return "integer"
    return "number" if pd.api.types.is_float_dtype(column) and column.notna().any() else "string"


def _resource(path: Path) -> dict[str, Any]:
    relative = path.relative_to("results")
    table = pd.read_csv(
        path, dtype=dict.fromkeys(TEXT_COLUMNS, str), keep_default_na=False, na_values=[""]
    )
    fields = {name: {"name": name, "type": _type(table[name])} for name in table.columns}
    schema: dict[str, Any] = {"fields": list(fields.values())}
    if relative == Path("series.csv"):
        schema["primaryKey"] = ["scenario", *SERIES_KEY]
        for name, description in _SERIES_FIELDS.items():
            fields[name]["description"] = description
        fields["lower"]["type"] = fields["upper"]["type"] = "number"
    return {
        "name": relative.with_suffix("").as_posix().lower().replace("/", "."),
        "title": TABLES.get(path.stem, path.stem.replace("_", " ").capitalize()),
        "path": relative.as_posix(),
        "profile": "tabular-data-resource",
        "format": "csv",
        "encoding": "utf-8",
        "dialect": {"delimiter": ","},
        "bytes": path.stat().st_size,
        "hash": f"sha256:{digest(path)}",
        "schema": schema,
    }


def data_package(tables: list[Path]) -> str:
    sources = dict.fromkeys(
        f"{row['publisher']}: {row['publication']}" for row in rows(resource("sources.csv"))
    )
    package = {
        "profile": "tabular-data-package",
        "name": "india-series",
        "title": "India's integrated fertility and mortality series",
        "version": __version__,
        "sources": [{"title": title} for title in sources],
        "resources": [_resource(path) for path in tables],
    }
    return json.dumps(package, indent=1) + "\n"
