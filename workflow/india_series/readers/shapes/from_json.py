"""GeoJSON and TopoJSON. GDAL is not given these, since it fetches a `crs` that is a link."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from india_series.errors import InputError
from india_series.readers.shapes.layer import Layer, damaged

Member = dict[str, Any]


def json_layers(path: Path) -> list[Layer]:
    try:
        content = json.loads(path.read_text("utf-8-sig"), object_hook=_packed, strict=False)
        if content["type"] == "Topology":
            arcs = [_arc(points, content.get("transform")) for points in content["arcs"]]
            return [
                _layer([(x, _polygons(x, arcs)) for x in own.get("geometries", [own])], content)
                for own in content["objects"].values()
            ]
        features = content["features"] if content["type"] == "FeatureCollection" else [content]
        return [_layer([(x, _polygons(x.get("geometry"))) for x in features], content)]
    except UnicodeDecodeError:
        raise InputError(f"{path}: its text is not in UTF-8. Save it so") from None
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
        raise damaged(path) from None


def _packed(member: Member) -> Member:
    """As soon as a geometry is parsed, its points become arrays, a tenth the size of lists."""
    if member.get("type") in ("Polygon", "MultiPolygon") and member.get("coordinates"):
        parts = _parts(member, "coordinates")
        rings = [[_points(ring) for ring in part] for part in parts]
        return {"type": "MultiPolygon", "coordinates": rings}
    return member


def _parts(geometry: Member, key: str) -> list[Any]:
    given = geometry.get(key) or []
    return {"Polygon": [given], "MultiPolygon": given}.get(geometry.get("type", ""), [])


def _points(ring: list[list[float]]) -> Any:
    points = np.array([(x, y) for x, y, *_ in ring], float).reshape(-1, 2)
    if not np.isfinite(points).all():
        raise ValueError("a coordinate is no number")
    return points


def _arc(ring: list[list[float]], transform: Member | None) -> Any:
    """With a transform, each point is a whole number of steps from the one before."""
    points = _points(ring)
    return points.cumsum(0) * transform["scale"] + transform["translate"] if transform else points


def _polygons(geometry: Member | None, arcs: list[Any] | None = None) -> Iterator[Any]:
    if not geometry:
        return
    for member in geometry.get("geometries", []):
        yield from _polygons(member, arcs)
    for rings in _parts(geometry, "coordinates" if arcs is None else "arcs"):
        if arcs is not None:  # a negative number is an arc that runs backwards
            rings = [np.vstack([arcs[n] if n >= 0 else arcs[~n][::-1] for n in x]) for x in rings]
        if rings and len(rings[0]) >= 3:
            yield shapely.Polygon(rings[0], [hole for hole in rings[1:] if len(hole) >= 3])


def _layer(features: list[tuple[Member, Iterable[Any]]], whole: Member) -> Layer:
    records = [feature.get("properties") or {} for feature, _ in features]
    names = dict.fromkeys(name for record in records for name in record)
    named = crs.get("properties") if isinstance(crs := whole.get("crs"), dict) else None
    return Layer(
        {name: [record.get(name) for record in records] for name in names},
        [shapely.MultiPolygon(list(polygons)) for _, polygons in features],
        str(named.get("name", "")) if isinstance(named, dict) else "",
    )
