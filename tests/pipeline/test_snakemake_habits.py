"""What a user of Snakemake expects of any workflow."""

import re
import shutil

import pandas as pd
import pytest

from india_series.errors import InputError
from india_series.pipeline.arguments import snakemake_arguments
from tests.conftest import ROOT, run_workflow
from tests.pipeline.conftest import NO_DRAWS, contents, copy_project, edit, refusal
from tests.pipeline.test_commands import command
from tests.pipeline.test_docs import blocks


@pytest.fixture
def host(tmp_path):
    """The manual's host workflow, beside a config of its own."""
    (snakefile,) = blocks(ROOT / "docs/running.md", "snakemake")
    text = 'configfile: "config/config.yaml"\n' + snakefile.replace("india-series/", f"{ROOT}/")
    (tmp_path / "Snakefile").write_text(text + '\nonsuccess:\n    print("Host:", config)\n')
    return tmp_path


def test_a_module_takes_the_config_it_is_given_and_leaves_the_hosts_alone(host):
    options = {"config": {"samples": ["a"]}, "home": host}
    run = run_workflow(host, "--cores", "2", "--force-use-threads", **options)
    assert run.returncode == 0, run.stdout
    assert "Host: {'samples': ['a']}" in run.stdout and "not present" not in run.stdout
    tfr = pd.read_csv(host / "tfr.csv").query(
        "scenario == 'main' and start == 1951 and end == 1961"
    )
    assert tfr["value"].item() == pytest.approx(6.8553, abs=1.5e-4)


def test_a_modules_prefix_is_refused(host):
    edit(host / "Snakefile", "    config:", '    prefix: "india"\n    config:')
    assert "takes no prefix" in refusal(host, "--cores", "1", config={}, home=host)


def test_a_dotted_key_and_a_target_after_two_dashes(built):
    done = command(built, "run", "--config", "assumptions.smoothing_weight=0", "--", "series")
    assert done.returncode == 0, done.stderr
    assert re.search(r"1951-61 +6\.86", done.stdout)


@pytest.mark.parametrize("setting", ["series", "a.=1", "1a=2", "assumptions={"])
def test_a_setting_that_is_none_gets_the_right_form(setting):
    with pytest.raises(InputError, match=r"such as assumptions\.smoothing_weight=0\.2"):
        snakemake_arguments(["--config", setting])


def test_keep_going_reports_each_failure_and_earlier_results_stay(built, tmp_path):
    home, before = copy_project(tmp_path / "project"), contents(built)
    for name, job in (("series", "tabulate"), ("exports", "typeset_series")):
        with (home / f"workflow/india_series/pipeline/jobs/{name}.py").open("a") as file:
            file.write("from india_series.errors import InputError\n")
            file.write(f"def {job}(job): raise InputError('{job} failed')\n")
    targets = "series", "results/series.md"
    run = run_workflow(built, "--keep-going", *targets, config=NO_DRAWS, home=home)
    assert run.returncode != 0 and "Traceback" not in run.stdout
    log = max(built.glob(".snakemake/log/*")).read_text()
    for text in (run.stdout, log):
        errors = sorted(re.findall(r"(?m)^Error.*", text))
        assert errors == ["Error: tabulate failed", "Error: typeset_series failed"]
    assert "Built results/series.csv" in run.stdout
    assert contents(built).items() >= before.items()


def test_a_host_deletes_its_own_outputs_and_spares_an_edited_result(host, built_once):
    shutil.copytree(built_once / "results", host / "results")
    for name in ("tfr.csv", "results/series.csv"):
        (host / name).write_text("edited")
    run = run_workflow(host, "--delete-all-output", config={}, home=host)
    assert run.returncode == 0, run.stdout
    assert not (host / "tfr.csv").exists() and not (host / "results/steps").exists()
    assert (host / "results/series.csv").read_text() == "edited"
