"""Areas' outlines and census codes, from a GeoJSON, TopoJSON, GeoPackage or shapefile.

The Snakefile asks which files these are, so the libraries are imported only to read them.
"""

import re
import warnings
import zipfile
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from india_series.errors import InputError
from india_series.readers.files.limits import MAX_BYTES

# Ours come first, then DataMeet's, then others' for the same codes. Shapefiles cut names to ten.
_FIELDS = {
    "area_code": ("area_code",),
    "state": ("state_code", "st_cen_cd", "st_code", "pc11_s_id"),
    "district": ("district_code", "district_c", "censuscode", "dt_code", "pc11_d_id"),
    "district_name": ("district", "district_name", "district_n", "dtname", "d_name"),
    "name": ("area", "name", "state", "state_name", "st_nm"),
}
_SIDE_FILES = (".shx", ".dbf", ".prj", ".cpg")
_FORMATS = "a GeoJSON, TopoJSON, GeoPackage or shapefile"


@dataclass(frozen=True)
class Shape:
    """Codes are as `plain_code` gives them, and empty where the file has none."""

    area_code: str
    state: str
    district: str
    name: str
    is_district: bool  # it may have no code, in a layer of districts
    geometry: Any
    in_degrees: bool


def plain_code(code: object) -> str:
    """The same text however a code was saved: 9, 09, 9.0 and '09 are all 9. Zero is no code."""
    text = str(code).strip().lstrip("'").casefold()
    parts = [re.sub(r"^0*(\d+)(\.0*)?$", r"\1", part.strip()) for part in re.split("[-–]", text)]
    return "" if parts in (["0"], ["none"], ["nan"]) else "-".join(parts)


def boundary_files(named: str) -> list[Path]:
    """The file that `regions.boundaries` names, and then a shapefile's other parts."""
    path = Path(named).expanduser()
    if not path.is_file():
        cause = f"is a folder. Name {_FORMATS} in it" if path.is_dir() else "was not found"
        raise InputError(f"regions.boundaries: '{named}' {cause}")
    if path.suffix.lower() in _SIDE_FILES:
        raise InputError(f"{path}: is one part of a shapefile. Name its .shp file")
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_BYTES // 10**6} MB. Simplify it")
    if path.suffix.lower() != ".shp":
        return [path]
    sides = {
        suffix: side
        for suffix in _SIDE_FILES
        for side in (path.with_suffix(suffix.upper()), path.with_suffix(suffix))
        if side.is_file()
    }
    if lacking := [path.stem + suffix for suffix in _SIDE_FILES[:2] if suffix not in sides]:
        raise InputError(f"{path}: a shapefile needs {' and '.join(lacking)} in the same folder")
    return [path, *sides.values()]


def read_boundaries(named: str) -> list[Shape]:
    """The polygons of every layer that has codes."""
    path = boundary_files(named)[0]
    if not (find_spec("pyogrio") and find_spec("shapely")):
        raise InputError(
            "regions.boundaries: maps need pyogrio and shapely. "
            "Install them with: pip install 'india-series[maps]'"
        )
    layers = _layers(path)
    if shapes := [shape for layer in layers for shape in _shapes(*layer)]:
        return shapes
    seen = dict.fromkeys(name for fields, _, _ in layers for name in fields)
    if any(_coded(fields) or not len(geometries) for fields, geometries, _ in layers):
        raise InputError(f"{path}: holds no polygons. A map needs areas, not points or lines")
    raise InputError(
        f"{path}: no field holds census codes. Its fields are: {', '.join(seen) or 'none'}. "
        "Name them state_code and district_code, or area_code. DataMeet's ST_CEN_CD and "
        "censuscode are read too"
    )


def _sources(path: Path) -> list[str]:
    """What to open. GDAL reads a hundred other formats, some of which only point elsewhere."""
    with path.open("rb") as file:
        start = file.read(1000).removeprefix(b"\xef\xbb\xbf").lstrip()
    if start.startswith(b"PK"):
        with zipfile.ZipFile(path) as archive:
            members = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
        if parts := sorted(name for name in members if name.lower().endswith(".shp")):
            return [f"/vsizip/{{{path.absolute()}}}/{name}" for name in parts]
        raise InputError(f"{path}: this archive holds no shapefile. Unpack it, and name {_FORMATS}")
    if not start.startswith((b"{", b"SQLite format 3", b"\x00\x00\x27\x0a")):
        raise InputError(f"{path}: {'is not ' + _FORMATS if start else 'is empty'}")
    return [str(path.absolute())]


def _layers(path: Path) -> list[tuple[dict[str, Any], Any, str | None]]:
    """Each layer's fields, geometries and system of coordinates."""
    import pyogrio
    import shapely

    layers = []
    try:
        with warnings.catch_warnings():  # of unclosed rings and the like, which do a map no harm
            warnings.filterwarnings("ignore", category=RuntimeWarning, module="pyogrio")
            for source in _sources(path):
                for name, _ in filter(lambda layer: layer[1], pyogrio.list_layers(source)):
                    about, _, outlines, values = pyogrio.raw.read(source, name, force_2d=True)
                    geometries = shapely.from_wkb(outlines, on_invalid="fix")
                    fields = dict(zip(about["fields"], values, strict=True))
                    layers.append((fields, geometries, about["crs"]))
    except UnicodeDecodeError:
        raise InputError(f"{path}: its text is not in UTF-8. Save it so") from None
    except (RuntimeError, zipfile.BadZipFile, shapely.errors.ShapelyError):
        raise InputError(f"{path}: is damaged or cut off, or is not {_FORMATS}") from None
    return layers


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


def _shapes(fields: dict[str, Any], geometries: Any, crs: str | None) -> list[Shape]:
    import shapely

    if not (found := _coded(fields)) or not (shapely.area(geometries) > 0).any():
        return []
    west, south, east, north = shapely.total_bounds(geometries)
    in_degrees = max(-west, east) <= 360 and max(-south, north) <= 90 and "PROJC" not in (crs or "")
    empty = [""] * len(geometries)
    codes = (map(plain_code, found.get(role, empty)) for role in ("area_code", "state", "district"))
    districts = "district" in found
    names = found.get("district_name", found.get("name", empty))
    return [
        Shape(own, state, district, str(name or ""), districts or "-" in own, geometry, in_degrees)
        for own, state, district, name, geometry in zip(*codes, names, geometries, strict=True)
        if shapely.area(geometry) > 0
    ]
