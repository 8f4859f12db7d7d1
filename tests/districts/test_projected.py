"""The default build's districts, against the panel and a demographer's eye."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pytest

from india_series.api import open_panel
from india_series.districts.counts import named
from india_series.districts.errors import MAKE_UP
from india_series.districts.trends import people as counted
from india_series.districts.trends import sd_of
from india_series.districts.yearly import yearly_tables
from india_series.panel.opening import stored_yearly
from india_series.pipeline.jobs.districts import state_years
from india_series.reconstruction.model.stored import read_histories
from india_series.storage.tables import read_metadata, read_table
from tests.regions.estimating import rows
from validation import district_forecasts as trials

_SHARE_KHAMMAM = {"Telangana": "Andhra Pradesh"}


@pytest.fixture(scope="module")
def results(default_build):
    return default_build / "results"


@pytest.fixture(scope="module")
def indicators(results):
    return read_table(results / "districts/indicators.parquet")


def by_year(indicators, indicator, sex="both", column="value"):
    own = rows(indicators, indicator=indicator, sex=sex)
    return own.pivot(index="area_code", columns="year", values=column)


def test_districts_add_to_the_panel_in_every_year_age_and_sex(results, indicators):
    panel = open_panel(results)
    states = panel.population.assign(age=(panel.population["age"] // 5 * 5).clip(upper=80))
    pairs = [
        (read_table(results / "districts/population.parquet"), states, "age"),
        (indicators, panel.indicators, "indicator"),
    ]
    for parts, wholes, key in pairs:
        if key == "indicator":
            parts = parts[parts[key].isin(["population", "births"])]
        ours, theirs = (
            table.groupby([names.replace(_SHARE_KHAMMAM), "year", "sex", key])["value"].sum()
            for table, names in ((parts, parts["state"]), (wholes, wholes["area"]))
        )
        assert ours.index.levshape[:2] == (35, 21)
        np.testing.assert_allclose(ours, theirs.reindex(ours.index), rtol=1e-6)
    ten = rows(indicators, state="Telangana", indicator="population", sex="both", year=2011)
    state = panel.get("population", area="Telangana", year=2011)["value"].item()
    assert ten["value"].sum() - state == pytest.approx(190_000, rel=0.05)


@pytest.mark.parametrize("area", ["Khammam", "Aurangabad, Bihar"])
def test_get_gives_the_tables_figures(results, indicators, area):
    panel, columns = open_panel(results), ["value", "lower", "upper", "kind", "flags"]
    for indicator in ("population", "births", "share_under_15", "share_60_plus"):
        got = panel.get(indicator, area=area, year=range(2011, 2032))
        own = rows(indicators, area_code=got["area_code"][0], indicator=indicator, sex="both")
        pd.testing.assert_frame_equal(
            got[columns], own[columns].reset_index(drop=True), rtol=1e-5, check_dtype=False
        )


def test_districts_add_to_their_state_in_each_draw(results):
    draws = partial(open_panel(results).draws, "population", year=2026, ages="0-4")
    north, south = draws(area="North Goa"), draws(area="South Goa")
    np.testing.assert_allclose(north + south, draws(area="Goa"), rtol=1e-5)
    assert np.std(north / south) > 0.02


def test_every_districts_path_is_one_that_a_population_could_take(indicators):
    assert indicators["value"].between(indicators["lower"], indicators["upper"]).all()
    people = by_year(indicators, "population")
    assert people.shape == (640, 21)
    # The fit takes the Andamans' count of 2011 to be a tenth short (docs/states.md), and says so.
    far = people.index[~(people[2011] / counted(2011)).between(0.9, 1.1)]
    assert all(code.startswith("35-") for code in far)
    flags = indicators.query("area_code in @far and year == 2011")["flags"]
    assert flags.str.contains("poor_fit").all()
    growth = np.diff(np.log(people))
    assert growth.min() > -0.03 and growth.max() < 0.07 and abs(np.diff(growth)).max() < 0.015
    women, states = by_year(indicators, "population", "female"), named()["state"].to_numpy()
    usual = women.groupby(states).transform("sum") / people.groupby(states).transform("sum")
    apart = women / people - usual
    assert (apart[2031] - apart[2011]).abs().max() < 0.06
    for values, least, most in (
        (1000 * by_year(indicators, "births") / people, 5, 45),
        (by_year(indicators, "share_under_15"), 10, 52),
        (by_year(indicators, "share_60_plus"), 2, 33),
    ):
        assert values.stack().between(least, most).all()


def test_freaks_grow_about_as_their_states_do_and_are_the_least_sure(results, indicators):
    people, who = by_year(indicators, "population"), named().set_index("area_code")
    shares = people / people.groupby(who["state"]).transform("sum")
    freaks = indicators.loc[indicators["flags"].str.contains("freak_decade"), "area_code"].unique()
    assert {"Longleng", "Kurung Kumey"} <= set(who.loc[freaks, "area"])
    assert (shares[2021] / shares[2011])[freaks].between(0.88, 1.12).all()
    width = (by_year(indicators, "population", column="upper") / people)[2031]
    assert width[freaks].min() > width.quantile(0.75)
    meanings = read_metadata(results / "districts/indicators.parquet")["flags"]
    assert set(";".join(indicators["flags"].unique()).split(";")) - {""} <= meanings.keys()


def test_a_state_with_no_history_takes_its_districts_with_it(results, indicators):
    years = range(2011, 2014)
    years_of = partial(state_years, stored_yearly(results, 2013), years)
    found = yearly_tables(["36"], years, years_of)["indicators"]
    assert found["area"].nunique() == 9 and "Khammam" not in set(found["area"])
    same = indicators[indicators["area_code"].isin(found["area_code"])].query("year < 2014")
    np.testing.assert_allclose(found["upper"], same["upper"], rtol=1e-5)
    assert all(table.empty for table in yearly_tables([], range(0), years_of).values())


def test_past_censuses_are_forecast_better_than_by_simple_rules(results):
    """The states' own later counts hardly move a share. The validation leaves those out too."""
    states = read_histories(results / "histories/states").between(1981, 2011)
    known = {census: replace(states, last_census=census) for census in (1991, 2001)}
    errors, held = (table["Mean"] for table in trials.total_scores(known))
    assert errors[trials.OURS] < errors[trials.HALF] < errors[trials.CONSTANT]
    assert held[["All districts", "The smaller half", "The larger half"]].between(85, 95).all()
    ages = trials.age_scores(known[2001])
    assert ages.loc[trials.OURS, "Under 15"] < ages.loc[trials.KEPT, "Under 15"]
    assert ages.loc["Inside its 90% interval", ["Under 15", "60 and over"]].between(85, 95).all()
    by_state = trials.state_errors(states.likeliest.together(range(len(states.codes))))
    measured = {
        "children": ages.loc["Its standard deviation", "Under 5"] / 100,
        "working": sd_of(by_state[trials.OURS][:, 3:12]),
        "old": ages.loc["Its standard deviation", "60 and over"] / 100,
        "sexes": trials.sex_ratio_error(),
    }
    assert measured == pytest.approx(vars(MAKE_UP), rel=0.15)
