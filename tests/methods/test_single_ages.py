"""Single years of age from five-year groups."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from india_series.methods.single_ages import OLDEST, in_groups, scale_smoothly, single_years_lived
from india_series.reconstruction.model.projection import TABLE_AGES


def test_a_population_that_grows_at_one_rate_is_given_back():
    shape = np.linspace(1, 0.1, 90)
    true = shape * np.exp(-0.025 * np.arange(90))
    assert scale_smoothly(shape, in_groups(true, 17))[:80] == pytest.approx(true[:80], rel=1e-4)


@given(st.lists(st.floats(1, 1e6), min_size=17, max_size=17))
def test_any_groups_give_positive_ages_that_add_to_them(groups):
    single = scale_smoothly(np.ones(90), np.array(groups))
    assert single.min() > 0 and in_groups(single, 17) == pytest.approx(groups)


def test_gompertz_mortality_is_found_again_from_an_abridged_table():
    hazards = np.r_[
        0.05, 0.01 * np.diff(np.log(range(1, 6))), 1e-4 * np.exp(0.085 * np.r_[5:OLDEST])
    ]
    alive = np.exp(-np.cumsum([0, *hazards]))
    lived = (alive[:-1] + alive[1:]) / 2
    abridged = np.add.reduceat(hazards, TABLE_AGES)
    abridged[-1] = alive[80] / lived[80:].sum()
    found = single_years_lived(abridged, np.array(0.2))
    assert found[1:100] == pytest.approx(lived[1:100], rel=1e-3)
    assert found[0] == pytest.approx(0.2 + 0.8 * alive[1])
