"""Inputs that were once misread, passed over in silence or refused. Each is in data/cases."""

import pandas as pd
import pytest

from india_series.api import estimate_regions
from india_series.errors import InputError
from india_series.publish.account import account_table
from india_series.screening.national import account_for_india
from india_series.settings.account import account_settings
from india_series.settings.catalogue import REPLACEABLE
from india_series.settings.given import settings_of
from india_series.steps.evaluating import headline_chain
from india_series.steps.series import series_imr, series_tfr
from tests.conftest import ROOT, chain_for
from tests.readers.reading import heard, read_entries

TOTALS = [747_021, 728_349]


@pytest.fixture
def case(monkeypatch):
    def settings(name):
        monkeypatch.chdir(ROOT / "tests/data/cases" / name)
        return settings_of("config/config.yaml")

    return settings


def account(settings):
    given = account_settings(settings)
    main = {name: run for name, run in given["scenarios"].items() if name == "main"}
    return heard(account_for_india, given | {"scenarios": main})


@pytest.mark.parametrize(
    ("name", "populations", "said"),
    [
        ("ages-lower-bounds", 1, "80 as 80+"),
        ("headings-not-known", 1, ""),
        ("ignored-column-duplicates", 2, ""),
        ("readme-in-folder", 1, "README.txt: holds no table"),
        ("third-sex", 1, "other sex"),
        ("total-off-by-one", 1, "747,022. That is taken for rounding"),
        ("undata-later-partial-record", 1, "reported in 2007, was passed over"),
        ("undata-one-country-stops-all", 2, "Sylvania, 2001: row 38"),
        ("wpp-time-column", 2, "Take census: 2010 out"),
    ],
)
def test_ordinary_tables_are_read(case, name, populations, said):
    found = read_entries(case(name).region_entries)
    assert len(found.keys) == populations
    assert TOTALS in found.sizes[:, :2].tolist()
    assert found.said(said)
    assert len(found.warnings) == (name == "wpp-time-column")


def test_units_in_title(case):
    found = read_entries(case("units-in-title").region_entries)
    assert found.totals[0] == 747_000
    assert account_table(found.lines)[["part", "status"]].to_numpy().tolist() == [["", "changed"]]


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("named-state-not-paired", ["30", "30"]),
        ("namesakes-merged", ["Northstate-Rampur", "Southstate-Rampur"]),
        ("own-code-becomes-state", ["30", "30 My study block"]),
    ],
)
def test_areas_are_who_they_say(case, name, codes):
    assert read_entries(case(name).region_entries).keys["area_code"].tolist() == codes


def test_a_foreign_province_borrows_nothing(case):
    case("foreign-area-as-indian")
    found = estimate_regions(config="config/config.yaml")
    assert set(found["reference_year"]) == {1991.67}
    assert "tfr" not in set(found["indicator"])


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("srs-impossible-rates", r"srs\.csv, row 2: in 1981, neonatal \(110\) is above imr \(70\)"),
        ("state-as-national", "add to 89,278,400, but India's total is 1,210,854,977"),
        ("typo-blames-assumptions", r"^data/census\.csv, row 20: females aged 5-9 in 1961"),
        (
            "extend-to-2021",
            r"inputs\.marital_status for 2021.*assumptions\.birth_rates for 2011, 2016",
        ),
    ],
)
def test_national_refusals(case, name, message):
    with pytest.raises(InputError, match=message):
        account(case(name))


def test_the_chain_goes_on_once_all_that_was_named_is_given(case):
    case("extend-to-2021")
    marital = pd.read_csv(REPLACEABLE["marital_status"].path).query("census == 2011")
    inputs = {"census": ["data/census.csv"], "census_totals": ["data/totals.csv"]}
    inputs["marital_status"] = [marital.assign(census=2021).reset_index(drop=True)]
    assumptions = {"last_census": 2021, "birth_rates": {2011: 21, 2016: 19}}
    found = account(settings_of({"assumptions": assumptions, "inputs": inputs}))
    assert len(found.said("listed under", status="used")) == 3
    assert not found.said(status="unused")


def test_national_input_that_is_not_used(case):
    found = account(case("national-input-unused"))
    table = account_table(found.lines)
    assert table["part"].tolist() == ["", "census 1960", "census 2027", "", "life table 2002-06"]
    assert set(table["status"]) == {"unused"}
    assert len(found.warnings) == 3
    assert "If it is that of 1961" in found.warnings[0]


def test_an_early_open_group(case):
    (warning,) = account(case("national-open-at-60")).warnings
    assert "starts at 60+" in warning
    assert "is 44.9, and would be 43.4" in warning


def test_a_life_table_with_years_lived(case):
    chain = headline_chain(case("life-table-lx-and-Lx"))
    assert chain.read("srs_life_tables", 2006, "male")[0, 1] == 0.93798


@pytest.mark.filterwarnings("error")
def test_a_long_heading_of_the_srs(case):
    chain = headline_chain(case("srs-heading-dropped"))
    assert round(series_imr(chain, 1981, "both")[0]) == 112


def test_a_map_of_sex_ratios_leaves_other_years_alone(case):
    chain, main = headline_chain(case("srb-map-backfills")), chain_for()
    assert series_tfr(chain, 1941, "both") == pytest.approx(series_tfr(main, 1941, "both"))
    assert series_tfr(chain, 2001, "both") != pytest.approx(series_tfr(main, 2001, "both"))
