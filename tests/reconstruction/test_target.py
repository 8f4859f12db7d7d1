"""The target `reconstruction`, as a user builds it."""

import pandas as pd
import pytest

from india_series.api import explain, read_table, reconstruct
from tests.conftest import ROOT, run_workflow


def contents(folder):
    return {path.name: path.read_bytes() for path in (folder / "results/reconstruction").iterdir()}


@pytest.mark.slow
def test_it_builds_alike_on_any_cores_and_outlives_a_failed_fit(tmp_path, monkeypatch):
    for cores in "12":
        monkeypatch.setenv("OPENBLAS_NUM_THREADS", cores)
        run = run_workflow(tmp_path / cores, "reconstruction", "--cores", cores, config={})
        assert run.returncode == 0 and "Warning" not in run.stdout
    folder, before = tmp_path / "2", contents(tmp_path / "1")
    assert contents(folder) == before
    stored = read_table(folder / "results/reconstruction/rates.parquet")
    rates = reconstruct().rates.query("area == 'India'")
    assert stored["upper"].tolist() == rates["upper"].tolist()
    assert "census 1991" in explain("tfr", 1981, area="India", results=folder / "results")

    ages = pd.read_csv(ROOT / "resources/census/census_age.csv").query("census == 2011")
    ages.assign(census=2027).to_csv(folder / "ages.csv", index=False)
    totals = "census,date,male,female\n2027,2027-03-01,7500000000,7125000000\n"
    (folder / "totals.csv").write_text(totals)
    inputs = {"census": "ages.csv", "census_totals": "totals.csv"}
    run = run_workflow(folder, "reconstruction", config={"inputs": inputs})
    assert run.returncode != 0 and "Traceback" not in run.stdout
    assert "did not converge. Furthest from the fit: census 2027" in run.stdout
    assert contents(folder) == before
