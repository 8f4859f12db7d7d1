"""Snakemake's flags do here what their names and docs/running.md promise."""

import json
import re
import shutil
import tempfile
from pathlib import Path

import pandas as pd
import pytest

from india_series.errors import InputError
from india_series.pipeline.arguments import refuse_repeats, snakemake_arguments
from india_series.storage.receipts import LAST_CONFIG
from tests.conftest import run_workflow
from tests.pipeline.conftest import NO_DRAWS, build, contents, differing, refusal, would_build
from tests.pipeline.test_commands import command

UNSMOOTHED = NO_DRAWS | {"assumptions": {"smoothing_weight": 0}}


def test_every_config_flag_applies_and_the_later_wins(built):
    (built / "a.yaml").write_text("scenarios: {bhat-1998-i: null}\nassumptions: {south_weight: 1}")
    (built / "b.yaml").write_text("scenarios: {bhat-1998-ii: null}\n")
    done = command(
        built,
        *("run", "series", "--configfile", "a.yaml", "--config", "scenarios.west-pattern=null"),
        *("--configfile=b.yaml", "--config", "assumptions.smoothing_weight=0.1"),
        *("--cores", "1", "-Cassumptions={smoothing_weight: 0, south_weight: derived}"),
    )
    assert done.returncode == 0, done.stderr
    assert set(pd.read_csv(built / "results/series.csv")["scenario"]) == {"main"}
    assert re.search(r"1951-61 +6\.86", done.stdout)
    assert json.loads((built / LAST_CONFIG).read_text())["files"] == ["a.yaml", "b.yaml"]


@pytest.mark.slow
def test_a_source_left_out_by_the_first_config_flag_stays_out(tmp_path):
    first = "--config", "reconstruction.leave_out=[census_1991]"
    second = "--config", "reconstruction.priors.fertility.sd=0.25"
    done = command(tmp_path, "run", "reconstruction", *first, *second)
    assert done.returncode == 0, done.stderr
    census = pd.read_csv(tmp_path / "results/reconstruction/fit.csv").query("source == 'census'")
    assert set(census.loc[~census["used"], "year"]) == {1991}


def test_plain_snakemake_takes_one_config_flag_and_refuses_two(built):
    one, other = "assumptions={smoothing_weight: 0}", "uncertainty={seed: 2}"
    message = refusal(built, "series", "--config", one, "-C", other)
    assert message.endswith(f"Give it once: --config '{one}' '{other}'")
    assert re.search(r"1951-61 +6\.86", run_workflow(built, "series", "-C", one, other).stdout)
    with pytest.raises(InputError, match=r"Give it once: --configfile a\.yaml b\.yaml"):
        refuse_repeats(["--configfile=a.yaml", "-n", "--configfiles", "b.yaml", "--", "series"])
    with pytest.raises(InputError, match="name a file"):
        snakemake_arguments(["--configfile"])


def test_touch_cannot_pass_an_old_result_off_as_current(built):
    before = contents(built)
    assert "1951-61" in run_workflow(built, "results/series.csv", "--touch").stdout
    run = run_workflow(built, "series", "--touch", config=UNSMOOTHED)
    assert run.returncode == 1 and "1951-61" not in run.stdout
    assert "out of date: results/steps/" in run.stdout and "without --touch" in run.stdout
    assert contents(built) == before


def test_allowed_rules_shows_no_table_that_it_cannot_vouch_for(built):
    run = run_workflow(built, "series", "--allowed-rules", "ingest_srs", config=UNSMOOTHED)
    assert run.returncode == 0 and "1951-61" not in run.stdout
    assert "results may be left out of date" in run.stdout


def test_delete_all_output_spares_what_is_the_users(built):
    mine = {"series.csv": b"edited", "scenarios/main/tables/mine.csv": b"mine"}
    for name, data in mine.items():
        (built / "results" / name).write_bytes(data)
    (built / "results/series.xlsx").chmod(0o444)
    before = contents(built)
    assert "Would delete" in run_workflow(built, "--delete-all-output", "--dry-run").stdout
    assert run_workflow(built, "--delete-temp-output").returncode == 0
    assert contents(built) == before
    said = run_workflow(built, "--delete-all-output").stdout
    assert contents(built) == mine | {"series.xlsx": before["series.xlsx"]}
    assert "read-only: results/series.csv, results/series.xlsx" in said


@pytest.mark.parametrize(
    "limit", [("--until", "estimate_fertility"), ("--omit-from", "project_population")]
)
def test_a_dry_run_of_a_part_lists_that_part(built, limit):
    foretold = would_build(built, "series", *limit, config=UNSMOOTHED)
    assert foretold == {"steps/fertility.parquet"} == build(built, "series", *limit)


def test_unit_tests_are_refused_and_none_is_written(built):
    assert "run the target check_reference" in refusal(built, "--generate-unit-tests")
    assert not (built / ".tests").exists()


@pytest.fixture
def other_disk(tmp_path):
    memory = Path("/dev/shm")
    if not memory.is_dir() or memory.stat().st_dev == tmp_path.stat().st_dev:
        pytest.skip("there is no second file system to write to")
    with tempfile.TemporaryDirectory(dir=memory) as folder:
        yield Path(folder)


def test_folders_may_be_links_to_another_disk(built, other_disk):
    before, results = contents(built), built / "results"
    for name in ("steps", "scenarios"):
        shutil.rmtree(results / name)
        (results / name).symlink_to(other_disk / name)
    assert "is a link to" in refusal(built, "series")

    for name in ("steps", "scenarios/main/tables"):
        (other_disk / name).mkdir(parents=True)
    (other_disk / "scenarios/main/tables/table_1.csv").write_text("mine")
    build(built, "series")
    assert (results / "set_aside/scenarios/main/tables/table_1.csv").read_text() == "mine"
    assert (results / "steps").is_symlink() and build(built, "series") == set()
    assert differing(before, {name: (results / name).read_bytes() for name in before}) == []
    assert not [path for path in other_disk.glob("*/.partial/**/*") if path.is_file()]
