"""Areas' outlines and census codes, from a GeoJSON, TopoJSON, GeoPackage or shapefile.

The Snakefile asks which files these are, so the libraries are imported only to read them.
"""

import re
from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from india_series.errors import InputError
from india_series.geography.areas import areas
from india_series.readers.files.limits import MAX_BYTES
from india_series.readers.shapes.layer import FORMATS, SIDE_FILES, Layer

DEGREES = "degrees"
# Ours come first, then DataMeet's, then others' for the same codes. Shapefiles cut names to ten.
_FIELDS = {
    "area_code": ("area_code",),
    "state": ("state_code", "st_cen_cd", "st_code", "pc11_s_id"),
    "district": ("district_code", "district_c", "censuscode", "dt_code", "pc11_d_id"),
    "district_name": ("district", "district_name", "district_n", "dtname", "d_name"),
    "name": ("area", "name", "state", "state_name", "st_nm"),
}
_STARTS = {b"PK": ".zip", b"SQLite format 3": ".gpkg", b"\x00\x00\x27\x0a": ".shp"}


@dataclass(frozen=True)
class Shape:
    """Codes are as `plain_code` gives them, and empty where the file has none."""

    area_code: str
    state: str
    district: str
    name: str
    is_district: bool  # it may have no code, in a layer of districts
    geometry: Any
    system: str  # of coordinates: `DEGREES`, or the name of a projection
    fields: tuple[str, ...]  # the names of all its layer's


def plain_code(code: object) -> str:
    """The same text however a code was saved: 9, 09, 9.0 and '09 are all 9. Zero is no code."""
    text = str(code).strip().lstrip("'").casefold()
    parts = [re.sub(r"^0*(\d+)(\.0*)?$", r"\1", part.strip()) for part in re.split("[-–]", text)]
    return "" if parts in (["0"], ["none"], ["nan"]) else "-".join(parts)


def boundary_files(named: str) -> list[Path]:
    """The file that `regions.boundaries` names, and then a shapefile's other parts."""
    path = Path(named).expanduser()
    if not path.is_file():
        cause = f"is a folder. Name {FORMATS} in it" if path.is_dir() else "was not found"
        raise InputError(f"regions.boundaries: '{named}' {cause}")
    if path.suffix.lower() in SIDE_FILES:
        raise InputError(f"{path}: is one part of a shapefile. Name its .shp file")
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_BYTES // 10**6} MB. Simplify it")
    if path.suffix.lower() != ".shp":
        return [path]
    sides = {
        suffix: side
        for suffix in SIDE_FILES
        for side in (path.with_suffix(suffix.upper()), path.with_suffix(suffix))
        if side.is_file()
    }
    if lacking := [path.stem + suffix for suffix in SIDE_FILES[:2] if suffix not in sides]:
        raise InputError(f"{path}: a shapefile needs {' and '.join(lacking)} in the same folder")
    return [path, *sides.values()]


def read_boundaries(named: str) -> list[Shape]:
    """The polygons of every layer that has codes."""
    path = (files := boundary_files(named))[0]
    if not (find_spec("pyogrio") and find_spec("shapely")):
        raise InputError(
            "regions.boundaries: maps need pyogrio and shapely. "
            "Install them with: pip install 'india-series[maps]'"
        )
    layers = _layers(files)
    if shapes := [shape for layer in layers for shape in _shapes(layer)]:
        return shapes
    seen = dict.fromkeys(name for layer in layers for name in layer.fields)
    if any(_coded(layer.fields) or not layer.geometries for layer in layers):
        raise InputError(f"{path}: holds no polygons. A map needs areas, not points or lines")
    raise InputError(
        f"{path}: no field holds census codes. Its fields are: {', '.join(seen) or 'none'}. "
        "Name them state_code and district_code, or area_code. DataMeet's ST_CEN_CD and "
        "censuscode are read too"
    )


def _layers(files: list[Path]) -> list[Layer]:
    """The format is told by how the file starts, whatever its name."""
    from india_series.readers.shapes.from_gdal import gdal_layers
    from india_series.readers.shapes.from_json import json_layers

    with files[0].open("rb") as file:
        start = file.read(1000)
    for mark, suffix in _STARTS.items():
        if start.startswith(mark):
            return gdal_layers(files, suffix)
    if (start := start.removeprefix(b"\xef\xbb\xbf").lstrip()).startswith(b"{"):
        return json_layers(files[0])
    raise InputError(f"{files[0]}: {'is not ' + FORMATS if start else 'is empty'}")


def _coded(fields: dict[str, Any]) -> dict[str, Any]:
    """The fields that we read, by what they hold. Empty if none holds codes."""
    known = {re.sub(r"[\s-]+", "_", name.strip().lower()): name for name in fields}
    found = {
        role: fields[known[name]]
        for role, names in _FIELDS.items()
        for name in reversed(names)
        if name in known
    }
    return found if found.keys() & {"area_code", "state", "district"} else {}


def _shapes(layer: Layer) -> list[Shape]:
    import shapely

    if not (found := _coded(layer.fields)) or not (shapely.area(layer.geometries) > 0).any():
        return []
    empty = [""] * len(layer.geometries)
    codes = (map(plain_code, found.get(role, empty)) for role in ("area_code", "state", "district"))
    districts = "district" in found or ("district_name" in found and "area_code" not in found)
    names = (str(name or "") for name in found.get("district_name", found.get("name", empty)))
    fields = tuple(layer.fields)
    shapes = [
        Shape(own, state, district, name, districts or "-" in own, geometry, system, fields)
        for own, state, district, name, geometry, system in zip(
            *codes, names, layer.geometries, _systems(layer), strict=True
        )
        if shapely.area(geometry) > 0
    ]
    inside = shapely.point_on_surface([x.geometry for x in shapes if _is_numbered(x)])
    return [replace(x, is_district=False) if _is_outline(x, inside) else x for x in shapes]


def _systems(layer: Layer) -> list[str]:
    """Each shape's. A file that was pasted together may hold degrees beside metres."""
    import shapely

    reach = abs(shapely.bounds(layer.geometries)).reshape(-1, 2, 2).max(axis=1)
    beyond = (reach > (360, 90)).any(axis=1)
    if "PROJC" in layer.system or (beyond.any() and not (reach > 10_000).any()):
        beyond[:] = True
    return [(layer.system or "an unnamed projection") if far else DEGREES for far in beyond]


def _is_numbered(shape: Shape) -> bool:
    return bool(shape.district) or "-" in shape.area_code


def _is_outline(shape: Shape, inside_districts: Any) -> bool:
    """Whether a shape among districts is a state or the country, and not uncounted land."""
    if not shape.is_district or _is_numbered(shape):
        return False
    is_state = shape.state.zfill(2) in areas() and shape.state and not shape.name
    return bool(is_state or shape.geometry.contains(inside_districts).any())
