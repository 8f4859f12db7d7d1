import fcntl
import os
import shutil
import subprocess
import sys
from pathlib import Path

import hypothesis
import pandas as pd
import pytest
import yaml

from india_series.chain.evaluation import Chain
from india_series.chain.runs import Runs
from india_series.readers.records import Records
from india_series.settings.config import load_settings
from india_series.steps.series import SERIES

ROOT = Path(__file__).parents[1]

hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also install, kill and cluster runs")
    parser.addoption("--built", type=Path, help="a folder in which to keep the default build")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--slow"):
        for item in items:
            if "slow" in item.keywords:
                item.add_marker(pytest.mark.skip(reason="takes minutes; give --slow to run it"))


def example(name):
    """A published worked example; data/README.md has the sources."""
    return pd.read_csv(ROOT / f"tests/data/{name}.csv")


def chain_for(scenario="main", inputs=None, **assumptions):
    settings = load_settings(overrides={"scenarios": {scenario: assumptions}, "inputs": inputs})
    return Chain(Runs({scenario: settings.scenarios[scenario]}), Records(settings.inputs))


def series_of(chain):
    return {key: chain.cells[key] for quantity in SERIES for key in quantity.evaluate(chain)}


@pytest.fixture(scope="session")
def shared():
    """Real downloads and the papers' text, which may not be redistributed with the project."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the outside reference files are not beside this checkout")
    return folder


def workflow_command(*arguments, home=ROOT):
    return [sys.executable, "-m", "snakemake", *arguments, "--snakefile", home / "Snakefile"]


def run_workflow(folder, *arguments, config=None, home=ROOT):
    """Run Snakemake in `folder`, as `india-series run` does; stderr is merged into stdout."""
    if config is not None:
        (folder / "config").mkdir(parents=True, exist_ok=True)
        (folder / "config/config.yaml").write_text(yaml.safe_dump(config, sort_keys=False))
    command = workflow_command(*arguments, home=home)
    return subprocess.run(
        command, cwd=folder, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )


def made_once(tmp_path_factory, name, make):
    """A folder that `make` fills once, however many of xdist's workers ask for it."""
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    folder, done = base / name, base / f"{name}.done"
    with (base / f"{name}.lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not done.exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            make(folder)
            done.touch()
    return folder


@pytest.fixture(scope="session")
def default_build(request, tmp_path_factory):
    """A folder in which everything is built with the default config. Tests only read it."""
    kept = request.config.getoption("--built")

    def make(folder):
        (place := kept or folder).mkdir(exist_ok=True)
        assert not (place / "config").exists(), "--built needs a folder with no config"
        run = run_workflow(place)
        assert run.returncode == 0, run.stdout

    folder = made_once(tmp_path_factory, "default", make)
    return kept.resolve() if kept else folder


@pytest.fixture
def default_copy(default_build, tmp_path):
    """The default build in a folder of the test's own, where a run builds only what changes."""
    return shutil.copytree(default_build, tmp_path / "my folder")
