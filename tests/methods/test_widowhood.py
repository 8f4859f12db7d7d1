import numpy as np
import pytest

from india_series.methods.marriage import singulate_mean_age
from india_series.methods.model_tables import look_up, survivorship
from india_series.methods.widowhood import spouse_survivorship, years_before_census
from india_series.readers.models import (
    model_family,
    time_reference_z,
    west_levels,
    widowhood_coefficients,
)
from tests.conftest import example


def test_smam_turkey_1990():
    turkey = example("smam_turkey_1990")
    assert singulate_mean_age(turkey.single / turkey.n) == pytest.approx(25.004, abs=0.001)


def test_bolivia_1975():
    bolivia = example("widowhood_bolivia_1975").dropna()
    _, spouse_ages, coefficients = widowhood_coefficients("female")
    used = coefficients[:, np.isin(spouse_ages, bolivia.n)]
    estimates = spouse_survivorship(bolivia.prop_not_widowed, 23.2, 25.3, used)
    assert estimates == pytest.approx(bolivia.pub_ln_l20.to_numpy(), abs=0.001)

    west, (levels, e0) = model_family("West", "male"), west_levels("male")
    for row in bolivia.query("n != 35").itertuples():  # Manual X misprints that level
        found = look_up(survivorship(west, 20, row.n), row.pub_ln_l20, west.expectancy(0))
        assert np.interp(found, e0, levels) == pytest.approx(row.pub_west_level, abs=0.15)


def test_with_no_widows_an_estimate_dates_from_just_under_half_the_marriage():
    years = years_before_census([1.0], [20], 18.5, 27.0, time_reference_z())
    assert years == pytest.approx([4 * (1 - 0.09) / 2])


def test_the_suspect_coefficients_give_no_estimate():
    assert 45 not in widowhood_coefficients("male")[0]


@pytest.mark.parametrize(
    ("call", "argument"),
    [
        (lambda: singulate_mean_age([1.2, *[0] * 7]), "never_married"),
        (lambda: singulate_mean_age([0.5] * 5), "never_married"),
        (lambda: spouse_survivorship([-0.1], 18, 23, np.ones((4, 1))), "not_widowed"),
        (lambda: spouse_survivorship([0.9], 0, 23, np.ones((4, 1))), "smam_female"),
    ],
)
def test_impossible_input_names_its_argument(call, argument):
    with pytest.raises(ValueError, match=argument):
        call()
