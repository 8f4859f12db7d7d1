"""A DataFrame reads as its CSV would."""

import pandas as pd
import pytest

from india_series.readers.national import read_national
from tests.readers.reading import TOTALS, heard, read_entries, wide

FRAME = pd.DataFrame(wide()[1:], columns=wide()[0])
LONG = FRAME.melt(["census", "age"], var_name="sex", value_name="count")
STARTS = range(0, 85, 5)
FRAMES = {
    "plain": FRAME,
    "shuffled": LONG.sample(frac=1, random_state=1),
    "ages as index": FRAME.set_index("age"),
    "unnamed index": FRAME.set_index("age").rename_axis(None),
    "first ages as index": FRAME.drop(columns="age").set_axis(STARTS),
    "index kept as a column": FRAME.set_index("age", drop=False),
    "grouped": LONG.groupby(["census", "sex", "age"]).sum(),
    "pivoted": LONG.pivot(index="age", columns=["census", "sex"], values=["count"]),
    "ages across": LONG.pivot(index=["census", "sex"], columns="age", values="count"),
    "intervals": FRAME.assign(age=pd.cut(STARTS, [*STARTS, float("inf")], right=False)),
    "floats": FRAME.astype({"census": float, "males": "Float64", "females": "Int64"}),
}


@pytest.mark.parametrize("name", FRAMES)
def test_frames(name):
    found = read_entries([{"path": "DataFrame 1", "frame": FRAMES[name]}])
    assert (found.totals, found.warnings) == (TOTALS, [])


def test_a_float_is_never_taken_for_grouped_thousands():
    frame = FRAME.assign(males=FRAME["males"] / 1000, females=FRAME["females"] / 1000)
    assert read_entries([{"path": "it", "frame": frame, "unit": 1000}]).totals == TOTALS


@pytest.mark.parametrize("name", ["year", None])
def test_years_as_the_index_of_national_rates(name):
    frame = pd.DataFrame({"imr": [110.5, None]}, index=pd.Index([1981, 1982], name=name))
    found = heard(read_national, "srs", [{"path": "it", "frame": frame}])
    assert (found.result, found.warnings) == ({"it": {(1981, "imr"): 110.5}}, [])
