"""The worked questions run, and the panel opens in R and as Stata's format."""

import doctest
import io
import re
import shlex
import shutil
import signal
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from india_series import cli
from india_series.api import read_table
from india_series.names import ASKED
from india_series.panel.yearly import FLAGS
from india_series.pipeline.reference.check import differences
from india_series.publish.tables.wide import VARIABLES, stata_bytes, wide
from tests.conftest import ROOT
from tests.pipeline.test_docs import blocks

PANEL, QUESTIONS = (ROOT / f"docs/{name}.md" for name in ("panel", "questions"))
COMMANDS = [
    shlex.split(line, comments=True)[1:]
    for page in (PANEL, QUESTIONS)
    for line in "".join(blocks(page, "sh")).splitlines()
    if re.match(r"\./run (get|explain)", line)
]


@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
def test_each_command_gives_an_interval(command, default_build, monkeypatch, capsys):
    monkeypatch.chdir(default_build)
    monkeypatch.setattr(sys, "argv", ["india-series", *command])
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr(cli, "collect_rarely", lambda: None)
    cli.main()
    printed = capsys.readouterr()
    assert printed.err == ""
    if "--csv" in command:
        assert pd.read_csv(io.StringIO(printed.out)).eval("lower < value < upper").all()
    else:
        assert "90% interval" in printed.out and re.search(r"\d to \d", printed.out)


def test_the_python_questions_run(default_build, monkeypatch):
    monkeypatch.chdir(default_build)
    failed, tried = doctest.testfile(str(QUESTIONS), module_relative=False)
    assert not failed and tried > 10


def test_the_page_names_every_indicator_and_flag():
    text = PANEL.read_text(encoding="utf-8")
    assert [name for name in (*ASKED, *FLAGS) if f"`{name}`" not in text] == []


def test_the_stata_file_has_every_figure_with_its_label_and_no_date(results, panel):
    path = results / "panel/panel.dta"
    with pd.read_stata(path, iterator=True) as file:
        table, labels = file.read(), file.variable_labels()
    assert all(labels.values()) and len(set(labels.values())) == len(labels) == 5 + len(VARIABLES)
    assert labels["e0_female_lower"] == "Life expectancy at birth, females (years): lower 90% bound"
    own = panel.indicators.query("indicator == 'e0' and sex == 'female'")
    for column, variable in (("area_code", "area_code"), ("lower", "e0_female_lower")):
        assert table[variable].tolist() == own[column].tolist()
    again = stata_bytes(wide(read_table(results / "panel/indicators.parquet")))
    assert again == path.read_bytes() and b"01 Jan 2000" in again[:400]


def test_the_wide_copy_is_small_and_only_rounded(results):
    path = results / "panel/wide.csv"
    rounded, whole = pd.read_csv(path), pd.read_stata(results / "panel/panel.dta")
    assert path.stat().st_size < 3e6 and list(rounded) == list(whole)
    assert np.allclose(rounded["tfr_upper"], whole["tfr_upper"], rtol=0, atol=5e-4)


def test_the_reference_check_allows_the_wide_copy_one_last_digit(results):
    table = pd.read_csv(results / "panel/wide.csv", dtype=str, keep_default_na=False, nrows=3)

    def moved(by):
        return list(
            differences(table, table.assign(e0=(table["e0"].astype(float) + by).astype(str)))
        )

    assert moved(0.01) == [] and len(moved(0.02)) == 3


def test_the_lines_for_r_run_in_r(default_build, panel):
    has_haven = ["Rscript", "-e", "library(haven)"]
    if not shutil.which("Rscript") or subprocess.run(has_haven, capture_output=True).returncode:
        pytest.skip("R, with its package haven, is not installed")
    (lines,) = blocks(PANEL, "r")
    lines += 'cat(panel$area_code[1], attr(panel$tfr, "label"), sep = "\\n")'
    done = subprocess.run(
        ["Rscript", "-"], input=lines, cwd=default_build, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    tfr = panel.get("tfr", "Bihar", 2022)["value"].item()
    assert re.search(rf"Bihar +{tfr:.2f} .* update", done.stdout)
    assert len(re.findall(r" 09 Uttar Pradesh 2022 +e0", done.stdout)) == 3
    assert done.stdout.endswith("00\nTotal fertility rate (births per woman)\n")
