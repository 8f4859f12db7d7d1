"""The manual's examples run, and its names and links exist."""

import doctest
import re
import shutil
import subprocess
import textwrap
from importlib import import_module

import pandas as pd
import pytest
import yaml

from india_series import api
from india_series.reconstruction.model.stored import read_histories
from india_series.settings.config import load_settings
from tests.conftest import ROOT
from tests.pipeline.conftest import build, copy_project

PAGES = [ROOT / "README.md", *ROOT.glob("*/README.md"), *ROOT.glob("docs/*.md")]
PAGES = sorted(page for page in PAGES if not page.parent.name.startswith("."))
RESULTS = ROOT / "docs/results.md"


def blocks(page, language):
    found = re.findall(rf"(?ms)^ *```{language}\n(.*?)^ *```", page.read_text(encoding="utf-8"))
    return [textwrap.dedent(block) for block in found]


def test_the_python_examples_run(built_once, tmp_path, monkeypatch):
    for folder in (built_once / "results", ROOT / "examples"):
        (tmp_path / folder.name).symlink_to(folder)
    monkeypatch.chdir(tmp_path)
    page = str(ROOT / "docs/python.md")
    failed, tried = doctest.testfile(page, module_relative=False, optionflags=doctest.ELLIPSIS)
    assert not failed and tried > 10


def test_the_public_names_exist():
    text = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    public = {
        module: re.findall(r"\w+", names)
        for module, names in re.findall(r"(?m)^\| `(india_series.*?)` \| (.*) \|$", text)
    }
    assert sorted(public["india_series.api"]) == api.__all__
    for module, names in public.items():
        assert [name for name in names if not hasattr(import_module(module), name)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere_and_configs_are_valid(page, tmp_path, monkeypatch):
    for target, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", page.read_text("utf-8")):
        path = page.parent / (target or page.name)
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]
    monkeypatch.chdir(tmp_path)
    for folder in ("data", "downloads"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "table.csv").touch()
    for block in blocks(page, "yaml"):
        for name in re.findall(r"(?:data|downloads)/[\w.]+", block):
            (tmp_path / name).touch()
        (config := tmp_path / "config.yaml").write_text(block)
        assert load_settings([config]).config != load_settings().config


def test_a_step_can_be_added_as_described(built, tmp_path):
    page, home = ROOT / "docs/architecture.md", copy_project(tmp_path / "project")
    (home / "workflow/india_series/steps/survival.py").write_text(*blocks(page, "python"))
    with (home / "workflow/rules/mortality.smk").open("a") as rules:
        rules.write("\n\n" + blocks(page, "snakemake")[0])
    assert "steps/survival.parquet" in build(built, "series", home=home)


def test_the_rule_graph_names_every_rule_that_does_work():
    (graph,) = blocks(ROOT / "docs/architecture.md", "mermaid")
    groups = yaml.safe_load((ROOT / "profiles/slurm/config.yaml").read_text())["groups"]
    assert set(re.findall(r"\w+_\w+", graph)) == groups.keys()


def test_the_page_of_results_names_all_that_is_built(default_build):
    results, text = default_build / "results", RESULTS.read_text(encoding="utf-8")
    names = {path.stem for path in results.glob("[!.]*")}
    names |= {
        path.stem for folder in ("panel", "districts") for path in results.glob(f"{folder}/*")
    }
    assert [name for name in names if f"`{name}" not in text] == []
    assert [x for x in results.glob("histories/**/*.*") if f"{x.name}`" not in text] == []


def test_the_histories_are_stored_as_described(default_build):
    section = RESULTS.read_text(encoding="utf-8").partition("| Columns | Hold |")[2]
    named = " ".join(re.findall(r"(?m)^\| (.*?) \|", section))
    rows = pd.read_parquet(default_build / "results/histories/india/likeliest.parquet")
    forms = {re.sub(r"\d+", "<age>", re.sub("(fe)?male", "<sex>", name)) for name in rows}
    assert forms == set(re.findall(r"`(.*?)`", named))
    growth = rows.filter(like="population_").sum(axis=1).diff().shift(-1)
    deaths = rows.filter(regex="^(births|migrants)_").sum(axis=1) - growth
    rates = api.read_table(default_build / "results/reconstruction/rates.parquet")
    published = rates.query("indicator == 'deaths' and sex == 'both'")["value"]
    assert deaths[:-1].tolist() == pytest.approx(published.tolist())


def test_r_reads_the_histories(default_build):
    has_reader = ["Rscript", "-e", "library(nanoparquet)"]
    if not shutil.which("Rscript") or subprocess.run(has_reader, capture_output=True).returncode:
        pytest.skip("R, with its package nanoparquet, is not installed")
    (lines,) = blocks(RESULTS, "r")
    done = subprocess.run(
        ["Rscript", "-"], input=lines, cwd=default_build, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    south = read_histories(
        default_build / "results/histories/states", ["28", "29", "32", "33", "36"]
    )
    ours = south.summed(south.codes).intervals(lambda each: each.totals[..., -1, :].sum(axis=-1))
    printed = [float(word) for word in done.stdout.splitlines()[-1].split()]
    assert printed == pytest.approx([figure.item() for figure in ours.values()], rel=1e-3)
