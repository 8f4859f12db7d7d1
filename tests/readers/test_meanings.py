"""What a figure is about may be said anywhere, and is then understood or named in a warning."""

import pytest

from india_series.errors import InputError
from tests.readers.reading import FEMALES, LABELS, MALES, read_under

BIHAR = {("10", "imr", "both", 2016, 1): 41}
GOA = "state,year,cbr|Goa,2012,14"


@pytest.mark.parametrize(
    ("text", "entry"),
    [
        ("state,year,imr|Bihar,2016,4.1%", {}),
        ("state,year,imr,unit|Bihar,2016,4.1,per cent", {}),
        ("state,year,imr|Bihar,2016,4100", {"per": 100_000}),
        ("state,imr|Bihar,41", {"year": "2016-17"}),
        ("state,imr_2016_17|Bihar,41", {}),
        ("state,date,imr|Bihar,2016-07-01,41", {}),
        ("Rate|41", {"area": "Bihar", "year": 2016, "measure": "imr"}),
        ("state,year,Name of series,value|Bihar,2016,TMI,41", {"columns": {"TMI": "imr"}}),
        ("State,IMR 2016,,|,Combined,Rural,Urban|Bihar,41,x,#REF!", {}),
        ("State,IMR 2016,,|,T,R,U|Bihar,41,42,30|Goa,.,Not available,N.A.", {}),
        ('"IMR, 2016"|No.,State,Total|,Bigger States|1,Bihar,41|,Smaller States|2,Goa,-', {}),
        ("state,year,imr|Bihar,1961,999x|Bihar,2016,41|Bihar,Average,50|India,2016,?", {}),
        ("IMR|State,2016|Total|Bihar,41|Urban|Bihar,30", {}),
        ("IMR|Rural|State,2016|Bihar,42|Total|State,2016|Bihar,41", {}),
        ("IMR|State,2015|Bihar,NA||State,2016|Bihar,41", {}),
        ("Year,IMR|Goa|2016,NA|Bihar|2016,41", {}),
        ({"IMR": "State,2016|Bihar,41", "IMR urban": "State,2016|Bihar,#DIV/0!"}, {}),
        ({"Old": "State,IMR 2016|Bihar,39", "_New": "State,IMR 2016|Bihar,41"}, {"sheet": "new"}),
    ],
)
def test_it_is_understood_and_what_is_not_needed_stops_nothing(under, text, entry):
    found = under("state_rates", text, **entry)
    assert (found.result, found.warnings) == (BIHAR, [])


@pytest.mark.parametrize(
    ("key", "text", "warning"),
    [
        ("state_rates", f"{GOA}|Note: urban areas only", "says 'urban'"),
        ("state_rates", f"Scheduled Tribes|{GOA}", "says 'scheduled tribes'"),
        ("state_rates", "state,year,group,cbr|Goa,2012,Muslims,14", "says 'muslims'"),
        ("state_rates", f"Death rate|{GOA}", "says cdr, but the figures were read as cbr"),
        ("state_rates", f"Rates of 2015|{GOA}", "says 2015, but the figures were read as 2012"),
        ("state_rates", {"Rural": f"(Urban)|{GOA}"}, "the title: says urban"),
        ("state_rates", {"2012": "Rates, 2014|state,cbr|Goa,14"}, "the title: says 2014"),
        ("state_rates", "state,year,cbr 2013|Goa,2012,14", "rows say 2012 under a heading"),
        ("state_rates", "(per cent)|state,year,imr|Goa,2012,1.1", "turned into a rate per 1,000"),
        ("state_rates", "state,year,Death rate 60+|Goa,2012,41", "figures by age"),
        ("state_rates", f"{GOA}|Kerala,2012,0", "rates of 0"),
        ("state_rates", {"A": GOA, "_B": "state,year,cbr|Goa,2013,15"}, "sheet 'B': is hidden"),
        ("state_rates", {"A": GOA, "B": "state,cbr|Goa,15"}, "sheet 'B': does not say which year"),
        ("state_censuses", "Children (0-6)|state,census,m,f|Goa,2011,7,6", "says '0 6'"),
        ("state_rates", "state code,state,year,cbr|30,Goa,2012,14|30,Goaa,2013,14", "Goaa"),
        ("srs", "Vital rates of Idukki, Kerala|year,cbr|2012,14", "names Kerala"),
        ("srs", "Kerala|year,cbr|2012,14", "none of it is used"),
        ("srs", "year,cbr|2012,NA", "none of it is used"),
        ("state_rates", "state,district,year,cbr|Goa,North Goa,2012,14", "none of it is used"),
        ("state_censuses", "state,census,m,f|Goa,1961,7,6", "none of it is used"),
    ],
)
def test_it_is_named_in_a_warning(under, key, text, warning):
    assert [text for text in under(key, text).warnings if warning in text]


@pytest.mark.parametrize(
    ("text", "entry", "cause"),
    [
        (f"{GOA}|Bihar,2012,#DIV/0!", {}, "row 3: '#DIV/0!' under 'cbr' is not a number"),
        ({"S": f"{GOA}|Bihar,2012,#DIV/0!"}, {}, "row 3: '#DIV/0!' under 'cbr' is not a number"),
        ("state,year,cbr|Goa,1961,30|Goa,20x2,14", {}, "row 3: '20x2' under 'year' is not a year"),
        (GOA, {"year": 2013}, "is from 2012, but the config lists it with year: 2013"),
        (GOA, {"measure": "cdr"}, "has figures for cbr, but the config lists it with measure: cdr"),
        (GOA, {"year": "soon"}, "year 'soon' is no year or period"),
        ({"S": GOA}, {"sheet": "T"}, "has no sheet 't'.*Choose from: S"),
    ],
)
def test_a_fault_in_what_is_needed_is_refused(under, text, entry, cause):
    with pytest.raises(InputError, match=cause):
        under("state_rates", text, **entry)


def test_a_rate_in_the_title_of_a_table_by_age_is_a_doubt(under):
    rows = (f"2011,{a},{m},{f}" for a, m, f in zip(LABELS, MALES, FEMALES, strict=True))
    found = under("files", "|".join(["For the birth rate|census,age,m,f", *rows]))
    assert len(found.result) == 1
    assert "says cbr, but the figures were read as count" in found.warnings[0]


def test_rural_and_urban_totals_are_added(under):
    found = under("state_censuses", "state,census,TRU,m,f|Goa,2011,Rural,8,9|Goa,2011,Urban,7,8")
    assert found.result == {("30", 2011): [15, 17]}


def test_life_expectancy_by_age(under):
    found = under(
        "state_mortality", "state,period,age,life expectancy|Goa,2011-15,0,70|,,5,66|,,60,19"
    )
    assert {key[1]: value for key, value in found.result.items()} == {"e0": 70, "e5": 66}


@pytest.mark.parametrize(("key", "area"), [("census", "India"), ("state_censuses", "Goa")])
def test_a_fault_among_ages_that_are_not_needed_stops_nothing(under, key, area):
    people = list(zip(LABELS, MALES, FEMALES, strict=True))
    rows = ["area,TRU,census,age,m,f", *(f"{area},Total,2011,{a},{m},{f}" for a, m, f in people)]
    clean = under(key, "|".join(rows)).result
    found = under(key, "|".join([*rows, *(f"{area},Rural,2011,{a},?,9" for a in LABELS)]))
    assert (found.result, found.warnings) == (clean, [])
    assert found.said("rural", "is not needed, and has a fault")


def test_table_a2_gives_every_state_and_india(shared):
    entries = [{"path": str(shared / "outside/census_other/Census since 1901.xls")}]
    states, india = (read_under(key, entries) for key in ("state_censuses", "census_totals"))
    assert (len(states.result), states.warnings) == (35 * 5, [])
    for year in range(1971, 2012, 10):
        males = sum(persons[0] for key, persons in states.result.items() if key[1] == year)
        assert males == india.result[year, "male"]
    assert india.result[2011, "female"] == 587_584_719


@pytest.mark.parametrize(("file", "count"), [("C-08_2001.xls", 35), ("DDW-2900C-03.xlsx", 1)])
def test_other_census_workbooks_give_the_states(shared, file, count):
    found = read_under("state_censuses", [{"path": str(shared / "outside/census_other" / file)}])
    assert (len(found.result), found.warnings) == (count, [])
