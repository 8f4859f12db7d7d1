"""Every refusal that prints lines of config is settled by them, exactly as printed."""

import re

import pandas as pd
import pytest
import yaml

from india_series.errors import InputError
from india_series.home import PACKAGE
from tests.readers.reading import FEMALES, LABELS, MALES, read_config


def ages(head, each):
    return "|".join([head, *(each(*row) for row in zip(LABELS, MALES, FEMALES, strict=True))])


LX = [f"{age},{100_000 - 500 * age - 4000 * bool(age)}" for age in (0, 1, *range(5, 75, 5))]
BY_AGE = {
    "census: 2011": ages("age,m,f", lambda a, m, f: f"{a},{m},{f}"),
    "Effectif: count": ages(
        "census,age,sex,Effectif", lambda a, m, f: f"2011,{a},m,{m}|2011,{a},f,{f}"
    ),
    "Men: null": ages("census,age,males,females,Men", lambda a, m, f: f"2011,{a},{m},{f},9"),
    "Year: null": ages("census,Year,age,m,f", lambda a, m, f: f"2011,2015,{a},{m},{f}"),
    "decimal: .": ages("census,age,m,f", lambda a, m, f: f"2011,{a},{m / 1e3:.3f},{f / 1e3:.3f}"),
    "unit: 100000": ages(
        "In lakhs|In thousands|census,age,m,f", lambda a, m, f: f"2011,{a},{m},{f}"
    ),
}
REFUSALS = [
    *((key, text, advice) for key in ("files", "census") for advice, text in BY_AGE.items()),
    (
        "files",
        ages("area,Sect,census,age,m", lambda a, m, f: f"X,A,2011,{a},{m}|X,B,2011,{a},{f}"),
        "Sect: area",
    ),
    ("state_censuses", "state,males,females|Goa,700000,690000", "census: 2011"),
    ("state_rates", "state,cbr|Goa,14", "year: 2011"),
    ("state_rates", "state,2011,2012|Goa,14,13", "measure: cbr"),
    ("state_rates", "state,year,cbr,Birth rate|Goa,2011,14,13", "Birth rate: null"),
    (
        "state_rates",
        {"Old": "state,year,cbr|Goa,2011,14", "New": "state,year,cbr|Goa,2011,13"},
        "sheet: Old",
    ),
    ("srs", "year,value|2011,22", "measure: cbr"),
    ("census_totals", "males,females|623000000,587000000", "census: 2011"),
    (
        "srs_life_tables",
        "|".join(
            ["period,sex,age,Survivants", *(f"2006-10,{sex},{row}" for sex in "mf" for row in LX)]
        ),
        "Survivants: lx",
    ),
]


@pytest.mark.parametrize(
    ("key", "text", "advice"), REFUSALS, ids=[f"{k}-{a}" for k, _, a in REFUSALS]
)
def test_the_printed_config_works(under, key, text, advice):
    with pytest.raises(InputError) as error:
        under(key, text)
    lines = str(error.value).split("in the config:\n")[1]
    assert advice in lines
    assert read_config(yaml.safe_load(lines)).result


def test_the_refusals_above_cover_every_place_that_prints_config():
    sources = (path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py"))
    keys = sorted(k for s in sources for k in re.findall(r"config_lines\([\w.]+, (\w+|\*\*)", s))
    assert keys == ["**", *["columns"] * 4, "decimal", "measure", "sheet", "unit"]


def test_the_printed_config_keeps_what_the_entry_said(under):
    with pytest.raises(InputError, match=r"area: Goa, scale_to_totals: false, census: 2011"):
        under("state_censuses", BY_AGE["census: 2011"], area="Goa", scale_to_totals=False)


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("state_rates", "state,2011|Goa,140"),  # which no birth rate can be
        ("state_rates", "Life expectancy at age 60|state,2011|Goa,19"),
        ("state_rates", "state,year,Kind,cbr|Goa,2011,A,14|Goa,2011,B,13"),
        ("state_rates", "state,year,rainfall|Goa,2011,14"),
        ("files", ages("census,age,a,b", lambda a, m, f: f"2011,{a},{m},{f}")),
    ],
)
def test_no_config_is_printed_that_would_fail_or_mislead(under, key, text):
    with pytest.raises(InputError, match="entry") as error:
        under(key, text)
    assert "path:" not in str(error.value)


def test_a_data_frame_gets_its_advice_in_words():
    frame = pd.DataFrame({"state": ["Goa"], "cbr": [14]})
    with pytest.raises(InputError, match=r"with year in the file's entry$"):
        read_config({"inputs": {"state_rates": [frame]}})
