"""The workflows that test the project and publish its report."""

import shutil
import subprocess

import pytest

from tests.conftest import ROOT


@pytest.mark.skipif(not shutil.which("actionlint"), reason="install actionlint from conda-forge")
@pytest.mark.parametrize("name", ["pages.yml", "test.yml"])
def test_actionlint_finds_no_fault(name):
    path = ROOT / ".github/workflows" / name
    checked = subprocess.run(["actionlint", path], capture_output=True, text=True)
    assert (checked.returncode, checked.stdout + checked.stderr) == (0, "")
