import numpy as np
import pytest
from scipy import stats
from threadpoolctl import threadpool_limits

from india_series.readers.records import Records
from india_series.settings.config import load_settings
from india_series.steps.coverage import tied_censuses
from india_series.uncertainty.draws import column_name, pilot_proposal, simulate
from india_series.uncertainty.drivers import INTERACTIONS, variances
from india_series.uncertainty.proposal import Proposal, fitted_proposal
from india_series.uncertainty.sampler import Sampler
from india_series.uncertainty.weights import (
    STATED,
    census_misfits,
    draw_weights,
    effective_sample_size,
    interval,
)
from tests.conftest import chain_for, series_of

SETTINGS = load_settings()
SAMPLING = SETTINGS.draws.sampling


def outcomes(draws, scenario="main", proposal=None, **changes):
    return simulate(
        SETTINGS.scenarios[scenario], Records(), SAMPLING | changes, draws, proposal=proposal
    )


@pytest.fixture(scope="module")
def proposal():
    return pilot_proposal(
        SETTINGS.scenarios["main"], Records(), SAMPLING, SETTINGS.draws.census_error
    )


def drawn(key, spec, centre, year=None, sex=None):
    sampler = Sampler({"seed": 1, "spread": 1, "ranges": {key: spec}}, range(20_000))
    return sampler.vary(key, year, sex, np.array([centre]))


@pytest.mark.parametrize("scenario", ["main", "bhat-1998-ii"])
def test_with_no_spread_a_draw_is_the_point_estimate(scenario):
    columns = outcomes(range(3), scenario, spread=0).columns
    for key, cell in series_of(chain_for(scenario)).items():
        assert columns[column_name(key)] == pytest.approx(cell.value.repeat(3), abs=1e-9)


def test_a_draw_is_the_same_in_any_chunk(proposal):
    whole = outcomes(range(60), proposal=proposal).columns
    parts = [
        outcomes(draws, proposal=proposal).columns
        for draws in (range(1), range(1, 23), range(23, 60))
    ]
    for name, values in whole.items():
        np.testing.assert_allclose(np.concatenate([part[name] for part in parts]), values, 0, 1e-9)
    assert (
        outcomes(range(60), seed=2).columns["series_e0 1951 male"] != whole["series_e0 1951 male"]
    ).all()


def test_every_range_reaches_the_chain():
    assert {stream[0] for stream in outcomes(range(2)).sampler.used} == SAMPLING["ranges"].keys()


def test_failed_draws_are_counted_by_cause():
    wide = {"variable_r_error": {"distribution": "uniform", "low": -10, "high": 10}}
    found = outcomes(range(400), ranges=wide)
    assert 0 < found.failed.sum() == found.causes.total() < 400
    assert "model_q5" in found.causes


@pytest.mark.parametrize(
    ("spec", "centre", "expected"),
    [
        ({"distribution": "uniform", "low": 0.2, "high": 0.6}, 0.3, stats.uniform(0.2, 0.4)),
        (
            {"distribution": "triangular", "low": 0.2, "high": 0.6},
            0.3,
            stats.triang(0.25, 0.2, 0.4),
        ),
        ({"distribution": "triangular", "low": 0.2, "high": 0.6}, 0.8, stats.triang(1, 0.2, 0.6)),
        ({"distribution": "normal", "sd": 0.01}, 0.5, stats.norm(0.5, 0.01)),
        ({"distribution": "normal", "sd": 0.2}, 0.9, stats.truncnorm(-4.5, 0.5, 0.9, 0.2)),
    ],
)
def test_draws_follow_their_distribution(spec, centre, expected):
    assert stats.kstest(drawn("south_weight", spec, centre), expected.cdf).statistic < 0.012


def test_errors_are_correlated_within_a_census_and_less_across():
    spec = {"distribution": "normal", "sd": 0.03, "correlation": 0.6, "persistence": 0.2}
    errors = [drawn("child_woman_ratio_error", spec, 0, year) for year in (1951, 1956, 1961)]
    assert np.corrcoef(errors)[0] == pytest.approx([1, 0.6, 0.2], abs=0.03)


def test_weights_are_the_likelihood_of_growth_rates_that_share_census_errors():
    growth, ratio = np.random.default_rng(1).normal(0, [[[1.0]], [[0.01]]], (2, 3, 5))
    columns = {f"growth_gap {d} {sex}": growth[d] for d in range(3) for sex in ("male", "female")}
    columns |= {f"sex_ratio_gap {d}": ratio[d] for d in range(3)}
    errors = {"total": 0.012, "projection": 0.016, "sex_ratio": 0.01}
    weights = draw_weights(columns | {STATED: np.ones(5)}, errors, [])[0]
    covariance = 0.02**2 * (2 * np.eye(3) - np.eye(3, k=1) - np.eye(3, k=-1))
    expected = stats.multivariate_normal(cov=covariance).pdf(growth.T / 100)
    expected *= stats.norm(0, 0.01).pdf(ratio).prod(axis=0)
    assert weights == pytest.approx(expected / expected.sum())
    assert effective_sample_size(np.array([0.5, 0.5, 0])) == 2


@pytest.mark.parametrize("projection", [0, 0.01])
def test_censuses_that_share_an_error_are_one_piece_of_evidence(projection):
    random = np.random.default_rng(1)
    total, ratio = random.normal(0, 0.01, (2, 6, 20_000))
    for errors in (total, ratio):
        errors[3] = errors[5] = errors[4]
    growth = 100 * np.diff(total + random.normal(0, projection, total.shape), axis=0)
    columns = {f"growth_gap {d} {sex}": growth[d] for d in range(5) for sex in ("male", "female")}
    columns |= {f"sex_ratio_gap {d}": ratio[d + 1] for d in range(5)}
    stated = {"total": 0.01, "projection": projection, "sex_ratio": 0.01}
    misfits = census_misfits(columns, stated, [1971, 1981, 1991])
    assert np.cov(misfits) == pytest.approx(np.eye(8 if projection else 6), abs=0.04)


@pytest.mark.parametrize(
    ("undercount", "tied"),
    [
        ("solved", [1981, 1971, 1991]),
        ("off", [1981]),
        ({"1971": 0.01, "other": "solved"}, [1981, 1991]),
    ],
)
def test_only_a_solved_census_is_tied_to_1981(undercount, tied):
    assert tied_censuses(chain_for(undercount=undercount)) == tied


def test_aimed_draws_give_a_known_posterior_and_its_prior():
    ranges = {key: {"sd": 1} for key in ("variable_r_error", "mean_age_error")}
    sampling = {"seed": 1, "spread": 1, "ranges": ranges}

    def sample(draws, proposal=None):
        sampler = Sampler(sampling, draws, proposal)
        first, second = (sampler.score(key, None, None) for key in ranges)
        return sampler, first + second, (first + second - 3) / 0.5

    pilot, _, misfit = sample(range(100))
    sampler, total, misfit = sample(
        range(101, 400_000), fitted_proposal(pilot.normals, misfit[None])
    )
    weights = sampler.stated_weights * np.array([np.exp(-(misfit**2) / 2), np.ones(len(total))])
    weights /= weights.sum(axis=1, keepdims=True)
    exact = stats.norm([[8 / 3], [0]], np.sqrt([[2 / 9], [2]])).ppf([0.05, 0.5, 0.95])
    assert interval(total, weights) == pytest.approx(exact, abs=0.02)
    assert effective_sample_size(weights[0]) > len(total) / 2


def test_the_aim_saves_draws_and_changes_no_answer(proposal):
    def estimate(draws, aim):
        found = outcomes(draws, proposal=aim)
        columns = {name: values[~found.failed] for name, values in found.columns.items()}
        weights = draw_weights(columns, SETTINGS.draws.census_error, found.tied)
        series = np.array([values for name, values in columns.items() if "series" in name])
        return series @ weights.T, series.std(axis=1), effective_sample_size(weights[0])

    aimed, _, effective = estimate(range(4000), proposal)
    plain, spread, fewer = estimate(range(4000, 12_000), Proposal())
    assert effective > 2000 > fewer
    assert np.abs(aimed - plain).max(axis=1) / spread == pytest.approx(0, abs=0.12)


def test_a_pilot_that_mostly_fails_aims_nowhere():
    assert fitted_proposal({"a": np.ones(1)}, np.ones((3, 1))) == Proposal()


def test_drivers_are_the_same_bytes_on_any_number_of_threads():
    normals = np.random.default_rng(1).normal(size=(300, 3000))
    scores = {("a", year, None): row for year, row in enumerate(normals[:150])}
    found = []
    for threads in (1, 2):
        with threadpool_limits(threads):
            found.append(variances(scores, normals[150:], np.ones(3000))["a"].tobytes())
    assert found[0] == found[1]


def test_a_weighted_interval_follows_the_weights():
    values = np.linspace(0, 1, 10_001)
    weights = np.array([values[::-1] / values.sum(), np.full(len(values), 1 / len(values))])
    weighted, unweighted = interval(values[::-1], weights)
    assert weighted == pytest.approx(np.sqrt([0.05, 0.5, 0.95]), abs=1e-3)
    assert unweighted == pytest.approx([0.05, 0.5, 0.95], abs=1e-3)


def test_drivers_split_a_known_variance():
    a1, a2, b, c = np.random.default_rng(1).normal(size=(4, 50_000))
    scores = {
        ("a", 1, None): a1,
        ("a", 2, None): a2,
        ("a", 3, None): a2,
        ("b", None, None): b,
        ("c", None, None): c,
    }
    parts = variances(scores, np.array([a1 - 2 * a2 + 3 * b + b * c]), np.ones(len(b)))
    assert {key: value[0] for key, value in parts.items()} == pytest.approx(
        {"a": 5, "b": 9, "c": 0, INTERACTIONS: 1}, abs=0.15
    )
