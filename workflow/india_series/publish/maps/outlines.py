"""Shapes as rings of points on the page, no finer than print can show."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd
import shapely

from india_series.publish.maps.atlas import FRAME
from india_series.publish.maps.joining import Joined, state_of
from india_series.readers.boundaries import DEGREES

_TOLERANCE = 0.3  # points
_SLIVER = 4  # square points


def outlines(joined: Joined) -> pd.DataFrame:
    """A row for each ring. A state's border is a shape too, with `border` true."""
    placed = _on_page(joined)
    areas: dict[tuple[str, str], list[Any]] = defaultdict(list)
    states: dict[str, list[Any]] = defaultdict(list)
    for (shape, code), geometry in zip(joined.shapes, placed, strict=True):
        areas[code, "" if code else shape.name].append(geometry)
        states[state_of(shape) or code.rpartition("-")[0] or code].append(geometry)
    rows = [
        (code, name, False, ring)
        for (code, name), parts in areas.items()
        for ring in _rings(parts[0] if len(parts) == 1 else shapely.union_all(parts))
    ]
    rows += [
        ("", "", True, ring)
        for parts in states.values()
        for ring in _rings(shapely.union_all(parts))
    ]
    table = pd.DataFrame(rows, columns=["area_code", "name", "border", "points"])
    return table.assign(census=joined.census)


def _on_page(joined: Joined) -> Any:
    """Degrees east are shortened as at the middle latitude. Other coordinates are kept."""
    geometries = [shape.geometry for shape, _ in joined.shapes]
    low, high = shapely.total_bounds(geometries).reshape(2, 2)
    in_degrees = joined.shapes[0][0].system == DEGREES
    scale = np.array([np.cos(np.radians((low[1] + high[1]) / 2)) if in_degrees else 1.0, 1.0])
    scale *= (FRAME / ((high - low) * scale)).min()
    placed = shapely.transform(geometries, lambda points: (points - low) * scale)
    return shapely.make_valid(placed, method="structure", keep_collapsed=False)


def _rings(geometry: Any) -> list[Any]:
    """Holes run the other way round. Those that are only gaps between neighbours are closed."""
    simple = shapely.orient_polygons(shapely.simplify(geometry, _TOLERANCE))
    return [
        shapely.get_coordinates(ring)[:-1].round(1).ravel()
        for part in getattr(simple, "geoms", [simple])
        if part.area > 0
        for number, ring in enumerate([part.exterior, *part.interiors])
        if number == 0 or shapely.Polygon(ring).area > _SLIVER
    ]
