"""The figures behind the opening chart, its pyramid and its tiles, as `explorer/` reads them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from india_series.geography.areas import INDIA, Area, areas, state_of
from india_series.methods.arrays import Array
from india_series.names import PANEL, decimals
from india_series.publish.report.comparisons import SOURCES, Origin, Point, un_pyramids
from india_series.publish.report.packing import DIGITS, packed
from india_series.publish.report.tabulating import meaning_of, split_flags
from india_series.publish.tiles import COLUMNS, LETTERS, ROWS, tile_places

_FIRST_SHOWN = "tfr"
_LONGEST_NAME = 18


@dataclass(frozen=True)
class Yearly:
    """The tables of the panel, or those of the districts, with the meaning of each flag."""

    indicators: pd.DataFrame
    population: pd.DataFrame
    flags: Mapping[str, str]


def latest_year(indicators: pd.DataFrame) -> int:
    """India's last year that is not a forecast."""
    known = (indicators["area_code"] == INDIA) & (indicators["kind"] != "forecast")
    return int(indicators["year"][known].max())


def explorer(
    sets: Sequence[Yearly], units: Mapping[str, str], points: Iterable[Point]
) -> dict[str, Any]:
    """The panel is the first of `sets`."""
    panel = sets[0].indicators
    present = _pairs(panel, "indicator", "sex")[1]
    series = {
        f"{indicator} {sex}": _series(indicator, sex, units[indicator])
        for indicator in PANEL
        for sex in ("both", "female", "male")
        if (indicator, sex) in present
    }
    layouts, found = [], dict[str, Any]()
    for number, tables in enumerate(sets):
        layout, figures = _figures(tables, series)
        layout["ages"], people = _people(tables.population)
        layouts.append(layout)
        for code in figures:
            blocks = {"layout": number, "figures": figures[code], "people": people[code]}
            found[code] = _named(areas()[code]) | blocks | {"points": {}}
    found[INDIA]["un_ages"] = un_pyramids(layouts[0]["ages"])
    years = [min(x.indicators["year"].min() for x in sets), panel["year"].max()]
    return {
        "digits": DIGITS,
        "series": list(series.values()),
        "layouts": layouts,
        "origins": _add_points(found, series, points, years[1]),
        "sources": SOURCES,
        "areas": sorted(found.values(), key=lambda x: (x["code"] != INDIA, x["layout"], x["name"])),
        "grid": [ROWS, COLUMNS],
        "tiles": [
            {"code": code, "row": row, "column": column, "letters": LETTERS[code]}
            for code, (row, column) in tile_places("today").items()
            if code in found
        ],
        "indicator": _FIRST_SHOWN,
        "year": latest_year(panel),
        "years": list(map(int, years)),
    }


def _series(indicator: str, sex: str, unit: str) -> dict[str, Any]:
    """A rate is stored with one more digit than is shown, so that its line is smooth."""
    counts = unit == "persons"
    places = 0 if counts else decimals(indicator)
    return {
        "key": f"{indicator} {sex}",
        "indicator": indicator,
        "sex": sex,
        "label": PANEL[indicator] + f", {sex}s" * (sex != "both"),
        "unit": unit,
        "counts": counts,
        "places": places,
        "scale": 1 if counts else 10 ** (places + 1),
    }


def _named(area: Area) -> dict[str, Any]:
    names = [area.name, *area.spellings]
    return {
        "code": area.code,
        "name": area.name,
        "short": area.name if len(area.name) <= _LONGEST_NAME else min(names, key=len),
        "spellings": area.spellings,
        "state": areas()[state_of(area.code, "today")].name if area.unit else "",
    }


def _figures(tables: Yearly, series: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """For each series four rows: value, lower, upper, and the number of its kind and flags."""
    rows = tables.indicators
    (kind, keys), (note, notes) = _pairs(rows, "indicator", "sex"), _pairs(rows, "kind", "flags")
    scale = np.array([series[" ".join(key)]["scale"] for key in keys])[kind, None]
    figures = rows[["value", "lower", "upper"]].to_numpy(float) * scale
    whole = np.where(scale == 1, np.rint(figures), np.trunc(figures))
    area, codes = pd.factorize(rows["area_code"])
    first, year = _years(rows)
    cells = np.full((len(codes), len(keys), 4, year.max() + 1), np.nan)
    cells[area, kind, :, year] = np.column_stack([whole, note])
    layout = {
        "series": [" ".join(key) for key in keys],
        "notes": [{"kind": its, "flags": split_flags(flags)} for its, flags in notes],
        "flags": {x: meaning_of(x, tables.flags) for _, flags in notes for x in split_flags(flags)},
    }
    return layout, _blocks(codes, cells, first)


def _people(rows: pd.DataFrame) -> tuple[list[int], dict[str, Any]]:
    """In groups of five years of age, males first."""
    area, codes = pd.factorize(rows["area_code"])
    (first, year), group = _years(rows), rows["age"].to_numpy(int) // 5
    shape = len(codes), 2, group.max() + 1, year.max() + 1
    cell = np.ravel_multi_index((area, (rows["sex"] == "female").to_numpy(int), group, year), shape)
    sums, counts = (np.bincount(cell, x, np.prod(shape)) for x in (rows["value"].to_numpy(), None))
    cells = np.where(counts, np.rint(sums), np.nan).reshape(shape)
    return list(range(0, 5 * shape[2], 5)), _blocks(codes, cells, first)


def _pairs(rows: pd.DataFrame, left: str, right: str) -> tuple[Any, list[tuple[str, str]]]:
    """Numbers the distinct pairs of two columns."""
    (a, lefts), (b, rights) = (pd.factorize(rows[name]) for name in (left, right))
    numbers, pairs = pd.factorize(a * len(rights) + b)
    return numbers, [(lefts[pair // len(rights)], rights[pair % len(rights)]) for pair in pairs]


def _years(rows: pd.DataFrame) -> tuple[int, Any]:
    years = rows["year"].to_numpy(int)
    return int(years.min()), years - years.min()


def _blocks(codes: Iterable[str], cells: Array, first: int) -> dict[str, Any]:
    """Each area's cells, whose last axis is years, cut to the years that it has."""
    blocks = {}
    for code, own in zip(codes, cells, strict=True):
        (has,) = np.isfinite(own).any(axis=(0, 1)).nonzero()
        start, stop = int(has[0]), int(has[-1]) + 1
        text = packed(own[..., start:stop])
        blocks[code] = {"first": first + start, "years": stop - start, "packed": text}
    return blocks


def _add_points(
    found: dict[str, Any], series: Mapping[str, Any], points: Iterable[Point], last: int
) -> list[dict[str, Any]]:
    """Gives each area its points, and returns the origins that they name by number."""
    origins: dict[Origin, int] = {}
    for code, indicator, sex, year, value, origin in points:
        if code in found and (key := f"{indicator} {sex}") in series and year <= last:
            shown = round(value) if series[key]["counts"] else round(value, 4)
            point = origins.setdefault(origin, len(origins)), year, shown
            found[code]["points"].setdefault(key, []).append(point)
    return [origin._asdict() for origin in origins]
