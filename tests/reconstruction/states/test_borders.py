"""Each figure is fitted to what it covers, on either set of borders, and when it was known."""

import shutil
from dataclasses import replace

import pandas as pd
import pytest

from india_series.api import reconstruct
from india_series.readers.states import read_state_tables, supplied
from india_series.reconstruction.states.estimating import prepared
from india_series.reconstruction.states.reconstructing import figures_and_nation
from india_series.settings.given import settings_of
from india_series.settings.known_until import KnownUntil
from india_series.settings.states import state_settings
from tests.conftest import ROOT


def group_of(name, india, **inputs):
    given = state_settings(settings_of({"inputs": inputs}))
    groups, _ = prepared(*figures_and_nation(given, india), [])
    return next(group for group in groups if name in group.name)


def covered(group, measure, year):
    rows = [seen for seen in group.observations if (seen.measure, seen.year) == (measure, year)]
    return {"+".join(group.states[at].code for at in seen.areas) for seen in rows}


@pytest.mark.parametrize(
    ("name", "measure", "year", "units"),
    [
        ("Telangana", "cbr", 2006, {"28+36"}),
        ("Telangana", "cbr", 2011, {"28+36", "28", "36"}),
        ("Telangana", "cbr", 2016, {"28", "36"}),
        ("Telangana", "population", 1971, {"28", "36"}),
        ("Telangana", "population", 2001, {"28+36", "36"}),
        ("Ladakh", "cdr", 2021, {"01", "37"}),
        ("Daman", "cbr", 2016, {"25", "26", "25+26"}),
        ("Jharkhand", "cbr", 1996, {"10+20", "10", "20"}),
    ],
)
def test_a_figure_is_of_what_it_covered_then(india, name, measure, year, units):
    assert covered(group_of(name, india), measure, year) == units


def test_telangana_is_its_ten_districts_less_what_passed_to_andhra_pradesh(default):
    fit = default.states.new_states_fit.query("source == 'census' and year == 2011")
    counted = fit.groupby("covers")["observed"].sum()
    assert counted["36"] == pytest.approx(35_004_000, abs=2)
    whole = default.states.fit.query("source == 'census' and year == 2011 and area_code == '28'")
    assert whole["observed"].sum() == pytest.approx(counted["28"] + counted["36"])
    split = default.states.fit.query("area_code in ('28', '01')")
    assert not split.duplicated(["area", "source", "year", "sex", "age"]).any()


def test_a_year_that_we_lack_joins_ours_and_one_that_we_have_replaces_them(india):
    def kerala(year):
        rates = pd.DataFrame([{"state": "Kerala", "year": year, "cdr": 8.0}])
        group = group_of("Kerala", india, state_rates=[rates])
        return next(s for s in group.observations if (s.measure, s.year) == ("cdr", 2021))

    assert (kerala(2025).date, kerala(2025).value) == (2023, pytest.approx(7.82))
    assert (kerala(2021).date, kerala(2021).value) == (2021, 8)
    # India's SRS was high in 2021 too, so that year alone does not raise the whole period.
    assert kerala(2021).bias > kerala(2024).bias + 0.1


def test_nothing_later_than_was_known_is_read(monkeypatch):
    def read():
        figures = read_state_tables({}, 2001, KnownUntil(1991, 1998))
        return figures.rates, figures.yearly, [(c.key, c.persons.tolist()) for c in figures.counts]

    before = read()
    rates = [
        replace(r, value=r.value * (1 + (r.calendar[-1] > 1998))) for r in supplied.own_rates()
    ]
    counts = [
        replace(c, persons=c.persons * (1 + (c.census > 1991))) for c in supplied.own_counts()
    ]
    monkeypatch.setattr(supplied, "own_rates", lambda: rates)
    monkeypatch.setattr(supplied, "own_counts", lambda: counts)
    assert read() == before and max(rate.calendar[-1] for rate in before[0]) == 1998
    assert not any(rate.measure == "migration" for rate in before[0])


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::india_series.errors.InputWarning")
def test_a_census_on_todays_borders_is_shown_on_those_of_2011(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "tests/data/cases/new-states-dropped", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    states = reconstruct("config/config.yaml").states
    fit = states.fit.query("year == 2027").set_index(["area_code", "sex"])
    assert fit.loc[["28", "01"], "observed"].tolist() == [
        50_926_000,
        50_082_000,
        7_968_000,
        7_013_000,
    ]
    assert fit["used"].all() and (fit["expected"] / fit["observed"] - 1).abs().max() < 0.01
