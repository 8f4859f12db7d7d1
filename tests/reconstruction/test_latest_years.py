"""India's fit after the last census: the SRS's spans, its old ages and the pandemic."""

import numpy as np
import pandas as pd
import pytest

from india_series.readers.records import Records
from india_series.reconstruction.india.fit import fit_india
from india_series.reconstruction.india.results import india_histories
from india_series.reconstruction.india.sources import read_sources
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.model.stored import read_histories
from india_series.settings.given import settings_of
from india_series.settings.reconstruction import india_settings
from tests.conftest import ROOT

SRS = pd.read_csv(ROOT / "resources/srs/srs_annual.csv")
TABLES = pd.read_csv(ROOT / "resources/srs/srs_life_tables.csv")


@pytest.fixture(scope="module")
def india(default_build):
    return read_histories(default_build / "results/histories/india")


def with_file(folder, name, frame, **config):
    frame.to_csv(folder / "given.csv", index=False)
    return settings_of({"inputs": {name: str(folder / "given.csv")}, **config})


def figures(records, source):
    return [seen for seen in read_sources(records, [])[1] if seen.source == source]


@pytest.mark.parametrize("source", ["srs_sex_ratio_at_birth", "srs_e0", "srs_q5", "srs_cdr"])
def test_no_year_is_fitted_twice_and_the_last_is_2024(source):
    years = [(s.sex, year) for s in figures(Records(), source) for year in s.years]
    assert len(years) == len(set(years))
    assert max(year for _, year in years) == 2024


def test_a_later_life_table_replaces_the_latest_e0_and_brings_its_old_ages(tmp_path):
    table = TABLES.query("first_year == 2016").assign(first_year=2021, last_year=2025)
    records = Records(with_file(tmp_path, "srs_life_tables", table).inputs)
    assert figures(records, "srs_e0") == []
    assert [seen.year for seen in figures(records, "srs_10q70")].count(2021) == 2


def test_a_table_that_ends_at_70_does_not_borrow_our_old_ages(tmp_path):
    table = TABLES.query("first_year == 2016 and age <= 70")
    records = Records(with_file(tmp_path, "srs_life_tables", table).inputs)
    assert 2016 not in [seen.year for seen in figures(records, "srs_10q70")]


def test_e80_is_near_the_srs_own_which_is_not_fitted(india):
    for row in TABLES.query("age == 80").itertuples():
        ours = indicator(india.likeliest, "e80", row.sex)[0, india.periods.index(row.first_year)]
        assert ours == pytest.approx(row.ex_official, abs=0.75)


def test_a_worse_pandemic_adds_its_own_deaths_and_passes(tmp_path):
    """A further death in 2021 is a fifth of a death a year, and not the quarter of 2021-24."""

    def fitted(more):
        rates = SRS.query("year == 2021").assign(cdr=lambda row: row["cdr"] + more)
        settings = with_file(tmp_path, "srs", rates, reconstruction={"leave_out": ["srs_e0"]})
        return india_histories(fit_india(india_settings(settings)), 20)

    usual, worse, reported = fitted(0), fitted(3), SRS.query("year > 2020")["cdr"]
    deaths = [indicator(each.likeliest, "cdr")[0, -1] for each in (usual, worse)]
    five_years = reported.sum() + reported.iloc[-1]
    assert deaths[1] / deaths[0] - 1 == pytest.approx(3 / five_years, abs=0.012)
    assert list(worse.shocks) == [("00", 2021)]
    raised = np.log(worse.likeliest.hazards / usual.likeliest.hazards)[0, -1]
    assert raised[:, 2:] == pytest.approx((worse.passing - usual.passing)[0, -1], abs=0.015)
    assert raised[:, :2] == pytest.approx(0, abs=0.015)


def test_the_births_that_the_srs_misses_are_less_certain_after_the_last_census(default_build):
    errors = pd.read_csv(default_build / "results/reconstruction/errors.csv")
    widths = errors.query("kind == 'srs_births' and year >= 2001").eval("upper - lower")
    assert widths.is_monotonic_increasing
    assert widths.iloc[-1] > 1.5 * widths.iloc[0]
