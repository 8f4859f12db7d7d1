import gzip
import random
import zipfile

import numpy as np
import pytest

from india_series.errors import InputError
from india_series.readers.area_files import read_area_file
from india_series.readers.files import limits, sheets
from tests.readers import made_up
from tests.readers.made_up import FIVES, Area, tidy, write

ROWS = tidy(Area())
STATE = made_up.state_with_districts()
C14, C2 = made_up.c13(STATE, FIVES), made_up.c2(STATE)
LONE_C14, LONE_C2 = C14[:20], made_up.c2(STATE[:1])


def refusal(path, **entry):
    with pytest.raises(InputError) as error:
        read_area_file({"path": str(path), **entry})
    assert str(error.value).startswith(str(path))
    return str(error.value)


def changed(rows, row, **cells):
    """`row` counts from 1, as in the messages."""
    rows = [list(each) for each in rows]
    for column, cell in cells.items():
        index = int(column[1:])
        rows[row - 1][index] = cell(rows[row - 1][index]) if callable(cell) else cell
    return rows


def more(count):
    return count + 5000


FAULTS = {
    "gap": (ROWS[:4] + ROWS[5:], "row 5: ages leave a gap: 15-19 is missing"),
    "no infants": (ROWS[:1] + ROWS[2:], "row 2: ages leave a gap: 0-4 is missing"),
    "empty count": (changed(ROWS, 5, c4=""), "row 6: ages leave a gap: 15-19 is missing"),
    "overlap": (changed(ROWS, 3, c3="4-9"), "row 3: ages 0-4 and 4-9 overlap"),
    "conflict": ([*ROWS, [*ROWS[1][:3], "0-9", 5]], "row 36: ages overlap in conflict: 0-9 is 5,"),
    "too many": ([*ROWS, [*ROWS[1][:3], "0-2", 10**7]], "ages overlap in conflict"),
    "total": (changed(LONE_C14, 3, c5=more, c6=more), "row 2: the ages add to"),
    "sexes": ([*ROWS, *([*row[:2], "both", *row[3:]] for row in ROWS[1:18])], "row 36: males and"),
    "residences": (
        changed(changed(LONE_C14, 3, c8=more, c9=more), 2, c8=more, c9=more),
        "row 2: rural and urban add to",
    ),
    "statuses": (changed(LONE_C2, 5, c16=more), "row 5: the marital statuses add to"),
    "districts": (
        made_up.c13([STATE[0], *STATE[1:], Area(9, 177, "More")], FIVES),
        "districts add",
    ),
    "duplicate": ([*ROWS, [*ROWS[3][:4], 5]], "row 36: duplicates disagree for 10-14: 5 here and"),
    "negative": (changed(ROWS, 4, c4=-5), "row 4: '-5' under 'count' is negative"),
    "text": (changed(ROWS, 4, c4="12O5"), "row 4: '12O5' under 'count' is not a number"),
    "truth": (changed(ROWS, 4, c4=True), "row 4: 'True' under 'count' is not a number"),
    "age": (changed(ROWS, 4, c3="teens"), "row 4: 'teens' under 'age' is not an age"),
    "last age": ([*ROWS, [*ROWS[-1][:3], "rest", 9]], "row 36: 'rest' under 'age' is not an age"),
    "sex": (changed(ROWS, 4, c2="x"), "row 4: 'x' under 'sex' is not one of"),
    "year": (changed(ROWS, 4, c1=11), "row 4: '11' under 'census' is not a year"),
    "error": ([row[3:4] + row[:3] + row[4:] for row in changed(ROWS, 4, c3="#REF!")], "row 4: "),
    "no year": ([row[2:] for row in ROWS], "does not say which census"),
    "cut": (ROWS[:-3], "row 32: ages stop at 69 with no open group"),
    "cut after a total": (C14[:21], "row 21: a total has no ages under it"),
    "cut marital": (C2[:-12], "cut off"),
    "only a header": (ROWS[:1], "row 1: no data follows the header"),
    "no header": (ROWS[1:], "no header was recognised"),
    "other table": ([["C - 3  MARITAL STATUS BY RELIGIOUS COMMUNITY"], *C14], "census table C-3"),
    "other code": (changed(C14, 2, c0="B0104"), "row 2: this is census table B-4"),
    "part of the people": (
        [["C-14 SC POPULATION FOR SCHEDULED CASTES"], *C14],
        "table C-14, 'C-14 SC",
    ),
    "point": (
        [ROWS[0], *([*r[:4], f"{r[4] % 900 + 1}.123"] for r in ROWS[1:])],
        "decimals or thousands",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_with_its_place(tmp_path, fault):
    rows, message = FAULTS[fault]
    assert message in refusal(write(tmp_path / "table.csv", rows))
    in_workbook = refusal(write(tmp_path / "table.xlsx", rows))
    assert message in in_workbook
    assert "sheet 'Sheet'" in in_workbook


def test_a_year_in_the_config_must_not_contradict_the_file(tmp_path):
    assert "is from 2011" in refusal(write(tmp_path / "t.csv", ROWS), census=2001)


@pytest.mark.parametrize("name", ["t.xls", "t.xlsx", "t.csv", "t.gz"])
def test_empty_and_cut_off_files(tmp_path, name):
    path = write(tmp_path / name, C14)
    content = gzip.compress(path.read_bytes()) if name == "t.gz" else path.read_bytes()
    for share in (0.3, 0.6, 0.9):
        path.write_bytes(content[: int(len(content) * share)])
        assert "cut off" in refusal(path)
    path.write_bytes(b"")
    assert "is empty" in refusal(path)


def test_missing_districts_are_noted(tmp_path):
    path = write(tmp_path / "t.csv", made_up.c13(STATE[:2], FIVES))
    (note,) = read_area_file({"path": str(path)}).notes
    assert "districts of UTTAR PRADESH are missing" in note


def test_limits(tmp_path, monkeypatch):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(limits.MAX_BYTES + 1)
    assert "limit of 200 MB" in refusal(tmp_path / "large.csv")
    (tmp_path / "long.csv").write_bytes(b"a,1\n" * (limits.MAX_ROWS + 1))
    assert "limit of 5,000,000 rows" in refusal(tmp_path / "long.csv")
    for module in (limits, sheets):
        monkeypatch.setattr(module, "MAX_BYTES", 10**6)
    (tmp_path / "packed.gz").write_bytes(gzip.compress(b"0" * 2 * 10**6))
    with zipfile.ZipFile(tmp_path / "packed.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b"0" * 2 * 10**6)
    for name in ("packed.gz", "packed.xlsx"):
        assert "once unpacked" in refusal(tmp_path / name)


def test_a_stray_cell_far_out_does_not_exhaust_memory(tmp_path):
    import openpyxl

    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1000000"] = "age", "stray"
    book.save(tmp_path / "t.xlsx")
    assert "cells" in refusal(tmp_path / "t.xlsx")


@pytest.mark.parametrize(
    "rows", [made_up.c13(STATE[1:2], FIVES, True), made_up.c2(STATE[1:2])[:21]]
)
def test_damage_is_refused_or_changes_no_figure(tmp_path, rows):
    """These tables carry their own totals, so no single slip may pass into a figure."""
    path, chance = tmp_path / "t.csv", random.Random(1941)
    clean = read_area_file({"path": str(write(path, rows))}).blocks[0].values
    junk = ["", "-1", "x", "1e99", "5-9", "Total", "Males", "0", "12,3", '"', "Age", "80+", "2001"]
    for _ in range(150):
        row = chance.choice([number for number, row in enumerate(rows, 1) if row])
        column = chance.randrange(len(rows[row - 1]))
        write(path, changed(rows, row, **{f"c{column}": chance.choice(junk)}))
        try:
            found = read_area_file({"path": str(path), "census": 2011}).blocks[0].values
        except InputError:
            continue
        assert np.isin(found[~np.isnan(found)], clean).all(), (row, column)
