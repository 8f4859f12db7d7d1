import subprocess
import sys

import pandas as pd
import pytest

from india_series.errors import InputError
from india_series.publish.queries.diff import diff
from india_series.publish.queries.explain import explain
from tests.pipeline.conftest import NO_DRAWS, build


def command(folder, *arguments):
    command = [sys.executable, "-m", "india_series", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def test_explain_gives_each_numbers_value_and_basis(built_once):
    results = built_once / "results"
    series = pd.read_parquet(results / "series.parquet")
    for row in series.sample(30, random_state=1).itertuples():
        text = explain(row.indicator, f"{row.start}-{row.end}", row.sex, row.scenario, results)
        shown = text.split(": ")[1].split()[0]
        assert float(shown) == round(row.value, len(shown.partition(".")[2]))
        assert f"(basis: {row.basis})" in text
        assert ("Stand-ins" in text) == (row.basis == "printed")


def test_explain_shows_the_formula_assumptions_and_sources(built_once):
    text = command(built_once, "explain", "e0", "1951", "--sex", "female").stdout
    for part in ("(e5 + 5 - a)(1 - q5) + a", "male_lead_in_e0 (1951) = 0.5", "census_age.csv"):
        assert part in text
    assert len(text.splitlines()) < 60


@pytest.mark.parametrize(
    ("number", "choices"),
    [
        (("e1", 1951), "tfr, cbr"),
        (("e0", 1952), "1941-51, 1951-61"),
        (("tfr", 1951, "male"), "both"),
        (("e0", 1951, "male", "mane"), "main, west-pattern"),
    ],
)
def test_an_unknown_name_gets_the_choices(built_once, number, choices):
    with pytest.raises(InputError, match=f"Choose from: {choices}"):
        explain(*number, results=built_once / "results")


@pytest.mark.parametrize("query", [("explain", "e0", "1951"), ("diff", "main", "west-pattern")])
def test_missing_results_get_the_command(tmp_path, query):
    done = command(tmp_path, *query)
    assert done.returncode == 1
    assert done.stderr.startswith("Error: ") and "india-series run series" in done.stderr


def test_diff_lists_assumptions_and_the_largest_moves_first(built_once):
    text = diff("main", "west-pattern", built_once / "results", top=0)
    assert "child_mortality_before_srs: srs_trend -> west_to_south" in text
    moves = [abs(float(line.split()[-1][:-1])) for line in text.splitlines() if line.endswith("%")]
    assert len(moves) > 20 and moves == sorted(moves, reverse=True)


def test_diff_compares_two_folders(built_once, built):
    build(built, "series", config=NO_DRAWS | {"scenarios": {"main": {"smoothing_weight": 0.2}}})
    main, west = diff(str(built_once), str(built / "results")).split("== ")[1:3]
    assert "smoothing_weight: 0.25 -> 0.2" in main and "tfr" in main
    assert "0 of" in west


def test_init_overwrites_nothing(tmp_path):
    assert command(tmp_path, "init").returncode == 0
    (config := tmp_path / "config/config.yaml").write_text("mine")
    assert "exists already" in command(tmp_path, "init").stderr
    assert config.read_text() == "mine"


@pytest.mark.parametrize("content", [None, "scenarios: ["])
def test_a_missing_or_broken_config_file_is_named(tmp_path, content):
    if content:
        (tmp_path / "mine.yaml").write_text(content)
    done = command(tmp_path, "run", "series", "--configfile", "mine.yaml")
    assert done.returncode == 1 and done.stderr.startswith("Error: mine.yaml")
