"""The report's tables, as rows of text and of figures with their intervals."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from india_series.names import decimals, period_label
from india_series.publish.tables.cells import Entry

Row = Mapping[Any, Any]
MAIN_RATES = {
    ("tfr", "both"): "TFR",
    ("cbr", "both"): "Birth rate",
    ("cdr", "both"): "Death rate",
    ("imr", "both"): "Infant mortality",
    ("q5", "both"): "Under-five mortality",
    ("e0", "male"): "e0, males",
    ("e0", "female"): "e0, females",
    ("sex_ratio_at_birth", "both"): "Boys born per girl",
    ("net_migrants", "both"): "Net migrants, thousands",
}


@dataclass(frozen=True)
class Table:
    headings: list[str]
    rows: list[list[str | Entry]]


def number(value: float, places: int) -> str:
    return "" if math.isnan(value) else f"{round(value, places) + 0:,.{places}f}"


def entry(value: float, places: int, lower: float = math.nan, upper: float = math.nan) -> Entry:
    dash = " to " if lower < 0 else "–"
    interval = "" if math.isnan(lower) else number(lower, places) + dash + number(upper, places)
    return Entry(number(value, places), interval, printed=False)


def rate(row: Row) -> Entry:
    """Numbers of persons are in thousands."""
    scale = 1000 if row["unit"] == "persons" else 1
    value, lower, upper = (row[column] / scale for column in ("value", "lower", "upper"))
    return entry(value, decimals(row["indicator"]), lower, upper)


def unit(row: Row) -> str:
    return "thousands" if row["unit"] == "persons" else row["unit"]


def period(row: Row) -> str:
    return period_label(row["start"], row["end"])


def in_words(row: Row) -> str:
    """Such as 2.61 (2.50–2.72)."""
    shown = rate(row)
    return f"{shown.value} ({shown.interval})" if shown.interval else shown.value


def by_period(rates: Iterable[Row]) -> Table:
    """One area's main rates: a row for each period."""
    found = {(row["start"], row["indicator"], row["sex"]): row for row in rates}
    firsts = {start: row for (start, *_), row in found.items()}
    return Table(
        ["From", "To", "Flags", *MAIN_RATES.values()],
        [
            [
                str(start),
                str(row["end"]),
                row["flags"].replace(";", " "),
                *(rate(found[start, *key]) for key in MAIN_RATES),
            ]
            for start, row in sorted(firsts.items())
        ],
    )
