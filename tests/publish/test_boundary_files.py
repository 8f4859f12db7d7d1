"""Files of boundaries as they come: projected, mixed, oddly named, or pointing elsewhere."""

import json
import sqlite3
import subprocess
import sys
import threading
import zipfile
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pyogrio
import pytest
import shapely

from india_series.errors import InputError, collected_warnings
from india_series.readers import boundaries
from india_series.readers.boundaries import boundary_files, read_boundaries
from india_series.readers.shapes import from_gdal
from tests.publish import squares
from tests.publish.test_maps import DISTRICTS, OURS, atlas_of, matched, summary

pytestmark = pytest.mark.filterwarnings("ignore:Normalized/laundered field name")


def edited(file, change):
    content = json.loads(file.read_text())
    change(content)
    file.write_text(json.dumps(content))
    return str(file)


@pytest.mark.parametrize("suffix", ["geojson", "topojson", "gpkg", "shp"])
def test_projected_shapes_are_drawn_as_they_are_and_degrees_narrowed(tmp_path, suffix):
    for name, options, shape in (("metres", {"metres": True}, 3), ("degrees", {}, 3 * 0.9367)):
        file = squares.write(tmp_path / f"{name}.{suffix}", OURS, **options)
        atlas, warnings = atlas_of(file, summary())
        assert atlas.size[0] / atlas.size[1] == pytest.approx(shape, rel=0.002)  # cos 20.5°
        assert warnings == []


def test_shapes_in_two_systems_never_share_a_map(tmp_path):
    file = tmp_path / "a.gpkg"
    squares.write(file, [{"state_code": 9}], layer="states", metres=True)
    squares.write(file, OURS[:2], layer="west")
    assert matched(str(file), summary(dict(list(DISTRICTS.items())[:2])))[1] == []
    squares.write(file, OURS[2:], layer="east", metres=True)
    with pytest.raises(InputError, match="Kheri is in EPSG:32644; Agra is in degrees"):
        matched(str(file))

    squares.write(pasted := tmp_path / "a.geojson", OURS)
    far = {"coordinates": [squares.corners(2, metres=True)]}
    with pytest.raises(InputError, match="Kheri is in an unnamed projection"):
        matched(edited(pasted, lambda own: own["features"][2]["geometry"].update(far)))


@pytest.mark.parametrize("encoding", ["UTF-8", "CP1252"])
def test_names_are_right_without_a_cpg_file(tmp_path, encoding):
    names = ["Mahé", "आगरा" if encoding == "UTF-8" else "Agra"]
    records = [row | {"area": name} for row, name in zip(OURS, names, strict=False)]
    file = squares.write(tmp_path / "a.shp", records, encoding=encoding)
    assert [shape.name for shape in read_boundaries(file)] == names
    (tmp_path / "a.cpg").unlink()
    with collected_warnings() as warnings:
        assert [shape.name for shape in read_boundaries(file)] == names
    assert ["gives 'Mahé'" in text for text in warnings] == [True] * (encoding == "CP1252")


def test_names_with_accents_are_compared_too(tmp_path):
    file = squares.write(tmp_path / "a.geojson", [{"area_code": "09-007", "area": "Puné"}])
    assert "Puné for Agra" in matched(file, summary({"09-007": "Agra"}))[1][0]


@pytest.mark.parametrize("suffix", ["geojson", "gpkg", "shp", "zip"])
def test_a_path_is_only_a_path(tmp_path, suffix):
    (plain := tmp_path / "plain").mkdir()
    file = squares.write(plain / f"a.{suffix.replace('zip', 'shp')}", OURS)
    with zipfile.ZipFile(plain / "a.zip", "w") as archive:
        for part in boundary_files(file):
            archive.write(part, f"../maps!/{part.name.upper()}")
    odd = plain.rename(tmp_path / "maps! {1}?x=1#%20;")
    assert matched(str(odd / f"a.{suffix}")) == (list(DISTRICTS), [])


def test_the_limit_on_size_holds_for_what_is_zipped_too(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.shp", bytes(20_000))
    with pytest.raises(InputError, match=r"a\.shp lacks its \.shx"):
        read_boundaries(str(tmp_path / "a.zip"))
    assert boundaries.MAX_BYTES == from_gdal.MAX_BYTES == 200 * 10**6
    for module, limit, said in ((from_gdal, 10_000, "once unpacked"), (boundaries, 10, r"MB\. ")):
        monkeypatch.setattr(module, "MAX_BYTES", limit)
        with pytest.raises(InputError, match=f"larger than the limit .*{said}"):
            read_boundaries(str(tmp_path / "a.zip"))


def test_holes_islands_heights_and_empty_shapes_are_read(tmp_path):
    squares.write(file := tmp_path / "a.geojson", OURS)
    hole = [[80.25, 20.25, 9], [80.75, 20.25, 9], [80.75, 20.75, 9], [80.25, 20.75, 9]]
    holed = {"type": "MultiPolygon", "coordinates": [[squares.corners(0), hole]]}
    island = {"type": "Polygon", "coordinates": [squares.corners(5)]}
    point = {"type": "Point", "coordinates": [1, 1]}

    def change(content):
        first, second, _ = content["features"]
        first["geometry"] = {"type": "GeometryCollection", "geometries": [holed, island, point]}
        second["geometry"] = None

    assert [shape.geometry.area for shape in read_boundaries(edited(file, change))] == [1.75, 1]


@pytest.mark.parametrize("name", ["datameet_2011_Dist.topojson", "districts_2011.geojson"])
def test_real_json_is_read_as_gdal_reads_it(shared, name):
    file = shared / "outside/districts" / name
    theirs = shapely.from_wkb(pyogrio.raw.read(file)[2], on_invalid="fix")
    ours = [shape.geometry for shape in read_boundaries(str(file))]
    assert len(ours) == 641
    for measure in (shapely.area, shapely.bounds):
        np.testing.assert_allclose(measure(ours), measure(theirs), rtol=1e-7)


@pytest.fixture
def server(monkeypatch):
    """The address of a server on this machine, and the paths that it was asked for."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

        do_HEAD = do_GET

    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.setenv(name, "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as own:
        threading.Thread(target=own.serve_forever, args=[0.01]).start()
        yield f"http://127.0.0.1:{own.server_port}", asked
        own.shutdown()


def in_gdal(call, environment=None):
    script = f"import pyogrio; print({call})"
    return subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True)


@pytest.mark.parametrize("suffix", ["geojson", "topojson"])
def test_a_link_to_a_coordinate_system_is_not_followed(tmp_path, server, suffix):
    address, asked = server
    link = {"type": "link", "properties": {"href": f"{address}/crs", "type": "proj4"}}
    squares.write(path := tmp_path / f"a.{suffix}", OURS)
    file = edited(path, lambda content: content.update(crs=link))
    assert matched(file) == (list(DISTRICTS), []) and asked == []


def test_gdal_has_our_two_drivers_and_no_network(server):
    address, asked = server
    guarded, fetch = from_gdal.environment(), f"pyogrio.read_info('/vsicurl/{address}/a.gpkg')"
    drivers = in_gdal("sorted(pyogrio.list_drivers())", guarded).stdout.decode()
    assert drivers.strip() == str(sorted(from_gdal.DRIVERS))
    assert in_gdal(fetch, guarded).returncode == 1 and asked == []
    in_gdal(fetch)
    assert asked  # so the server would have noticed


def test_a_file_that_only_points_to_another_is_refused(tmp_path):
    other = squares.write(tmp_path / "other.shp", OURS)
    layer = f"<OGRVRTLayer name='other'><SrcDataSource>{other}</SrcDataSource></OGRVRTLayer>"
    pointer = f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"
    pipeline = {"type": "gdal_streamed_alg", "command_line": f"gdal vector pipeline read {other}"}
    for name, text in (("a.geojson", pointer), ("a.gdalg.json", json.dumps(pipeline))):
        (tmp_path / name).write_text(text)
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for suffix in ("shp", "shx", "dbf"):
            archive.writestr(f"a.{suffix}", pointer)
    with closing(sqlite3.connect(squares.write(tmp_path / "a.gpkg", OURS))) as database:
        database.executescript(
            "PRAGMA writable_schema = ON; INSERT INTO sqlite_master VALUES ('table', 'b', 'b', 0, "
            f"'CREATE VIRTUAL TABLE b USING VirtualShape({tmp_path / 'other'}, CP1252, 4326)')"
        )
    for name, cause in {
        "a.geojson": "is not a GeoJSON",
        "a.gdalg.json": "no field holds census codes",
        "a.zip": "is damaged",
        "a.gpkg": "its table 'b' is virtual",
    }.items():
        with pytest.raises(InputError, match=f"{name}: {cause}"):
            read_boundaries(str(tmp_path / name))
