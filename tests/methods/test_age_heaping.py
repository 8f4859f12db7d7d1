from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from india_series.methods.age_heaping import myers, un_accuracy, whipple

FALLING = 1000.0 - 7 * np.arange(100)
ROUND_AGES = np.arange(100) % 5 == 0


def test_myers_meets_siegel_and_swanson_for_the_philippines():
    counts = pd.read_csv(Path(__file__).parents[1] / "data/myers_philippines_1990.csv")["pop"]
    assert myers(counts, first_age=0, last_age=99) == pytest.approx(1.9275, abs=5e-5)


def test_myers_is_nil_for_an_even_fall_and_90_for_one_digit():
    assert myers(FALLING) == pytest.approx(0, abs=0.1)
    assert myers(FALLING * (np.arange(100) % 10 == 0)) == pytest.approx(90)


def test_whipple_runs_from_100_to_500_over_a_batch():
    assert whipple([FALLING, FALLING * ROUND_AGES]) == pytest.approx([100, 500])


def test_whipple_takes_ages_23_to_62_only():
    counts = np.ones(100)
    counts[[20, 22, 63, 65]] = 1000
    counts[[23, 62]] = 6
    assert whipple(counts) == pytest.approx(500 * 8 / 50)


def test_un_accuracy_of_one_swollen_group():
    females = np.full(15, 100.0)
    males = females + 25 * (np.arange(15) == 7)
    sex_ratio_score = 2 * 25 / 14
    age_ratio_score = (25 + 2 * 100 * (1 - 100 / 112.5)) / 13
    assert un_accuracy(males, females) == pytest.approx(3 * sex_ratio_score + age_ratio_score)


def test_nobody_gives_no_index_and_too_few_ages_are_refused():
    assert np.isnan([whipple(np.zeros(80)), myers(np.zeros(80))]).all()
    with pytest.raises(ValueError, match="0 to 62"):
        whipple(np.ones(60))
