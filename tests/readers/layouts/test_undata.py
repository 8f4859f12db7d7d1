"""The UN's layouts, and exports of many countries of which some are flawed."""

import pytest

from india_series.errors import InputError
from tests.readers import made_up
from tests.readers.made_up import Area
from tests.readers.reading import FEMALES, LABELS, MALES, TOTALS

HEAD, *ROWS = made_up.undata(Area(name="A"), [2011])[:-4]
FIVES = [row for row in ROWS if not row[4].isdecimal() and row[4] != "100 +"]


def changed(rows, **cells):
    places = {"name": 0, "year": 1, "residence": 2, "kind": 5, "reported": 7}
    given = {places[key]: cell for key, cell in cells.items()}
    return [[given.get(place, cell) for place, cell in enumerate(row)] for row in rows]


def doubled(rows):
    return [[*row[:8], 2 * row[8], ""] for row in rows]


FLAWS = {
    "gap": lambda rows: rows[:4] + rows[5:],
    "no open group": lambda rows: [row for row in rows if row[4] not in ("80 +", "Total")],
    "total": lambda rows: doubled(rows[:1]) + rows[1:],
    "only totals": lambda rows: [row for row in rows if row[4] == "Total"],
    "duplicate": lambda rows: rows + doubled(rows[3:4]),
    "negative": lambda rows: [*rows[:-1], [*rows[-1][:8], -1, ""]],
    "text": lambda rows: [*rows[:-1], [*rows[-1][:8], "many", ""]],
    "age": lambda rows: [*rows, [*rows[0][:4], "Teens", *rows[0][5:]]],
    "sex": lambda rows: [*rows, [*rows[0][:3], "?", *rows[0][4:]]],
    "overlap": lambda rows: [*rows, [*rows[0][:4], "0 - 14", *rows[0][5:]]],
}


def test_a_flawed_country_is_left_out_and_the_rest_go_on(read):
    sound = [row for n in range(50) for row in changed(FIVES, name=f"Sound {n}")]
    flawed = [row for name, flaw in FLAWS.items() for row in flaw(changed(FIVES, name=name))]
    found = read([HEAD, *flawed[:100], *sound, *flawed[100:]])
    assert found.sizes[:, :2].tolist() == [TOTALS] * 50
    assert found.keys["abroad"].all()
    for name in FLAWS:
        assert found.said(f"{name}, 2011", "row ", status="left_out")
        assert f"{name}, 2011" in " ".join(found.warnings)
    with pytest.raises(InputError, match="row "):
        read([HEAD, *flawed])


def test_a_countrys_other_censuses_go_on(read):
    found = read([HEAD, *FIVES, *FLAWS["gap"](changed(FIVES, year=2001))])
    assert found.keys["census"].tolist() == [2011]
    assert "A, 2001: left out" in found.warnings[0]


@pytest.mark.parametrize(
    "later",
    [
        [row for row in ROWS if row[4].isdecimal() and int(row[4]) < 80],
        [row for row in FIVES if row[3] == "Male"],
        [[*row[:4], age, *row[5:]] for row in FIVES[1::18] for age in ("0 - 14", "15 +")],
        FLAWS["gap"](FIVES),
    ],
    ids=["to 79", "one sex", "broad groups", "gap"],
)
def test_the_most_complete_record_wins(read, later):
    found = read([HEAD, *FIVES, *doubled(changed(later, reported=2020))])
    assert found.totals == TOTALS
    assert found.said("reported in 2020", status="unused")


def test_of_two_complete_records_the_later_wins(read):
    assert read([HEAD, *doubled(FIVES), *changed(FIVES, reported=2020)]).totals == TOTALS


def test_parts_from_another_record_need_not_add_to_the_total(read):
    parts = [
        changed(FIVES, residence=name, kind="Census - de facto") for name in ("Rural", "Urban")
    ]
    assert len(read([HEAD, *FIVES, *parts[0], *parts[1]]).keys) == 3


def test_the_prospects_as_csv_are_in_thousands_and_of_one_variant(read):
    head = ["SortOrder", "LocID", "ISO3_code", "Location", "VarID", "Variant", "Time", "MidPeriod"]
    rows = [[*head, "AgeGrp", "AgeGrpStart", "AgeGrpSpan", "PopMale", "PopFemale", "PopTotal"]]
    for variant, size in (("High", 900), ("Medium", 1000)):
        for number, (age, *counts) in enumerate(zip(LABELS, MALES, FEMALES, strict=True)):
            figures = [f"{count / size:.3f}" for count in (*counts, sum(counts))]
            rows.append(
                [1, 999, "FRE", "Freedonia", 2, variant, 2030, 2030.5, age, 5 * number, 5, *figures]
            )
    found = read(rows)
    assert (found.totals, found.warnings) == (TOTALS, [])
    assert found.keys[["level", "abroad"]].to_numpy().tolist() == [["country", True]]
    assert found.said("variant 'High'", status="unused")


def test_the_prospects_as_workbooks_give_their_sex_and_unit_in_the_title(read):
    def sheet(sex, counts):
        head = [
            "Index",
            "Variant",
            "Region, subregion, country or area *",
            "Notes",
            "Location code",
        ]
        return [
            ["United Nations"],
            [f"File POP/02-2: {sex} population by age, annually for 1950-2100 (thousands)"],
            [*[""] * 8, f"{sex} population by five-year age group (thousands)"],
            [*head, "Type", "Parent code", "Year", *LABELS],
            [
                1,
                "Estimates",
                "Development groups",
                "",
                1803,
                "Label/Separator",
                900,
                "",
                *["..."] * 17,
            ],
            [
                2,
                "Estimates",
                "Freedonia",
                "",
                999,
                "Country/Area",
                900,
                2011,
                *(n / 1000 for n in counts),
            ],
        ]

    found = read(sheet("Male", MALES), sheet("Female", FEMALES), name="xlsx")
    assert (found.totals, found.warnings) == (TOTALS, [])
