"""Stamps learn what a job reads from its source. This watches what it really reads."""

import json
import subprocess
import sys
from importlib import import_module

import pytest

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantities_of
from india_series.chain.runs import batches
from india_series.chain.store import read_steps
from india_series.pipeline.code_digests import literals
from india_series.readers.records import Records
from india_series.settings.config import load_settings
from tests.conftest import ROOT

STEPS = sorted(path.stem for path in ROOT.glob("tests/data/format_1/results/steps/*"))

# Each job starts with empty caches, so that it opens for itself whatever it needs.
WATCHED_RUN = """
import gc, json, sys
from functools import _lru_cache_wrapper
from pathlib import Path
from india_series import cli
from india_series.home import HOME
from india_series.pipeline import code_digests, job

opened, run = set(), job._run
sys.addaudithook(lambda event, details: event == "open" and opened.add(str(details[0])))

def watched(stamp, *arguments):
    named = code_digests.code_digests(*stamp.modules)
    known = {*(HOME / "resources" / name for name in named), *stamp._paths}
    stamp.digest
    for cached in gc.get_objects():
        if type(cached) is _lru_cache_wrapper and cached.__module__.startswith("india_series.read"):
            cached.cache_clear()
    opened.clear()
    notes = run(stamp, *arguments)
    data = [path for path in map(Path, opened.copy()) if path.is_relative_to(HOME / "resources")]
    lacking = [str(path) for path in data if path not in known]
    print("Watched", json.dumps([repr(stamp), len(data), lacking]))
    return notes

job._run = watched
cli.main()
"""


@pytest.mark.parametrize("step", STEPS)
def test_a_step_reads_no_assumption_or_table_that_its_stamp_lacks(built_once, step):
    module, tables = f"steps.{step}", set()

    class Watched(Records):
        def table(self, name):
            tables.add(name)
            return super().table(name)

    keys = {"last_census"} | literals(module, "assume", "says")
    scenarios = {
        name: {key: run[key] for key in keys} for name, run in load_settings().scenarios.items()
    }
    others = [path for path in built_once.glob("results/steps/*") if path.stem != step]
    stored, formulas = read_steps(others), import_module(f"india_series.{module}")
    for runs in batches(scenarios):
        chain = Chain(runs, Watched(), stored.batches[runs.last_census].cells, formulas.__name__)
        assert [key for quantity in quantities_of(formulas) for key in quantity.evaluate(chain)]
    assert tables <= literals(module, "read", "holds")


@pytest.mark.slow
def test_no_job_opens_a_resource_that_its_stamp_lacks(tmp_path):
    config = "--configfile", "examples/regions.yaml", "--config", "uncertainty.draws=200"
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    command = [sys.executable, "-c", WATCHED_RUN, "run", "--cores", "1", *config]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    jobs = [json.loads(line[8:]) for line in done.stdout.splitlines() if line[:8] == "Watched "]
    assert sum(count for _, count, _ in jobs) > 30
    assert [(job, lacking) for job, _, lacking in jobs if lacking] == []
