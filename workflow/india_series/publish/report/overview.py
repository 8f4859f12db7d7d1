"""The panel and the districts in sentences and tables, which need no scripts."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from india_series.geography.areas import INDIA, areas, state_of
from india_series.names import decimals
from india_series.publish.report.explorer import Yearly, latest_year
from india_series.publish.report.tabulating import Row, Table, entry, with_notes
from india_series.publish.tables.cells import Entry

_PANEL = {
    "population": "Population, thousands",
    "tfr": "Total fertility",
    "cbr": "Birth rate",
    "cdr": "Death rate",
    "imr": "Infant mortality",
    "e0": "Life expectancy",
    "median_age": "Median age",
    "share_60_plus": "Aged 60 or over, %",
}
_DISTRICTS = {
    "population": _PANEL["population"],
    "births": "Births, thousands",
    "share_under_15": "Aged under 15, %",
    "share_60_plus": _PANEL["share_60_plus"],
}
_COUNTS = ("population", "births")
Figures = dict[tuple[str, int], dict[str, Row]]  # by area and year, and then by indicator


def overview(panel: Yearly, next_census: pd.DataFrame | None) -> dict[str, Any]:
    rows, year = panel.indicators, latest_year(panel.indicators)
    first, last = int(rows["year"].min()), int(rows["year"].max())
    years = sorted({first, *range(first + -first % 10, last, 10), year, last})
    india = _figures(rows[(rows["area_code"] == INDIA) & rows["year"].isin(years)], _PANEL)
    each = _by_name(_figures(rows[rows["year"] == year], _PANEL))
    kinds = [[str(at), own["population"]["kind"]] for (_, at), own in india.items()]
    names = [[areas()[code].name] for code, _ in each]
    return {
        "first": first,
        "year": year,
        "last": last,
        "findings": [*_findings(india, year, last), *_next_count(next_census)],
        "india": _table(["Year", "Kind"], kinds, india, _PANEL, panel.flags),
        "states": _table(["Area"], names, each, _PANEL, panel.flags, linked=True),
    }


def districts_part(districts: Yearly, year: int) -> dict[str, Any]:
    rows = districts.indicators
    first, last = int(rows["year"].min()), int(rows["year"].max())
    year = min(max(year, first), last)
    each = _by_name(_figures(rows[rows["year"] == year], _DISTRICTS))
    names = [[areas()[code].name, areas()[state_of(code, "today")].name, code] for code, _ in each]
    table = _table(["District", "State", "Code"], names, each, _DISTRICTS, districts.flags, True)
    return {"first": first, "year": year, "last": last, "table": table}


def _figures(rows: pd.DataFrame, columns: Mapping[str, str]) -> Figures:
    rows = rows[(rows["sex"] == "both") & rows["indicator"].isin(columns)]
    found: Figures = {}
    for row in rows.sort_values(["area_code", "year"]).to_dict("records"):
        found.setdefault((row["area_code"], row["year"]), {})[row["indicator"]] = row
    return found


def _by_name(figures: Figures) -> Figures:
    order = sorted(figures, key=lambda key: (key[0] != INDIA, areas()[key[0]].name))
    return {key: figures[key] for key in order}


def _table(
    headings: list[str],
    labels: Sequence[Sequence[str]],
    figures: Figures,
    columns: Mapping[str, str],
    meanings: Mapping[str, str],
    linked: bool = False,
) -> Table:
    rows: list[list[str | Entry]] = [
        [*label, *(_entry(own[name]) for name in columns)]
        for label, own in zip(labels, figures.values(), strict=True)
    ]
    links = [f"#indicator=population&areas={code}&year={year}" for code, year in figures]
    flags = [";".join(row["flags"] for row in own.values()) for own in figures.values()]
    table = Table([*headings, *columns.values()], rows, links * linked)
    return with_notes(table, len(headings), flags, meanings)


def _entry(row: Row, scale: float = 1000) -> Entry:
    """Numbers of persons are in thousands, or in what `scale` says."""
    counts = row["indicator"] in _COUNTS
    value, lower, upper = (row[x] / (scale if counts else 1) for x in ("value", "lower", "upper"))
    places = int(row["indicator"] == "births") if counts else decimals(row["indicator"])
    return entry(value, places, lower, upper)


def _in_words(row: Row, unit: str) -> str:
    shown = _entry(row, 1e6)
    return f"{shown.value}{unit} ({shown.interval})"


def _findings(india: Figures, year: int, last: int) -> list[str]:
    def described(own: Mapping[str, Row]) -> str:
        return (
            f"{_in_words(own['population'], ' million')} people, a total fertility of "
            f"{_in_words(own['tfr'], '')} births per woman, and a life expectancy at birth of "
            f"{_in_words(own['e0'], '')} years."
        )

    now = f"In {year} India had an estimated {described(india[INDIA, year])}"
    return [now, *[f"The forecast for {last} is {described(india[INDIA, last])}"] * (last > year)]


def _next_count(table: pd.DataFrame | None) -> list[str]:
    if table is None:
        return []
    total = table[(table["area_code"] == INDIA) & (table["sex"] == "both") & table["age"].isna()]
    return [
        f"A census in {str(row['date'])[:4]} should count "
        f"{_in_words(row | {'indicator': 'population'}, ' million')}, allowing for the people whom "
        "censuses miss."
        for row in total.to_dict("records")
    ]
