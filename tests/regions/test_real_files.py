"""The real downloads, where they are at hand."""

import pandas as pd
import pytest

from india_series.errors import InputError
from tests.regions.estimating import results, rows


@pytest.fixture
def outside(shared):
    return shared / "outside"


def test_every_district_and_state_adds_to_india(outside):
    files = [*outside.glob("census_2011_c13/*"), *outside.glob("census_2011_c02/*")]
    found = results(*files, outside / "census_other/C-08_2001.xls")["estimates"]
    people = rows(found, indicator="population", residence="total", census=2011)
    for level, count in (("district", 640), ("state", 35), ("country", 1)):
        for sex, total in (("male", 623_270_258), ("female", 587_584_719)):
            values = rows(people, level=level, sex=sex)["value"]
            assert (len(values), values.sum()) == (count, total)
    assert not (found["value"] < 0).any()
    assert len(rows(found, method="preston_bennett", residence="total", sex="male")) == 36


def test_a_states_c13_and_c14_agree(outside):
    groups = sorted(outside.glob("census_2011_c14/*"))
    singles = [outside / "census_2011_c13" / path.name.replace("C-14", "C-13") for path in groups]
    first, second = (
        results(*files)["estimates"].drop(columns="flags") for files in (singles, groups)
    )
    first = first[~first["indicator"].isin(["whipple", "myers"])].reset_index(drop=True)
    pd.testing.assert_frame_equal(first, second, check_exact=True)


def test_china_has_an_e5_for_both_decades(outside):
    e5 = rows(results(*outside.glob("undata/*"))["estimates"], method="variable_r")
    assert e5["census"].tolist() == [2000, 2000, 2010, 2010]
    assert e5["value"].between(65, 80).all()


@pytest.mark.parametrize(("file", "table"), [("Census since*", "A-2"), ("*C-03*", "C-3")])
def test_other_tables_are_named(outside, file, table):
    with pytest.raises(InputError, match=f"this is census table {table}.*C-13"):
        results(*outside.glob(f"census_other/{file}"))
