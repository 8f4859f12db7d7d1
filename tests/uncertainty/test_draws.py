import numpy as np
import pytest
from scipy import stats

from india_series.readers.records import Records
from india_series.settings.config import load_settings
from india_series.uncertainty.draws import column_name, simulate
from india_series.uncertainty.drivers import INTERACTIONS, variances
from india_series.uncertainty.sampler import Sampler
from india_series.uncertainty.weights import census_weights, effective_sample_size, interval
from tests.conftest import chain_for, series_of

SETTINGS = load_settings()
SAMPLING = SETTINGS.draws.sampling


def outcomes(draws, scenario="main", **changes):
    return simulate(SETTINGS.scenarios[scenario], Records(), SAMPLING | changes, draws)


def drawn(key, spec, centre, year=None, sex=None):
    sampler = Sampler({"seed": 1, "spread": 1, "ranges": {key: spec}}, range(20_000))
    return sampler.vary(key, year, sex, np.array([centre]))


@pytest.mark.parametrize("scenario", ["main", "bhat-1998-ii"])
def test_with_no_spread_a_draw_is_the_point_estimate(scenario):
    columns = outcomes(range(3), scenario, spread=0).columns
    for key, cell in series_of(chain_for(scenario)).items():
        assert columns[column_name(key)] == pytest.approx(cell.value.repeat(3), abs=1e-9)


def test_a_draw_is_the_same_in_any_chunk():
    whole = outcomes(range(60)).columns
    parts = [outcomes(draws).columns for draws in (range(1), range(1, 23), range(23, 60))]
    for name, values in whole.items():
        np.testing.assert_allclose(np.concatenate([part[name] for part in parts]), values, 0, 1e-9)
    assert (
        outcomes(range(60), seed=2).columns["series_e0 1951 male"] != whole["series_e0 1951 male"]
    ).all()


def test_every_range_reaches_the_chain():
    assert {stream[0] for stream in outcomes(range(2)).streams} == SAMPLING["ranges"].keys()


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
    weights = census_weights(columns, {"total": 0.012, "projection": 0.016, "sex_ratio": 0.01})
    covariance = 0.02**2 * (2 * np.eye(3) - np.eye(3, k=1) - np.eye(3, k=-1))
    expected = stats.multivariate_normal(cov=covariance).pdf(growth.T / 100)
    expected *= stats.norm(0, 0.01).pdf(ratio).prod(axis=0)
    assert weights == pytest.approx(expected / expected.sum())
    assert effective_sample_size(np.array([0.5, 0.5, 0])) == 2


def test_a_weighted_interval_follows_the_weights():
    values = np.linspace(0, 1, 10_001)
    weighted, unweighted = interval(values[::-1], values[::-1] / values.sum())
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
    parts = variances(scores, np.array([a1 - 2 * a2 + 3 * b + b * c]))
    assert {key: value[0] for key, value in parts.items()} == pytest.approx(
        {"a": 5, "b": 9, "c": 0, INTERACTIONS: 1}, abs=0.15
    )
