import numpy as np
import pandas as pd
import pytest

from india_series.methods.child_mortality import (
    both_sexes,
    split_by_sex,
    under_five_death_rate,
    under_five_risk,
    with_infant_risk,
)
from india_series.methods.fertility import (
    brass_schedule,
    child_woman_ratio,
    gross_reproduction_rate,
    mean_age_of_fertility,
    stable_mothers,
)
from india_series.methods.model_tables import look_up, matching_table
from india_series.methods.projection import advance, births_in_step
from india_series.methods.smoothing import linear_trend, moving_average
from india_series.readers.models import model_family

WEST = model_family("West", "female")


@pytest.mark.parametrize("mean_age", [24, 27.3, 30, 35])
def test_brass_schedule_has_its_mean(mean_age):
    shares = brass_schedule(mean_age)
    assert shares.sum() == pytest.approx(1)
    assert shares @ np.arange(12.5, 55, 5) == pytest.approx(mean_age, abs=0.1)


def test_a_schedule_that_would_lose_births_is_refused():
    assert np.isnan(brass_schedule([22, 37])).all()


@pytest.mark.parametrize("child_age", [0, 5])
@pytest.mark.parametrize("grr", [1.1, 3.2])
def test_constant_rates_come_back_from_the_population_that_they_make(grr, child_age):
    years_lived = matching_table(WEST, WEST.dying_by(5), 0.25).five_year_groups()
    women = np.ones(17)
    for _ in range(200):
        girls = births_in_step(women, years_lived, grr / 5 * brass_schedule(29))
        women = advance(women, years_lived, girls)
    mothers = stable_mothers(child_woman_ratio(women, child_age), np.array(0.25), WEST, child_age)
    assert gross_reproduction_rate(mothers, 29) == pytest.approx(grr, rel=0.003)


def test_the_mean_age_satisfies_bhats_equation():
    mothers = stable_mothers(np.array([0.2, 0.33]), np.array([0.1, 0.3]), WEST, 0)
    mean_age = mean_age_of_fertility(mothers, np.array(17.0))
    grr = gross_reproduction_rate(mothers, mean_age)
    assert mean_age == pytest.approx(0.9 * 17 + grr * 23 / 7.3 + 4.5)


def test_reles_coefficients_give_much_the_same(shared):
    rele = pd.read_csv(shared / "outside/model_tables/rele_coefficients.csv").query(
        "40 <= e0 <= 60"
    )
    q5 = look_up(WEST.expectancy(0), rele.e0.to_numpy(), WEST.dying_by(5))
    mothers = stable_mothers(np.array(0.6 / 2.05), q5, WEST, 0)
    assert gross_reproduction_rate(mothers, 29) == pytest.approx(
        (rele.a + rele.b * 0.6).to_numpy(), rel=0.05
    )


def test_smoothing_removes_an_alternating_error_and_keeps_a_line():
    assert moving_average(np.array(7 + 1), np.array(6 - 1), np.array(5 + 1), 0.25) == 6
    assert linear_trend(
        np.arange(4.0), np.array([1, 3, 5, 99.0]), [1, 1, 1, 0], -2
    ) == pytest.approx(-3)


def test_child_mortality_identities():
    assert under_five_risk(0.0558, 0.144) == pytest.approx(0.228, abs=0.0005)  # Bhat's 1971
    assert under_five_death_rate(under_five_risk(0.04, 0.1), 0.1) == pytest.approx(0.04)
    assert with_infant_risk(1 - 0.9 * 0.8, 0.1, 0.15) == pytest.approx(1 - 0.85 * 0.8)
    male, female = split_by_sex(0.2, 1.1, 1.06)
    assert (female / male, both_sexes(male, female, 1.06)) == pytest.approx((1.1, 0.2))
