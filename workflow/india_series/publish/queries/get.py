"""The command `get`: figures of the panel with their intervals, as text or as CSV."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from india_series.districts import flags as of_districts
from india_series.errors import InputError
from india_series.geography.areas import areas
from india_series.names import ASKED, KINDS, decimals
from india_series.panel.opening import open_panel
from india_series.panel.querying import Areas, Panel
from india_series.panel.questions import NEXT_CENSUS, UNITS
from india_series.reconstruction.model.histories import bounds
from india_series.storage.tables import csv_bytes, read_metadata

_WIDTH = 100
_DISTRICT = "A district is as it was in 2011, and no later count checks its figures."
_COUNT = (
    "This is what the census should count, with the people whom it will miss left out and with "
    "ages misstated as they were before. For the people who are there, ask for population."
)


def get(
    indicator: str,
    years: Sequence[str],
    area: Sequence[str],
    sex: Sequence[str],
    ages: Sequence[str],
    *,
    summed: bool = False,
    minus: str | None = None,
    as_csv: bool = False,
    results: str = "results",
) -> str:
    if summed and len(area) < 2:
        raise InputError("--sum adds areas, so give --area twice or more")
    panel, chosen = open_panel(results), list(area) or ["India"]
    places: Areas = {"": chosen} if summed else chosen
    asked: dict[str, Any] = {"year": years or None, "sex": sex or "both", "ages": ages or None}
    if minus is None:
        table = panel.get(indicator, places, **asked)
    else:
        each: list[Areas] = [places] if summed else [*chosen]
        table = pd.concat([_gap(panel, indicator, one, minus, **asked) for one in each])
    if as_csv:
        return csv_bytes(table, "%.10g").decode().rstrip("\n")
    return "\n".join([*_lines(table), "", *notes(table, Path(results))])


def _gap(panel: Panel, indicator: str, first: Areas, second: str, **asked: Any) -> pd.DataFrame:
    """The interval is that of the gap in each draw, so the errors that both share cancel."""
    if asked["year"] is None:
        years = (set(panel.get(indicator, one, **asked)["year"]) for one in (first, second))
        asked["year"] = sorted(set.intersection(*years))
    rows = [panel.get(indicator, one, **asked) for one in (first, second)]
    draws = [panel.draws(indicator, one, **asked) for one in (first, second)]
    flags = zip(rows[0]["flags"], rows[1]["flags"], strict=True)
    kinds = zip(rows[0]["kind"], rows[1]["kind"], strict=True)
    return rows[0].assign(
        area_code=rows[0]["area_code"] + " minus " + rows[1]["area_code"],
        area=rows[0]["area"] + " minus " + rows[1]["area"],
        value=rows[0]["value"] - rows[1]["value"],
        **bounds(draws[0] - draws[1]),
        kind=[max(pair, key=list(KINDS).index) for pair in kinds],
        flags=[";".join(_each_flag(pair)) for pair in flags],
    )


def shown(indicator: str, value: float) -> str:
    if UNITS[indicator] == "persons" or indicator in ("lx", "Lx"):
        return f"{value:z,.0f}"
    places = {"fertility": 4, "mx": 5, "qx": 5, "imr": 1, "q5": 1}.get(indicator)
    return f"{value:z,.{places or decimals(indicator)}f}"


def _lines(table: pd.DataFrame) -> Iterator[str]:
    name = table["indicator"].iloc[0]
    yield f"{ASKED[name]} ({UNITS[name]})"
    figures = {x: [shown(name, value) for value in table[x]] for x in ("value", "lower", "upper")}
    columns: dict[str, list[str]] = {
        "Area": table["area"].tolist(),
        "Year": table["year"].astype(str).tolist(),
        "Sex": table["sex"]
        .replace("both", "" if set(table["sex"]) == {"both"} else "both")
        .tolist(),
        "Ages": table["ages"].tolist(),
        "Value": figures["value"],
        "90% interval": list(map("{} to {}".format, figures["lower"], figures["upper"])),
        "Kind": table["kind"].tolist(),
        "Flags": [flags.replace(";", ", ") for flags in table["flags"]],
    }
    filled = {head: [head, *cells] for head, cells in columns.items() if any(cells)}
    padded = [
        [(str.rjust if head == "Value" else str.ljust)(x, max(map(len, cells))) for x in cells]
        for head, cells in filled.items()
    ]
    yield from ("  ".join(row).rstrip() for row in zip(*padded, strict=True))


def _each_flag(cells: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(flag for cell in cells for flag in cell.split(";") if flag))


def notes(table: pd.DataFrame, results: Path) -> Iterator[str]:
    """What the kinds and flags of these rows mean."""
    meanings = read_metadata(results / "panel/indicators.parquet")["flags"] | of_districts.FLAGS
    texts = [f"{kind}: {text}" for kind, text in KINDS.items() if kind in set(table["kind"])]
    texts += [f"{flag}: {meanings[flag]}" for flag in _each_flag(table["flags"])]
    codes = {
        code for cell in table["area_code"] for code in cell.replace(" minus ", "+").split("+")
    }
    texts += [_DISTRICT] * any(areas()[code].unit for code in codes)
    texts += [_COUNT] * (table["indicator"].iloc[0] == NEXT_CENSUS)
    for text in texts:
        yield from textwrap.wrap(text, _WIDTH, subsequent_indent="  ")
