"""What every format of boundaries is read into."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from india_series.errors import InputError

FORMATS = "a GeoJSON, TopoJSON, GeoPackage or shapefile"
SIDE_FILES = (".shx", ".dbf", ".prj", ".cpg")  # a shapefile needs the first two


@dataclass(frozen=True)
class Layer:
    fields: dict[str, list[Any]]  # a value for each geometry
    geometries: list[Any]  # Shapely's, or None
    system: str  # of coordinates, as the file names it, if it does


def damaged(path: Path) -> InputError:
    return InputError(f"{path}: is damaged or cut off, or is not {FORMATS}")
