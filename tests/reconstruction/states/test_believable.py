"""Figures that were once wrong, and that a demographer would look at first."""

import numpy as np
import pandas as pd
import pytest

from india_series.reconstruction.model.indicators import indicator
from tests.conftest import ROOT
from validation.states.cities import cities_above_srs
from validation.states.yardsticks import FILES, ROUNDS, error_on_one_level, tfr_against_nfhs


@pytest.fixture(scope="module")
def of(default):
    states = default._fits.states

    def of(code, name, sex="both"):
        values = indicator(states.likeliest, name, sex)[states.codes.index(code)]
        return dict(zip(states.periods, values, strict=True))

    return of


def test_states_part_in_their_sex_ratio_at_birth_only_after_1981(default, of):
    ratios = indicator(default._fits.states.likeliest, "sex_ratio_at_birth")
    assert ((ratios[:, :2] > 1.03) & (ratios[:, :2] < 1.08)).all()
    assert of("03", "sex_ratio_at_birth")[2001] > of("32", "sex_ratio_at_birth")[2001] + 0.06


def test_the_children_of_1971_have_no_part_in_a_citys_want_of_women(default):
    people = default.states.population.query("area == 'Chandigarh' and year == 1971")
    men, women = (people[people["sex"] == s].set_index("age")["value"] for s in ("male", "female"))
    assert 1 < men[0] / women[0] < 1.12 and men[30] / women[30] > 1.3


def test_the_cities_keep_near_the_srs(default):
    """But for the one period in which the census finds far more children (docs/states.md)."""
    above = cities_above_srs(vars(default.states)).abs()
    assert (above.xs("cdr", level="indicator") < 60).all(axis=None)
    births = above.xs("cbr", level="indicator").stack()
    assert set(births[births >= 30].index) <= {("Chandigarh", 1991)}


def test_the_migrants_of_2011_are_fitted_by_duration(default):
    stock = default.states.fit.query("source == 'census_migrants'")
    assert len(stock) == 35 * 2 * 3 and stock["used"].all()
    counted = pd.read_csv(ROOT / "resources/states/migrants_2011.csv", dtype={"state_code": str})
    recent = counted.query(
        "state_code == '10' and sex == 'male' and duration in ('under 1', '1-4')"
    )
    lost = recent.eval("out_migrants - in_migrants - from_abroad").sum()
    men = default.states.fit.query("area == 'Bihar' and year == 2011 and source == 'census'")
    share = lost / men.query("sex == 'male'")["observed"].sum()
    fitted = stock.query("area == 'Bihar' and sex == 'male' and year == 2006")["observed"].item()
    assert share < 1 - fitted < 1.15 * share  # with its part of those of unstated duration


def test_a_state_that_leads_in_the_1990s_led_before(of, india):
    nation = dict(zip(india.periods, indicator(india.likeliest, "e0")[0], strict=True))
    for code in ("32", "03"):
        lead = {start: e0 - nation[start] for start, e0 in of(code, "e0").items()}
        assert min(lead[1971], lead[1981]) > lead[1996] > 2


def test_the_pandemic_is_a_shock_of_2021_26_that_differs_by_state(default):
    states = default._fits.states
    assert not states.passing[:, : states.periods.index(2016)].any()
    assert states.shocks["24", 2021] > states.shocks["09", 2021] > 0  # Gujarat, Uttar Pradesh


def test_fertility_is_nearer_the_surveys_than_the_srs_s_own(default, shared):
    path = next((shared / "outside").rglob(FILES["tfr"]))
    for number in ROUNDS:
        rows = tfr_against_nfhs(default._fits.states, path, number).query("people > 1e7").dropna()
        assert np.less(*(error_on_one_level(rows, source) for source in ("ours", "srs")))
