"""The account of inputs, as a run gives it."""

import shutil

import pandas as pd

from tests.conftest import ROOT, run_workflow

CASES = ROOT / "tests/data/cases"


def test_faults_come_at_once_and_first_and_warnings_come_again(tmp_path):
    shutil.copytree(CASES / "readme-in-folder/data", tmp_path / "areas")
    (tmp_path / "areas/more.csv").write_text("census,age,males,females\n2001,0-4,-1,2\n")
    (tmp_path / "srs.csv").write_text("year,tfr\n1965,58\n")
    (tmp_path / "states.csv").write_text("state,year,tfr\nKerala,1981,29\n")
    config = {
        "inputs": {"srs": ["srs.csv"], "state_rates": ["states.csv"]},
        "regions": {"files": ["areas"]},
    }
    run = run_workflow(tmp_path, "results/inputs.csv", config=config)
    assert run.returncode != 0
    assert "3 things to mend" in run.stdout
    assert "Built" not in run.stdout

    (tmp_path / "areas/more.csv").unlink()
    (tmp_path / "srs.csv").write_text("year,tfr\n1965,5.8\n1981,4.5\n")
    (tmp_path / "states.csv").write_text("state,year,tfr\nKerala,1981,2.9\n")
    first, idle = (run_workflow(tmp_path, "results/inputs.csv").stdout for _ in range(2))
    assert "Built" not in idle
    for said in (first, idle):
        assert "Your inputs: 3 files used, 1 file unused, 1 part unused" in said
        assert said.count("Warning: srs.csv, tfr of 1965: not used") == 1
    account = pd.read_csv(tmp_path / "results/inputs.csv", keep_default_na=False)
    assert list(account) == ["file", "part", "status", "reason"]
    assert account["part"].tolist() == ["", "", "", "tfr of 1965", ""]
