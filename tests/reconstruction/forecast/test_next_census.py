from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from india_series.errors import InputWarning
from india_series.reconstruction.forecast.counts import next_census_table, read_next_census
from india_series.reconstruction.forecast.next_census import expected_counts
from india_series.reconstruction.forecast.paths import people_at
from india_series.reconstruction.model.projection import AGES, SEXES, STEP_DATE

DATE = 2027 + STEP_DATE


def with_census(histories, persons, used=True):
    """With counts of 2027 by area, sex and age among its reports."""
    rows = [
        [code, "population", 2027, DATE, sex, age, age + 5 if age < 80 else np.nan, value, used]
        for code, of_area in zip(histories.codes, persons, strict=True)
        for sex, of_sex in zip(SEXES, of_area, strict=True)
        for age, value in zip(AGES, of_sex, strict=True)
    ]
    new = pd.DataFrame(rows, columns=histories.reports.columns)
    return replace(histories, reports=pd.concat([histories.reports, new], ignore_index=True))


def test_the_states_counts_add_up_to_indias(counts):
    for india, added in zip(counts.summed(["00"]), counts.summed(counts.codes[1:]), strict=True):
        assert_allclose(added, india, rtol=1e-9)


def test_the_census_omits_people_and_heaps_their_ages(whole, counts):
    ratios = counts.likeliest[0] / people_at(whole[0], [DATE])[0, 0, 0]
    assert 0.965 < counts.likeliest[0].sum() / people_at(whole[0], [DATE])[0].sum() < 0.99
    assert (ratios[:, 0] < 0.95).all()  # young children are missed most
    assert (ratios[:, AGES.index(60)] > ratios[:, AGES.index(55)] + 0.05).all()


def test_a_states_past_errors_of_age_carry_on_in_part(whole, counts, given):
    india, states = whole
    rows = states.reports.eval("units == '32' and year == 2011 and age == 30")
    heaped = states.reports.assign(value=states.reports["value"] * np.where(rows, 1.2, 1))
    found = expected_counts(india, replace(states, reports=heaped), given)
    rise = found.summed(["32"])[0] / counts.summed(["32"])[0]
    assert ((rise[:, 6] > 1.02) & (rise[:, 6] < 1.19)).all()
    assert_allclose(rise[:, 12], 1, atol=0.02)


def test_a_census_that_was_left_out_has_no_part(whole, counts, given):
    india, states = whole
    spoilt = with_census(india, 2 * counts.likeliest[:1], used=False)
    found = expected_counts(spoilt, with_census(states, counts.likeliest[1:] / 2, False), given)
    assert_array_equal(found.draws, counts.draws)


def test_a_census_that_was_fitted_is_repeated_and_said_to_be(whole, counts, given):
    taken = counts.draws[3]
    both = with_census(whole[0], taken[:1]), with_census(whole[1], taken[1:])
    with pytest.warns(
        InputWarning, match="census of 2027 has been fitted, so next_census only follows"
    ):
        found = expected_counts(*both, given)
    assert_allclose(found.likeliest, taken, rtol=1e-3)
    assert_allclose(found.draws[7], taken, rtol=1e-3)
    after = expected_counts(*both, given | {"next_census": "2037-03-01"})
    assert after.summed(["00"])[1].sum(axis=(1, 2)).std() > 1e7
    with pytest.warns(InputWarning, match="what one on 2021-03-01 would have counted"):
        missed = expected_counts(*both, given | {"next_census": "2021-03-01"})
    assert 1.3e9 < missed.likeliest[0].sum() < taken[0].sum() - 4e7


def test_indias_count_alone_leaves_the_states_their_doubt(whole, counts, given):
    with pytest.warns(InputWarning):
        found = expected_counts(with_census(whole[0], counts.draws[3, :1]), whole[1], given)
    assert_allclose(found.summed(found.codes[1:])[1][0], counts.draws[3, 0], rtol=1e-3)
    assert np.log(found.summed(["32"])[1].sum(axis=(1, 2))).std() > 0.015


def test_the_table_is_on_todays_borders_and_is_what_the_stored_draws_give(default_build):
    results = default_build / "results"
    table = pd.read_csv(results / "panel/next_census.csv", dtype={"area_code": str})
    assert list(table) == ["area_code", "area", "date", "sex", "age", "value", "lower", "upper"]
    codes = set(table["area_code"])
    assert len(codes) == 37 and {"00", "36", "37", "38"} <= codes and "25" not in codes
    assert ((table["lower"] < table["value"]) & (table["value"] < table["upper"])).all()
    totals = table[table["age"].isna()].set_index(["area_code", "sex"])["value"]
    by_age = table.dropna().groupby(["area_code", "sex"])["value"].sum()
    assert (totals - by_age).abs().max() < len(AGES)
    again = next_census_table(read_next_census(results))
    assert_allclose(
        again[["value", "lower", "upper"]], table[["value", "lower", "upper"]], atol=0.5
    )
