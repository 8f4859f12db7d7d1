"""India's estimates in a few rows each. The CSV is read by hand, to keep an idle run quick."""

import csv
from collections.abc import Callable
from pathlib import Path

from india_series.geography.areas import INDIA
from india_series.names import decimals, period_label

Row = dict[str, str]
_COLUMNS = {
    ("tfr", "both"): "TFR",
    ("cbr", "both"): "CBR",
    ("cdr", "both"): "CDR",
    ("imr", "both"): "IMR",
    ("q5", "both"): "q5",
    ("e0", "male"): "e0 male",
    ("e0", "female"): "e0 female",
}
_PANEL = {"population": "Population, millions", "tfr": "Births per woman", "e0": "Life expectancy"}
KEY = (
    "TFR: total fertility rate. CBR and CDR: births and deaths per 1,000 people. IMR and q5:",
    "deaths under age 1 and under age 5, per 1,000 births. e0: life expectancy at birth, in years.",
)


def panel_table(indicators: Path) -> list[list[str]]:
    """India in its first year, every tenth, the last that is no forecast, and the last."""
    with indicators.open(encoding="utf-8", newline="") as file:
        lines = [next(file), *(line for line in file if line.startswith(f"{INDIA},"))]
    years: dict[int, dict[str, Row]] = {}
    for row in csv.DictReader(lines):
        if row["indicator"] in _PANEL and row["sex"] == "both":
            years.setdefault(int(row["year"]), {})[row["indicator"]] = row
    kinds = {year: rows["population"]["kind"] for year, rows in sorted(years.items())}
    ends = min(years), max(year for year in kinds if kinds[year] != "forecast"), max(years)
    return [
        ["Year", *_PANEL.values(), "Kind"],
        *(
            [str(year), *(_with_interval(years[year][name]) for name in _PANEL), kind]
            for year, kind in kinds.items()
            if year in ends or year % 10 == 0
        ),
    ]


def _with_interval(row: Row) -> str:
    scale, places = (
        (1e6, 0) if row["indicator"] == "population" else (1, decimals(row["indicator"]))
    )
    figures = (f"{float(row[x]) / scale:,.{places}f}" for x in ("value", "lower", "upper"))
    return "{} ({}-{})".format(*figures)


def chain_table(series: Path, scenario: str, intervals: bool = False) -> list[list[str]]:
    def is_decade(row: Row) -> bool:
        return row["scenario"] == scenario and int(row["end"]) - int(row["start"]) == 10

    return _table(series, "Decade", is_decade, intervals)


def reconstruction_table(rates: Path, intervals: bool = False) -> list[list[str]]:
    """Every second period: those that end in a census year."""
    return _table(rates, "Period", lambda row: int(row["end"]) % 10 == 1, intervals)


def _table(
    path: Path, heading: str, shown: Callable[[Row], bool], intervals: bool
) -> list[list[str]]:
    """A header, then a row for each period. An asterisk marks a number that rests on a stand-in."""
    periods: dict[str, dict[tuple[str, str], str]] = {}
    with path.open(encoding="utf-8", newline="") as file:
        for row in filter(shown, csv.DictReader(file)):
            if (column := (row["indicator"], row["sex"])) in _COLUMNS:
                text = f"{float(row['value']):.{decimals(row['indicator'])}f}"
                text = _with_interval(row) if intervals and row["lower"] else text
                cells = periods.setdefault(period_label(int(row["start"]), int(row["end"])), {})
                cells[column] = text + "*" * (row["basis"] == "printed")
    rows = [[period, *map(cells.__getitem__, _COLUMNS)] for period, cells in periods.items()]
    return [[heading, *_COLUMNS.values()], *rows]


def on_console(title: str, table: list[list[str]]) -> list[str]:
    """An asterisk hangs to the right of its column."""
    rows = [[first, *(x if x.endswith("*") else f"{x} " for x in cells)] for first, *cells in table]
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = [
        row[0].ljust(first) + "".join(x.rjust(n + 2) for x, n in zip(row[1:], widths, strict=True))
        for row in rows
    ]
    return [title, *map(str.rstrip, lines), ""]


def in_markdown(table: list[list[str]]) -> str:
    header, *rows = table
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "".join(f"| {' | '.join(line)} |\n".replace("*", r"\*") for line in lines)
