"""The solver against what is known in closed form."""

import numpy as np
import pytest
from scipy.stats import multivariate_normal

from india_series.methods.graduation import graduate
from india_series.methods.posterior import ConvergenceError, find_posterior, likeliest_variances

RANDOM = np.random.default_rng(3)
DESIGN, ROOT = RANDOM.normal(size=(7, 3)), np.tril(RANDOM.normal(size=(3, 3))) + 2 * np.eye(3)
MEAN, DATA = RANDOM.normal(size=3), RANDOM.normal(size=7)
ERRORS = 0.3 * np.eye(7) + 0.1
MARGINAL = DESIGN @ ROOT @ ROOT.T @ DESIGN.T + ERRORS


@pytest.fixture(scope="module")
def linear():
    return find_posterior(lambda x: x @ DESIGN.T, DATA, ERRORS, MEAN, ROOT)


def test_a_linear_model_has_the_kalman_mean_and_covariance(linear):
    gain = ROOT @ ROOT.T @ DESIGN.T @ np.linalg.inv(MARGINAL)
    assert linear.mode == pytest.approx(MEAN + gain @ (DATA - DESIGN @ MEAN), abs=1e-6)
    draws = linear.draws(100_000, np.random.default_rng(0))
    exact = (np.eye(3) - gain @ DESIGN) @ ROOT @ ROOT.T
    assert np.cov(draws.T) == pytest.approx(exact, abs=0.02 * exact.max())


def test_the_evidence_is_the_marginal_density(linear):
    exact = multivariate_normal(DESIGN @ MEAN, MARGINAL).logpdf(DATA)
    assert linear.log_evidence == pytest.approx(exact, abs=1e-6)


def test_a_surprise_is_the_error_of_predicting_from_the_others(linear):
    weights = np.linalg.solve(MARGINAL[1:, 1:], MARGINAL[0, 1:])
    misses = DATA - DESIGN @ MEAN
    sd = np.sqrt(MARGINAL[0, 0] - weights @ MARGINAL[0, 1:])
    assert linear.surprises[0] == pytest.approx((misses[0] - weights @ misses[1:]) / sd, abs=1e-6)


def test_a_step_into_the_impossible_is_shortened():
    found = find_posterior(np.log, [np.log(0.01)], [[1e-6]], [1.0], [[1.0]])
    assert found.mode == pytest.approx([0.01], rel=1e-4)


def test_draws_are_brought_back_to_a_curve_that_the_data_fix():
    def total(logs):
        return np.log(np.exp(logs).sum(axis=-1, keepdims=True))

    found = find_posterior(total, [np.log(2)], [[0.001**2]], [0, 0], 0.2 * np.eye(2))
    straight, bent = (found.draws(2000, np.random.default_rng(0), each) for each in (None, total))
    assert (total(straight) - np.log(2)).mean() > 0.005
    assert np.percentile(total(bent) - np.log(2), [5, 95]) == pytest.approx(
        [-0.001645, 0.001645], rel=0.1
    )


def test_a_search_that_does_not_end_says_what_is_furthest():
    with pytest.raises(ConvergenceError) as error:
        find_posterior(np.exp, [1, 1e9], np.eye(2), [0, 0], np.eye(2), most_steps=2)
    assert np.abs(error.value.residuals).argmax() == 1


def test_variances_are_recovered():
    groups = np.arange(400) < 200
    misses = np.random.default_rng(1).normal(size=400) * np.where(groups, 2, 0.5)
    parts = [np.diag(groups * 1.0), np.diag(~groups * 1.0)]
    found = likeliest_variances(misses, np.zeros((400, 400)), parts, 0.01, 0.01)
    assert found == pytest.approx(
        [np.mean(misses[:200] ** 2), np.mean(misses[200:] ** 2)], rel=0.01
    )


def test_graduation_keeps_the_means_and_a_line():
    means = np.array([[6.0, 6.4, 5.1, 4.9], [2.0, 7.0, 12.0, 17.0]])
    yearly = graduate(means)
    assert yearly.reshape(2, 4, 5).mean(axis=-1) == pytest.approx(means)
    assert yearly[1] == pytest.approx(np.arange(20), abs=1e-9)
