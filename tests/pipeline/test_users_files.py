"""A run removes only what runs wrote, while it is still as they wrote it, and says so."""

import shutil

import pytest

from tests.conftest import ROOT, run_workflow
from tests.pipeline.conftest import NO_DRAWS, contents

MINE = [
    "regions/kerala.dta",
    "scenarios/my notes/read me.txt",
    "scenarios/west-pattern/tables/my_table.csv",
    "scenarios/west-pattern/figures/drivers.pdf",
    "sweeps.xlsx",
    "uncertainty/draws/main/notes.txt",
]
WITHOUT_WEST = NO_DRAWS | {"scenarios": {"west-pattern": None}}


def put(folder, *names):
    for name in names:
        (path := folder / "results" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text("mine")


def output(folder, *arguments, **options):
    run = run_workflow(folder, *arguments, **options)
    assert run.returncode == 0, run.stdout
    return run.stdout


@pytest.mark.parametrize("has_receipts", [True, False])
def test_a_dropped_scenario_goes_and_the_users_files_stay(built, has_receipts):
    edited = "scenarios/west-pattern/tables/table_1.csv"
    put(built, *MINE, edited)
    if not has_receipts:
        shutil.rmtree(built / "results/.receipts")
    said = output(built, "series", config=WITHOUT_WEST)
    left = contents(built)
    assert all(left[name] == b"mine" for name in [*MINE, edited])
    assert {name for name in left if "west-pattern" in name} < {*MINE, edited}
    assert "Removed, as the config no longer asks for them: 15 files in results/scenarios" in said
    assert f"no longer updated: results/{edited}" in said


def test_an_edited_result_is_set_aside_before_it_is_built_again(built):
    workbook = contents(built)["series.xlsx"]
    put(built, "series.xlsx", "set_aside/series.xlsx")
    assert "results/set_aside/series (2).xlsx" in output(built, "series")
    left = contents(built)
    assert left["series.xlsx"] == workbook
    assert left["set_aside/series.xlsx"] == left["set_aside/series (2).xlsx"] == b"mine"


def test_dropped_results_go_when_nothing_needs_building(built):
    before, ages = contents(built), ROOT / "examples/made_up/ages_2011.csv"
    output(built, "regions", config=NO_DRAWS | {"regions": {"files": [str(ages)]}})
    put(built, "regions/kerala.dta")
    said = output(built, "results/series.csv", config=NO_DRAWS)
    assert "Nothing to be done" in said and "files in results/regions/" in said
    assert contents(built).keys() - before.keys() == {"regions/kerala.dta"}


def test_a_folder_of_the_first_release_loses_only_what_is_provably_ours(tmp_path):
    folder = shutil.copytree(ROOT / "tests/data/format_1", tmp_path / "mine")
    results = folder / "results"
    shutil.copy(results / "series.parquet", results / "series_2026.parquet")
    (results / "uncertainty").mkdir()
    shutil.copy(results / "series.parquet", results / "uncertainty/drivers.parquet")
    put(folder, "uncertainty/drivers.csv", "regions/estimates.csv")
    said = output(folder, "series", config=NO_DRAWS)
    left = contents(folder)
    assert "uncertainty/drivers.parquet" not in left and "series_2026.parquet" in left
    assert left["uncertainty/drivers.csv"] == left["regions/estimates.csv"] == b"mine"
    assert "may be yours" in said and "Set aside" not in said
