"""Describe every CSV result in a Frictionless data package."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from india_series import __version__
from india_series.home import resource
from india_series.names import TABLES
from india_series.publish.tables.cells import TEXT_COLUMNS
from india_series.publish.tables.columns import KEYS, described
from india_series.readers.files.own_tables import rows
from india_series.storage.digests import digest


def _type(column: "pd.Series[Any]", measured: bool) -> str:
    if column.isna().all():
        return "number" if measured else "string"
    kinds = {"i": "integer", "f": "number", "b": "boolean"}
    return kinds.get(column.dtype.kind, "string")


def _resource(path: Path) -> dict[str, Any]:
    relative = path.relative_to("results")
    table = pd.read_csv(
        path, dtype=dict.fromkeys(TEXT_COLUMNS, str), keep_default_na=False, na_values=[""]
    )
    name = relative.with_suffix("").as_posix()
    fields = [
        {"name": column, "type": _type(table[column], "unit" in facts), **facts}
        for column, facts in described(name, list(table.columns)).items()
    ]
    schema = {"fields": fields} | ({"primaryKey": KEYS[name]} if name in KEYS else {})
    own = TABLES if name.startswith("scenarios/") else {}
    return {
        "name": name.lower().replace("/", "."),
        "title": own.get(path.stem, name.replace("_", " ").replace("/", ": ").capitalize()),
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
