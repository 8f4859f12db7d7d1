"""What docs/running.md promises of targets, reruns, clusters and the reference."""

import re
import subprocess
import sys

import pandas as pd
import pytest
import yaml

from india_series.pipeline import stamps
from india_series.pipeline.reference.check import differences
from tests.conftest import ROOT, run_workflow
from tests.pipeline.conftest import NO_DRAWS, contents, would_build
from tests.pipeline.test_commands import command

PAGE = (ROOT / "docs/running.md").read_text(encoding="utf-8")
# The start of a result's name: those that the target builds, and those that it leaves.
TARGETS = {
    "series": (["series.csv", "series.xlsx", "scenarios/", "uncertainty/"], ["states/", "report"]),
    "reconstruction": (["reconstruction/"], ["states/", "series.csv"]),
    "states": (["states/", "reconstruction/"], ["series.csv", "report.html"]),
    "panel": (["panel/indicators", "panel/next_census"], ["series.csv", "districts/"]),
    "districts": (["districts/"], ["series.csv", "report.html"]),
    "uncertainty": (["uncertainty/"], ["report.html", "reconstruction/"]),
    "replication": (["replication.csv"], ["series.csv", "reconstruction/"]),
    "report": (["report.html", "figures/", "datapackage.json", "series.md"], []),
}


def test_the_manual_lists_every_target(tmp_path):
    rules = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    bodies = re.findall(r"(?ms)^ *rule (\w+):(.*?)(?=^ *rule |\Z)", rules)
    table = PAGE.partition("| Target |")[2].partition("\n\n")[0]
    listed = set(re.findall(r"`(\w+)`", " ".join(re.findall(r"(?m)^\| (.*?) \|", table))))
    assert listed == {name for name, body in bodies if "output:" not in body} >= TARGETS.keys()


@pytest.mark.parametrize("target", TARGETS)
def test_a_target_builds_what_the_manual_says(tmp_path, target):
    run = run_workflow(tmp_path, target, "--summary")
    due = re.findall(r"(?m)^results/(\S+)\t", run.stdout)
    built, left = TARGETS[target]
    assert [start for start in built + left if any(x.startswith(start) for x in due)] == built


def test_a_dry_run_says_what_would_be_removed(built):
    before, config = contents(built), NO_DRAWS | {"scenarios": {"west-pattern": None}}
    said = run_workflow(built, "series", "--dry-run", config=config).stdout
    assert re.search(r"Would remove \d+ files in results/scenarios/west-pattern/tables/", said)
    assert contents(built) == before


def test_the_workbook_gains_the_fits_once_they_exist(built_once, default_build):
    early, whole = (
        set(pd.ExcelFile(folder / "results/series.xlsx", engine="calamine").sheet_names)
        for folder in (built_once, default_build)
    )
    assert early < whole and not (built_once / "results/reconstruction").exists()


def test_a_copy_of_a_whole_build_is_up_to_date_and_each_job_left_a_log(default_copy):
    assert would_build(default_copy) == set()
    assert {"ingest_srs.log", "write_report.log"} <= {x.name for x in default_copy.glob("logs/*")}


def test_another_version_of_a_library_changes_every_stamp(monkeypatch):
    before, versions = stamps.Stamp("series.publish").digest, stamps.library_versions()
    assert stamps.Stamp("series.publish").digest == before
    monkeypatch.setattr(stamps, "library_versions", lambda: versions | {"numpy": "0"})
    assert stamps.Stamp("series.publish").digest != before


def test_the_examples_come_when_they_are_asked_for_and_replace_nothing(tmp_path):
    example = "run", "regions", "--dry-run", "--configfile", "examples/regions.yaml"
    done = command(tmp_path, *example)
    assert done.returncode == 0 and "Copied the examples to examples/" in done.stdout
    (mine := tmp_path / "examples/regions.yaml").unlink()
    assert "No such file" in command(tmp_path, *example).stderr
    assert "exists already" in command(tmp_path, "init", "--examples").stderr
    assert not mine.exists()
    (other := tmp_path / "other").mkdir()
    assert command(other, "init", "--examples").returncode == 0
    assert (other / "examples/made_up/ages_2001.csv").is_file()


def test_the_cluster_profile_and_its_flag_are_as_described():
    pytest.importorskip("snakemake_executor_plugin_slurm")
    profile = yaml.safe_load((ROOT / "profiles/slurm/config.yaml").read_text())
    for rule in ("draw_chunk", "read_region_files"):
        assert profile["group-components"][profile["groups"][rule]] == 4
    usage = subprocess.run([sys.executable, "-m", "snakemake", "--help"], capture_output=True)
    assert "--slurm-status-command" in PAGE and b"--slurm-status-command" in usage.stdout


@pytest.mark.parametrize(
    ("row", "allowed"),
    [
        ({"indicator": "tfr", "value": 5.0}, 0.00015),
        ({"area_code": "00", "value": 1e6, "lower": 9e5, "upper": 11e5}, 1e6 * 1e-5 + 2e5 * 1e-4),
    ],
)
def test_the_reference_allows_the_stated_difference_and_no_more(row, allowed):
    def moved(by):
        tables = (pd.DataFrame([row | {"value": row["value"] + x}]).astype(str) for x in (0, by))
        return list(differences(*tables))

    assert moved(0.98 * allowed) == [] and len(moved(1.02 * allowed)) == 1
