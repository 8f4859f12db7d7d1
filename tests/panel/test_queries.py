"""`get` and `draws`, from Python and from the shell."""

import io
import os
import shutil
import subprocess
import sys
from datetime import date

import numpy as np
import pandas as pd
import pytest

from india_series.api import InputError, explain, open_panel, read_table
from india_series.errors import InputWarning
from india_series.names import ASKED
from india_series.panel.indicators import SERIES
from india_series.panel.questions import UNITS
from india_series.publish.queries.get import get, shown

SOUTH = ["Kerala", "Tamil Nadu", "Karnataka", "Andhra Pradesh", "Telangana"]
FIGURES = ["value", "lower", "upper"]


def command(folder, *arguments):
    arguments = [sys.executable, "-m", "india_series", *arguments]
    return subprocess.run(arguments, cwd=folder, capture_output=True, text=True)


def one(table):
    (row,) = table.itertuples()
    assert row.lower < row.value < row.upper
    return row


def people(panel, area, year, first, last=85):
    rows = panel.population.query("area == @area and year == @year and @first <= age <= @last")
    return rows["value"].sum()


def listed(panel, area, year, name, sex="both"):
    rows = panel.indicators
    return one(rows.query("area == @area and year == @year and indicator == @name and sex == @sex"))


def test_keralas_people_over_60_today(panel):
    row = one(panel.get("population", area="Kerala", year="today", ages="60+"))
    assert row.year == date.today().year and row.kind == "forecast"
    assert row.value == pytest.approx(people(panel, "Kerala", row.year, 60))


def test_bihars_tfr_in_2022(panel):
    row = one(panel.get("tfr", area="Bihar", year=2022))
    assert row.kind == "update" and 2.4 < row.value < 3.6
    assert row.value == pytest.approx(listed(panel, "Bihar", 2022, "tfr").value)


def test_telanganas_e0(panel):
    rows = panel.get("e0", area="Telangana")
    assert rows["year"].tolist() == list(range(1972, 2037)) and set(rows["area_code"]) == {"36"}
    assert 65 < one(rows.query("year == 2019")).value < 75


def test_odishas_children_aged_6_to_14_in_2005(panel):
    row = one(panel.get("population", area="Orissa", year=2005, ages="6-14"))
    assert row.value == pytest.approx(people(panel, "Odisha", 2005, 6, 14))


def test_the_five_southern_states_birth_rate(panel):
    row = one(panel.get("cbr", area={"South": SOUTH}, year=2020))
    births, everyone = (
        panel.draws(name, SOUTH, 2020).sum(axis=1) for name in ("births", "population")
    )
    assert panel.draws("cbr", {"South": SOUTH}, 2020) == pytest.approx(1000 * births / everyone)
    each = panel.get("cbr", SOUTH, 2020)
    assert row.area == "South" and each["value"].min() < row.value < each["value"].max()


def test_the_gap_in_e0_between_two_states(panel, results):
    kerala, bihar = (panel.draws("e0", area, 2020, "female") for area in ("Kerala", "Bihar"))
    text = get(
        "e0", ["2020"], ["Kerala"], ["female"], [], minus="Bihar", as_csv=True, results=results
    )
    row = one(pd.read_csv(io.StringIO(text)))
    assert row.lower > 0 and row.area == "Kerala minus Bihar"
    assert np.mean((row.lower <= kerala - bihar) & (kerala - bihar <= row.upper)) == pytest.approx(
        0.9, abs=0.005
    )
    assert np.corrcoef(kerala, bihar)[0, 1] > 0.1  # they share India's errors


def test_indias_fertility_at_20_to_24_in_1981(panel):
    row = one(panel.get("fertility", year=1981, ages="20-24"))
    rate = panel.fertility.query("area == 'India' and year == 1981 and age == 20")["value"].item()
    assert row.value == pytest.approx(rate) and 0.2 < rate < 0.3


def test_the_count_expected_in_uttar_pradesh_in_2027(panel):
    row = one(panel.get("next_census", area="Uttar Pradesh", year=2027))
    table = panel.next_census.query("area == 'Uttar Pradesh' and sex == 'both' and age.isna()")
    assert [row.value, row.lower, row.upper] == pytest.approx(table[FIGURES].iloc[0].tolist())
    assert row.kind == "forecast"


@pytest.mark.parametrize("area", ["India", "38"])
def test_get_gives_every_row_of_the_table(panel, area):
    found = pd.concat([panel.get(name, area, sex=sex) for name, sex in SERIES], ignore_index=True)
    table = panel.indicators[panel.indicators["area_code"] == found["area_code"][0]]
    pd.testing.assert_frame_equal(found[table.columns], table.reset_index(drop=True), rtol=1e-6)


def test_get_gives_every_column_of_the_life_tables(panel):
    table = panel.life_tables.query("area == 'Assam' and year == 2021 and sex == 'male'")
    ages = ["0", "1-4", *(f"{age}-{age + 4}" for age in range(5, 80, 5)), "80+"]
    for name in ("mx", "qx", "lx", "Lx", "ex"):
        found = panel.get(name, "Assam", 2021, "male", ages)
        assert found["value"].tolist() == pytest.approx(table[name].tolist())


def test_parts_by_age_add_to_the_whole_in_every_draw(panel):
    parts = {
        "population": ["<1", "1-84", "85+"],
        "deaths": ["0-4", "5+"],
        "births": ["15-19", "20+"],
    }
    for name, ages in parts.items():
        whole = panel.draws(name, "Goa", 2000)
        assert panel.draws(name, "Goa", 2000, ages=ages).sum(axis=1) == pytest.approx(whole, 1e-5)


def test_a_sums_rates_lie_among_its_parts_and_all_states_give_india(panel):
    codes = panel.indicators["area_code"].unique()[1:].tolist()
    for name in ("tfr", "e0"):
        summed, india = (panel.get(name, area, 2015)["value"][0] for area in ({"all": codes}, 0))
        assert summed == pytest.approx(india, rel=0.01)
    drawn = panel.draws("population", {"all": codes}, 2030)
    assert drawn == pytest.approx(panel.draws("population", year=2030), rel=1e-5)


@pytest.mark.parametrize("district", ["Wayanad", "Khammam"])
def test_a_district_is_as_in_its_own_table(panel, results, district):
    table = read_table(results / "districts/indicators.parquet").query("area == @district")
    for (name, sex), rows in table.groupby(["indicator", "sex"]):
        found = panel.get(name, district, sex=sex)
        assert np.allclose(found[FIGURES], rows[FIGURES], rtol=1e-5)
        assert (
            found[["kind", "flags"]].to_numpy().tolist()
            == rows[["kind", "flags"]].to_numpy().tolist()
        )


def test_districts_add_to_their_state_at_any_ages(panel):
    asked = {"year": 2026, "ages": "6-14"}
    summed = panel.draws("population", {"Goa": ["North Goa", "South Goa"]}, **asked)
    assert summed == pytest.approx(panel.draws("population", "Goa", **asked), rel=1e-5)


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"indicator": "populaton"}, "Did you mean 'population'"),
        ({"area": "Keralla"}, "Did you mean 'Kerala'"),
        ({"area": "Aurangabad"}, "Aurangabad, Bihar"),
        ({"area": "25"}, "not a state on today's borders"),
        ({"area": []}, "no area is given"),
        ({"area": [["Goa", "Kerala"]]}, "give their sum a name"),
        ({"area": {"x": []}}, "has no areas"),
        ({"area": {"x": ["Kerala", "India"]}}, "Kerala overlaps India"),
        ({"area": {"x": ["Kerala", "Wayanad"]}}, "Wayanad overlaps Kerala"),
        ({"area": {"x": ["Khammam", "Andhra Pradesh"]}}, "Khammam overlaps Andhra Pradesh"),
        ({"area": {"x": ["Odisha", "Orissa"]}}, "in the sum twice"),
        ({"year": 1960}, "1972 to 2036$"),
        ({"year": range(2030, 2040)}, "no year 2037.*forecast.until"),
        ({"year": 2005, "area": "Wayanad"}, "2011 to 2031$"),
        ({"year": 2020.5}, "cannot read the year"),
        ({"year": "2020-2010"}, "cannot read the year"),
        ({"year": []}, "no year is given"),
        ({"sex": "other"}, "male, female, both"),
        ({"ages": "14-6"}, "cannot read the ages"),
        ({"ages": (6, 14)}, "6-14"),
        ({"ages": "90+"}, "give 85[+]"),
        ({"indicator": "tfr", "ages": "20-24"}, "ask for fertility"),
        ({"indicator": "tfr", "area": "Wayanad"}, "its state, Kerala"),
        ({"indicator": "fertility"}, "needs ages"),
        ({"indicator": "fertility", "ages": "21-23"}, "15-19, 20-24"),
        ({"indicator": "ex", "ages": 62}, "55-59, 60-64"),
        ({"indicator": "next_census"}, "2027-03-01 alone"),
    ],
)
def test_what_cannot_be_answered_gets_what_would_work(panel, asked, message):
    with pytest.raises(InputError, match=message):
        panel.get(**{"indicator": "population", "area": "Kerala", "year": 2020} | asked)


def test_the_command_prints_the_figure_its_kind_and_its_flags_in_words(panel, default_build):
    done = command(default_build, "get", "deaths", "2021", "--area", "Goa", "--area", "32", "--sum")
    row = one(panel.get("deaths", {"": ["Goa", "Kerala"]}, 2021))
    assert (done.returncode, done.stderr) == (0, "")
    assert (
        f"Goa + Kerala  2021  {row.value:,.0f}  {row.lower:,.0f} to {row.upper:,.0f}" in done.stdout
    )
    assert "not an estimate of excess deaths" in " ".join(done.stdout.split())


def test_with_no_panel_the_command_says_how_to_build_one(tmp_path):
    done = command(tmp_path, "get", "tfr")
    assert done.returncode == 1 and done.stderr.startswith("Error: ") and "run panel" in done.stderr


@pytest.fixture
def linked(results, tmp_path):
    """A folder of the test's own with the default build's panel, and no config."""
    for folder in ("results", "config"):
        (tmp_path / folder).mkdir()
    for folder in ("panel", "histories"):
        shutil.copytree(results / folder, tmp_path / "results" / folder, copy_function=os.symlink)
    return tmp_path


@pytest.mark.filterwarnings("error")
def test_a_panel_older_than_the_config_says_so(linked):
    config = linked / "config/config.yaml"
    config.write_text("uncertainty: {draws: 0}\nforecast: {until: 2036}")
    open_panel(linked / "results")
    config.write_text("forecast: {until: 2041}")
    with pytest.warns(InputWarning, match="older than the config, where forecast.until"):
        open_panel(linked / "results")
    done = command(linked, "get", "tfr", "2020", "--csv")
    assert done.stderr.startswith("Warning: the panel") and done.stdout.startswith("area_code,")
    config.write_text("forecast: [")
    with pytest.warns(InputWarning, match="cannot be read"):
        open_panel(linked / "results")


def test_histories_that_were_fitted_again_are_not_mixed_with_the_old_forecast(linked):
    likeliest = linked / "results/histories/states/likeliest.parquet"
    likeliest.unlink()
    likeliest.symlink_to(linked / "results/histories/india/likeliest.parquet")
    stored = open_panel(linked / "results")
    assert len(stored.fertility)
    with pytest.raises(InputError, match=r"fitted again.*run panel"):
        stored.get("tfr")


@pytest.mark.parametrize(
    ("name", "area", "year", "ages", "words"),
    [
        ("tfr", "Odisha", 2005, None, "srs_cbr"),
        ("tfr", "Odisha", 2006, None, "2006-11, Odisha, reconstructed"),
        ("e0", "Telangana", 2021, None, "Andhra Pradesh, reconstructed"),
        ("cdr", "38", 2033, None, "The forecast carries on"),
        ("population", None, 2026, None, "counted by the census of 2011"),
        ("population", "Kerala", 1975, "60+", "births since then"),
        ("median_age", "India", 1942, None, "1 July 1942"),
        ("fertility", None, 1981, "20-24", "crude birth rate"),
        ("population", "Wayanad", 2026, None, "Kerala, 2011"),
        ("next_census", "Bihar", 2027, None, "people on 1 July 2026"),
    ],
)
def test_explain_gives_any_row(panel, results, name, area, year, ages, words):
    text = explain(name, year, area=area, ages=ages, results=results)
    value = panel.get(name, area or "India", year, ages=ages)["value"].item()
    assert f"{year}, in the panel: {shown(name, value)} " in text
    assert words in " ".join(text.split())


def test_explain_says_what_would_work(results):
    with pytest.raises(InputError, match="add --area India"):
        explain("tfr", 2016, results=results)
    for period in (2021, "2021-26"):
        with pytest.raises(InputError, match=r"Wayanad is a district.*Kerala"):
            explain("tfr", period, area="Wayanad", results=results)


def test_everything_that_can_be_asked_has_a_label():
    assert ASKED.keys() == UNITS.keys()
