"""Tables of the states that were once misread, dropped or refused. Each is in data/cases."""

import numpy as np
import pytest

from india_series.readers.states import read_state_tables
from india_series.settings.given import settings_of
from tests.conftest import ROOT
from tests.readers.reading import heard, read_config, read_entries

KERALA = [16_000_000, 17_400_000]
CONFIG = "config/config.yaml"


@pytest.fixture(autouse=True)
def case(monkeypatch):
    return lambda name: monkeypatch.chdir(ROOT / "tests/data/cases" / name)


def yearly(state, measure, first, *values):
    return {(state, measure, "both", first + n, 1): value for n, value in enumerate(values)}


CASES = {
    "census-abstract-refused": ({("32", 2011): KERALA}, "districts"),
    "census-year-with-plus": (
        {
            ("32", 1981): [12_500_000, 12_900_000],
            ("32", 1991): [14_300_000, 14_800_000],
            ("32", 2001): [15_500_000, 16_400_000],
        },
        "",
    ),
    "children-added-to-totals": ({("32", 2011): KERALA}, "figures by age"),
    "financial-year-next-period": (
        yearly("32", "cbr", 2011, 15.4, 15.2, 15, 14.8, 14.6),
        "2011-12 as 2011",
    ),
    "numbered-state-names": (
        yearly("18", "cbr", 2012, 22)
        | yearly("10", "cbr", 2012, 27.5)
        | yearly("32", "cbr", 2012, 15),
        "",
    ),
    "period-in-heading": (
        {("18", "e0", "male", 2016, 5): 66, ("18", "e0", "female", 2016, 5): 68},
        "",
    ),
    "rates-advice-misleads": (yearly("32", "cbr", 2012, 15) | yearly("32", "cdr", 2012, 7), ""),
    "rates-of-one-year": (
        yearly("32", "cbr", 2019, 14)
        | yearly("32", "cdr", 2019, 7)
        | yearly("10", "cbr", 2019, 26)
        | yearly("10", "cdr", 2019, 6),
        "",
    ),
    "rates-years-across": (
        yearly("10", "cbr", 2011, 28, 27.5, 27, 26.5, 26)
        | yearly("32", "cbr", 2011, 15.4, 15.2, 15, 14.8, 14.6),
        "gives the measure as cbr",
    ),
    "region-column-hides-state": (
        {("32", 2011): [16_100_000, 17_300_000], ("33", 2011): [36_200_000, 36_100_000]},
        "column 'Region'",
    ),
    "rural-and-urban-sheets": (yearly("10", "cdr", 2012, 6.5), "sheet 'Urban', rural and urban"),
    "state-rates-per-cent": (
        {("18", "q5", "both", 2018, 5): 48, ("10", "q5", "both", 2018, 5): 41},
        "turned into a rate per 1,000",
    ),
    "unused-early-census-stops-all": ({("11", 2001): [288_000, 252_000]}, "years before 1971"),
}


@pytest.mark.parametrize("name", CASES)
def test_the_figures_are_read_with_a_note_and_no_warning(case, name):
    case(name)
    found, (figures, said) = read_config(CONFIG), CASES[name]
    assert (found.result, found.warnings) == (figures, [])
    assert found.said(said)


def laid_over():
    return heard(read_state_tables, settings_of(CONFIG).state_inputs, 2031)


def test_children_beside_the_totals_raise_no_doubt(case):
    case("children-added-to-totals")
    assert laid_over().warnings == []


def test_five_financial_years_are_one_period(case):
    case("financial-year-next-period")
    (rate,) = (rate for rate in laid_over().result.rates if rate.file)
    assert (rate.period, rate.years, rate.value) == (2011, 5, pytest.approx(15))


def test_one_year_in_place_of_a_mean_is_noted(case):
    case("numbered-state-names")
    assert laid_over().said("Kerala", "2012 alone replaces our mean of 5 years")


def test_urban_rates_are_not_fitted_as_the_states(case):
    case("title-says-whose-rates")
    found = read_config(CONFIG)
    assert found.result == {}
    assert "none of it is used" in found.warnings[0]
    assert found.said("gives the residence as urban")


def test_a_census_on_todays_borders(case):
    case("new-states-dropped")
    found = laid_over()
    counts = {c.units: c.persons[:, 0] for c in found.result.counts if c.census == 2027}
    assert (len(counts), found.warnings) == (36, [])
    assert (counts["28",] + counts["36",]).tolist() == [50_926_000, 50_082_000]
    assert (counts["01",] + counts["37",]).tolist() == [7_968_000, 7_013_000]
    assert counts["25", "26"].sum() == 700_000
    assert found.said("Andhra Pradesh", "without Telangana, which the file gives beside it")


def test_a_district_under_its_state_of_today(case, tmp_path):
    case("new-state-districts-untied")
    (entry,) = settings_of(CONFIG).region_entries
    text = (ROOT / "tests/data/cases/new-state-districts-untied/data/ages.csv").read_text()
    older = text.replace("36,Telangana", "28,Andhra Pradesh").replace("2011", "2001")
    (tmp_path / "2001.csv").write_text(older)
    found = read_entries([entry, {"path": str(tmp_path / "2001.csv")}])
    assert found.keys[["area_code", "state_code"]].to_numpy().tolist() == [["36-532", "28"]] * 2


def test_a_whole_record_of_both_sexes_is_preferred(case):
    case("undata-sexes-together")
    found = read_entries(settings_of(CONFIG).region_entries)
    assert np.nanmax(found.sizes) == 1_475_370
