import re
import shutil

import pytest
import yaml

from tests.conftest import ROOT, run_workflow
from tests.pipeline.conftest import contents, differing

PROFILE = yaml.safe_load((ROOT / "profiles/slurm/config.yaml").read_text())


def test_every_rule_that_queues_has_a_group():
    text = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    rules = re.findall(r"(?ms)^ *rule (\w+):(.*?)(?=^ *rule |\Z)", text)
    queued = {name for name, body in rules if "execute(" in body}
    assert queued - {"check_reference", "update_reference"} == PROFILE["groups"].keys()


@pytest.mark.slow
def test_grouped_cluster_jobs_give_the_local_bytes(everything_with_regions, tmp_path):
    pytest.importorskip("snakemake_executor_plugin_cluster_generic")
    (local, expected, jobs), cluster = everything_with_regions, tmp_path
    shutil.copytree(local / "config", cluster / "config")
    generic = {key: value for key, value in PROFILE.items() if not key.startswith("slurm")}
    submit = cluster / "submit.sh"
    submit.write_text('#!/bin/sh\necho "$1" >> submitted\nsh "$1" >> jobs.log 2>&1 &\necho $!\n')
    generic |= {"executor": "cluster-generic", "cluster-generic-submit-cmd": "sh submit.sh"}
    (cluster / "profile.yaml").write_text(yaml.safe_dump(generic))
    polling = "--seconds-between-status-checks", "1"
    run = run_workflow(cluster, "--workflow-profile", "profile.yaml", *polling)
    assert run.returncode == 0, run.stdout + (cluster / "jobs.log").read_text()
    assert 4 <= len((cluster / "submitted").read_text().splitlines()) <= jobs / 4
    assert differing(contents(cluster), expected) == []
