"""Maps that once came out wrong, and maps from boundaries alone."""

import shutil

import pandas as pd
import pytest

from india_series.errors import InputError, collected_warnings
from india_series.geography.areas import districts
from india_series.publish.maps.atlas import Atlas
from india_series.publish.maps.joining import join
from india_series.publish.maps.outlines import outlines
from india_series.readers.boundaries import read_boundaries
from india_series.settings.config import load_settings
from india_series.storage.tables import read_table
from tests.conftest import ROOT, run_workflow
from tests.pipeline.conftest import build, contents
from tests.publish import squares
from tests.publish.test_boundary_files import edited
from tests.publish.test_maps import atlas_of, matched, summary

CASES = ROOT / "tests/data/map_cases"
GOA = {"30-585": "North Goa", "30-586": "South Goa"}


@pytest.fixture
def case(monkeypatch):
    def boundaries(name):
        monkeypatch.chdir(CASES / name)
        return load_settings([CASES / name / "config/config.yaml"]).config["regions"]["boundaries"]

    return boundaries


@pytest.mark.parametrize(
    "name", ["bang-in-boundaries-path", "projected-boundaries", "state-outline-hides-districts"]
)
def test_both_districts_are_coloured_and_nothing_else_is_drawn(case, name):
    atlas, warnings = atlas_of(case(name), summary(GOA, tfr=[2.0, 3.0]))
    assert [area.code for area in atlas.areas] == list(GOA) and warnings == []
    assert None not in atlas.maps["tfr"].classes


def test_a_case_builds_four_maps_as_a_user_runs_it(default_copy):
    shutil.copytree(CASES / "projected-boundaries", default_copy, dirs_exist_ok=True)
    build(default_copy, "regions")
    maps = default_copy / "results/regions/maps"
    assert len([*maps.glob("*.png"), *maps.glob("*.svg")]) == 8
    assert "no data" not in (maps / "tfr.svg").read_text()
    assert pd.read_csv(maps / "unmatched.csv").empty
    assert not (default_copy / "results/districts/maps").exists()


def test_states_drawn_in_place_of_districts_are_explained(case):
    codes, (warning,) = matched(case("districts-drawn-as-state"), summary(GOA | {"30": "Goa"}))
    assert codes == ["30", "30"]
    assert "no district matched, so states are drawn" in warning and "DT_CEN_CD, DIS" in warning


def test_only_a_repeated_number_goes_unmatched(case):
    areas = {"28-532": "Adilabad", "28-542": "Srikakulam", "13-261": "Mon"}
    codes, (warning,) = matched(case("repeated-number-drops-districts"), summary(areas))
    assert codes == [*areas, ""] and warning.endswith("no data: Aizawl (15-261)")


def test_an_outline_serves_for_its_state_and_uncounted_land_stays(tmp_path):
    shapes = [{"state_code": 30, "district_code": n, "district": None} for n in (585, 586, None)]
    uncounted = {"state_code": 30, "district_code": 0, "district": "Not counted"}
    country = {"state_code": None, "district_code": None, "district": "India"}
    squares.write(path := tmp_path / "a.geojson", [*shapes, uncounted, country])
    around = [[[79, 19], [90, 19], [90, 22], [79, 22]]]
    file = edited(path, lambda own: own["features"][-1]["geometry"].update(coordinates=around))
    atlas, (warning,) = atlas_of(file, summary(GOA))
    assert [area.code for area in atlas.areas] == ["", *GOA]
    assert warning.endswith("no data: Not counted (no code)")
    assert matched(file, summary({"30": "Goa"}))[0] == ["30", ""]


def test_a_new_state_takes_the_figure_that_includes_it(tmp_path):
    old = summary({"28": "Andhra Pradesh", "01": "Jammu & Kashmir"})
    for name, expected in (("Ladakh", "01"), ("Andhra Pradesh", "")):  # as other lists have 37
        names = {36: "Telangana", 1: "Jammu and Kashmir", 37: name}
        shapes = [{"st_code": code, "st_nm": own} for code, own in names.items()]
        codes, warnings = matched(squares.write(tmp_path / "a.geojson", shapes), old)
        assert codes == ["28", "01", expected] and len(warnings) == (not expected)


@pytest.mark.parametrize("state", ["state_code", "ST_CEN_CD", "st_code", "PC11_S_ID"])
@pytest.mark.parametrize("district", ["district_code", "censuscode", "dt_code", "pc11_d_id"])
def test_every_documented_field_is_read(tmp_path, state, district):
    assert f"`{state.lower()}`" in (ROOT / "docs/maps.md").read_text().lower()
    file = squares.write(tmp_path / "a.geojson", [{state: 9, district: 7}])
    assert matched(file, summary({"09-07": "A", "10-07": "B"}, 2001))[0] == ["09-07"]


def test_an_own_code_is_mapped_by_its_total_and_a_limit_takes_the_higher_class(tmp_path):
    areas = {"north-a": "A", "north-b": "B", "north-c": "C"}
    file = squares.write(tmp_path / "a.geojson", [{"area_code": x.upper()} for x in areas])
    parts = summary(areas, tfr=9.0).assign(residence="rural")
    shown = atlas_of(file, pd.concat([parts, summary(areas, tfr=[2.0, 3.0, 5.0])]))[0].maps["tfr"]
    assert shown.values == [2.0, 3.0, 5.0] and shown.legend[shown.classes[1]][1] == "3–3.5"


def every_district():
    return summary({district.code: district.name for district in districts()})


def test_districts_counted_within_a_state_are_not_taken_for_kashmirs(tmp_path):
    serials = [{"state_code": 30, "district_code": n} for n in (1, 2)]
    named = [{"state_code": 30, "district_code": 2, "district": "South Goa"}]
    for shapes in (serials, named):
        file = squares.write(tmp_path / "a.geojson", shapes)
        with pytest.raises(InputError, match="is that of an area in the census of 2011"):
            join(read_boundaries(file), every_district(), "map", shipped=True)


def test_boundaries_alone_map_the_shipped_districts(default_copy):
    kerala = [district for district in districts() if district.parent == "32"]
    shapes = [{"ST_CEN_CD": 32, "censuscode": int(x.code[3:]), "DISTRICT": x.name} for x in kerala]
    squares.write(default_copy / "kerala.shp", shapes[:-1])
    run = run_workflow(default_copy, "districts", config={"regions": {"boundaries": "kerala.shp"}})
    assert run.returncode == 0, run.stdout
    maps = {name: data for name, data in contents(default_copy).items() if "/maps/" in name}
    assert sorted(name.removeprefix("districts/maps/") for name in maps) == [
        *(f"{name}.{kind}" for name in ("girls_per_1000_boys", "tfr") for kind in ("png", "svg")),
        "unmatched.csv",
    ]
    girls = maps["districts/maps/girls_per_1000_boys.svg"].decode()
    assert "At ages 0-9" in girls and "0-6" not in girls
    (warning,) = (line for line in run.stdout.splitlines() if "kerala.shp" in line)
    assert warning.endswith(f"maps lack them: {kerala[-1].name} ({kerala[-1].code})")


@pytest.mark.parametrize("name", ["datameet_2011_Dist.topojson", "districts_2011.geojson"])
def test_real_boundaries_colour_every_shipped_district(shared, default_build, name):
    table = read_table(default_build / "results/districts/summary.parquet")
    with collected_warnings() as warnings:
        joined = join(read_boundaries(str(shared / "outside/districts" / name)), table, "", True)
    atlas = Atlas(outlines(joined), table)
    assert len(warnings) == len(joined.unmatched) == 1  # the land that was not counted
    for shown in atlas.maps.values():
        assert len(shown.classes) == 641 and shown.classes.count(None) == 1
