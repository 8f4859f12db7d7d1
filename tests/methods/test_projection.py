import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from india_series.methods.fertility import FERTILE_GROUPS
from india_series.methods.migration import surviving_migrants
from india_series.methods.projection import advance, births_in_step
from india_series.readers.models import rogers_castro_parameters
from tests.conftest import example

POPULATIONS = arrays(float, (3, 17), elements=st.floats(0, 1e7))


def test_sweden_1993():
    sweden = example("projection_sweden_1993")
    women, years_lived = sweden.pop1993.to_numpy(float), sweden.Lx.to_numpy() / 100_000
    for published in (sweden.pub_pop1998, sweden.pub_pop2003):
        births = births_in_step(women, years_lived, sweden.asfr.to_numpy()[FERTILE_GROUPS])
        women = advance(women, years_lived, births / 2.05)
        assert women == pytest.approx(published.to_numpy(), abs=1)


@given(POPULATIONS, st.floats(0, 1e7))
def test_without_deaths_a_projection_conserves_people(population, births):
    immortal = np.array([*[5.0] * 16, 1e15])
    later = advance(population, immortal, births)
    assert later.sum(axis=-1) == pytest.approx(population.sum(axis=-1) + births)


@given(POPULATIONS, arrays(float, (3, 17), elements=st.floats(0.3, 1)))
def test_no_cohort_grows_and_a_batch_equals_its_members(population, survival):
    years_lived = 5 * survival.cumprod(axis=-1)
    later = advance(population, years_lived, 100.0)
    assert (later[:, 1:-1] <= population[:, :-2]).all() and (later[:, 0] <= 100).all()
    assert (later[:, -1] <= population[:, -2:].sum(axis=-1)).all()
    for member in range(3):
        assert later[member] == pytest.approx(
            advance(population[member], years_lived[member], 100.0)
        )


def test_migrants_are_young_adults_and_some_die():
    years_lived = 5 * 0.97 ** np.arange(17)
    found = surviving_migrants(1000, np.ones(17), years_lived, rogers_castro_parameters())
    assert 5 * found.argmax() == 25
    assert 950 < found.sum() < 970
