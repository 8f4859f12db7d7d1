"""Others' figures are marked on the areas whose borders they cover."""

import numpy as np
import pandas as pd

from india_series.publish.report.comparisons import points


def marked(rows, districts=None):
    columns = ["units", "measure", "year", "sex", "age", "until", "value"]
    reports = pd.DataFrame(rows, columns=columns).astype({"age": float, "until": float})
    return {
        (code, sex, year): (value, origin.source, origin.words)
        for code, _, sex, year, value, origin in points([reports], districts)
        if origin.source not in ("un", "official")
    }


def test_a_rate_of_an_undivided_state_is_its_parents_and_that_of_a_part_is_nobodys():
    years = {"28+36": 2000, "28": 2015, "25+26": 2021, "26": 2010}
    rates = [[units, "cbr", year, "both", np.nan, np.nan, 20] for units, year in years.items()]
    assert marked(rates) == {
        ("28", "both", 2000): (20, "undivided", "with Telangana"),
        ("28", "both", 2015): (20, "srs", ""),
        ("38", "both", 2021): (20, "srs", ""),
    }


def test_a_count_needs_every_age_and_every_part_of_its_state():
    counts = [
        ["25", "population", 2011, "male", np.nan, np.nan, 1],
        ["26", "population", 2011, "male", 0, 5, 2],
        ["26", "population", 2011, "male", 5, np.nan, 4],
        ["26", "population", 2001, "male", np.nan, np.nan, 8],
        ["32", "population", 2011, "male", 0, 5, 16],
        ["28+36", "population", 2011, "male", np.nan, np.nan, 32],
    ]
    assert marked(counts) == {("38", "male", 2011): (7, "census", "")}


def test_a_census_that_was_not_held_says_so():
    counts = [[code, "population", 1991, "male", np.nan, np.nan, 1] for code in ("37", "00")]
    district = pd.DataFrame({"area_code": ["01-001"], "year": 1991, "sex": "male", "value": 1})
    said = {code: "interpolated" in x[2] for (code, *_), x in marked(counts, district).items()}
    assert said == {"37": True, "01-001": True, "00": False}
