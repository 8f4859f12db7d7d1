import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from india_series.methods.life_table import abridged_ages, blended_table, from_death_rates
from india_series.methods.model_tables import look_up, matching_table
from india_series.readers.models import FAMILIES, model_family, west_levels
from tests.conftest import example


def test_austria_1992():
    austria = example("life_table_austria_1992")
    table = from_death_rates(tuple(austria.age), austria.D / austria.N, austria.a[:-1])
    assert table.expectancy(0) == pytest.approx(72.889, abs=0.001)
    assert 100_000 * table.survivors == pytest.approx(austria.lx.to_numpy(), abs=2)
    assert table.expectancies() == pytest.approx(austria.e.to_numpy(), abs=0.002)


@given(st.lists(st.lists(st.floats(1e-6, 0.35), min_size=8, max_size=8), min_size=1, max_size=5))
def test_survivors_never_rise_and_a_batch_equals_its_members(rates):
    ages, separation = abridged_ages(30), [0.3, 1.5, *[2.5] * 5]
    batch = from_death_rates(ages, rates, separation)
    assert (np.diff(batch.survivors) <= 0).all() and (batch.survivors > 0).all()
    for member, own in enumerate(rates):
        assert batch.years_lived[member] == pytest.approx(
            from_death_rates(ages, own, separation).years_lived
        )


@given(st.floats(0, 1), st.floats(40, 70), st.floats(0.01, 0.5))
def test_a_blended_table_has_the_mortality_asked_for(weight, e5, q5):
    first, second = (
        matching_table(family, family.expectancy(0), 50)
        for family in (model_family("West", "male"), model_family("South", "male"))
    )
    table = blended_table(first, second, weight, np.array(e5), np.array(q5))
    assert table.expectancy(5) == pytest.approx(e5, abs=1e-7)
    assert table.expectancy(0) == pytest.approx((e5 + 3.9) * (1 - q5) + 1.1, abs=1e-7)
    assert (np.diff(table.survivors) < 0).all()


@pytest.mark.parametrize("sex", ["male", "female"])
@pytest.mark.parametrize("name", FAMILIES)
def test_every_index_of_a_family_rises_with_its_level(name, sex):
    family = model_family(name, sex)
    assert (np.diff(family.expectancies(), axis=0)[:, :16] > 0).all()
    assert (np.diff(family.survivors[:, 1:], axis=0) > 0).all()
    assert family.expectancy(0)[0] < 25.1 and family.expectancy(0)[-1] > 79.9


def test_a_value_outside_the_family_is_not_clipped():
    west = model_family("West", "female")
    assert np.isnan(look_up(west.expectancy(0), [10, 50, 90], west.dying_by(5))).tolist() == [
        1,
        0,
        1,
    ]
    tables = matching_table(west, west.dying_by(5), [0.9, 0.2, np.nan])
    assert np.isnan(tables.survivors).all(axis=-1).tolist() == [True, False, True]
    assert tables.dying_by(5)[1] == pytest.approx(0.2)


def test_west_levels_lie_inside_the_family():
    for sex in ("male", "female"):
        west = model_family("West", sex)
        assert np.isfinite(look_up(west.expectancy(0), west_levels(sex)[1], west.dying_by(5))).all()


@pytest.mark.parametrize("sex", ["male", "female"])
@pytest.mark.parametrize("name", ["West", "South"])
def test_computed_families_meet_the_published_ones(shared, name, sex):
    published = pd.read_csv(shared / "outside/model_tables/un_extended_life_tables.csv")
    own = published.query(f"family == 'CD_{name}' and sex == '{sex}' and e0 <= 65 and age <= 75")
    survivors = own.pivot(index="e0", columns="age", values="lx") / 100_000
    family = model_family(name, sex)
    # Levels are matched at 50, since the UN closes its tables at old ages by another rule.
    computed = matching_table(family, family.survivors[:, family.ages.index(50)], survivors[50])
    assert computed.expectancy(0) == pytest.approx(survivors.index.to_numpy(), abs=0.2)
    assert computed.survivors[:, :-1] == pytest.approx(survivors.to_numpy(), abs=0.002)
