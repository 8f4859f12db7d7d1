"""Headings that are not known, and the keys of an entry that settle them."""

import re

import pytest
import yaml

from india_series.errors import InputError
from tests.readers.made_up import write
from tests.readers.reading import FEMALES, LABELS, MALES, TOTALS, read_entries, wide


def long(*heads, sexes=("Male", "Female")):
    pairs = zip(sexes, (MALES, FEMALES), strict=True)
    return [list(heads)] + [
        [2011, s, *row] for s, own in pairs for row in zip(LABELS, own, strict=True)
    ]


def as_advised(read, table):
    """Read the table again under the lines of config that its refusal prints."""
    with pytest.raises(InputError) as error:
        read(table)
    message, lines = str(error.value).split("in the config:\n")
    return message, read_entries(yaml.safe_load(lines)["regions"]["files"])


@pytest.mark.parametrize(
    "heads",
    [
        ("year", "sex", "age", "Freq"),
        ("TIME_PERIOD", "sex", "age", "OBS_VALUE"),
        ("TimeLabel", "SexName", "AgeLabel", "DataValue"),
        ("Year", "Var1", "Var2", "n"),
    ],
)
def test_the_headings_of_other_programs(read, heads):
    found = read(long(*heads))
    assert (found.totals, found.warnings) == (TOTALS, [])


def test_a_refusal_lists_the_headings_and_its_config_settles_it(read):
    message, found = as_advised(read, long("year", "sex", "age", "Effectif"))
    assert "'year', 'sex', 'age', 'Effectif', of which 'Effectif' could not" in message
    assert found.totals == TOTALS


def test_it_does_not_guess_which_of_two_columns_is_which(read):
    with pytest.raises(InputError, match=r"'pop1', 'pop2' could not be .*file's entry$"):
        read(wide(heads=("pop1", "pop2")))
    assert (
        read(wide(heads=("pop1", "pop2")), columns={"pop1": "males", "POP2": "F"}).totals == TOTALS
    )
    with pytest.raises(InputError, match="gives 'pop1' as 'mails', which is not one of our"):
        read(wide(heads=("pop1", "pop2")), columns={"pop1": "mails"})


def test_columns_overrides_what_is_known_and_reaches_stacked_headings(read):
    assert read(wide(), columns={"males": "females", "females": "males"}).totals == TOTALS[::-1]
    table = [["census", "age", "Nombre", ""], ["", "", "H", "Fe"], *wide()[1:]]
    assert read(table, columns={"Nombre H": "males", "Nombre Fe": "females"}).totals == TOTALS


def test_a_heading_in_columns_that_the_file_lacks_is_named(read):
    assert read(wide(), columns={"Hommes": "males"}).said("Hommes", status="unused")


def test_rows_that_differ_in_a_column_that_is_not_read(read):
    table = (
        wide(area="A", Religion="Hindu")
        + wide(each=lambda n: n // 7, area="A", Religion="Jain")[1:]
    )
    message, found = as_advised(read, table)
    assert "differ under 'Religion', which is not read: 'Hindu' and 'Jain'" in message
    assert found.keys["area_code"].tolist() == ["A-Hindu", "A-Jain"]


def test_two_columns_that_are_read_as_one(read):
    table = [[*row, row[2] + 9 if n else "Men"] for n, row in enumerate(wide())]
    message, found = as_advised(read, table)
    assert "'males' and 'Men'" in message
    assert found.totals == TOTALS


def test_every_column_that_is_not_read_is_named(read):
    more = [["Literates", "Sex ratio", "Caste", ""]] + [
        [n * 9, 950, "All", n % 3] for n in range(17)
    ]
    table = [row + extra for row, extra in zip(wide(area="A"), more, strict=True)]
    found = read(table)
    parts = [line.part for line in found.said(status="unused")]
    assert parts == [
        "column 'Literates'",
        "column 'Sex ratio'",
        "column 'Caste'",
        "column 9, which has no heading",
    ]
    assert [re.search("column [^:,]+", text)[0] for text in found.warnings] == [
        "column 'Literates'",
        "column 9",
    ]
    assert len(read(table, columns={"Literates": None}).warnings) == 1


def test_a_file_for_each_sex(tmp_path):
    entries = []
    for sex, counts in (("male", MALES), ("female", FEMALES)):
        path = write(tmp_path / f"{sex}.csv", [["age", "count"], *zip(LABELS, counts, strict=True)])
        entries.append({"path": str(path), "sex": sex, "census": 2011})
    assert read_entries(entries).totals == TOTALS


def test_the_sex_of_an_entry_must_not_contradict_the_file(read):
    with pytest.raises(InputError, match="has figures for female, but the config"):
        read(wide(), sex="male")


def test_a_title_that_says_whom_the_table_counts(read):
    table = [row[:2] + row[3:] for row in wide(heads=("", "Population"))]
    assert read([["Female population by age"], *table]).sizes[0, 1] == TOTALS[1]
    assert read([["Male and female population"], *table]).sizes[0, 2] == TOTALS[1]
    for title, residence in (
        ("Rural population", "rural"),
        ("Goa (Urban)", "urban"),
        ("Bangalore Urban", "total"),
    ):
        assert read([[title], *wide()]).keys["residence"].tolist() == [residence]


def test_a_column_of_dates_gives_the_census_day(read):
    assert read(wide(date="15 Sep 2011")).keys["date"].tolist() == ["2011-09-15"]
    with pytest.raises(InputError, match="not within a year"):
        read(wide(), date="2001-03-01")


def test_whatever_may_part_two_areas_is_never_passed_over_in_silence(read):
    head, *first = wide(district="X", Taluk="A")
    assert (
        "'Taluk'"
        in read([head, *first, *wide(district="X", Taluk="B", census=2001)[1:]]).warnings[0]
    )
    head, *first = wide()
    for earlier in (wide(census=2001)[1:], wide(each=lambda count: count // 2)[1:]):
        try:
            said = read([head, ["Rural"], *first, ["Urban"], *earlier]).warnings[-1]
        except InputError as error:
            said = str(error)
        assert "The caption 'Urban' is not read" in said


@pytest.mark.parametrize(
    ("title", "area"),
    [
        ("Kerala: population by age", "Kerala"),
        ("Population of Tamil Nadu, 2011", "Tamil Nadu"),
        ("Population of Idukki, Kerala", "unnamed"),
        ("India (excluding: Assam)", "unnamed"),
    ],
)
def test_a_title_that_names_a_state(read, title, area):
    assert read([[title], *wide()]).keys["area"].tolist() == [area]


def test_a_row_that_sums_up_the_ages_is_named(read):
    found = read([*wide(), [2011, "Median age", 24.1, 25.2]])
    assert found.totals == TOTALS
    assert found.said("median age", status="unused")
