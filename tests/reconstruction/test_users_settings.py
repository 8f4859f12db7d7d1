"""The user's tables, assumptions and priors reach the fit, and their faults are named."""

import numpy as np
import pandas as pd
import pytest

from india_series.errors import InputError, InputWarning
from india_series.readers.records import Records
from india_series.reconstruction.india.fit import fit_india, stated_problem
from india_series.reconstruction.india.sources import figures_used, read_sources
from india_series.reconstruction.model.indicators import indicator
from india_series.settings.given import settings_of
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.india import IndiaPriors
from india_series.settings.priors.states import StatePriors
from india_series.settings.reconstruction import india_settings
from india_series.steps.evaluating import headline_chain
from tests.conftest import ROOT
from tests.reconstruction.tabulating import india_tables
from tests.reconstruction.watching import unread_priors
from validation.reconstruction.simulated import reconstructed

CENSUS = pd.read_csv(ROOT / "resources/census/census_age.csv")


def fitted(config):
    return fit_india(india_settings(settings_of(config)))


def problem(config):
    settings = settings_of(config)
    chain, records = headline_chain(settings), Records(settings.inputs)
    return stated_problem(chain, records, india_settings(settings))


def files(folder, **frames):
    for name, frame in frames.items():
        frame.to_csv(folder / f"{name}.csv", index=False)
    return {"inputs": {name: str(folder / f"{name}.csv") for name in frames}}


def later(folder, males=750e6, date="2027-03-01"):
    """The ages of 2011, passed off as those of a later census."""
    year = int(date[:4])
    totals = pd.DataFrame([{"census": year, "date": date, "male": males, "female": 0.95 * males}])
    ages = CENSUS.query("census == 2011").assign(census=year)
    return files(folder, census=ages, census_totals=totals)


def test_a_simulated_census_of_october_2027_is_fitted_at_its_date():
    country, india = reconstructed(0, later_census=True)
    tables = india_tables(india)
    rates = tables["rates"].query("indicator == 'tfr'").set_index("start")
    assert rates.loc[2011:, "flags"].tolist() == ["", "", "", "after_last_census"]
    for start in (2016, 2021):
        assert (
            rates["lower"][start]
            < country.truth("tfr", "both", start, start + 5)
            < rates["upper"][start]
        )
    errors = tables["errors"].query("kind == 'coverage' and year == 2027")["value"].to_numpy()
    counted = tables["fit"].query("source == 'census' and year == 2027").groupby("sex", sort=False)
    people = tables["population"].pivot_table("value", "sex", "year", "sum", sort=False)
    at_its_date = people[2026] + (people[2031] - people[2026]) * (19 / 60)
    assert (counted["observed"].sum() / errors).to_numpy() == pytest.approx(at_its_date, rel=1e-3)


@pytest.mark.parametrize(
    ("date", "end"), [("2016-09-01", 2026), ("2026-04-01", 2026), ("2026-10-01", 2031)]
)
def test_the_periods_reach_the_last_census(tmp_path, date, end):
    records = Records(settings_of(later(tmp_path, date=date)).inputs)
    assert read_sources(records, [])[0].stop == end
    used = figures_used(records, {"leave_out": []})
    assert ("census", int(date[:4]), "male") in used
    assert ("srs", 2022, "tfr") in used
    assert ("census", 1951, "male") not in used


def test_a_later_census_needs_a_date(tmp_path):
    config = files(tmp_path, census=CENSUS.query("census == 2011").assign(census=2027))
    with pytest.raises(InputError, match=r"census\.csv: the census of 2027 has no date"):
        fitted(config)


def test_a_census_open_at_60_is_fitted_as_it_stands(tmp_path):
    ages = CENSUS.query("census == 1991")
    old = ages["age"].str.extract(r"(\d+)")[0].astype(float) >= 60
    ages = ages.assign(age=ages["age"].mask(old, "60+"))
    ages = ages.groupby(["census", "sex", "age"], sort=False, as_index=False).sum()
    india = fitted(files(tmp_path, census=ages))
    counts = [str(seen) for seen in india.fit.problem.observations if "census 1991" in str(seen)]
    assert len(counts) == 26
    assert counts[-1] == "census 1991 females aged 60+"
    assert not india.complaint()


def test_a_census_that_is_left_out_is_predicted_and_moves_nothing(tmp_path):
    leaving = {"reconstruction": {"leave_out": ["census_2001"]}}
    ages = CENSUS.query("census == 2001")
    muddled = files(tmp_path, census=ages.assign(count=ages["count"].to_numpy()[::-1]))
    usual, other = (fitted(config).fit for config in (leaving, leaving | muddled))
    assert other.expected()[0] == pytest.approx(usual.expected()[0], abs=1e-9)
    left = ~usual.problem.used
    assert left.sum() == 34
    assert np.abs(usual.expected()[0] - usual.problem.observed)[left].mean() < 0.04


def test_a_life_table_that_is_left_out_is_no_part_of_the_prior(tmp_path):
    table = pd.read_csv(ROOT / "resources/srs/srs_life_tables.csv").query("first_year == 2011")
    worse = files(tmp_path, srs_life_tables=table.assign(lx=1e5 * (table["lx"] / 1e5) ** 1.3))
    leaving = {"reconstruction": {"leave_out": ["srs_life_tables_2011"]}}
    usual, other, used = (
        problem(c).prior.centre.hazards for c in (leaving, leaving | worse, worse)
    )
    assert (usual == other).all()
    assert (used[0, 14, :, :15] > 1.1 * usual[0, 14, :, :15]).all()


def test_a_source_that_does_not_exist_is_refused():
    with pytest.raises(InputError, match=r"no source 'census_1992'\. Did you mean 'census_1991'"):
        fitted({"reconstruction": {"leave_out": ["census_1992"]}})


def test_the_assumptions_of_main_centre_the_priors():
    assumed = {
        "sex_ratio_at_birth": 1.04,
        "net_migrants": {1981: 7e6},
        "undercount": {1991: 0.02},
        "srs_adult_level": 1.1,
        "child_mortality_before_srs": "west_to_south",
    }
    usual, other = problem(None), problem({"scenarios": {"main": assumed}})
    history = other.prior.history(np.zeros(len(other.prior.root)))
    assert indicator(history, "sex_ratio_at_birth") == pytest.approx(1.04)
    assert indicator(history, "net_migrants")[0, 8:10].sum() == pytest.approx(7e6, rel=0.15)
    ratios = (other.prior.centre.hazards / usual.prior.centre.hazards)[0]
    assert ratios[-1, :, 2:15] == pytest.approx(1.1)
    assert (ratios[0, :, 0] < 0.98).all()
    of_1991 = ["census 1991" in str(seen) for seen in usual.observations]
    assert (other.bias - usual.bias)[of_1991] == pytest.approx(-np.log(1.02))


def test_every_prior_is_read(monkeypatch):
    priors = typed(IndiaPriors, india_settings(settings_of(None))["priors"])
    assert unread_priors(priors, monkeypatch, lambda: fitted(None)) == []


def test_priors_at_the_edge_of_their_own_bounds_are_taken():
    priors = {"migration": {"years_younger": 0}, "child_mortality": {"slope_on_fertility": 1.4}}
    stated = typed(
        StatePriors, settings_of({"states": {"priors": priors}}).config["states"]["priors"]
    )
    assert (stated.migration.years_younger, stated.child_mortality.slope_on_fertility) == (0, 1.4)


def test_faults_in_the_priors_are_named_together():
    priors = {"base": 3, "fertility": {"sdd": 1, "sd": 30}, "coverage": {"between_sexes": 1.2}}
    with pytest.raises(InputError) as error:
        settings_of({"reconstruction": {"priors": priors}})
    for part in ("base: must be a map", "mean 'sd'", "0.05 is 5%", "sexes: must be a correlation"):
        assert part in str(error.value)


def test_a_mistyped_count_is_a_warning_and_a_flag(tmp_path):
    ages = CENSUS.query("census == 1991").copy()
    ages.loc[(ages["sex"] == "female") & (ages["age"] == "25-29"), "count"] += 10_000_000
    with pytest.warns(InputWarning, match="imply: census 1991 females aged 25-29"):
        rates = india_tables(fitted(files(tmp_path, census=ages)))["rates"]
    assert rates["flags"].str.contains("poor_fit").all()


@pytest.mark.parametrize(
    ("males", "named"), [(750e6, "ages in the census of 2027"), (7.5e6, "priors: census 2027")]
)
def test_a_wrong_later_census_is_named(tmp_path, males, named):
    assert named in fitted(later(tmp_path, males)).complaint()


def test_a_fit_that_does_not_converge_names_the_furthest(tmp_path):
    with pytest.raises(InputError, match=r"did not converge\. Furthest from the fit: census 2027"):
        fitted(later(tmp_path, 7500e6))
