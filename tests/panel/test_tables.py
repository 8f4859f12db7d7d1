"""The panel's tables in the default build, read as a demographer would."""

import numpy as np
import pandas as pd
import pytest

from india_series.api import read_metadata, read_table, reconstruct
from india_series.geography.areas import states
from india_series.panel.yearly import FLAGS

KEYS = ["area_code", "area"]


@pytest.fixture(scope="module")
def series(panel):
    """Each indicator and sex as a table of years by areas."""
    table = panel.indicators.pivot(
        index=["indicator", "sex", "year"], columns="area", values="value"
    )
    return lambda name, sex="both": table.loc[name, sex]


def test_the_tables_have_the_documented_columns_and_rows(panel, results):
    columns = {
        "indicators": "year indicator sex value lower upper kind flags",
        "population": "year sex age value",
        "fertility": "year age value",
        "life_tables": "year sex age mx qx lx Lx ex",
    }
    for name, own in columns.items():
        table = getattr(panel, name)
        assert list(table) == KEYS + own.split() and table.notna().all(axis=None)
        years = table.groupby("area_code")["year"].agg(["min", "max"])
        assert list(years.index) == ["00", *(state.code for state in states("today"))]
        assert years["min"].tolist() == [1942] + [1972] * 36 and set(years["max"]) == {2036}
    as_text = pd.read_csv(results / "panel/indicators.csv", dtype={"area_code": str})
    assert np.allclose(as_text["value"], panel.indicators["value"], rtol=0, atol=1e-4)


def test_every_row_has_its_kind_and_known_flags(panel, results):
    rows = panel.indicators
    kinds = rows.groupby("kind")["year"].agg(["min", "max"]).to_dict("split")
    assert kinds["index"] == ["estimate", "forecast", "update"]
    assert kinds["data"] == [[1942, 2011], [2025, 2036], [2012, 2024]]
    flags = set(";".join(rows["flags"].unique()).split(";")) - {""}
    assert set(FLAGS) <= flags <= set(read_metadata(results / "panel/indicators.parquet")["flags"])
    assert rows["value"].between(rows["lower"], rows["upper"]).all()


@pytest.mark.parametrize("sex", ["male", "female"])
def test_people_balance_from_one_july_to_the_next(series, sex):
    growth = series("births", sex) - series("deaths", sex) + series("net_migrants", sex)
    missed = series("population", sex).diff() - (growth + growth.shift()) / 2
    assert missed.abs().max(axis=None) < 1e-3


@pytest.mark.parametrize("name", ["population", "births", "deaths", "net_migrants"])
def test_the_states_add_up_to_india_in_every_year(series, name):
    table, scale = series(name, "female").loc[1972:], series("births").loc[1972:, "India"]
    assert ((table.sum(axis=1) - 2 * table["India"]).abs() < 2e-5 * scale).all()


def test_single_ages_are_positive_and_add_to_the_totals_and_to_india(panel, series):
    people = panel.population
    assert people["value"].min() > 0
    totals = people.pivot_table("value", "year", "area", "sum")
    pd.testing.assert_frame_equal(totals, series("population"), rtol=1e-9)
    old = people[people["age"] >= 60].pivot_table("value", "year", "area", "sum")
    pd.testing.assert_frame_equal(100 * old / totals, series("share_60_plus"), rtol=1e-9)
    by_age = people.query("year >= 1972").pivot_table("value", ["year", "sex", "age"], "area")
    assert np.allclose(by_age.sum(axis=1), 2 * by_age["India"], rtol=1e-6, atol=0)


def test_half_of_the_people_are_under_the_median_age(panel, series):
    people = (
        panel.population.query("area == 'Bihar' and year == 2030").groupby("age")["value"].sum()
    )
    median = np.interp(people.sum() / 2, people.cumsum(), people.index + 1)
    assert series("median_age").loc[2030, "Bihar"] == pytest.approx(median)


def test_indias_cohorts_only_shrink(panel):
    india = panel.population.query("area == 'India' and age < 85")
    sizes = india.pivot_table("value", "year", "age", "sum").to_numpy()
    assert (sizes[1:, 1:] / sizes[:-1, :-1]).max() < 1.002


def test_the_rates_by_age_give_the_indicators(panel, series):
    tfr = 5 * panel.fertility.pivot_table("value", "year", "area", "sum")
    pd.testing.assert_frame_equal(tfr, series("tfr"), rtol=1e-9)
    at_birth = panel.life_tables.query("age == 0 and sex == 'male'")
    e0 = at_birth.pivot_table("ex", "year", "area")
    pd.testing.assert_frame_equal(e0, series("e0", "male"), rtol=1e-9)
    women = panel.population.query("sex == 'female'").eval("age = age // 5 * 5")
    keys = ["area", "year", "age"]
    born = women.groupby(keys)["value"].sum() * panel.fertility.set_index(keys)["value"]
    ratios = born.groupby(["year", "area"]).sum().unstack() / series("births")
    assert (ratios["India"] - 1).abs().max() < 0.01 and (ratios - 1).abs().stack().mean() < 0.01


@pytest.mark.parametrize(("name", "within"), [("tfr", 0.005), ("e0", 0.005), ("births", 1e-6)])
def test_the_years_keep_the_periods_figures(results, series, name, within):
    weights = np.array([306, 365, 365, 365, 365, 59]) / (365 if name == "births" else 5 * 365)
    for fit, area in (("reconstruction", "India"), ("states", "Odisha")):
        rates = read_table(results / fit / "rates.parquet")
        rates = rates.query(
            "area == @area and indicator == @name and sex == 'both' and start > 1971"
        )
        years = [series(name).loc[start : start + 5, area] @ weights for start in rates["start"]]
        assert years == pytest.approx(rates["value"].tolist(), rel=within)


def test_2021_shows_the_pandemic_and_the_years_about_it_do_not(panel, series):
    cdr, e0, imr = (series(name) for name in ("cdr", "e0", "imr"))
    assert 1.15 < cdr.loc[2021, "India"] / cdr.loc[2019, "India"] < 1.3  # the SRS: 7.5 over 6.0
    assert (e0.loc[2021] < e0.loc[2019]).all() and e0["India"].loc[2012:].idxmin() in (2012, 2021)
    assert imr["India"].loc[2012:2024].is_monotonic_decreasing
    assert e0["India"].loc[2025:].is_monotonic_increasing
    assert e0.loc[2027, "India"] > e0.loc[2019, "India"] - 0.5
    flagged = panel.indicators[panel.indicators["flags"].str.contains("pandemic")]
    assert {2021} <= set(flagged["year"]) <= {2020, 2021, 2022}


def test_indias_years_move_as_the_srss_do(results, series):
    reports = read_table(results / "histories/india/reports.parquet")
    for name in ("cbr", "cdr", "imr"):
        reported = reports.query("measure == @name").set_index("year")["value"]
        changes = [np.log(each).diff() for each in (reported, series(name)["India"])]
        assert changes[0].corr(changes[1]) > 0.9


def test_python_gives_the_same_panel_and_writes_nothing(panel, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = reconstruct().panel
    for name in ("indicators", "next_census"):
        pd.testing.assert_frame_equal(getattr(found, name), getattr(panel, name), check_exact=True)
    asked = "population", "Wayanad", 2026
    pd.testing.assert_frame_equal(found.get(*asked), panel.get(*asked))
    assert not list(tmp_path.iterdir())
