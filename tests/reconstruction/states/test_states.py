"""The states' tables agree with each other, with India's, and with what they never saw."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

from india_series.errors import InputError, InputWarning
from india_series.reconstruction.states import fitting
from india_series.reconstruction.states.departures import prior_of
from india_series.reconstruction.states.estimating import prepared
from india_series.reconstruction.states.reconstructing import figures_and_nation, reconstruct_states
from india_series.settings.given import settings_of
from india_series.settings.states import state_settings
from tests.reconstruction.tabulating import state_tables as tables_of
from validation.states.left_out import (
    errors,
    expectancies,
    fitted_without,
    held,
    regression,
    unused,
)
from validation.states.simulated import judged

KEYS = ["area_code", "start", "sex"]


def rate(states, area, indicator, start, sex="both"):
    rows = states.query("area == @area and indicator == @indicator and start == @start")
    return rows.set_index("sex").loc[sex]


def largest_gaps(states, india):
    """Between the states' sum and India's, as a share of India's, in any year and either sex."""

    def sums(tables):
        people, rates = tables["population"], tables["rates"]
        flows = {
            name: rates[rates["indicator"] == name].groupby(["start", "sex"])["value"].sum()
            for name in ("births", "deaths", "net_migrants")
        }
        return flows | {
            "population": people.groupby(["year", "sex"])["value"].sum(),
            "an age group": people.groupby(["year", "sex", "age"])["value"].sum(),
        }

    whole = sums(india)
    return {name: (part / whole[name] - 1).abs().max() for name, part in sums(states).items()}


def by_indicator(states):
    return states.rates.query("sex != 'both'").pivot_table("value", KEYS, "indicator")


def test_every_state_has_every_period_inside_its_interval(default):
    rates = default.states.rates
    assert rates["area_code"].unique().tolist() == [f"{code:02d}" for code in range(1, 36)]
    assert (rates.groupby(["area_code", "indicator", "sex"])["start"].size() == 11).all()
    assert ((rates["lower"] < rates["value"]) & (rates["value"] < rates["upper"])).all()
    assert default.states.left_out.empty


def test_the_states_add_up_to_india(default):
    gaps = largest_gaps(vars(default.states), vars(default))
    assert len(gaps) == 5 and max(gaps.values()) < 1e-8


def test_people_balance_in_each_state(default):
    people = default.states.population.groupby(["area_code", "year", "sex"])["value"].sum()
    flows = by_indicator(default.states)
    before = people[flows.index].to_numpy()
    after = people[[(code, start + 5, sex) for code, start, sex in flows.index]].to_numpy()
    change = flows["births"] - flows["deaths"] + flows["net_migrants"]
    np.testing.assert_allclose(before + change, after, rtol=1e-9)


def test_the_life_tables_give_the_rates(default):
    tables = default.states.life_tables.set_index(KEYS)
    rates = by_indicator(default.states)
    birth, five = (tables[tables["age"] == age].loc[rates.index] for age in (0, 5))
    np.testing.assert_allclose(birth["ex"], rates["e0"])
    np.testing.assert_allclose(1000 * (1 - five["lx"] / birth["lx"]), rates["q5"])


@pytest.mark.parametrize(
    ("area", "start", "flag"),
    [
        ("Mizoram", 1981, "no_srs"),
        ("Jharkhand", 1986, "srs_shared_with_parent"),
        ("Bihar", 1986, "srs_shared_with_new_state"),
        ("Nagaland", 2001, "poor_fit"),
        ("Jharkhand", 2006, ""),
        ("Kerala", 1971, ""),
        ("Andhra Pradesh", 1986, ""),
        ("Kerala", 2016, "after_last_census"),
    ],
)
def test_what_is_borrowed_is_flagged(default, area, start, flag):
    assert rate(default.states.rates, area, "tfr", start)["flags"] == flag


def test_a_small_territory_without_an_srs_gets_a_wide_interval(default):
    small, large = (rate(default.states.rates, a, "e0", 1971) for a in ("Lakshadweep", "Kerala"))
    assert small["upper"] - small["lower"] > 2 * (large["upper"] - large["lower"])


def test_an_interpolated_census_is_not_fitted(default):
    left = default.states.fit.query("not used")
    assert set(zip(left["area"], left["year"], strict=True)) == {
        ("Assam", 1981),
        ("Jammu & Kashmir", 1991),
    }


@pytest.fixture(scope="module")
def without(given, india, priors):
    figures, nation = figures_and_nation(given, india)
    return figures, cache(lambda source: fitted_without(figures, nation, priors, [source]))


def test_life_tables_that_were_left_out_are_predicted_better_than_by_a_regression(without):
    figures, fitted = without
    rows = expectancies(figures, fitted("srs_life_tables"), 2006)
    assert np.less(errors(rows, rows["fitted"]), [1, 1.2, 1.1, 1.3]).all()
    assert np.less(errors(rows, rows["fitted"] + rows["gap"]), errors(rows, regression(rows))).all()
    assert held(unused(fitted("srs_life_tables"))) > 0.85


@pytest.mark.slow
def test_the_intervals_hold_nine_in_ten_of_what_was_left_out(without):
    sources = ("srs_life_tables", "srs_cdr", "srs_cbr", "census_1991")
    assert 0.85 < held(pd.concat(unused(without[1](name)) for name in sources)) < 0.95


def test_a_state_of_high_fertility_is_expected_young_and_to_differ_least_in_old_age(
    given, india, priors
):
    groups, nation = prepared(*figures_and_nation(given, india), [])
    prior = prior_of(groups[0], nation, priors)

    def with_higher(name):
        """Over the centre, given the first of these unknowns one sd higher."""
        first = prior.root[prior.rows[name].start]
        moved = prior.components(prior.root @ first / np.linalg.norm(first))
        return (moved.base / prior.centre.base)[0], (moved.hazards / prior.centre.hazards)[0, 0]

    people, (men, women) = with_higher("tfr")
    assert (people[:, 0] > 1).all() and (people[:, -1] < 1).all()
    assert (women[2:] > men[2:]).all()
    hazards = with_higher("adult_mortality")[1]
    assert (hazards[:, 5] > hazards[:, -1]).all() and (hazards[:, -1] > 1).all()


def test_a_simulated_country_is_recovered():
    rows = pd.concat(map(judged, range(3)))
    tfr, e0 = (rows[rows["indicator"] == name] for name in ("tfr", "e0"))
    assert (tfr["value"] / tfr["truth"] - 1).abs().mean() < 0.05
    assert (e0["value"] - e0["truth"]).abs().mean() < 1.5
    assert 0.8 < rows["held"].mean() < 0.97


def test_a_users_figures_move_their_state_and_an_impossible_count_leaves_its_own_out(
    default, india
):
    deaths = pd.DataFrame({"state": "Bihar", "period": ["1971-75", "1976-80"], "cdr": [24, 21]})
    count = pd.DataFrame([{"state": "Goa", "census": 1991, "males": 5948, "females": 5750}])
    config = {"inputs": {"state_rates": [deaths], "state_censuses": [count]}}
    with pytest.warns(InputWarning) as warned:
        tables = tables_of(state_settings(settings_of(config)), india)
    assert any("Goa is left out" in str(each.message) for each in warned)
    assert tables["left_out"]["area"].tolist() == ["Goa"]
    assert tables["rates"]["area"].nunique() == 34
    ours, theirs = (rate(r, "Bihar", "cdr", 1971) for r in (default.states.rates, tables["rates"]))
    assert theirs["value"] > ours["value"] + 1 and "no_srs" not in theirs["flags"]


def test_a_state_that_cannot_be_fitted_does_not_stop_the_others(default, given, india, monkeypatch):
    fit_group = fitting.fit_group

    def failing(group, *arguments):
        if "Jharkhand" in group.name:
            raise InputError("the fit did not converge")
        return fit_group(group, *arguments)

    monkeypatch.setattr(fitting, "fit_group", failing)
    with pytest.warns(InputWarning, match="Jharkhand is left out"):
        tables = tables_of(given, india)
    assert tables["left_out"].to_numpy().tolist() == [
        ["20", "Jharkhand", "the fit did not converge"]
    ]
    for area in ("Bihar", "Kerala"):
        ours, now = (rate(r, area, "tfr", 2006) for r in (default.states.rates, tables["rates"]))
        assert now["value"] == pytest.approx(ours["value"], rel=0.05)


def test_an_unknown_source_is_refused(given, india):
    with pytest.raises(InputError, match="Did you mean 'srs_life_tables'"):
        reconstruct_states(given | {"leave_out": ["srs_lifetables"]}, india)
