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


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("old", "needs Python 3.11 or later"),
        ("venv", "venv module"),
        ("pip", "installing the dependencies failed"),
    ],
)
def test_a_failed_set_up_is_explained_and_the_next_run_recovers(tmp_path, fault, message):
    home = tmp_path / "my clone"
    home.mkdir()
    for name in ("run", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, home)
    (python := tmp_path / "my python").write_text(PYTHON)
    python.chmod(0o755)

    def run(fault):
        environment = os.environ | {"PYTHON": str(python), "FAULT": fault}
        command = ["./run", "series"]
        return subprocess.run(command, cwd=home, env=environment, capture_output=True, text=True)

    failed = run(fault)
    assert failed.returncode == 1 and message in failed.stderr
    assert "ran -m india_series run series" in run("").stdout
    installs = (home / "installs").read_text()
    assert run("").returncode == 0
    assert (home / "installs").read_text() == installs
