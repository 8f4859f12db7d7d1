import re

import pandas as pd
import pytest

from india_series.pipeline.reference.update import with_reference_tables
from tests.conftest import ROOT, run_workflow
from tests.pipeline.conftest import copy_project, edit


def test_the_check_lists_a_cell_that_differs(default_copy, tmp_path):
    home = copy_project(tmp_path / "project")
    series = pd.read_csv(path := home / "results/reference/series.csv")
    series.loc[0, "value"] += 0.001
    series.to_csv(path, index=False)
    run = run_workflow(default_copy, "check_reference", home=home)
    assert "Built" not in run.stdout
    assert_lists_what_moved(run)


@pytest.mark.slow
def test_the_check_lists_what_a_changed_coefficient_moved(default_copy, tmp_path):
    home = copy_project(tmp_path / "project")
    edit(home / "resources/models/widowhood_hill_trussell.csv", "-0.01189", "-0.01198")
    assert_lists_what_moved(run_workflow(default_copy, "check_reference", home=home))


def assert_lists_what_moved(run):
    assert run.returncode != 0
    assert "the results differ from results/reference/" in run.stdout
    assert "series.csv: main " in run.stdout and " -> " in run.stdout
    assert "./run update_reference" in run.stdout
    assert "Traceback" not in run.stdout


def test_the_readme_shows_the_reference_series():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    emptied, tables = re.subn(r"(?s)(<!-- \w+ -->\n).*?(?=<!-- end)", r"\1", readme)
    assert tables == 2 and with_reference_tables(emptied) == readme
