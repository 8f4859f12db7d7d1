"""What users stored with a released format still opens. Never rebuild these files."""

import shutil

import pandas as pd
import pyarrow.parquet as pq
import pytest

from india_series.api import InputError, diff, explain, read_metadata, read_table
from india_series.storage.tables import FORMAT_VERSION
from tests.conftest import ROOT
from tests.pipeline.conftest import build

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


def test_a_later_format_is_refused(built_once, tmp_path):
    table = pq.read_table(built_once / "results/series.parquet")
    later = {"india_series": f'{{"format_version": {FORMAT_VERSION + 1}}}'}
    pq.write_table(table.replace_schema_metadata(later), tmp_path / "later.parquet")
    with pytest.raises(InputError, match="Upgrade to read it"):
        read_metadata(tmp_path / "later.parquet")
