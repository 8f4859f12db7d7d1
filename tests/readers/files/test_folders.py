"""What lies beside the tables, in a folder or in a workbook."""

import openpyxl
import pytest

from india_series.errors import InputError
from india_series.settings.files import file_entries
from tests.readers.made_up import write
from tests.readers.reading import TOTALS, read_entries, wide

NOTES = {
    "README.txt": "Table C-3 marital status by religion is elsewhere.\nage, males, females\n",
    "where from.txt": "Downloaded on Monday, 3 March 2025\nfrom the census's site\n",
    "empty.txt": "",
    "sources.csv": "file,year\na.csv,2011\nb.csv,2001\nc.csv,1991\n",
    "paper.pdf": "%PDF",
}


@pytest.mark.parametrize("listed", ["", "/*"])
def test_notes_are_passed_over_and_named(tmp_path, listed):
    write(tmp_path / "ages.csv", wide())
    for name, text in NOTES.items():
        (tmp_path / name).write_text(text)
    found = read_entries(file_entries(f"{tmp_path}{listed}", "regions.files"))
    assert (found.totals, found.warnings) == (TOTALS, [])
    assert all(found.said(name, status="unused") for name in NOTES)


def test_a_table_that_cannot_be_read_is_no_note(tmp_path):
    write(tmp_path / "ages.csv", wide())
    (tmp_path / "more.dta").write_text("data")
    assert "more.dta" in read_entries(file_entries(str(tmp_path), "")).warnings[0]
    write(tmp_path / "other.txt", wide(heads=("a", "b")))
    write(tmp_path / "spaced.txt", wide(), delimiter=" ")
    with pytest.raises(InputError, match=r"2 things to mend:(?s:.*)other\.txt(?s:.*)spaced\.txt"):
        read_entries(file_entries(str(tmp_path), ""))


def test_notes_alone_are_refused(tmp_path):
    for name in ("a.txt", "b.txt"):
        (tmp_path / name).write_text("To do")
        with pytest.raises(InputError, match=r"no header|hold no table"):
            read_entries(file_entries(str(tmp_path), ""))


def test_each_sheet_that_is_not_read_is_named(tmp_path):
    book = openpyxl.Workbook()
    for name, rows in {"Ages": wide(), "About": [["Ours"]], "2001": wide(heads="ab")}.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "t.xlsx")
    found = read_entries([{"path": str(tmp_path / "t.xlsx")}])
    assert [line.part for line in found.said(status="unused")] == ["sheet 'About'", "sheet '2001'"]
    (warning,) = found.warnings
    assert "sheet '2001'" in warning
