"""A name that could be on either set of borders is settled by the file, or else by its date."""

import pytest

from india_series.geography.areas import states
from india_series.readers.states.censuses import read_counts
from tests.readers.reading import write_text


@pytest.mark.parametrize(
    ("rows", "units"),
    [
        ("Andhra Pradesh,2013,17,", ["28+36"]),
        ("Andhra Pradesh,2014,17,", ["28"]),
        ("Andhra Pradesh,2012,17,|Telangana,2012,18,", ["28", "36"]),
        ("Andhra Pradesh,2012,17,|Telangana,2012,-,", ["28+36"]),
        ("Andhra Pradesh (undivided),2016,17,", ["28+36"]),
        ("Andhra Pradesh without Telangana,2012,17,", ["28"]),
        ("Telangana + Andhra Pradesh,2016,17,", ["28+36"]),
        ("Jammu & Kashmir and Ladakh,2021,14,", ["01+37"]),
        ("Bihar,2001,31,4.4", ["10", "10+20"]),
        ("Dadra and Nagar Haveli and Daman and Diu,2021,19,", ["25+26"]),
    ],
)
def test_rates(under, rows, units):
    found = under("state_rates", f"state,year,cbr,tfr|{rows}")
    assert ([key[0] for key in found.result], found.warnings) == (units, [])


@pytest.mark.parametrize(
    ("census", "units", "said"), [(2011, "28+36", "with"), (2027, "28", "without")]
)
def test_a_count_goes_by_its_date_and_the_note_says_what_else_to_write(under, census, units, said):
    found = under("state_censuses", f"state,census,males,females|28,{census},9,9")
    assert list(found.result) == [(units, census)]
    (line,) = found.said(f"taken {said} Telangana")
    other = under(
        "state_censuses", f"state,census,m,f|{line.reason.split(chr(39))[-2]},{census},9,9"
    )
    assert [key[0] for key in other.result] == list({"28", "28+36"} - {units})


def test_a_later_census_that_lists_the_states_of_2011_is_on_their_borders(under):
    rows = "|".join(f"{state.name},2027,9,9" for state in states("2011"))
    covered = [key[0] for key in under("state_censuses", f"state,census,m,f|{rows}").result]
    assert {"28+36", "01+37", "25", "26", "09"} <= set(covered)


def test_one_code_may_have_a_name_for_each_set_of_borders(under):
    rows = '10,"Bihar, including Jharkhand",1999,32|10,Bihar,2005,30|28,Telangana,2016,17'
    found = under("state_rates", f"state code,state,year,cbr|{rows}")
    assert ([key[0] for key in found.result], found.warnings) == (["10+20", "10", "36"], [])


def test_indias_rows_are_kept_if_asked(tmp_path):
    entry = {"path": write_text(tmp_path / "t", "state,census,m,f|India,2027,9,8|Goa,2027,2,1")}
    assert [count.state for count in read_counts(entry)] == ["30"]
    assert [(c.state, len(c.units)) for c in read_counts(entry, True)] == [("00", 37), ("30", 1)]
