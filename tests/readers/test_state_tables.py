"""A user's figures by state are laid over ours, however they are written."""

import pytest

from india_series.errors import InputError, InputWarning
from india_series.readers.states import read_state_tables
from india_series.settings.given import settings_of
from tests.conftest import ROOT

pytestmark = pytest.mark.filterwarnings("error::india_series.errors.InputWarning")


@pytest.fixture
def read(tmp_path):
    def read(key, text, **entry):
        (path := tmp_path / "mine.csv").write_text(text, encoding="utf-8")
        config = {"inputs": {key: [{"path": str(path), **entry}]}}
        return read_state_tables(settings_of(config).state_inputs)

    return read


def supplied(figures):
    return {rate.key: rate.value for rate in figures.rates if rate.file}


@pytest.mark.parametrize(
    "text",
    [
        "state_code,first_year,last_year,years,cbr\n32,1981,1985,5,22.5\n",
        "State;Period;Birth rate\r\nKERALA;1981-85;22,5\r\n",
        "\ufeffTable 3\n\nState/UT,Year,Crude Birth Rate (CBR)\nKerala,1982,23\nKerala,1984,22\n",
        "state,year,residence,cbr\nKerala,1983,Total,22.5\nKerala,1983,Rural,25\n",
    ],
)
def test_a_rate_replaces_ours_alone(read, text):
    figures = read("state_rates", text)
    assert supplied(figures) == {("32", "cbr", "both", 1981): 22.5}
    assert len(figures.rates) == len(read_state_tables({}).rates)


@pytest.mark.parametrize(
    ("key", "name"),
    [
        ("state_rates", "srs_rates"),
        ("state_mortality", "srs_mortality"),
        ("state_censuses", "census_totals"),
        ("state_censuses", "census_ages"),
    ],
)
def test_our_own_tables_are_the_templates(read, key, name):
    def values(figures):
        rates = {rate.key: (rate.value, rate.middle, rate.years) for rate in figures.rates}
        return rates, {c.key: (c.ages, c.persons.tolist(), c.counted) for c in figures.counts}

    figures = read(key, (ROOT / f"resources/states/{name}.csv").read_text())
    assert any(each.file for each in (*figures.rates, *figures.counts))
    assert values(figures) == values(read_state_tables({}))


def test_a_life_expectancy_displaces_our_e5(read):
    figures = read("state_mortality", "state,period,sex,e0\nOrissa,2006-10,female,66\n")
    kept = {
        r.measure for r in figures.rates if (r.state, r.sex, r.period) == ("21", "female", 2006)
    }
    assert kept & {"q5", "e5", "e0"} == {"q5", "e0"}


def test_totals_in_thousands_are_read_as_persons(read):
    figures = read("state_censuses", "state,census,males ('000),females ('000)\nGoa,1991,600,570\n")
    (count,) = (count for count in figures.counts if count.file)
    assert count.persons.tolist() == [[600_000], [570_000]]


def test_an_area_that_is_no_state_is_named(read):
    with pytest.warns(InputWarning, match="Vidarbha"):
        figures = read("state_rates", "state,year,cbr\nVidarbha,2008,17\nGoa,2008,14\n")
    assert list(supplied(figures)) == [("30", "cbr", "both", 2006)]


def test_a_rate_far_from_ours_is_a_warning_with_both(read):
    with pytest.warns(InputWarning, match=r"Kerala.*42.*24\.58"):
        read("state_rates", "state,period,cbr\nKerala,1981-85,42\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("state,year,cbr\nKerala,1983,0.0225\n", "row 2.*cbr must be 5 to 70 per 1,000"),
        ("state,period,cbr\nKerala,1981-91,22\n", "row 2.*not a period of one to six years"),
        ("state_code,state,year,cbr\n30,Kerala,1983,22\n", "its census code is 32"),
        ("state,year,cbr\nKerala,1983,22\nKerala,1983,23\n", "duplicates disagree"),
        ("state,year,rainfall\nKerala,1983,22\n", "first_year and last_year"),
    ],
)
def test_a_fault_is_refused_with_its_place(read, text, message):
    with pytest.raises(InputError, match=f"(?s)mine.csv.*{message}"):
        read("state_rates", text)


def test_a_total_far_from_ours_is_a_warning_with_both(read):
    with pytest.warns(InputWarning, match=r"Kerala, 1991.*12,488,995.*14,288,995"):
        read("state_censuses", "state,census,males,females\nKerala,1991,12488995,14809523\n")
