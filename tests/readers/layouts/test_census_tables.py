"""Every layout, and every ordinary way of saving it, gives the figures that were put in."""

import gzip
import zipfile
from datetime import date

import numpy as np
import pytest

from india_series.readers.area_files import read_area_file
from india_series.readers.cells.age_ranges import STATED, UNSTATED, closed_groups
from india_series.readers.layouts.blocks import joined
from tests.readers import made_up
from tests.readers.made_up import FIVES, SINGLES, Area, tidy, write

AREA = Area()
STATE = made_up.state_with_districts()


def read(path, kind="ages", **entry):
    return joined(read_area_file({"path": str(path), **entry}).blocks)[kind]


def fives(counts):
    return np.add.reduceat(counts, range(0, 81, 5), axis=-1)


def assert_holds_area(block, scale=1):
    assert block.keys["census"].tolist() == [2011]
    expected = fives(AREA.people()[0]) * scale
    np.testing.assert_allclose(closed_groups(block.values[0, :2], 80), expected, rtol=1e-12)


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("c13.xls", made_up.c13(STATE)),
        ("c13.xlsx", made_up.c13(STATE, stacked=True)),
        ("c14.csv", made_up.c13(STATE, FIVES, stacked=True)),
        ("c2.csv", made_up.c2(STATE)),
        ("c2.xls", made_up.c2(STATE, official=True)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_census_tables_give_each_area_and_residence(tmp_path, name, rows):
    block = read(write(tmp_path / name, rows).rename(tmp_path / "no telling name"))
    keys = block.keys
    assert keys["area_code"].unique().tolist() == ["09", "09-175", "09-176"]
    assert set(keys["census"]) == {2011}
    for area, code in zip(STATE, keys["area_code"].unique(), strict=True):
        own = block[(keys["area_code"] == code).to_numpy()]
        assert own.keys["residence"].tolist() == ["total", "rural", "urban"]
        assert set(own.keys["area"]) == {area.name}
        assert (
            closed_groups(own.values[:, :2], 80)[..., 2:] == fives(area.people())[..., 2:]
        ).all()
        assert (own.values[:, :2, UNSTATED] == area.unstated()).all()


def test_c8_is_known_for_2001_and_its_education_is_ignored(tmp_path):
    block = read(write(tmp_path / "c8.xls", made_up.c8([AREA])))
    assert set(block.keys["census"]) == {2001}
    assert (block.values[:, :2, STATED] == AREA.people(2001).sum(axis=-1)).all()
    assert np.isnan(block.values[..., 5]).all()


def test_codes_that_lost_their_zeros_still_mark_2011(tmp_path):
    rows = [[int(c) if str(c).isdigit() else c for c in row] for row in made_up.c13(STATE, FIVES)]
    keys = read(write(tmp_path / "c14.xlsx", rows)).keys
    assert set(keys["area_code"]) == {"09", "09-175", "09-176"}
    assert set(keys["census"]) == {2011}


def marital_figures(area):
    statuses = fives(area.statuses()[0])[..., 3:12]
    return np.hstack([statuses[0], statuses[2], statuses[1:].sum(axis=0)])


def test_marital_tables_agree_in_every_layout(tmp_path):
    layouts = [made_up.c2([AREA]), made_up.c2([AREA], True), made_up.undata(AREA, [2011], True)]
    for rows in layouts:
        block = read(write(tmp_path / "marital.csv", rows), "marital")
        assert (block.values[0, :2] == marital_figures(AREA)).all()


def test_marital_shares_with_decimal_commas(tmp_path):
    rows = [["Year", "Sex", "Age", "Single", "Married", "Widowed", "Separated", "Divorced"]]
    for index, sex in enumerate("MF"):
        for age, start, end in [*FIVES[3:], ("All ages", 0, 101)]:
            counts = AREA.statuses()[0, :5, index, start:end].sum(axis=-1)
            rows.append(
                [
                    2011,
                    sex,
                    age,
                    *(f"{100 * n / counts.sum():.2f}".replace(".", ",") for n in counts),
                ]
            )
    block = read(write(tmp_path / "shares.csv", rows, delimiter=";"), "marital")
    never, widowed, ever = np.split(marital_figures(AREA), 3, axis=-1)
    expected = 100 * np.hstack([never, widowed, ever]) / np.tile(never + ever, 3)
    assert block.keys["shares"].all()
    np.testing.assert_allclose(block.values[0, :2], expected, atol=0.021)


def test_undata_packed_or_not_counts_overlapping_ages_once(tmp_path):
    plain = write(tmp_path / "export.csv", made_up.undata(AREA, [2011]))
    (tmp_path / "export.gz").write_bytes(gzip.compress(plain.read_bytes()))
    with zipfile.ZipFile(tmp_path / "export.zip", "w") as archive:
        archive.write(plain, plain.name)
    for path in tmp_path.iterdir():
        assert_holds_area(read(path))


def test_undata_prefers_the_census_to_an_estimate(tmp_path):
    rows = made_up.undata(AREA, [2011])
    estimates = [[*row[:5], "Estimate - de facto", *row[6:8], 2 * row[8], ""] for row in rows[1:-4]]
    path = write(tmp_path / "export.csv", [rows[0], *estimates, *rows[1:]])
    assert_holds_area(read(path))
    assert "estimate - de facto" in read_area_file({"path": str(path)}).notes[0]


def each_cell(change):
    return lambda rows: [[change(cell) for cell in row] for row in rows]


def relabelled(labels):
    return each_cell(lambda cell: labels.get(cell, cell))


def each_count(change):
    return lambda rows: [rows[0], *([*row[:-1], change(row[-1])] for row in rows[1:])]


def wide(rows):
    return [["Age group", "Males", "Females", "Total", "Sex ratio", "Year"]] + [
        [m[3], m[4], f[4], m[4] + f[4], 950, 2011]
        for m, f in zip(rows[1:18], rows[18:], strict=True)
    ]


def ages_across(rows):
    lines = [[2011, part[0][2], *(row[4] for row in part)] for part in (rows[1:18], rows[18:])]
    return [["census", "sex", *(age for age, *_ in FIVES), "Total"]] + [
        [*line, sum(line[2:])] for line in lines
    ]


def years_above_sexes(rows):
    return [["", "2011", ""], ["Age", "M", "F"], *(row[:3] for row in wide(rows)[1:])]


def merged_cells(rows):
    return [row if n in (0, 1, 18) else ["", "", "", *row[3:]] for n, row in enumerate(rows)]


def titled(rows):
    total = ["Total", "", "", "", sum(row[4] for row in rows[1:])]
    notes = [[], ["Source: made up, 2020", "p. 3"], ["* provisional"]]
    return [
        ["Population by age"],
        ["Exported", "2024"],
        [],
        *rows[:9],
        [],
        *rows[9:],
        total,
        *notes,
    ]


def lakhs(count):
    return f"{count // 100_000},{count // 1000 % 100:02d},{count % 1000:03d}".removeprefix("0,")


CHANGES = {
    "upper case": each_cell(lambda cell: str(cell).upper()),
    "padded": each_cell(lambda cell: f" {cell}\u00a0"),
    "M and F": relabelled({"male": "M", "female": "Females"}),
    "age words": relabelled({"0-4": "0 to 4", "15-19": "15–19", "80+": "80 and over"}),
    "ages as dates": relabelled({"5-9": "05-Sep", "10-14": "Oct-14"}),
    "thousands": each_count("{:,}".format),
    "lakhs": each_count(lakhs),
    "decimal comma": each_count("{},0".format),
    "reversed": lambda rows: [row[::-1] for row in [rows[0], *rows[:0:-1]]],
    "twice over": lambda rows: rows + rows,
    "under 1": lambda rows: tidy(AREA, ages=[("Under 1", 0, 1), ("1-4", 1, 5), *FIVES[1:]]),
    "singles beside groups": lambda rows: tidy(AREA, ages=[*SINGLES, *FIVES, ("15-49", 15, 50)]),
    **{f.__name__: f for f in (wide, ages_across, years_above_sexes, merged_cells, titled)},
}


@pytest.mark.parametrize("name", ["a table.csv", "a table.xlsx"])
@pytest.mark.parametrize("change", CHANGES)
def test_ordinary_tables(tmp_path, change, name):
    assert_holds_area(read(write(tmp_path / name, CHANGES[change](tidy(AREA)))))


def test_date_cells(tmp_path):
    change = relabelled({"5-9": date(2024, 9, 5), "10-14": date(2014, 10, 1)})
    assert_holds_area(read(write(tmp_path / "dates.xlsx", change(tidy(AREA)))))


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    ("encoding", "name"),
    [("utf-8-sig", "गोवा"), ("utf-16", "गोवा"), ("utf-16-be", "गोवा"), ("cp1252", "Mahé – Côte")],
)
def test_encodings_and_delimiters(tmp_path, encoding, name, delimiter):
    rows = titled(tidy(Area(name=name)))
    block = read(
        write(tmp_path / "t.csv", rows, encoding, delimiter=delimiter, lineterminator="\r\n")
    )
    assert_holds_area(block)
    assert block.keys["area_code"].tolist() == [name]


def test_thousands_and_shares_are_known_as_such(tmp_path):
    rows = each_count(lambda count: f"{count / 1000:.4f}")(tidy(AREA))
    block = read(write(tmp_path / "t.csv", relabelled({"count": "Population ('000)"})(rows)))
    assert_holds_area(block)
    assert not block.keys["shares"].any()
    scale = 100 / AREA.people()[0].sum()
    block = read(write(tmp_path / "t.csv", each_count(lambda count: count * scale)(tidy(AREA))))
    assert_holds_area(block, scale)
    assert block.keys["shares"].all()


def test_the_census_year_can_come_from_the_config_or_the_title(tmp_path):
    rows = [row[2:] for row in tidy(AREA)]
    assert_holds_area(read(write(tmp_path / "t.csv", rows), census=2011))
    assert_holds_area(read(write(tmp_path / "t.csv", [["Census of India 2011"], *rows])))
