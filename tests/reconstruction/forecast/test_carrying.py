from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from india_series.errors import InputError
from india_series.reconstruction.forecast.carrying import carried_on
from india_series.reconstruction.forecast.fading import learnt
from india_series.reconstruction.forecast.joining import read_whole
from india_series.reconstruction.forecast.next_census import expected_counts
from india_series.reconstruction.forecast.paths import FROM_5
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.model.plausibility import broken_rules
from india_series.reconstruction.model.projection import AXES_AFTER_PERIOD
from india_series.settings.config import load_settings
from india_series.settings.forecast import forecast_settings


@pytest.fixture(scope="module")
def longest(past, given):
    return carried_on(*past, given | {"until": 2051})


@pytest.fixture(scope="module")
def join(past):
    """The place of the first period that is forecast, counted from the end of the longest."""
    return (past[0].periods.stop - 2056) // 5


def without(states, code):
    kept = [at for at, each in enumerate(states.codes) if each != code]
    likeliest, draws = (each.of_areas(kept) for each in (states.likeliest, states.draws))
    codes = tuple(states.codes[at] for at in kept)
    return replace(states, codes=codes, likeliest=likeliest, draws=draws)


@pytest.mark.parametrize("which", ["likeliest", "draws"])
def test_states_add_up_to_india(longest, which):
    india, states = (each.between(2026, 2056) for each in longest)
    india, added = (getattr(each.summed(each.codes), which) for each in (india, states))
    for name in ("population", "births", "deaths"):
        assert_allclose(getattr(added, name), getattr(india, name), rtol=2e-5)
    assert_allclose(added.migrants, india.migrants, atol=5)
    assert_allclose(indicator(added, "tfr"), indicator(india, "tfr"), rtol=0.01)
    assert_allclose(indicator(added, "e0"), indicator(india, "e0"), atol=0.3)


def test_a_later_until_changes_no_earlier_year(whole, longest, counts, given):
    for short, long in zip(whole, longest, strict=True):
        assert (short.periods.stop, long.periods.stop) == (2041, 2056)
        cut = long.between(short.periods.start, short.periods.stop)
        for name in AXES_AFTER_PERIOD:
            assert_array_equal(getattr(cut.draws, name), getattr(short.draws, name))
            assert_array_equal(getattr(cut.likeliest, name), getattr(short.likeliest, name))
    assert_allclose(expected_counts(*longest, given).draws, counts.draws, rtol=1e-9)


def test_every_forecast_is_a_possible_population(longest):
    for each in longest:
        assert not [key for key in broken_rules(each) if key[1] >= 2026]
        later = each.between(2026, 2056).draws
        assert min(later.population.min(), later.births.min(), later.deaths.min()) > 0


def test_fertility_levels_off_and_mortality_goes_on_falling(longest, join):
    india = longest[0].likeliest
    falls = -np.diff(indicator(india, "tfr")[0])[join - 1 :]
    assert (np.diff(falls) < 0).all() and falls[-1] < falls[0] / 4
    assert (np.diff(india.hazards[0, join:], axis=0) < 0).all()


def test_the_users_long_run_tfr_is_where_fertility_goes(past):
    fertility = {"long_run_tfr": 1.2, "persistence": 0.3}
    settings = load_settings(overrides={"forecast": {"priors": {"fertility": fertility}}})
    india, _ = carried_on(*past, forecast_settings(settings) | {"until": 2051})
    assert indicator(india.likeliest, "tfr")[0, -1] == pytest.approx(1.2, abs=0.01)


def test_priors_that_give_impossible_draws_are_refused(past):
    wild = {"sd": 0.2, "persistence": 1, "long_run_tfr": 5}
    settings = load_settings(overrides={"forecast": {"until": 2051, "priors": {"fertility": wild}}})
    with pytest.raises(InputError, match=r"forecast\.priors: some draws are no possible"):
        carried_on(*past, forecast_settings(settings))


def test_intervals_widen(default_build):
    india = read_whole(default_build / "results", ["00"]).between(2021, 2041)
    for name in ("tfr", "e0", "births"):
        assert (np.diff(np.log(indicator(india.draws, name)[:, 0]).std(axis=0)) > 0).all()


def test_there_is_no_seam(longest, join):
    """A state's first change is like one of its last five, though fertility levels off."""
    states = longest[1].likeliest
    limits = {"tfr": 0.04, "births": 0.02, "imr": 0.02, "sex_ratio_at_birth": 0.002}
    for name, beyond in limits.items():
        changes = np.diff(np.log(indicator(states, name)))
        first, recent = changes[:, join], changes[:, join - 5 : join]
        assert np.abs(first - first.clip(recent.min(1), recent.max(1))).max() < beyond, name
    # The inflow of men to the smallest territories is meant to level off.
    large = states.totals[:, -1, 0] > 1e6
    bends = np.abs(np.diff(np.log(indicator(states, "sex_ratio")[large]), 2)).max(axis=0)
    assert bends[join] <= bends[:join].max()
    cohorts = np.log(states.population[:, 1:, :, 1:10] / states.population[:, :-1, :, :9])
    changes = np.abs(cohorts[:, join] - cohorts[:, join - 1])
    assert changes[large].max() < 0.02


def test_a_city_stays_young(longest):
    """Delhi draws young adults, beyond what its net migration would give all ages."""
    states = longest[1]
    people = states.summed(["07"]).between(2031, 2036).likeliest.population[0].sum(axis=1)
    young, older = people[1, 4] / people[0, 3], people[1, 8] / people[0, 7]
    assert young > 1.03 and young > older + 0.03


def test_arrivals_do_not_grow_with_the_territory_that_draws_them(longest, join):
    arrivals = longest[1].summed(["25", "26"]).likeliest.migrants[0, join - 1 :].sum(axis=-1)
    assert arrivals[0] > 0 and (np.diff(arrivals[1:]) < 0).all() and arrivals[-1] < arrivals[0]


def test_a_passing_shock_is_not_inherited(past, given, whole):
    def struck(histories):
        more = np.exp(0.3 * np.outer(np.array(histories.periods) == 2021, FROM_5))[:, None]
        likeliest, draws = (
            replace(each, hazards=each.hazards * more)
            for each in (histories.likeliest, histories.draws)
        )
        shocks = {(c, 2021): histories.shocks.get((c, 2021), 0) + 0.3 for c in histories.codes}
        return replace(
            histories, likeliest=likeliest, draws=draws, shocks={**histories.shocks, **shocks}
        )

    for found, usual in zip(carried_on(*map(struck, past), given), whole, strict=True):
        later = (each.between(2026, 2041).likeliest.hazards for each in (found, usual))
        assert_allclose(*later, rtol=0.01)


@pytest.mark.parametrize("code", ["10", "31", "36"])
def test_the_people_of_a_state_left_out_are_given_to_no_other(past, given, whole, counts, code):
    india, states = carried_on(past[0], without(past[1], code), given)
    usual = without(whole[1], code)
    assert_allclose(states.likeliest.totals, usual.likeliest.totals, rtol=0.015)
    found = expected_counts(india, states, given)
    assert code not in found.members()
    assert_allclose(found.summed(states.codes)[0], counts.summed(states.codes)[0], rtol=0.015)


def test_states_that_end_before_india_are_carried_through_its_fitted_years(past, given):
    india, states = carried_on(past[0], past[1].between(1971, 2011), given)
    assert states.periods == range(1971, 2041, 5)
    added = states.likeliest.population.sum(axis=0)
    assert_allclose(added, india.between(1971, 2041).likeliest.population[0], rtol=1e-6)


def test_a_fade_is_learnt_from_the_past():
    random, sd = np.random.default_rng(0), np.geomspace(0.001, 0.1, 30)
    path = [np.zeros((50, 30))] * 2
    for _ in range(25):
        path.append(0.7 * path[-1] + 0.4 * (path[-1] - path[-2]) + random.normal(0, sd, (50, 30)))
    found = learnt(np.stack(path[-6:], axis=-1), 0.98)
    assert (found.persistence, found.momentum) == pytest.approx((0.7, 0.4), abs=0.03)
    assert_allclose(found.sd, sd, rtol=0.2)


def test_departures_that_have_grown_do_not_grow_for_ever():
    growing = np.outer([1, -2, 3], 1.3 ** np.arange(5))[None]
    path = learnt(growing, 0.9).changes("tfr", growing, range(2026, 2526, 5))
    assert_allclose(growing[..., -1] + path[..., -1], 0, atol=0.01)


def test_the_stored_forecast_joins_its_past(default_build, whole):
    results = default_build / "results"
    india, kerala = (read_whole(results, [code]) for code in ("00", "32"))
    assert (india.periods, kerala.periods) == (whole[0].periods, whole[1].periods)
    assert len(india.draws.births) == len(kerala.draws.births) == 500
    assert india.shocks == whole[0].shocks
    assert_allclose(india.likeliest.population, whole[0].likeliest.population)
    assert sum(file.stat().st_size for file in results.glob("histories/**/*.parquet")) < 150e6


@pytest.mark.parametrize(
    ("forecast", "message"),
    [
        ({"until": 2052}, "forecast.until: must be a year from 2012 to 2051, not 2052"),
        ({"until": 1990}, "forecast.until: must be a year from 2012 to 2051, not 1990"),
        ({"until": 2036.5}, "forecast.until: must be a year"),
        ({"until": "soon"}, "forecast.until: must be a year"),
        ({"until": None}, "forecast.until: must be a year"),
        ({"next_census": 2027}, "forecast.next_census: 2027 is not a date such as 2027-03-01"),
        ({"next_census": "2027-02-30"}, "forecast.next_census: '2027-02-30' is not a date"),
        ({"next_census": "1/3/2027"}, "forecast.next_census: '1/3/2027' is not a date"),
        ({"next_census": "2011-03-01"}, "must be a date from 2012 to 2051, not 2011-03-01"),
        ({"next_census": "2061-03-01"}, "must be a date from 2012 to 2051, not 2061-03-01"),
        ({"untill": 2040}, "forecast.untill: unknown key. Did you mean 'until'?"),
        ({"priors": {"fertility": {"sd": 4}}}, "forecast.priors.fertility.sd: must be a standard"),
    ],
)
def test_a_bad_setting_gets_one_message(forecast, message):
    with pytest.raises(InputError) as raised:
        load_settings(overrides={"forecast": forecast})
    assert message in str(raised.value) and "\n" not in str(raised.value)
