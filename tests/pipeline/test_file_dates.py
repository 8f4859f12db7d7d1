"""Whatever the files' dates, a run gives the bytes of a clean build."""

import os
import random
import shutil
import time

import pandas as pd
import pytest
import yaml

from tests.conftest import ROOT
from tests.pipeline.conftest import NO_DRAWS, ONLY_MAIN, as_if_new, build, would_build

HOUR = 3600


def date_files(folder, date):
    for path in sorted(folder.rglob("*")):
        os.utime(path, (when := date(), when))


def snapshot(folder):
    files = filter(os.path.isfile, [*folder.glob("results/**/*"), *folder.glob("logs/**/*")])
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in files}


def test_results_dated_ahead_follow_a_changed_config(built):
    date_files(built, lambda: time.time() + 9 * HOUR)
    build(built, "series", config=NO_DRAWS | {"assumptions": {"smoothing_weight": 0}})
    series = pd.read_csv(built / "results/series.csv")
    tfr = series.query(
        "scenario == 'main' and indicator == 'tfr' and start == 1951 and end == 1961"
    )
    assert tfr["value"].item() == pytest.approx(6.8553, abs=1.5e-4)


def test_dates_alone_rebuild_nothing(built):
    chance = random.Random(1)
    date_files(built, lambda: time.time() + chance.uniform(-99, 99) * HOUR)
    assert build(built, "series") == set()


def test_a_dry_run_changes_nothing_and_says_what_a_run_then_builds(built, tmp_path):
    (empty := tmp_path / "empty").mkdir()
    assert "report.html" in would_build(empty)
    assert [path.name for path in empty.iterdir()] == [".snakemake"]
    before = snapshot(built)
    config = NO_DRAWS | {"assumptions": {"smoothing_weight": 0.1}}
    foretold = would_build(built, "series", config=config)
    assert snapshot(built) == before
    copy = shutil.copytree(built, tmp_path / "copy", copy_function=shutil.copy)
    assert "series.csv" in foretold and build(copy, "series") == foretold


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 2))])
def test_any_history_ends_as_a_clean_build(tmp_path, seed):
    chance, folder = random.Random(seed), tmp_path / "work"
    config = NO_DRAWS | {"scenarios": ONLY_MAIN, "inputs": {"census": ["mine.csv"]}}
    counts = pd.read_csv(ROOT / "resources/census/census_age.csv").query("census == 1961").copy()

    def edit_config():
        config["assumptions"] = {
            "smoothing_weight": chance.choice([0, 0.1, 0.25]),
            "stillbirth_first_rate": chance.choice([17, 17.5]),
        }
        (folder / "config/config.yaml").write_text(yaml.safe_dump(config))

    def edit_table():
        counts.iloc[chance.randrange(10), -1] += 100_000
        counts.to_csv(folder / "mine.csv", index=False)

    def copy():
        folder.rename(earlier := tmp_path / "earlier")
        ignored = shutil.ignore_patterns(chance.choice([".snakemake", "logs"]))
        shutil.copytree(earlier, folder, copy_function=shutil.copy, ignore=ignored)
        shutil.rmtree(earlier)

    def shuffle_dates():
        date_files(folder, lambda: time.time() + chance.uniform(-99, 99) * HOUR)

    def build_part():
        step = chance.choice(["srs_correction", "coverage", "fertility", "projection"])
        build(folder, f"results/steps/{step}.parquet")

    def dry_run():
        would_build(folder, "series")

    (folder / "config").mkdir(parents=True)
    edit_config()
    edit_table()
    build(folder, "series")
    for _ in range(2):
        for action in chance.sample([edit_config, edit_table, copy, build_part, dry_run], 5):
            action()
            shuffle_dates()
    build(folder, "series")
    assert as_if_new(folder, tmp_path) == []
