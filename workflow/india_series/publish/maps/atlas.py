"""What each map shows: its areas' outlines, values and colours. Figures and report share it."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.colors import to_hex
from matplotlib.ticker import MaxNLocator

from india_series.methods.arrays import Array, floats
from india_series.names import MAPS, period_label
from india_series.publish.areas import MEASURES, Measure, with_heaping

FRAME = np.array([494.0, 520.0])  # the most points across and up
NO_DATA = "#E3E3E3"  # and hatched
_TO_9 = "girls_under_10"
_SCALE = colormaps["YlGnBu"]  # Brewer's: it darkens steadily, so it needs no colour vision


@dataclass(frozen=True)
class Outline:
    code: str  # empty for a shape that is no area of ours
    name: str
    rings: list[Array]


@dataclass(frozen=True)
class Map:
    measure: Measure
    title: str
    note: str
    values: list[float]  # these two follow the atlas's areas
    classes: list[int | None]
    legend: list[tuple[str, str]]  # each class's colour and range


class Atlas:
    """The shipped districts have no `estimates`, and so fewer maps."""

    def __init__(
        self, rings: pd.DataFrame, summary: pd.DataFrame, estimates: pd.DataFrame | None = None
    ) -> None:
        census = int(rings["census"].iloc[0])
        rows = summary if estimates is None else with_heaping(summary, estimates)
        rows = rows[(rows["residence"] == "total") & (rows["census"] == census)]
        names = dict(zip(rows["area_code"], rows["area"], strict=True))
        shapes: dict[tuple[str, str, bool], list[Array]] = {}
        for code, name, border, points in rings.drop(columns="census").to_numpy():
            shapes.setdefault((code, name, border), []).append(floats(points).reshape(-1, 2))
        self.borders = shapes.pop(("", "", True))
        self.areas = [
            Outline(code, names.get(code, name), own) for (code, name, _), own in shapes.items()
        ]
        self.areas.sort(key=lambda area: bool(area.code))  # so that no stray shape hides a figure
        self.size = np.vstack(self.borders).max(axis=0)
        drawn = rows.set_index("area_code").reindex([area.code for area in self.areas])
        self.maps = {name: _map(MEASURES[name], drawn, census) for name in MAPS if name in drawn}


def _map(measure: Measure, rows: pd.DataFrame, census: int) -> Map:
    values = floats(rows[measure.column]).round(measure.places)
    known = np.isfinite(values)
    when = period_label(census - 10, census) if measure.column == "tfr" else census
    title = f"{measure.title}, {when}"
    if not known.any():
        note = f"There is no figure: it needs {measure.needs}."
        return Map(measure, title, note, values.tolist(), [None] * len(values), [])
    if measure.column == "girls_per_1000_boys" and rows["flags"][known].str.contains(_TO_9).all():
        measure = replace(measure, method="At ages 0-9.", caveats=())
    breaks = _breaks(values[known], measure.places)
    shades = np.linspace(0.08, 0.92, len(breaks) + 1) if len(breaks) else [0.5]
    legend = zip(map(to_hex, _SCALE(shades)), _ranges(breaks, values[known]), strict=True)
    found = np.searchsorted(breaks, values, side="right").tolist()
    chosen = [number if has else None for number, has in zip(found, known, strict=True)]
    return Map(measure, title, measure.note(rows[known]), values.tolist(), chosen, list(legend))


def _breaks(values: Array, places: int) -> Array:
    """Round numbers. The outer classes are open, so that a few odd areas do not take the scale."""
    low, high = np.percentile(values, [2, 98])
    ticks = floats(MaxNLocator(8, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
    ticks = np.unique(ticks.round(places))
    return ticks[(ticks > low) & (ticks <= high)]


def _ranges(breaks: Array, values: Array) -> list[str]:
    if not len(breaks):
        return ["–".join(dict.fromkeys(f"{x:g}" for x in (values.min(), values.max())))]
    between = (f"{low:g}–{high:g}" for low, high in pairwise(breaks))
    return [f"under {breaks[0]:g}", *between, f"{breaks[-1]:g} or more"]
