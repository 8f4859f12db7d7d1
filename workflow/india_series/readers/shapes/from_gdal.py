"""Shapefiles and GeoPackages, which GDAL reads under guard.

GDAL knows a hundred formats, some of which only point elsewhere, and takes some characters of a
path as orders. So it is given plainly named copies, in a process with two drivers and no network.
"""

import codecs
import os
import pickle
import re
import shutil
import sqlite3
import subprocess
import sys
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any

import shapely

from india_series.errors import InputError, warn
from india_series.readers.files.limits import MAX_BYTES
from india_series.readers.shapes import gdal_process
from india_series.readers.shapes.layer import FORMATS, SIDE_FILES, Layer, damaged

DRIVERS = ("ESRI Shapefile", "GPKG")
_NO_NETWORK = {
    "CPL_VSIL_CURL_ALLOWED_FILENAME": "none",
    "GDAL_DRIVER_PATH": "disable",
    "GDAL_PYTHON_DRIVER_PATH": "disable",
    "OGR_SQLITE_ALLOW_EXTERNAL_ACCESS": "NO",
    "PROJ_NETWORK": "OFF",
    "SPATIALITE_SECURITY": "strict",
}
_SPATIAL_INDEX = re.compile(r'CREATE VIRTUAL TABLE ("[^"]*"|\w+) USING rtree\([\w, ]*\)', re.I)


def gdal_layers(files: list[Path], suffix: str) -> list[Layer]:
    """`files` are as `boundary_files` gives them, and `suffix` is what the first really is."""
    path = files[0]
    with TemporaryDirectory() as name:
        folder = Path(name)
        if suffix == ".zip":
            copies = list(_unpacked(path, folder))
        else:
            copies = [shutil.copyfile(path, folder / f"0{suffix}")]
            for side in files[1:]:
                shutil.copyfile(side, folder / f"0{side.suffix.lower()}")
        if suffix == ".gpkg":
            _refuse_links(path, copies[0])
        command = [sys.executable, "-P", gdal_process.__file__, *(copy.name for copy in copies)]
        done = subprocess.run(command, cwd=folder, env=environment(), capture_output=True)
    if done.returncode == gdal_process.TEXT_NOT_UTF8:
        raise InputError(f"{path}: its text is not in UTF-8. Save it so")
    if done.returncode:
        raise damaged(path)
    return [
        Layer(
            _decoded(path, fields) if unstated else fields,
            list(shapely.from_wkb(outlines, on_invalid="fix")),
            system,
        )
        for fields, outlines, system, unstated in pickle.loads(done.stdout)
    ]


def environment() -> dict[str, str]:
    import pyogrio

    others = ",".join(name for name in pyogrio.list_drivers() if name not in DRIVERS)
    return os.environ | _NO_NETWORK | {"GDAL_SKIP": others}


def _unpacked(path: Path, folder: Path) -> Iterator[Path]:
    """Each shapefile of an archive, with its parts beside it."""
    try:
        with zipfile.ZipFile(path) as archive:
            members = {
                PurePosixPath(member.filename.lower()): member
                for member in archive.infolist()
                if not member.filename.startswith("__MACOSX")
            }
            parts = {name: x for name, x in members.items() if name.suffix in (".shp", *SIDE_FILES)}
            if sum(member.file_size for member in parts.values()) > MAX_BYTES:
                raise InputError(
                    f"{path}: larger than the limit of {MAX_BYTES // 10**6} MB once unpacked. "
                    "Simplify it"
                )
            if not (mains := sorted(name for name in parts if name.suffix == ".shp")):
                raise InputError(
                    f"{path}: this archive holds no shapefile. Unpack it, and name {FORMATS}"
                )
            for number, main in enumerate(mains):
                for suffix in (".shp", *SIDE_FILES):
                    if member := parts.get(main.with_suffix(suffix)):
                        (folder / f"{number}{suffix}").write_bytes(archive.read(member))
                    elif suffix in SIDE_FILES[:2]:
                        raise InputError(f"{path}: {parts[main].filename} lacks its {suffix} file")
                yield folder / f"{number}.shp"
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):  # the last if it is locked
        raise damaged(path) from None


def _refuse_links(path: Path, copy: Path) -> None:
    """SQLite's virtual tables can stand for other files. A GeoPackage's index is also one."""
    try:
        with closing(sqlite3.connect(copy)) as database:
            tables = database.execute("SELECT name, sql FROM sqlite_master").fetchall()
    except sqlite3.Error:
        raise damaged(path) from None
    for name, sql in tables:
        is_virtual = re.search(r"(?is)\bvirtual\b.*\btable\b.*\busing\b", str(sql))
        if is_virtual and not _SPATIAL_INDEX.fullmatch(str(sql)):
            raise InputError(
                f"{path}: its table '{name}' is virtual, and may stand for another file. "
                "Export the layer of areas to a new GeoPackage"
            )


def _decoded(path: Path, fields: dict[str, list[Any]]) -> dict[str, list[Any]]:
    """With no `.cpg` file, text is UTF-8 if it can be. A field's width may cut its last letter."""
    texts = {x for own in fields.values() for x in own if isinstance(x, str) and not x.isascii()}
    try:
        known = {x: codecs.utf_8_decode(x.encode("latin-1"))[0] for x in texts}
        is_utf8 = not texts or not all(text.isascii() for text in known.values())
    except UnicodeDecodeError:
        is_utf8 = False
    if not is_utf8:
        known = {x: x.encode("latin-1").decode("cp1252", "replace") for x in texts}
        warn(
            f"{path}: has no .cpg file to name its encoding, and is not in UTF-8. It was read as "
            f"Windows-1252, which gives '{min(known.values())}'. If that is wrong, add the file"
        )
    return {
        name: [known.get(x, x) if isinstance(x, str) else x for x in own]
        for name, own in fields.items()
    }
