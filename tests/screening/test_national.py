"""A user's national figures are held against ours, and each is used or accounted for."""

import pandas as pd
import pytest

from india_series.api import compute_series
from india_series.errors import InputError, InputWarning
from india_series.readers.records import Records
from india_series.screening.national import account_for_india
from india_series.screening.plausibility import check_plausible
from india_series.settings.account import account_settings
from india_series.settings.catalogue import REPLACEABLE
from india_series.settings.given import settings_of
from tests.readers.reading import heard

OURS = {name: pd.read_csv(table.path) for name, table in REPLACEABLE.items()}
AGES = OURS["census"].query("census == 1991").reset_index(drop=True)
TOTALS = OURS["census_totals"].tail(1)
MARITAL = OURS["marital_status"].query("census == 1981")
LIFE = OURS["srs_life_tables"].query("first_year == 1981")
ONLY_MAIN = {"scenarios": dict.fromkeys(["west-pattern", "bhat-1998-i", "bhat-1998-ii"])}
SWAPPED = {"male": "female", "female": "male"}


def doubts(**tables):
    inputs = {name: own if isinstance(own, list) else [own] for name, own in tables.items()}
    return heard(check_plausible, Records(settings_of({"inputs": inputs}).inputs))


def account(config=(), for_chain=True, **inputs):
    settings = settings_of(ONLY_MAIN | {"inputs": inputs} | dict(config))
    return heard(account_for_india, account_settings(settings), for_chain)


def times(factor, row=None):
    rows = AGES.index == row if row is not None else AGES.index >= 0
    return AGES.assign(count=AGES["count"].mask(rows, AGES["count"] * factor).round())


def rates(**columns):
    return pd.DataFrame(columns)


def test_our_own_tables_raise_no_doubt():
    assert doubts(**OURS).warnings == []


def test_a_table_that_lacks_a_state_is_scaled_and_says_so():
    found = doubts(census=times(0.97))
    assert found.warnings == []
    assert found.said("scaled to its total", status="changed")


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"census": times(0.8)}, r"add to 670,\d+,\d+, but India's total is 846,421,039"),
        ({"census": times(0.001)}, "India's total is"),
        ({"census": times(1.5, 4)}, r"aged 20-24 in 1991 are .* against .* \(row 6\)"),
        ({"census": AGES.replace({"sex": SWAPPED})}, "1079 females per 1,000 males, against 926"),
        ({"census_totals": TOTALS.assign(male=663_270_258)}, "663,270,258, against 623,270,258"),
        ({"census_totals": TOTALS.rename(columns=SWAPPED)}, "1061 females per 1,000 males"),
        (
            {"census_totals": TOTALS.assign(census=2027, date="2027-03-01", male=5e8)},
            "ours for 2011",
        ),
        ({"marital_status": MARITAL.replace({"sex": SWAPPED})}, "are never married, against"),
        ({"srs": rates(year=[1981], cbr=[12.5], cdr=[33.9])}, "1981 is 12.5, against 33.9"),
        ({"srs": rates(year=[1981], imr=[11])}, r"1981 is 11, against 110 .*\(row 2\)"),
        ({"srs": rates(year=[2025, 2026], tfr=[3.9, 3.8])}, "2025 is 3.9, against 1.9"),
        ({"srs": rates(year=[1981], neonatal=[7])}, "1981 is 7, against"),
        ({"srs_life_tables": LIFE.assign(first_year=2006, last_year=2010)}, "die between 0 and 1"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_far_off_is_a_warning_with_both_values(tables, message):
    assert pd.Series(doubts(**tables).warnings).str.contains(message).any()


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        *(({"census": times(by, row)}, f"row {row + 2}: ") for by in (0.1, 10) for row in (0, 7)),
        ({"census": times(0.165)}, "goes under inputs.state_censuses"),
        ({"census": [{"path": times(0.001), "scale_to_totals": False}]}, "give the entry's unit"),
        ({"census_totals": TOTALS.assign(male=62_327_025)}, "row 2: males in 2011 are 62,327,025"),
        ({"srs": rates(year=[1981], neonatal=[120])}, r"neonatal \(120\) is above imr \(110\)"),
        (
            {"srs": rates(year=[1981], stillbirth=[54], perinatal=[10])},
            "row 2: in 1981, stillbirth",
        ),
        ({"srs": rates(year=[1981], stillbirth=[9], perinatal=[95], neonatal=[70])}, "less still"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_impossible_is_refused_by_file_and_row(tables, message):
    with pytest.raises(InputError, match=f"DataFrame 1.*{message}"):
        doubts(**tables)


def test_the_faults_of_all_tables_are_named_at_once():
    with pytest.raises(InputError, match="2 things to mend"):
        account(census=[AGES.head(9)], srs=[rates(year=[1981], tfr=[45])])


def test_what_only_the_reconstruction_uses():
    later = OURS["census"].query("census == 2011").assign(census=2027)
    census = {"path": later.assign(count=(later["count"] * 1.2).round()), "date": "2027-03-01"}
    inputs = {"census": [census], "srs": [OURS["srs"].query("year > 2008")[["year", "tfr"]]]}
    found = account(**inputs)
    assert [
        line.part for line in found.said("The reconstruction does use it", status="unused")
    ] == [
        "census 2027, in the chain",
        "tfr of 2011-2020, in the chain",
        "tfr of 2021-2024, in the chain",
    ]
    assert "set assumptions.last_census: 2021" in found.warnings[1]
    assert account(for_chain=False, **inputs).warnings == []


def test_a_map_that_reaches_no_period():
    (warning,) = account({"assumptions": {"sex_ratio_at_birth": {2008: 1.11}}}).warnings
    assert "Give it for 2006" in warning


def test_python_is_warned_too():
    config = ONLY_MAIN | {"uncertainty": {"draws": 0}}
    with pytest.warns(InputWarning, match="cbr of 1965: not used"):
        compute_series(config | {"inputs": {"srs": [rates(year=[1965], cbr=[41])]}})
