"""From Python one gets the workflow's own tables, with no workflow."""

import subprocess
import sys

import pandas as pd
import pytest
import yaml

from india_series import api
from tests.conftest import ROOT, run_workflow

MADE_UP = ROOT / "examples/made_up"
FILES = [str(MADE_UP), {"path": str(MADE_UP / "ages_2001.csv"), "census": 2001}]
NO_DRAWS = {"uncertainty": {"draws": 0}}
CONFIG = {
    "assumptions": {"smoothing_weight": 0.2},
    "scenarios": {"bhat-1998-ii": None, "late": {"last_census": 2001}},
    "uncertainty": {"draws": 400, "chunk_size": 150},
    "regions": {"files": FILES},
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    run = run_workflow(folder, "series", "regions", "states", config=CONFIG)
    assert run.returncode == 0, run.stdout
    return folder


def assert_same(table, path):
    pd.testing.assert_frame_equal(table, api.read_table(path), check_exact=True)


@pytest.mark.filterwarnings("ignore::india_series.errors.InputWarning")
def test_the_tables_are_those_that_the_workflow_writes(folder):
    assert_same(
        api.compute_series(folder / "config/config.yaml"), folder / "results/series.parquet"
    )
    estimates = api.estimate_regions(FILES, CONFIG | {"regions": {}})
    assert_same(estimates, folder / "results/regions/estimates.parquet")
    fitted = api.reconstruct(CONFIG)
    for tables, place in ((fitted, "reconstruction"), (fitted.states, "states")):
        stored = sorted((folder / "results" / place).glob("*.parquet"))
        assert len(stored) == 10
        for path in stored:
            assert_same(getattr(tables, path.stem), path)


def test_no_snakemake_starts_no_file_is_written_and_no_config_is_picked_up(tmp_path):
    (tmp_path / "config").mkdir()
    (tmp_path / "config/config.yaml").write_text(yaml.safe_dump({"nonsense": 1}))
    script = f"""
import sys
from india_series import api
api.compute_series({NO_DRAWS})
api.estimate_regions({FILES})
api.reconstruct().states
print([name for name in sys.modules if name.startswith(("snakemake", "india_series.pipeline"))])
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert done.stdout == b"[]\n", done.stderr
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["config", "config.yaml"]


def test_a_dataframe_is_read_as_its_file_is(tmp_path):
    census = pd.read_csv(ROOT / "resources/census/census_age.csv").query("census == 1961")
    census.to_csv(path := tmp_path / "census.csv", index=False)
    from_file, from_frame = (
        api.compute_series(NO_DRAWS | {"inputs": {"census": [table]}}) for table in (path, census)
    )
    pd.testing.assert_frame_equal(from_frame, from_file)


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"assumptions": {"smoothing_wieght": 0}}, "Did you mean 'smoothing_weight'"),
        ({"inputs": {"census": ["absent.csv"]}}, "absent.csv"),
        ("absent.yaml", "absent.yaml"),
        ([1], "must be a dict or a path"),
    ],
)
def test_a_fault_is_an_input_error(config, message):
    with pytest.raises(api.InputError, match=message):
        api.compute_series(config)
