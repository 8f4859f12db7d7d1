"""What the console says at the end of a good run."""

import pandas as pd

from india_series.pipeline.summary import summary


def said(folder, monkeypatch, without="nothing"):
    monkeypatch.chdir(folder)
    paths = (path.relative_to(folder).as_posix() for path in folder.glob("results/**/*.*"))
    return summary("main", {path for path in paths if without not in path})


def test_it_leads_with_the_panel_and_reads_as_a_success(default_build, monkeypatch):
    text = said(default_build, monkeypatch)
    panel = pd.read_csv("results/panel/indicators.csv").query("area == 'India' and sex == 'both'")
    last = panel[panel["year"] == panel["year"].max()].set_index("indicator")
    (line,) = (x for x in text.splitlines() if x.startswith(f"{last['year'].iloc[0]} "))
    people = last.loc["population", ["value", "lower", "upper"]] / 1e6
    assert "{:,.0f} ({:,.0f}-{:,.0f})".format(*people) in line and line.endswith("forecast")
    assert text.index(line) < text.index("Bhat's chain") < text.index("set aside.")
    assert not [word for word in ("fail", "error", "model_") if word in text.lower()]
    assert max(map(len, text.splitlines())) <= 100


def test_without_the_panel_it_says_which_periods_it_shows(default_build, monkeypatch):
    text = said(default_build, monkeypatch, without="panel/")
    assert text.startswith("\nIndia by the cohort reconstruction, in every second five-year period")
    assert "TFR: total fertility rate" in text and "panel" not in text
