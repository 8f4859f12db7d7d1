import os
import shutil

import pandas as pd
import pytest

from india_series import api
from tests.conftest import ROOT, run_workflow
from tests.pipeline.conftest import build
from tests.readers import made_up


def contents(folder):
    return {path.name: path.read_bytes() for path in (folder / "results/regions").iterdir()}


def test_the_example_then_a_bad_file_then_a_replaced_and_a_dropped_one(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    downloads = tmp_path / "examples/made_up"

    def build_example():
        return run_workflow(tmp_path, "regions", "--configfile", "examples/regions.yaml")

    mine = made_up.write(downloads / "my table.csv", made_up.tidy(made_up.Area(name="=1+1")))
    run = build_example()
    assert run.returncode == 0, run.stdout
    first, estimates = (
        contents(tmp_path),
        pd.read_parquet(tmp_path / "results/regions/estimates.parquet"),
    )
    assert first["estimates.csv"].startswith(
        b"area_code,area,level,residence,census,indicator,sex,method,reference_year,value,flags,"
    )
    assert b"\n'=1+1," in first["estimates.csv"]
    assert estimates["method"].nunique() == 12
    assert not (tmp_path / "results/states").exists()
    assert all(content.count(b"\n") > 1 for content in first.values())

    clash = made_up.write(downloads / "clash.csv", made_up.tidy(made_up.Area(name="=1+1", e0=50)))
    run = build_example()
    assert run.returncode != 0
    assert run.stdout.count("duplicates disagree") == 1
    assert "Traceback" not in run.stdout
    assert contents(tmp_path) == first

    clash.unlink()
    made_up.write(mine, made_up.tidy(made_up.Area(name="Renamed")))
    os.utime(mine, (0, 0))  # as unzipping leaves it
    (downloads / "orphanhood.csv").unlink()
    assert build_example().returncode == 0
    last = contents(tmp_path)
    assert b"=1+1" not in last["estimates.csv"]
    assert b"Renamed" in last["estimates.csv"]
    assert b"orphanhood" not in last["estimates.csv"]
    assert last["children_by_age.csv"] == first["children_by_age.csv"]


def test_with_no_files_it_says_so(tmp_path):
    run = run_workflow(tmp_path, "regions")
    assert run.returncode == 0
    assert "no files are listed under regions.files" in run.stdout


def test_only_an_indian_state_brings_in_its_series_and_python_agrees(tmp_path, default_copy):
    """The area is the real Goa, in the figures that the states' series are fitted to."""
    (downloads := tmp_path / "downloads").mkdir()
    config = {"regions": {"files": [str(downloads)]}}
    made_up.write(downloads / "un.csv", made_up.undata(made_up.Area(name="Elsewhere"), [2000]))
    plan = run_workflow(tmp_path, "regions", "--dry-run", config=config)
    assert "results/regions/summary.csv" in plan.stdout
    assert "results/states" not in plan.stdout and "results/reconstruction" not in plan.stdout

    ages = pd.read_csv(ROOT / "resources/states/census_ages.csv").query("state_code == 30")
    ages.drop(columns="state_code").assign(area="Goa").to_csv(downloads / "goa.csv", index=False)
    assert "results/states" in run_workflow(tmp_path, "regions", "--summary").stdout
    assert "regions/summary.csv" in build(default_copy, "regions", config=config)
    assert build(default_copy, "regions") == set()
    summary, rates = (
        api.read_table(default_copy / f"results/{name}.parquet")
        for name in ("regions/summary", "states/rates")
    )
    fitted = rates.query("area == 'Goa' and indicator == 'tfr' and start in (2001, 2006)")
    (tfr,) = summary["tfr"].dropna()
    assert tfr == pytest.approx(fitted["value"].mean(), rel=1e-3)  # the file lacks unstated ages
    estimates = api.read_table(default_copy / "results/regions/estimates.parquet")
    pd.testing.assert_frame_equal(api.estimate_regions(downloads), estimates, check_exact=True)
