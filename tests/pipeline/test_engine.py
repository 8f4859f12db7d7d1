"""A release of Snakemake that changes or bypasses what we replace must not pass unnoticed."""

import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from india_series.pipeline.engine_parts import TESTED
from tests.conftest import ROOT
from tests.pipeline.conftest import contents

RELEASE = """
import snakemake.cli
from snakemake.dag import DAG
from snakemake.jobs import Job
from snakemake.workflow import Workflow
from india_series import cli

def bypass(kind, *names):
    kind.__setattr__ = lambda self, name, new: name in names or object.__setattr__(self, name, new)

{change}
cli.main()
"""


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("del DAG.check_output_mtime", "has changed dag.DAG.check_output_mtime"),
        ("Job.cleanup = lambda self, skip_outputs: None", "has changed jobs.Job.cleanup"),
        ("bypass(DAG, 'rules_allowed_for_needrun')", "lacks DAG.rules_allowed_for_needrun"),
        ("bypass(DAG, 'update_needrun')", "not up to date: results/steps/"),
        ("bypass(Workflow, '_build_dag')", "without calling Workflow._build_dag"),
        ("bypass(Workflow, '_build_dag', 'execute')", "ran without Workflow.execute"),
    ],
)
def test_a_changed_snakemake_fails_and_shows_no_old_table(built, change, said):
    before = contents(built)
    arguments = "run", "series", "--config", "assumptions.smoothing_weight=0"
    command = [sys.executable, "-c", RELEASE.format(change=change), *arguments]
    done = subprocess.run(command, cwd=built, capture_output=True, text=True)
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert said in done.stderr and f"pip install '{TESTED}'" in done.stderr
    assert "1951-61" not in done.stdout and contents(built) == before


def test_only_the_tested_releases_can_be_installed():
    needs = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    assert TESTED in needs and TESTED in (ROOT / "environment.yml").read_text()
    (pinned,) = (x for x in (ROOT / "constraints.txt").read_text().split() if "snakemake==" in x)
    versions = Requirement(TESTED).specifier
    assert pinned.partition("==")[2] in versions and "9.28.0" not in versions
