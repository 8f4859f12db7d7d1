"""UNdata's exports may hold several records of a country and year. Choose one."""

import numpy as np
import pandas as pd

from india_series.readers.cells.table import Table
from india_series.readers.files.text import folded


def choose_records(table: Table) -> list[str]:
    """Keep censuses before estimates, then full counts, de jure ones and the latest reported."""
    if not table.has("record_type"):
        return []

    def column(key: str) -> "pd.Categorical[str]":
        if not table.has(key):
            return pd.Categorical([""] * len(table.rows))
        codes, texts = table.texts(table.header.keys[key][0])
        return pd.Categorical(np.array([folded(text) for text in texts], dtype=object)[codes])

    keys = ["country", "census", "residence", "record_type", "source_year"]
    rows = pd.DataFrame({key: column(key) for key in keys})
    record = rows.groupby(keys, sort=False, observed=True).ngroup().to_numpy()
    records = rows.drop_duplicates().astype(str).reset_index(drop=True)
    marks = ["census", "complete", "de jure"]
    for mark in marks:
        records[f"is {mark}"] = records["record_type"].str.contains(mark)
    ranked = records.sort_values([*(f"is {mark}" for mark in marks), "source_year"], kind="stable")
    kept = ~ranked.duplicated(keys[:3], keep="last").sort_index()
    kept &= records["is census"] | ~records.groupby("country")["is census"].transform("any")
    table.rows = table.rows[kept.to_numpy()[record]]
    return [
        f"the record '{kind}' of {country.title()} for {year}, reported in {reported}, was passed "
        "over for a census or a fuller or later record"
        for country, year, _, kind, reported in records.loc[~kept, keys].to_numpy()
    ]
