import numpy as np
import pytest

from india_series.methods.age_groups import add_omitted, close_at, move_to_ten_years
from india_series.methods.arrays import solve
from india_series.methods.model_tables import matching_table
from india_series.methods.projection import population_from_growth
from india_series.methods.variable_r import open_cohort_weight, person_years, variable_r
from india_series.readers.models import model_family

WEST = model_family("West", "female")
TABLE = matching_table(WEST, WEST.expectancy(0), 50)


def stable_censuses(rate):
    first = population_from_growth(TABLE, np.array([rate]), 1e6)
    annual_births = first[0] / TABLE.five_year_groups()[0] * np.exp(2.5 * rate)
    return first, first * np.exp(10 * rate), 5 * annual_births * np.exp(rate * np.array([2.5, 7.5]))


@pytest.mark.parametrize("rate", [-0.005, 0, 0.01, 0.03])
def test_a_stable_population_gives_back_its_life_table(rate):
    table = variable_r(*stable_censuses(rate), open_cohort_weight(TABLE, rate, 80), 6.4)
    for age in (10, 15, 40):
        assert table.expectancy(age) == pytest.approx(TABLE.expectancy(age), abs=0.25)
    assert table.dying_by(15) == pytest.approx(TABLE.dying_by(15), abs=0.008)


def test_where_nobody_dies_everyone_lives_ten_years():
    first = np.arange(17.0, 0, -1)
    second = close_at(np.concatenate([[30, 20], first]), 80)
    lived = person_years(first, second, np.array([20.0, 30.0]), 4.35)
    assert lived.sum() == pytest.approx(10 * first.sum() + 7.5 * 20 + 2.5 * 30)


def test_the_open_cohort_weight_is_bhats():
    assert open_cohort_weight(TABLE, 0.02, 80) == pytest.approx(4.35, abs=0.05)


def test_a_batch_equals_its_members():
    members = [stable_censuses(rate) for rate in (0, 0.01, 0.02)]
    batch = variable_r(*map(np.array, zip(*members, strict=True)), 4.35, 6.4)
    for row, member in enumerate(members):
        assert batch.years_lived[row] == pytest.approx(variable_r(*member, 4.35, 6.4).years_lived)


def test_a_late_census_is_moved_by_its_growth():
    assert move_to_ten_years(np.array([100.0]), np.array([400.0]), 20) == pytest.approx([200])
    with pytest.raises(ValueError, match="interval"):
        move_to_ten_years(np.ones(1), np.ones(1), 0)


def test_the_omitted_are_spread_by_count_times_rate():
    raised = add_omitted(np.array([100.0, 50, 50]), 0.04, np.array([3.0, 1]))
    assert raised == pytest.approx([106, 51, 51])


def test_a_root_does_not_depend_on_its_batch_and_none_is_nan():
    targets = np.array([2.0, 900.0, -1.0])
    roots = solve(lambda x: x**2 - targets, 1.0, 2.0)
    assert roots[:2] == pytest.approx([2**0.5, 30]) and np.isnan(roots[2])
    assert roots[0] == solve(lambda x: x**2 - 2, 1.0, 2.0)
