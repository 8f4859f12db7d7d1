"""A map as a figure."""

import numpy as np
from matplotlib.path import Path

from india_series.methods.arrays import Array
from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.page import WIDTH, Sheet
from india_series.publish.figures.style import Pen
from india_series.publish.maps.atlas import NO_DATA, Atlas

_AREA, _STATE = Pen("#8C8C8C", "-", width=0.15), Pen("#222222", "-", width=0.45)
_KEY = 46  # points of height
_SWATCH = np.array([(0, 0), (49, 0), (49, 9), (0, 9)])


def _path(rings: list[Array], corner: Array) -> Path:
    ends = np.cumsum([len(ring) + 1 for ring in rings])
    codes = np.full(ends[-1], Path.LINETO)
    codes[[0, *ends[:-1]]], codes[ends - 1] = Path.MOVETO, Path.CLOSEPOLY
    points = np.concatenate([part for ring in rings for part in (ring, ring[:1])])
    return Path((points + corner).round(1), codes)


def draw_map(atlas: Atlas, name: str) -> Canvas:
    shown = atlas.maps[name]
    sheet = Sheet(shown.title, atlas.size[1] + _KEY + 4)
    corner = np.array([(WIDTH - atlas.size[0]) / 2, 4])
    key: dict[int | None, tuple[str, str]] = dict(enumerate(shown.legend))
    if None in shown.classes:
        key[None] = NO_DATA, "no data"
    sheet.canvas.text((5, sheet.top - 3), shown.measure.unit, size=8)
    # No data comes last in the key but is drawn first, beneath whatever it overlaps.
    for place, (number, (colour, label)) in reversed(list(enumerate(key.items()))):
        own = (area for area, its in zip(atlas.areas, shown.classes, strict=True) if its == number)
        left, hatch = 5 + 49 * place + 4 * (number is None), "////" * (number is None)
        swatch = _SWATCH + ((left, sheet.top - 21) - corner)
        rings = [swatch, *(ring for area in own for ring in area.rings)]
        sheet.canvas.shape(_path(rings, corner), colour, _AREA, hatch)
        sheet.canvas.text((left + 24.5, sheet.top - 25), label, "center", "top", 6.8)
    sheet.canvas.shape(_path(atlas.borders, corner), None, _STATE)
    return sheet.finish(
        shown.note, "Boundaries are as supplied, and are no statement on any border."
    )
