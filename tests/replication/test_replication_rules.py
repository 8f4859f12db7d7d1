import shutil

import pandas as pd
import pytest

from india_series.storage.tables import write_csv
from tests.conftest import ROOT, run_workflow

NO_DRAWS = {"uncertainty": {"draws": 0}}


def built(folder, *targets, **options):
    folder.mkdir(exist_ok=True)
    result = run_workflow(folder, *targets, **options)
    assert result.returncode == 0, result.stdout
    return folder / "results"


def test_a_users_config_moves_the_comparison_but_not_the_ledger(tmp_path, cells):
    config = NO_DRAWS | {
        "assumptions": {"adult_mortality_1951_71": "preston_bennett", "undercount": "off"},
        "scenarios": {"bhat-1998-i": None, "bhat-1998-ii": {"smoothing_weight": 0.1}},
    }
    results = built(tmp_path, "replication", config=config)
    write_csv(cells, tmp_path / "expected.csv")
    assert (results / "replication.csv").read_bytes() == (tmp_path / "expected.csv").read_bytes()

    table = pd.read_csv(results / "adult_mortality.csv")
    assert list(table) == ["method", "sex", "start", "end", "e5", "basis", "note"]
    men = table.query("sex == 'male'").pivot(index="start", columns="method", values="e5")
    assert men.index.tolist() == list(range(1951, 2011, 10))
    assert men["preferred"][1961] == men["preston_bennett"][1961]
    assert men["srs"][1981] == pytest.approx(60.1, abs=0.1)
    assert men["variable_r"][1991] == pytest.approx(men["preston_bennett"][1991], abs=0.5)
    assert men["widowhood_remarriage"][1971] == pytest.approx(men["srs"][1971], abs=1.5)
    assert men["widowhood_hill"][1971] == pytest.approx(men["widowhood"][1971], abs=1.5)


def test_altering_the_printed_targets_does_not_move_the_series(tmp_path):
    home = tmp_path / "home"
    for folder in ("workflow", "config", "profiles", "resources"):
        shutil.copytree(ROOT / folder, home / folder)
    shutil.copy(ROOT / "Snakefile", home)
    targets = "results/series.csv", "results/replication.csv"

    def results(name):
        folder = built(tmp_path / name, *targets, config=NO_DRAWS, home=home).parent
        return [(folder / target).read_bytes() for target in targets]

    series, ledger = results("true")
    for path in (home / "resources/printed").glob("*/*.csv"):
        table = pd.read_csv(path, index_col="row")
        numbers = table.select_dtypes("number").columns
        table[numbers] = table[numbers] * 0.99
        table.to_csv(path, float_format="%.6f")
    altered_series, altered_ledger = results("altered")
    assert altered_series == series
    assert altered_ledger != ledger
