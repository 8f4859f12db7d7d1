"""A unit is honoured wherever it is written, and nothing else passes for one."""

import pytest

from india_series.errors import InputError
from tests.readers.reading import TOTALS, wide


def in_units(size, text="{:.8f}", **keys):
    return wide(each=lambda count: text.format(count / size), **keys)


SAID = {
    1e2: ["(in hundreds)", "Population ('00)", "Figures in 00s"],
    1e3: [
        *("Population ('000)", "Population (in '000)", "(000s)", "(thousands)", "In ’000s"),
        *("Unit: 1,000 persons", "figures in thousands", "Population x 1000", "(000)", "[1,000s]"),
        *("Table 3. Population, thousands", "Note: All figures are in thousands.", "Thousands"),
        *("Population (thousand persons), 2011", "Numbers in thousands, by age", "Pop. in 000's"),
    ],
    1e4: ["Unit: 10,000 persons"],
    1e5: ["Figures in lakh", "(Lakhs)", "Population in lacs", "जनसंख्या (लाख में)", "('00,000)"],
    1e6: ["Population (millions)", "Source: ours; in million persons"],
    1e7: ["(in crore)"],
}


@pytest.mark.parametrize(("size", "text"), [(s, text) for s, own in SAID.items() for text in own])
def test_in_a_title_under_the_header_or_in_a_footnote(read, size, text):
    head, *rows = in_units(size)
    for table in ([[text], head, *rows], [head, [text], *rows], [head, *rows, [], [text]]):
        found = read(table)
        assert (found.totals, found.warnings) == (TOTALS, [])
        assert found.said("read in", status="changed")


@pytest.mark.parametrize(
    "text",
    [
        "Sex ratio is females per thousand males",
        "Females per 1,000 males",
        "Towns of 1 lakh and above",
        "Rounded to the nearest thousand",
        "Area in thousand sq km is in table 2",
        "District code 000",
    ],
)
def test_other_talk_of_thousands_changes_nothing(read, text):
    assert read([[text], *wide(), [text]]).totals == TOTALS


@pytest.mark.parametrize("name", ["csv", "xlsx"])
@pytest.mark.parametrize(
    "table",
    [
        in_units(1e3, heads=("Males ('000)", "Females (000s)")),
        in_units(1e5, heads=("Males (in lakhs)", "Females, lakh")),
        in_units(1e2, heads=("Males ('00)", "Females (hundreds)")),
        [wide()[0], ["", "years", "(000)", "'000"], *in_units(1e3)[1:]],
        [["", "", "Population ('000)", ""], *in_units(1e3)],
        in_units(1e3, heads=("Males ('000)", "Females")),
        in_units(1e3, note="In thousands"),
        [[*wide()[0], "(in thousands)"], *in_units(1e3)[1:]],
        [["census", "Age (population in thousands)", "M", "F"], *in_units(1e3)[1:]],
        in_units(1e5, "{:.5f} lakh"),
        in_units(1e3, "{:.3f}k"),
        in_units(1e3, unit="Thousands"),
        in_units(1e3, unit="1,000 persons"),
        in_units(1e3, UNIT_MULT=3),
        [["In thousands"], *in_units(1e5, heads=("Males (lakh)", "Females (lakh)"))],
    ],
    ids=range(15),
)
def test_in_a_heading_or_a_cell(read, table, name):
    assert read(table, name=name).totals == TOTALS


def test_the_entry_has_the_last_word(read):
    assert read(in_units(20), unit=20).totals == TOTALS
    assert read([["In thousands"], *in_units(1e3)], unit=1000).totals == TOTALS
    found = read([["In thousands"], *wide()], unit=1)
    assert found.totals == TOTALS
    assert "though the file says thousands" in found.warnings[0]


def test_doubt_is_never_silent(read):
    with pytest.raises(InputError, match=r"both lakhs and thousands(?s:.*)unit: "):
        read([["In thousands"], *wide(), ["Figures in lakh"]])
    assert "unit: 1000" in read(in_units(1e3, "{:.1f}")).warnings[0]
    assert "may give a unit" in read([["Thousands counted by age"], *wide()]).warnings[0]
    assert "not a known unit" in read(wide(unit="dozens")).warnings[0]


@pytest.mark.parametrize(
    ("title", "heading", "cell"),
    [
        *(("", "q5", "7.5%"), ("", "q5 (%)", 7.5), ("Per cent", "q5", 7.5), ("", "q5", 0.075)),
        ("", "Under-five mortality rate (U5MR, per 1,000 live births)", 75),
    ],
)
def test_what_q5_is_out_of(read, title, heading, cell):
    found = read(wide(area="A"), [[title], ["area", heading], ["A", cell]])
    assert found.result["q5"].values[0, 2, 0] == pytest.approx(0.075)
