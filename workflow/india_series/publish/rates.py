"""Rows of the series, the reconstruction and the states, which share their columns."""

import pandas as pd

RISE = "tfr_rose_by_half_a_birth"
COMPARED = (
    *((indicator, "both") for indicator in ("tfr", "cbr", "cdr", "q5")),
    ("e0", "male"),
    ("e0", "female"),
)


def of(rates: pd.DataFrame, indicator: str, sex: str = "both") -> pd.DataFrame:
    """By the shortest periods that it is given for."""
    rows = rates[(rates["indicator"] == indicator) & (rates["sex"] == sex)]
    spans = rows["end"] - rows["start"]
    return rows[spans == spans.min()]


def middles(rows: pd.DataFrame) -> "pd.Series[float]":
    return (rows["start"] + rows["end"]) / 2


def flagged(rows: pd.DataFrame, *flags: str) -> "pd.Series[bool]":
    return rows["flags"].str.contains(rf"\b(?:{'|'.join(flags)})\b")


def last_census(rates: pd.DataFrame) -> int:
    """The end of the last period that a census informs, or failing any, of the last period."""
    counted = rates[~flagged(rates, "after_last_census")]
    return int((counted if len(counted) else rates)["end"].max())
