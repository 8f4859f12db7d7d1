"""The projections that ours are compared with, against the totals that their publishers give."""

import pytest

from india_series.readers.comparators import official_projection, un_ages, un_population


def test_the_official_states_add_up_to_india_in_every_year():
    projected = official_projection()
    for year in range(2011, 2037):
        states = [
            x for (code, *key), x in projected.items() if code != "00" and key == [year, "both"]
        ]
        assert len(states) == 37
        assert sum(states) == pytest.approx(projected["00", year, "both"], abs=5000)


def test_the_earlier_official_projection_is_kept_apart():
    assert official_projection(2006)["00", 2011, "both"] == 1_192_506_000
    assert {year for _, year, _ in official_projection(2006)} == {2011}


def test_the_uns_ages_add_up_to_its_totals():
    for year in range(2010, 2036, 5):
        total = sum(x for (its, _, _), x in un_ages().items() if its == year)
        assert total == pytest.approx(un_population()[year], abs=21)  # 42 cells, each rounded
    assert sum(un_ages(2008).values()) == 1_214_464_312
    assert {age for _, _, age in un_ages()} == set(range(0, 101, 5))
    assert min(un_population("lower_95")) == 2024
