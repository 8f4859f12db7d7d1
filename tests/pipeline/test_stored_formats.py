"""What users stored with a released format still opens. Never rebuild these files."""

import shutil

import pandas as pd
import pyarrow.parquet as pq
import pytest

from india_series.api import InputError, diff, explain, read_metadata, read_table
from india_series.storage.tables import FORMAT_VERSION
from tests.conftest import ROOT
from tests.pipeline.conftest import build, contents

STORED = [ROOT / f"tests/data/format_{version}" for version in range(1, FORMAT_VERSION + 1)]


@pytest.mark.parametrize("stored", STORED, ids=lambda path: path.name)
def test_stored_results_open_whole_and_their_config_builds(stored, tmp_path):
    results = stored / "results"
    series = read_table(results / "series.parquet")
    pd.testing.assert_frame_equal(series, pd.read_csv(results / "series.csv"), atol=1e-4)
    assert "net_migrants (1951) = 3140000" in explain(
        "e5", 1951, "female", "main", results, depth=9
    )
    assert "smoothing_weight: 0.25 -> 0.2" in diff("main", "smoothing:1", results)
    folder = shutil.copytree(stored, tmp_path / "mine")
    build(folder, "series")
    rebuilt = read_table(folder / "results/series.parquet")
    assert set(series.columns) <= set(rebuilt.columns) and len(rebuilt) >= len(series)


WITH_FITS = ROOT / "tests/data/format_1_with_fits"


def test_stored_fits_open_and_are_explained():
    results = WITH_FITS / "results"
    tables = {path: read_table(path) for path in results.rglob("*.parquet")}
    india, states = (
        tables[results / f"{fit}/rates.parquet"] for fit in ("reconstruction", "states")
    )
    as_text = pd.read_csv(results / "reconstruction/rates.csv")
    assert india["value"].tolist() == pytest.approx(as_text["value"].tolist(), abs=1e-4)
    for area, rates in (("India", india), ("Kerala", states)):
        row = rates[(rates["area"] == area) & (rates["indicator"] == "tfr")].query("start == 1981")
        text = explain("tfr", 1981, area=area, results=results)
        assert f"{row['value'].item():.3f}" in text and "census" in text


def test_a_folder_with_receipts_and_fits_is_rebuilt_and_keeps_what_was_edited(tmp_path):
    folder = shutil.copytree(WITH_FITS, tmp_path / "mine")
    (folder / "results/reconstruction/rates.csv").write_text("mine")
    rerun = build(folder, "series", "states")
    assert "series.csv" in rerun
    assert {"reconstruction", "states"} <= {name.partition("/")[0] for name in rerun}
    aside = {name: data for name, data in contents(folder).items() if name.startswith("set_aside")}
    assert aside == {"set_aside/reconstruction/rates.csv": b"mine"}
    for path in WITH_FITS.glob("results/*/*.parquet"):
        rebuilt = read_table(folder / path.relative_to(WITH_FITS))
        assert set(read_table(path).columns) <= set(rebuilt.columns), path
    for fit, source, year in (("reconstruction", "srs_q5", 2016), ("states", "srs_cbr", 1981)):
        reports = read_table(folder / f"results/{fit}/fit.parquet")
        left_out = reports[(reports["source"] == source) & (reports["year"] == year)]
        assert len(left_out) and not left_out["used"].any()
    assert build(folder, "series", "states") == set()


def test_a_later_format_is_refused(built_once, tmp_path):
    table = pq.read_table(built_once / "results/series.parquet")
    later = {"india_series": f'{{"format_version": {FORMAT_VERSION + 1}}}'}
    pq.write_table(table.replace_schema_metadata(later), tmp_path / "later.parquet")
    with pytest.raises(InputError, match="Upgrade to read it"):
        read_metadata(tmp_path / "later.parquet")
