"""Boundaries are read as people save them, joined by code, and coloured by value."""

import json
import zipfile

import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex
from matplotlib.image import imread

from india_series.errors import InputError, collected_warnings
from india_series.publish.figures.saving import save
from india_series.publish.maps.atlas import NO_DATA, Atlas
from india_series.publish.maps.figure import draw_map
from india_series.publish.maps.joining import join
from india_series.publish.maps.outlines import outlines
from india_series.readers import boundaries
from india_series.readers.boundaries import boundary_files, read_boundaries
from tests.publish import squares

pytestmark = pytest.mark.filterwarnings("ignore:Normalized/laundered field name")
DISTRICTS = {"09-007": "Agra", "09-008": "Banda", "09-175": "Kheri"}
OURS = [{"area_code": code, "area": name} for code, name in DISTRICTS.items()]


def summary(areas=DISTRICTS, census=2011, tfr=3.0):
    levels = ["district" if "-" in code else "state" for code in areas]
    who = {"area_code": list(areas), "area": list(areas.values()), "level": levels}
    figures = {"tfr": tfr, "girls_per_1000_boys": 900.0, "smam_female": np.nan, "flags": ""}
    return pd.DataFrame(who | {"residence": "total", "census": census} | figures)


def matched(file, table=None):
    with collected_warnings() as warnings:
        joined = join(read_boundaries(file), summary() if table is None else table, "map")
    return [code for _, code in joined.shapes], warnings


@pytest.mark.parametrize("suffix", ["geojson", "topojson", "gpkg", "shp"])
@pytest.mark.parametrize(
    "fields",
    [
        lambda n: {"area_code": f"09-{n:03d}"},
        lambda n: {"AREA_CODE": f" 9-{n}"},
        lambda n: {"state_code": "09", "district_code": f"{n:03d}"},
        lambda n: {"state_code": 9.0, "district_code": float(n)},
        lambda n: {"state_code": "'09", "district_code": f"{n}.0"},
        lambda n: {"ST_CEN_CD": 9, "DT_CEN_CD": n % 50 + 1, "censuscode": n},
        lambda n: {"censuscode": n},
        lambda n: {"state_code": 36, "district_code": n},
    ],
)
def test_codes_match_however_they_were_saved(tmp_path, suffix, fields):
    file = squares.write(tmp_path / f"my map.{suffix}", [fields(n) for n in (175, 7, 8)])
    assert matched(file) == (["09-175", "09-007", "09-008"], [])


def test_a_zipped_shapefile_and_a_byte_order_mark_are_read(tmp_path):
    parts = boundary_files(squares.write(tmp_path / "areas.shp", OURS))
    assert {part.suffix for part in parts} == {".shp", ".shx", ".dbf", ".prj", ".cpg"}
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as archive:
        for part in parts:
            archive.write(part, f"Census 2011/{part.name}")
    marked = tmp_path / "areas.geojson"
    squares.write(marked, OURS)
    marked.write_text(marked.read_text(), "utf-8-sig")
    for path in (tmp_path / "download.zip", marked):
        assert matched(str(path)) == (list(DISTRICTS), [])


def test_districts_are_mapped_before_states_and_at_their_latest_census(tmp_path):
    squares.write(tmp_path / "a.gpkg", [{"state_code": 9}], layer="states")
    districts = [{"state_code": 9, "district_code": n} for n in (7, 8, 175)]
    file = squares.write(tmp_path / "a.gpkg", districts, layer="districts")
    state = summary({"09": "Uttar Pradesh"})
    table = pd.concat([state, summary(), summary({"09-07": "Other"}, 2001)])
    assert matched(file, table) == (list(DISTRICTS), [])
    assert matched(file, state) == (["09"], [])
    assert matched(squares.write(tmp_path / "b.geojson", districts), state) == (["09"] * 3, [])


def test_what_does_not_match_is_named(tmp_path):
    file = squares.write(tmp_path / "a.geojson", [*OURS[:2], {"area_code": "9-9", "area": "New"}])
    codes, (areas, shapes) = matched(file)
    assert codes == ["09-007", "09-008", ""]
    assert areas.endswith("maps lack them: Kheri (09-175)") and "no data: New (09-009)" in shapes


def test_one_state_is_drawn_alone(tmp_path):
    others = [{"area_code": f"10-{n}", "area": "Far"} for n in range(200, 205)]
    assert matched(squares.write(tmp_path / "a.geojson", OURS + others)) == (list(DISTRICTS), [])


def test_codes_of_another_list_are_suspected(tmp_path):
    names = "Pune", "Surat", "Salem"
    shifted = [row | {"area": name} for row, name in zip(OURS, names, strict=True)]
    _, (warning,) = matched(squares.write(tmp_path / "a.geojson", shifted))
    assert "3 of 3 shapes are named unlike" in warning and "Pune for Agra" in warning


def test_numbers_within_a_state_are_not_taken_for_those_of_2011(tmp_path):
    serials = [{"state_code": state, "district_code": 7} for state in (10, 11)]
    with pytest.raises(InputError, match=r"none of its codes \(10-007, 11-007\)"):
        matched(squares.write(tmp_path / "a.geojson", serials))


POINT = {
    "type": "Feature",
    "properties": OURS[0],
    "geometry": {"type": "Point", "coordinates": [1, 1]},
}


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.geojson", "", "is empty"),
        ("a.geojson", "<html>Not found</html>", "is not a GeoJSON"),
        ("a.geojson", '{"type": "FeatureCollection", "features": [{"ty', "damaged or cut off"),
        ("a.geojson", '{"type": "FeatureCollection", "features": []}', "no polygons"),
        ("a.geojson", json.dumps(POINT), "no polygons"),
        ("a.gpkg", "SQLite format 3", "damaged or cut off"),
        ("a.zip", "PK", "damaged or cut off"),
        ("a.shp", "", "needs a.shx and a.dbf"),
        ("a.dbf", "", "Name its .shp"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, name, content, cause):
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        read_boundaries(str(tmp_path / name))


def test_missing_files_codes_and_libraries_are_explained(tmp_path, monkeypatch):
    file = squares.write(tmp_path / "a.geojson", [{"NAME_2": "Agra"}])
    for named, cause in ((file, "are: NAME_2"), (tmp_path, "a folder"), ("none", "not found")):
        with pytest.raises(InputError, match=cause):
            read_boundaries(str(named))
    monkeypatch.setattr(boundaries, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"pip install 'india-series\[maps\]'"):
        read_boundaries(file)


def atlas_of(file, table):
    with collected_warnings() as warnings:
        rings = outlines(join(read_boundaries(file), table, "map"))
    heaping = table.assign(indicator="whipple", sex="both", value=150.0)
    return Atlas(rings, table, heaping), warnings


def test_each_square_has_the_colour_that_the_key_gives_its_value(tmp_path):
    file = squares.write(tmp_path / "a.geojson", OURS)
    atlas, _ = atlas_of(file, summary(tfr=[5.0, 2.0, np.nan]))
    legend = atlas.maps["tfr"].legend
    assert (legend[0][1], legend[-1][1]) == ("under 2.5", "4.5 or more")
    assert [text for _, text in atlas.maps["whipple"].legend] == ["150"]
    assert "marital status" in atlas.maps["smam_female"].note
    save(lambda: draw_map(atlas, "tfr"), [tmp_path / "map.png"])
    image = imread(tmp_path / "map.png")[..., :3]
    thirds = np.split(image[len(image) // 2], 3)
    colours = [to_hex(np.median(third, axis=0)) for third in thirds]
    assert colours == [legend[-1][0], legend[0][0], NO_DATA.lower()]


@pytest.mark.parametrize("name", ["datameet_2011_Dist.topojson", "districts_2011.geojson"])
def test_all_640_real_districts_match(shared, name):
    folder = shared / "outside/districts"
    features = json.loads((folder / "districts_2011.geojson").read_text())["features"][1:]
    rows = [feature["properties"] for feature in features]
    areas = {f"{row['state_code']}-{row['district_code']}": row["district"] for row in rows}
    atlas, (warning,) = atlas_of(str(folder / name), summary(areas))
    assert len(areas) == 640 and {area.code for area in atlas.areas} == {*areas, ""}
    assert warning.endswith(("Not enumerated (no code)", "Data Not Available (no code)"))
