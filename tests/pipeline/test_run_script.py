"""`./run` when the machine is not ready. A stand-in for Python plays each fault."""

import os
import shutil
import subprocess

import pytest

from tests.conftest import ROOT

PYTHON = """#!/bin/sh
case "$*" in
--version) echo "Python 3.9.1" ;;
-c*) [ "$FAULT" != old ] ;;
"-m venv"*) mkdir -p "$3/bin" && [ "$FAULT" != venv ] && cp "$0" "$3/bin/python" ;;
"-m pip"*) echo install >> installs; [ "$FAULT" != pip ] ;;
"-m india_series"*) echo "ran $*" ;;
esac
"""


@pytest.fixture
def home(tmp_path):
    (folder := tmp_path / "my clone").mkdir()
    for name in ("run", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, folder)
    return folder


@pytest.fixture
def run(home, tmp_path):
    (python := tmp_path / "my python").write_text(PYTHON)
    python.chmod(0o755)

    def with_fault(fault=""):
        environment = os.environ | {"PYTHON": str(python), "FAULT": fault}
        command = ["./run", "series"]
        return subprocess.run(command, cwd=home, env=environment, capture_output=True, text=True)

    return with_fault


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("old", "needs Python 3.11 or later"),
        ("venv", "venv module"),
        ("pip", "installing the dependencies failed"),
    ],
)
def test_a_failed_set_up_is_explained_and_the_next_run_recovers(run, home, fault, message):
    failed = run(fault)
    assert failed.returncode == 1 and message in failed.stderr
    assert "ran -m india_series run series" in run("").stdout
    installs = (home / "installs").read_text()
    assert run("").returncode == 0
    assert (home / "installs").read_text() == installs


def test_an_environment_of_the_users_own_is_not_replaced(run, home):
    (home / ".venv").mkdir()
    (mine := home / ".venv/pyvenv.cfg").write_text("mine")
    assert "was not made by ./run" in run().stderr
    assert mine.read_text() == "mine"


def test_the_extra_for_maps_is_installed_only_for_boundaries(run, home):
    (home / "config").mkdir()
    for line, wanted in (
        ("# boundaries: a", False),
        ("boundaries: null", False),
        ("boundaries: a", True),
    ):
        (home / "config/config.yaml").write_text(f"regions:\n  {line}\n")
        assert run().returncode == 0
        assert (home / ".venv/installed[maps]").exists() == wanted
