import numpy as np
import pandas as pd

from india_series.storage.tables import csv_bytes


def test_ordinary_cells_are_written_as_pandas_writes_them():
    table = pd.DataFrame(
        {
            "text": ["a, b", 'say "so"', None, "two\nlines"],
            "mixed": [1, True, None, -1e-7],
            "coded": pd.Categorical(["x", None, "y", "x"]),
            "whole": pd.array([1, None, -3, 4], "Int64"),
            "used": [True, False, True, True],
            "value": [0.125, np.nan, -2.0, np.inf],
            "date": pd.to_datetime(["2027-03-01"] * 4),
        }
    )
    for part in (table, table[["text"]], table[:0]):
        expected = part.to_csv(index=False, float_format="%.3f", lineterminator="\n")
        assert csv_bytes(part, "%.3f").decode() == expected


def test_text_can_start_neither_a_formula_nor_a_row():
    table = pd.DataFrame({"=name": ["@a", "-1.5", "b\r=c"]})
    assert csv_bytes(table, "%g") == b"'=name\n'@a\n-1.5\n\"b\r=c\"\n"
