from datetime import date, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from india_series.readers.cells.ages import ALL_AGES, NOT_STATED, OPEN, Age, parse_age
from india_series.readers.cells.headers import Column, parse_column
from india_series.readers.cells.numbers import decimal_mark, parse_number
from india_series.readers.cells.spans import Span, parse_span

fuzz = settings(max_examples=300, derandomize=True, database=None, deadline=None)
CELLS = st.text() | st.text("0123456789 ,.-+/<e%–toSepOct") | st.floats() | st.integers(-9, 10**6)

AGES = {
    Age(0, 5): ["0-4", "0 - 4", "0–4", "0 to 4", "00-04", "Under 5", "0-4 years", "०-४", "age_0_4"],
    Age(0, 1): [0, 0.0, "Under 1", "<1", "less than 1 year"],
    Age(1, 5): ["1-4", "01-Apr", "4-Jan", date(2024, 1, 4)],
    Age(5, 10): ["05-Sep", "9-May", "Sep-05", "'5-9", "09/05/2024", datetime(2023, 9, 5), 45540],
    Age(10, 15): ["Oct-14", "14-Oct", date(2014, 10, 1), date(2024, 10, 14), "01-10-2014"],
    Age(80, OPEN): ["80+", "80 +", "80 and over", "80 & above", "80 years or more", ">=80", "80+*"],
    ALL_AGES: ["All ages", "TOTAL", "Grand total"],
    NOT_STATED: ["Age not stated", "Unknown", "N.S."],
    None: ["", "9-5", "over 80", "7.5", -3, 2011, "06-Sep", date(2024, 3, 1), "abc", True, "5.9"],
}


@pytest.mark.parametrize(("age", "labels"), AGES.items(), ids=str)
def test_age_labels(age, labels):
    assert {label: parse_age(label) for label in labels} == dict.fromkeys(labels, age)


@fuzz
@given(CELLS | st.dates())
def test_any_cell_is_a_sound_age_or_none(cell):
    age = parse_age(cell)
    assert age in (None, ALL_AGES, NOT_STATED) or (
        0 <= age.start < age.end and parse_age(str(age)) == age
    )


@pytest.mark.parametrize(
    ("text", "decimal", "number"),
    [
        ("12,34,567", ".", 1234567),
        ("1,234,567.5", ".", 1234567.5),
        ("1.234.567,5", ",", 1234567.5),
        ("1\u202f234", ".", 1234),
        ("१२३", ".", 123),
        ("1.5E+3", ".", 1500),
        *(
            (text, ".", None)
            for text in ("1,23", "0,123", "1_000", "inf", "nan", "12a", ".", "1 2")
        ),
    ],
)
def test_numbers(text, decimal, number):
    assert parse_number(text, decimal) == number


@fuzz
@given(st.integers(0, 10**12), st.integers(0, 99), st.sampled_from([",.", ".,", " ,", " ."]))
def test_a_written_number_is_read_back_with_the_mark_that_it_shows(whole, cents, marks):
    text = f"{whole:,}.{cents:02d}".translate(str.maketrans(",.", marks))
    assert decimal_mark([text], ",", counts=True) == marks[1]
    assert parse_number(text, marks[1]) == float(f"{whole}.{cents:02d}")


@fuzz
@given(CELLS, st.sampled_from(".,"))
def test_any_cell_is_a_finite_number_or_none(cell, decimal):
    number = parse_number(cell, decimal)
    assert number is None or abs(number) < float("inf")


@pytest.mark.parametrize(
    ("headings", "column"),
    [
        (("Rural", "Females"), Column(sex="female", residence="rural")),
        (("never_married_males",), Column("never_married", "male")),
        (("Males 2001",), Column(sex="male", span=Span(2001, 2001))),
        (("F 80+",), Column(sex="female", age=Age(80, OPEN))),
        (("Population ('000)",), Column(unit="thousands")),
        (("Illiterate Males",), None),
        (("Value Footnotes",), None),
        (("Sex ratio",), None),
    ],
)
def test_headings(headings, column):
    assert parse_column(headings) == column


@fuzz
@given(
    st.permutations(["Urban", "Widowed", "Females", "2011"]),
    st.sampled_from(" _-/\n"),
    st.booleans(),
)
def test_a_heading_means_the_same_in_any_order_and_case(parts, joiner, upper):
    text = joiner.join(parts)
    expected = Column("widowed", "female", "urban", Span(2011, 2011))
    assert parse_column((text.upper() if upper else text,)) == expected
    assert parse_column((f"{text}{joiner}literate",)) is None


@fuzz
@given(st.lists(st.text(min_size=1), min_size=1, max_size=3))
def test_any_heading_is_a_column_or_none(headings):
    assert isinstance(parse_column(tuple(headings)), Column | None)


@pytest.mark.parametrize("text", ["2011", "2011.0", "2011*", "2,011", "2.011", "2 011"])
def test_a_year_may_be_formatted_as_a_count(text):
    assert parse_span(text) == Span(2011, 2011)
