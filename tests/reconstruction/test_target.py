"""The targets `reconstruction` and `states`, as a user builds them."""

import pytest

from india_series.api import explain, read_table, reconstruct
from tests.conftest import run_workflow
from tests.pipeline.conftest import contents, refusal


def tables(folder):
    found = contents(folder).items()
    return {name: data for name, data in found if "reconstruction/" in name or "states/" in name}


@pytest.mark.slow
def test_it_builds_alike_on_any_cores_and_outlives_a_failed_fit(tmp_path, monkeypatch):
    for cores in "12":
        monkeypatch.setenv("OPENBLAS_NUM_THREADS", cores)
        run = run_workflow(tmp_path / cores, "states", "--cores", cores, config={})
        assert run.returncode == 0 and "Warning" not in run.stdout
    folder, before = tmp_path / "2", tables(tmp_path / "1")
    assert tables(folder) == before
    stored = read_table(folder / "results/reconstruction/rates.parquet")
    rates = reconstruct().rates.query("area == 'India'")
    assert stored["upper"].tolist() == rates["upper"].tolist()
    assert "census 1991" in explain("tfr", 1981, area="India", results=folder / "results")

    nothing = {"reconstruction": {"leave_out": ["census", "srs"]}}
    assert "no observation left" in refusal(folder, "reconstruction", config=nothing)
    assert tables(folder) == before
