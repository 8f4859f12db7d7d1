"""The step from periods to years, on a federation whose every year is known."""

from dataclasses import replace

import numpy as np
import pytest

from india_series.methods.single_ages import in_groups
from india_series.panel.calendars import SINGLE_AGES
from india_series.panel.cohorts import on_first_of_march
from india_series.panel.events import DEATHS
from india_series.panel.vitals import Vitals
from india_series.panel.yearly import Yearly
from india_series.panel.years import Years
from validation.panel import truth
from validation.panel.evidence import from_true_periods, means
from validation.panel.sprague import multipliers

EACH_AGE = np.eye(len(SINGLE_AGES))


@pytest.fixture(scope="module")
def histories():
    random = np.random.default_rng(7)
    federation = truth.EventfulFederation(random)
    return truth.true_histories(federation, truth.sampled_rates(federation, random))


@pytest.fixture(scope="module")
def yearly(histories):
    return Yearly(*histories)


@pytest.fixture(scope="module")
def vitals(yearly):
    events = yearly.events(truth.CODES[0])[0]
    return Vitals(events.histories.likeliest, events.likeliest, events.years)


def test_spragues_multipliers_are_the_published_ones():
    """Siegel and Swanson's (2004) first fifths of the first, second and middle panels."""
    published = [
        [0.3616, -0.2768, 0.1488, -0.0336, 0],
        [0.0336, 0.2272, -0.0752, 0.0144, 0],
        [-0.0128, 0.0848, 0.1504, -0.0240, 0.0016],
    ]
    assert multipliers(5)[[0, 5, 10]] == pytest.approx(np.array(published))


def test_years_and_ages_are_nearer_the_truth_than_spragues():
    found = means(from_true_periods(0), "area", "figure").dropna(subset="Sprague")
    assert len(found) == 24 and (found["Panel"] < found["Sprague"]).all()
    small = found.loc["Small regions"].dropna()
    assert len(small) == 3 and (small["Panel"] < small["The SRS's years"]).all()


def test_indias_earlier_periods_leave_the_states_years_alone():
    india, states = Years(range(1941, 2041, 5), 1971), Years(range(1971, 2041, 5), 1971)
    assert india.parts @ india.graduation == pytest.approx(np.eye(20), abs=1e-9)
    assert india.graduation[30:] == pytest.approx(np.pad(states.graduation, [(0, 0), (6, 0)]))
    line = 100 + np.arange(101.0)
    assert india.graduation @ india.parts @ line == pytest.approx(line)


def test_the_years_keep_each_periods_totals(vitals):
    parts, history = vitals.years.parts, vitals.history
    assert parts @ vitals.births == pytest.approx(history.births)
    assert parts @ vitals.migrants == pytest.approx(history.migrants, abs=1e-3)
    # The pandemic's deaths all follow 1 March, so its period and the one before are taken as one.
    early = (parts @ vitals.deaths)[:, :9]
    assert early == pytest.approx(history.deaths[:, :9])
    assert (parts @ vitals.deaths).sum(axis=1) == pytest.approx(history.deaths.sum(axis=1))
    tfr = (parts @ vitals.fertility).sum(axis=-1)
    assert tfr == pytest.approx(5 * history.fertility.sum(axis=-1), rel=2e-3)


def test_single_ages_add_to_the_historys_groups(vitals):
    march = on_first_of_march(vitals)
    assert march.min() > 0
    assert in_groups(march[:, ::5], 17) == pytest.approx(vitals.history.population)


@pytest.mark.parametrize("drawn", [0, 1])
def test_regions_add_up_to_the_whole_in_every_year(yearly, drawn):
    whole, summed = (yearly.calendars(*codes)[drawn] for codes in (["00"], truth.CODES))
    for name in ("births", "deaths", "totals"):
        assert np.allclose(summed.count(name), whole.count(name), rtol=1e-6, atol=0)
    within = 1e-3 if drawn else 1e-7  # only the likeliest ages are raked
    assert np.allclose(summed.people(EACH_AGE), whole.people(EACH_AGE), rtol=within, atol=0)


def test_a_region_with_no_srs_moves_as_the_country_does_with_more_doubt(histories):
    whole, states = histories
    reports = states.reports[states.reports["units"] != truth.CODES[0]]
    with_own, without = (
        Yearly(whole, replace(states, reports=each)) for each in (states.reports, reports)
    )
    own, borrowed = (each.events(truth.CODES[0])[0].movement for each in (with_own, without))
    assert borrowed.mean[0] == pytest.approx(without.events("00")[0].movement.mean[0])
    years = len(truth.SRS_YEARS)
    assert (borrowed.sd[0, :, :years] > own.sd[0, :, :years]).all()


def test_a_small_regions_odd_year_counts_for_less_than_a_large_ones(histories, yearly):
    whole, states = histories
    large, small = truth.CODES[0], truth.CODES[-2]
    odd = states.reports.eval("measure == 'cdr' and year == 1990")
    odd &= states.reports["units"].isin([large, small])
    reports = states.reports.assign(value=states.reports["value"] * (1 + 0.2 * odd))
    after = Yearly(whole, replace(states, reports=reports)).events(large)[0].movement.mean
    moved = (after - yearly.events(large)[0].movement.mean)[:, DEATHS, 1990 - 1971]
    assert 0 < 5 * moved[-2] < moved[0] < np.log(1.2)


def test_without_the_srs_or_some_regions_the_years_are_still_whole(histories):
    whole, states = (replace(each, reports=None, shocks={}) for each in histories)
    few = replace(
        states,
        codes=states.codes[:2],
        likeliest=states.likeliest.of_areas([0, 1]),
        draws=states.draws.of_areas([0, 1]),
    )
    alone, among = (Yearly(whole, each).calendars(truth.CODES[0])[0] for each in (few, states))
    assert np.allclose(alone.count("deaths"), among.count("deaths"))
    assert np.allclose(alone.people(EACH_AGE[:80]), among.people(EACH_AGE[:80]), rtol=0.01)
