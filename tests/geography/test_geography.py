import pytest

from india_series.errors import InputError
from india_series.geography.areas import (
    areas,
    districts,
    srs_units,
    state_of,
    states,
    units,
    units_of,
)
from india_series.geography.finding import find_area, state_code


@pytest.mark.parametrize(("borders", "count"), [("2011", 35), ("today", 36)])
def test_each_set_of_borders_holds_every_unit_once(borders, count):
    held = [unit for state in states(borders) for unit in units_of(state.code, borders)]
    assert len(states(borders)) == count
    assert sorted(held) == [unit.code for unit in units()] == list(units_of("00", borders))
    assert len(held) == 37


def test_splits_and_the_merger():
    assert units_of("28", "2011") == ("28", "36")
    assert units_of("28", "today") == ("28",)
    assert units_of("38", "today") == units_of("38", "2011") == ("25", "26")
    assert units_of("36", "2011") == ("36",)
    assert [state_of("28-536", borders) for borders in ("2011", "today")] == ["28", "36"]
    assert len(districts()) == 640
    assert {district.unit for district in districts()} == {unit.code for unit in units()}


def test_the_srs_counts_a_new_state_in_its_parent_until_it_has_rows():
    assert [srs_units("10", year) for year in (1998, 1999)] == [("10", "20"), ("10",)]
    assert srs_units("10", 2003, "tfr") == ("10", "20")
    assert [srs_units("01", year) for year in (2019, 2020)] == [("01", "37"), ("01",)]
    assert srs_units("38", 2021) == ("25", "26")


def test_every_area_is_found_by_its_code_and_each_of_its_names():
    for area in (areas()["00"], *states("today"), *districts()):
        within = f", {areas()[area.parent].name}" if area.unit else ""
        assert find_area(area.code) == area
        for name in (area.name, *area.spellings):
            assert find_area(name.upper() + within) == area


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("9", "09"),
        ("1. Andhra Pradesh", "28"),
        ("JAMMU AND KASHMIR*", "01"),
        ("Bihar (a)", "10"),
        ("Chandigarh", "04"),
        ("36-536", "28-536"),
        ("Hyderabad (Telangana)", "28-536"),
        ("Idukki district", "32-596"),
    ],
)
def test_other_ways_to_write_an_area(text, code):
    assert find_area(text).code == code


def test_a_numbered_part_of_a_state_is_not_the_state():
    assert state_code("Punjab 2") is None


@pytest.mark.parametrize(
    ("text", "borders", "advice"),
    [
        ("Aurangabad", "today", "'Aurangabad, Bihar' .10-235. or 'Aurangabad, Maharashtra'"),
        ("kerela", "today", "Did you mean 'Kerala'"),
        ("Telangana", "2011", "'Andhra Pradesh' in its place"),
        ("25", "today", "'Dadra & Nagar Haveli and Daman & Diu' in its place"),
        ("99", "today", "Choose from: India, "),
    ],
)
def test_a_refusal_says_what_would_work(text, borders, advice):
    with pytest.raises(InputError, match=advice):
        find_area(text, borders)
