"""The shipped counts, and the two tables that need no projection."""

import numpy as np
import pandas as pd
import pytest

from india_series.districts.counts import ages_of_2001, ages_of_2011, census_table
from india_series.districts.trends import people
from india_series.regions.census_2011 import district_summary
from india_series.regions.combining import combine
from india_series.regions.estimating import estimate_areas
from india_series.regions.reading import read_files
from india_series.regions.state_series import BORROWED
from india_series.storage.tables import read_table
from tests.regions.estimating import DEFAULTS, MADE_UP_INDIA, rows


@pytest.fixture(scope="module")
def summary(default_build):
    return read_table(default_build / "results/districts/summary.parquet")


def test_the_three_tables_agree_with_each_other_and_with_india():
    ages = ages_of_2011()
    assert ages[:, 0].sum(axis=(0, 2)).tolist() == [623_270_258, 587_584_719]
    assert (ages[:, 0] == ages[:, 1] + ages[:, 2]).all()
    assert (ages[:, 0].sum(axis=(1, 2)) == people(2011)).all()
    assert (ages_of_2001().sum(axis=1) == people(2001)).sum() == 463


def test_a_gap_stays_a_gap_and_a_count_keeps_its_year():
    counts = census_table()
    assert len(counts) == 2 * (640 * 12 - 459) and (counts["value"] > 0).all()
    assert rows(counts, state="Assam", year=1981).empty
    assert rows(counts, state="Arunachal Pradesh")["year"].min() == 1961
    assert {1948, 1960} & set(rows(counts, area="Mahe")["year"]) == {1948}
    assert rows(counts, state="Telangana", year=2011)["value"].sum() == 35_193_978


def test_the_summary_has_every_district_and_state_by_residence(summary):
    assert summary.groupby("level").size().to_dict() == {"district": 3 * 640, "state": 3 * 35}
    peopled = summary[summary["population"] > 0]
    assert len(summary) - len(peopled) == 12
    assert peopled["tfr"].between(peopled["tfr_lower"], peopled["tfr_upper"]).all()
    assert not peopled["flags"].str.contains("not_tied").any()
    hyderabad = rows(summary, area="Hyderabad", residence="total").iloc[0]
    assert (hyderabad["area_code"], hyderabad["state"]) == ("28-536", "Telangana")


@pytest.mark.parametrize("table", ["c13", "c14"])
def test_the_summary_equals_that_of_the_workbooks(summary, default_build, shared, table):
    """Single ages give other flags, and girls at 0-6."""
    grouped = sorted(shared.glob("outside/census_2011_c14/*"))[1:]
    names = [path.name.replace("C-14", f"C-{table[1:]}") for path in grouped]
    entries = [{"path": str(shared / f"outside/census_2011_{table}" / name)} for name in names]
    blocks, notes = read_files(entries, [])
    fit = {name: read_table(default_build / f"results/states/{name}.parquet") for name in BORROWED}
    found = estimate_areas(combine(blocks, DEFAULTS, notes), DEFAULTS, MADE_UP_INDIA, notes, [fit])
    keys = ["area_code", "residence"]
    theirs = found["summary"].set_index(keys)
    ours = summary.set_index(keys).loc[theirs.index]
    columns = ["population", "tfr", "tfr_lower", "tfr_upper", "cbr"]
    columns += ["girls_per_1000_boys", "flags"] if table == "c14" else []
    assert np.isfinite(theirs["tfr"]).sum() > 300
    pd.testing.assert_frame_equal(ours[columns], theirs[columns], check_dtype=False, rtol=1e-12)


def test_a_fit_that_saw_no_census_by_age_leaves_the_summary_untied(default_build):
    fit = {name: read_table(default_build / f"results/states/{name}.parquet") for name in BORROWED}
    fit["fit"] = fit["fit"].query("source != 'census'")
    summary = district_summary(DEFAULTS, MADE_UP_INDIA, [fit]).dropna(subset="tfr")
    assert len(summary) > 2000 and summary["flags"].str.contains("not_tied").all()
