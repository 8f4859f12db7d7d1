"""The SRS's rates and life tables and the census totals, as official tables head them."""

import pytest

from india_series.errors import InputError
from india_series.readers.national import read_national
from india_series.readers.records import own_figures
from tests.readers.made_up import write
from tests.readers.reading import heard

AGES = [0, 1, *range(5, 75, 5)]
LX = {sex: (own_figures("srs_life_tables")[2006, sex] * 1e5).round() for sex in ("male", "female")}


@pytest.fixture
def read(tmp_path):
    def of(name, rows, **entry):
        path = str(write(tmp_path / "t.csv", rows))
        return heard(lambda: read_national(name, [{"path": path, **entry}])[path])

    return of


HEADINGS = {
    "imr": [
        *("Infant Mortality Rate (IMR)", "IMR (per 1000 live births)", "I.M.R.", "IMR*", "IMR [1]"),
        *("Infant deaths per 1,000 live births", "Mortality rate, infant (per 1,000 live births)"),
        *("Infant mortality rate - Total", "IMR (‰)", "IMR per '000 live births"),
    ],
    "tfr": [
        "TFR (births per woman)",
        "Total Fertility Rate (TFR)",
        "Fertility rate, total (births per woman)",
    ],
    "cbr": [
        "Crude Birth Rate (CBR)",
        "Birth rate (per 1000 population)",
        "Birth rate, crude (per 1,000 people)",
    ],
    "cdr": ["Crude death rate (per thousand mid-year population)", "Death Rate", "C.D.R."],
    "stillbirth": ["SBR", "Still birth rate (SBR)", "Stillbirths per 1000 total births"],
    "perinatal": ["PMR", "Peri-natal mortality rate"],
    "neonatal": ["NMR", "NNMR", "Neo-natal Mortality Rate (NMR)"],
    "death_rate_0_4": ["Death rate (0-4 years)", "ASDR 0-4", "Child death rate, age 0-4"],
}


@pytest.mark.parametrize(("rate", "heading"), [(r, h) for r, own in HEADINGS.items() for h in own])
def test_headings(read, rate, heading):
    found = read("srs", [["Year", heading], [1981, 8.5]])
    assert (found.result, found.warnings) == ({(1981, rate): 8.5}, [])


@pytest.mark.parametrize(
    "heading",
    ["Early neonatal mortality rate", "Post-neonatal mortality", "U5MR", "Change in IMR", "TMFR"],
)
def test_another_rate_is_not_mistaken_for_ours_and_is_named(read, heading):
    found = read("srs", [["Year", "CBR", heading], [1981, 34, 8.5]])
    assert found.result == {(1981, "cbr"): 34}
    assert f"column '{heading}'" in found.warnings[0]


def test_a_stacked_table_of_states_with_rural_and_urban(read):
    rows = [
        ["Estimated vital rates (per 1,000)"],
        ["India/States/UTs", "Year", "Birth rate", "", "", "Infant mortality rate", "", ""],
        ["", "", *["Total", "Rural", "Urban"] * 2],
        list(range(1, 9)),
        ["India", 1981, 33.9, 35.6, 27, 110, 119, 62],
        ["Kerala", 1981, 25.6, 26, 23.5, 37, 40, 24],
    ]
    found = read("srs", rows)
    assert (found.result, found.warnings) == ({(1981, "cbr"): 33.9, (1981, "imr"): 110}, [])
    assert [line.part for line in found.said(status="unused")] == [
        "Kerala",
        "rural and urban figures",
    ]


@pytest.mark.parametrize(
    ("heading", "cell", "value"),
    [
        ("IMR (%)", 11, 110),
        ("IMR", "11%", 110),
        ("IMR per 100,000", 11000, 110),
        ("TFR per 1000 women", 4500, 4.5),
    ],
)
def test_rates_out_of_another_base(read, heading, cell, value):
    assert list(read("srs", [["year", heading], [1981, cell]]).result.values()) == [value]


def test_a_refusal_does_not_guess_which_rate_a_column_holds(read):
    with pytest.raises(InputError, match=r"'TMI' could not be understood.*file's entry$"):
        read("srs", [["year", "TMI"], [1981, 110]])
    assert read("srs", [["year", "TMI"], [1981, 110]], columns={"TMI": "imr"}).result


def test_totals_in_lakhs_with_a_third_sex(read):
    rows = [["(in lakh)"], ["year", "date", "persons", "males", "females", "others"]]
    found = read("census_totals", [*rows, [2027, "1st March 2027", 14505.1, 7400, 7100, 5]])
    assert (found.result[2027, "male"], found.result[2027, "female"]) == (7.4e8, 7.1e8)


def life_table(heads, period="2006-10"):
    """The columns headed lx hold survivors, and the others something else."""
    return [["period", "sex", "age", *heads]] + [
        [period, sex, age, *(alive if head in ("lx", "l(x)") else 4.9 * alive for head in heads)]
        for sex, own in LX.items()
        for age, alive in zip(AGES, own, strict=True)
    ]


def assert_holds_the_tables(found):
    assert {key: (lx * 1e5).round().tolist() for key, lx in found.result.items()} == {
        (2006, sex): own.tolist() for sex, own in LX.items()
    }
    assert found.warnings == []


@pytest.mark.parametrize(
    "heads", [("Lx", "lx"), ("nqx", "lx", "nLx", "Tx", "ex"), ("L(x)", "l(x)", "e(x)")]
)
def test_survivors_among_the_other_columns(read, heads):
    assert_holds_the_tables(read("srs_life_tables", life_table(heads)))


def test_a_life_table_as_the_srs_prints_it(read):
    intervals = ["0-1", "1-5", *(f"{age}-{age + 5}" for age in range(5, 70, 5)), "70+"]
    rows = [
        ["India, 2006-10"],
        ["Age-Interval", "Total", "", "Male", "", "Female", ""],
        ["x to x+n", *["lx", "nLx"] * 3],
    ]
    rows += [[age, m, 1, m, 1, f, 1] for age, m, f in zip(intervals, *LX.values(), strict=True)]
    assert_holds_the_tables(read("srs_life_tables", rows))


def test_years_lived_alone_do_not_pass_for_survivors(read):
    rows = life_table(["Lx"])
    rows[1][3] = 96_000
    with pytest.raises(InputError, match="lx must fall"):
        read("srs_life_tables", rows)


def test_ten_years_are_not_taken_for_five(read):
    found = read("srs_life_tables", life_table(["lx"], "2001-10"))
    assert not found.result
    assert "2001-10: a life table that is not for five years" in found.warnings[0]
