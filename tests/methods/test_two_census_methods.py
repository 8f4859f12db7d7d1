from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from india_series.methods import survival_ratios as lahiri
from india_series.methods.arrays import sum_from
from india_series.methods.model_levels import median_level, ranked_look_up
from india_series.methods.model_tables import look_up, matching_table
from india_series.methods.preston_bennett import (
    intercensal,
    median_level_e0,
    preston_bennett,
    preston_bennett_e5,
)
from india_series.readers.models import model_family, open_interval_coefficients, west_levels

DATA = Path(__file__).parents[1] / "data"
WEST = model_family("West", "female")
TRUTH = matching_table(WEST, WEST.expectancy(0), 55.0)
OPEN_80 = open_interval_coefficients(80)


def stable_censuses(rate, interval):
    middles = np.append(np.arange(2.5, 80, 5), 80 + 0.8 * TRUTH.expectancy(80))
    first = 1e6 * TRUTH.five_year_groups() * np.exp(-rate * middles)
    return first, first * np.exp(rate * interval)


def test_panama_meets_manual_x():
    _, first, second = pd.read_csv(DATA / "preston_bennett_panama_females.csv").to_numpy().T
    table = preston_bennett(first, second, 9.41, open_interval_coefficients(75))
    levels, e0 = west_levels("female")
    matched = [
        look_up(WEST.expectancy(age), table.expectancy(age), WEST.expectancy(0))
        for age in range(10, 35, 5)
    ]
    assert np.interp(matched, e0, levels).mean() == pytest.approx(17.1, abs=0.1)


@pytest.mark.parametrize("interval", [4, 10, 13.5])
@pytest.mark.parametrize("rate", [-0.005, 0, 0.025])
def test_preston_bennett_recovers_a_stable_population(rate, interval):
    e5 = preston_bennett_e5(*stable_censuses(rate, interval), interval, OPEN_80, WEST)
    assert e5 == pytest.approx(TRUTH.expectancy(5), abs=0.3)


@pytest.mark.parametrize("interval", [4, 10, 13.5])
@pytest.mark.parametrize(("rate", "bias"), [(0, -0.8), (0.025, 1.0)])
def test_cumulative_survival_has_its_documented_bias(rate, bias, interval):
    # Splitting by roots lowers it; taking an open group at its mean age raises it with growth.
    e5 = lahiri.cumulative_survival_e5(*stable_censuses(rate, interval), interval, WEST)
    assert e5 - TRUTH.expectancy(5) == pytest.approx(bias, abs=0.1)


def test_a_batch_gives_what_its_members_give():
    first, second = stable_censuses(0.02, 10)
    seconds, intervals = np.outer([1, 0.98, 3], second), np.array([10, 9.5, 10])
    for method, models in (
        (preston_bennett_e5, (OPEN_80, WEST)),
        (lahiri.cumulative_survival_e5, (WEST,)),
    ):
        together = method(first, seconds, intervals, *models)
        alone = [method(first, *pair, *models) for pair in zip(seconds, intervals, strict=True)]
        np.testing.assert_allclose(together, alone)
        assert together[1] < together[0]
        assert np.isnan(together[2])


def test_decennial_and_general_formulas_recover_the_life_table():
    first, second = stable_censuses(0.02, 10)
    sizes, rates = intercensal(first, second, 10)
    lived = TRUTH.five_year_groups()
    for ratios in (
        lahiri.decennial_ratios(first, second),
        lahiri.conventional_ratios(sizes, rates),
    ):
        np.testing.assert_allclose(ratios, lived[2:-1] / lived[:-3])


@pytest.mark.parametrize("rate", [0, 0.02])
def test_cumulative_ratios_err_only_by_the_spread_of_ages_about_their_mean(rate):
    first, second = stable_censuses(rate, 10)
    sizes, rates = intercensal(first, second, 10)
    means = lahiri.mean_ages(sizes, rates, lahiri.death_age_variance(TRUTH, rate, 75), 75)
    squares = sum_from(first * np.append(np.arange(2.5, 80, 5), 84) ** 2) / sum_from(first)
    variance = squares[:-1] - means**2
    above = sum_from(TRUTH.five_year_groups())
    expected = above[2:-1] / above[:-3] * np.exp(rate**2 * (variance[:-2] - variance[2:]) / 2)
    for ratios in (
        lahiri.decennial_cumulative_ratios(first, second, means),
        lahiri.cumulative_ratios(sizes, rates, means),
    ):
        np.testing.assert_allclose(ratios, expected, atol=0.003)  # the skew is left over


def test_splitting_ten_year_ratios():
    lived = TRUTH.five_year_groups()[1:]
    above = sum_from(lived)
    five_year, ten_year = above[1:-1] / above[:-2], above[2:-1] / above[:-3]
    exact = lahiri.split_by_identity(lived[2:-1] / lived[:-3], ten_year)
    np.testing.assert_allclose(exact, five_year[:-2])
    np.testing.assert_allclose(lahiri.split_by_roots(ten_year)[:9], five_year[:9], atol=0.003)
    np.testing.assert_allclose(
        lahiri.conventional_from_cumulative(five_year), lived[1:-2] / lived[:-3]
    )


@pytest.mark.parametrize("growth", [0, 1e-9, 2e-5])
def test_mean_age_at_zero_growth_is_that_of_an_exponential_lifetime(growth):
    years = lahiri.years_beyond(np.array(0.1), np.array(growth), variance=100)
    assert years == pytest.approx(10, abs=0.001)


def test_a_level_off_the_tables_keeps_its_side_in_the_median():
    known = np.array([0.0, 10.0])
    assert median_level(ranked_look_up(known, [1, 2, 3, 11, 12], known)) == 3
    assert np.isnan(median_level(ranked_look_up(known, [1, 11, 12], known)))


def test_impossible_input_names_its_argument():
    first, second = stable_censuses(0.02, 10)
    with pytest.raises(ValueError, match="interval"):
        preston_bennett(first, second, 0, OPEN_80)
    with pytest.raises(ValueError, match="second"):
        lahiri.cumulative_survival_e5(first, -second, 10, WEST)
    with pytest.raises(ValueError, match="same age groups"):
        intercensal(first, second[:-1], 10)


def test_the_median_level_ignores_one_bad_age():
    expectancies = TRUTH.expectancies()[2:8].copy()
    expectancies[0] = 10
    assert median_level_e0(expectancies, WEST) == pytest.approx(55, abs=0.2)
