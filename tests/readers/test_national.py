import csv

import numpy as np
import pytest

from india_series.errors import InputError
from india_series.readers.national import read_national
from india_series.settings.catalogue import REPLACEABLE
from tests.readers import made_up
from tests.readers.made_up import Area, write

INDIA = Area(state=0, name="India")


def read(name, path, **entry):
    return read_national(name, [{"path": str(path), **entry}])[str(path)]


def own_rows(name):
    with REPLACEABLE[name].path.open() as file:
        return list(csv.reader(file))


@pytest.mark.parametrize("name", REPLACEABLE)
def test_our_tables_read_the_same_from_a_european_spreadsheet(tmp_path, name):
    rows = [[cell.upper().replace(".", ",") for cell in row] for row in own_rows(name)]
    rows = [["A title"], [], *rows, [], ["Source: ours"]]
    clean = read(name, REPLACEABLE[name].path)
    for path in (
        write(tmp_path / "t.csv", rows, "utf-16", delimiter=";"),
        write(tmp_path / "t.xlsx", rows),
    ):
        found = read(name, path)
        assert found.keys() == clean.keys()
        assert all(np.array_equal(found[key], clean[key]) for key in clean)


def test_the_countrys_total_rows_are_taken_from_census_tables(tmp_path):
    path = write(tmp_path / "c13.csv", made_up.c13([INDIA, Area(girls_born=900)]))
    figures, women = read("census", path, scale_to_totals=False), INDIA.people()[0, 1]
    assert figures[2011, "female"].tolist() == np.add.reduceat(women, range(0, 81, 5)).tolist()
    assert figures[2011, "female", "total"] == women.sum() + 2 * made_up.UNSTATED
    figures = read("marital_status", write(tmp_path / "c2.csv", made_up.c2([INDIA])))
    statuses = INDIA.statuses()[0, :, 1, 45:50].sum(axis=-1)
    assert figures[2011, "female", "not_widowed"][6] == 1 - statuses[2] / statuses[1:].sum()


@pytest.mark.parametrize(
    ("name", "rows", "message"),
    [
        ("census", made_up.c13([Area()]), "no table for India as a whole"),
        ("census", made_up.undata(Area(name="Elsewhere")), "only for Elsewhere"),
        ("census", made_up.c8([INDIA]), "does not part ages 0-4"),
        ("census", made_up.tidy(INDIA)[:18], "no figures for females"),
        ("marital_status", made_up.tidy(INDIA), "holds no table of marital status"),
        ("srs", [["year", "tfr"], [1990, 38]], "row 2: tfr must be 0.5 to 10"),
        ("srs", [["year", "imr"], [1990, 80], [1990, 81]], "row 3: duplicates disagree"),
        (
            "census_totals",
            [own_rows("census_totals")[0], [2011, "01/03/2011", 6e8, 6e8]],
            "month first",
        ),
        ("srs_life_tables", own_rows("srs_life_tables")[:9], "lacks age 35"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(tmp_path, name, rows, message):
    with pytest.raises(InputError, match=message):
        read(name, write(tmp_path / "t.csv", rows))


def test_two_files_must_agree(tmp_path):
    paths = [write(tmp_path / f"{imr}.csv", [["year", "imr"], [1990, imr]]) for imr in (80, 81)]
    with pytest.raises(InputError, match=r"81\.csv: disagrees with .*80\.csv on 1990 imr"):
        read_national("srs", [{"path": str(path)} for path in paths])
