"""India's default reconstruction: its tables, and their agreement with each other."""

import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from threadpoolctl import threadpool_limits

from india_series.errors import InputError
from india_series.publish.queries.explain import explain
from india_series.reconstruction.india.fit import fit_india
from india_series.reconstruction.india.words import FLAGS, describe_variant
from india_series.settings.config import load_settings
from india_series.settings.reconstruction import india_settings
from india_series.storage.tables import write_parquet
from tests.conftest import ROOT
from tests.reconstruction.tabulating import india_tables

GIVEN = india_settings(load_settings())
COLUMNS = {
    "rates": "indicator sex start end value lower upper unit basis flags",
    "annual": "indicator sex year value lower upper",
    "population": "year sex age value lower upper",
    "life_tables": "start end sex age mx qx lx Lx ex",
    "fertility": "start end age asfr lower upper",
    "fit": "source year sex age observed expected lower upper used",
    "errors": "kind year sex age value lower upper",
    "sensitivity": "variant indicator sex start end value lower upper",
    "questions": "variant question start end probability median lower upper basis",
}


@pytest.fixture(scope="module")
def tables():
    with warnings.catch_warnings(), threadpool_limits(2):
        warnings.simplefilter("error")
        return india_tables(fit_india(GIVEN), GIVEN)


@pytest.fixture(scope="module")
def rates(tables):
    return tables["rates"].set_index(["indicator", "sex", "start"])["value"].sort_index()


@pytest.fixture(scope="module")
def results(tables, tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    (folder / "reconstruction").mkdir()
    for name in ("rates", "fit", "influence"):
        write_parquet(tables[name], folder / f"reconstruction/{name}.parquet")
    return folder


@pytest.mark.parametrize("name", COLUMNS)
def test_each_table_is_whole_and_its_intervals_hold_its_values(tables, name):
    table = tables[name]
    assert list(table) == ["area_code", "area", *COLUMNS[name].split()]
    assert set(table["area_code"]) == {"00"}
    assert not table.drop(columns="age", errors="ignore").isna().any().any()
    for middle in {"value", "expected", "median"} & set(table):
        assert ((table["lower"] < table[middle]) & (table[middle] < table["upper"])).all()


def test_people_balance_and_die_at_the_life_tables_rates(tables, rates):
    people = tables["population"].pivot(index=["sex", "year"], columns="age", values="value")
    lived = tables["life_tables"].assign(age=lambda t: t["age"] // 5 * 5)
    lived = lived.pivot_table("Lx", ["sex", "start"], "age", aggfunc="sum")
    for sex in ("male", "female"):
        born, died, came = (rates[name, sex] for name in ("births", "deaths", "net_migrants"))
        by_age, years = people.loc[sex].to_numpy(), lived.loc[sex].to_numpy()
        assert np.diff(by_age.sum(axis=1)) == pytest.approx(born - died + came, abs=0.01)
        surviving = years[:, 1:] / years[:, :-1]
        surviving[:, -1] = years[:, -1] / years[:, -2:].sum(axis=1)
        by_cohort = (by_age[:-1] * (1 - np.c_[surviving, surviving[:, -1]])).sum(axis=1)
        assert died.to_numpy() == pytest.approx(
            by_cohort + born * (1 - years[:, 0] / 5e5), rel=1e-3
        )
    for name in ("births", "deaths", "net_migrants"):
        assert rates[name, "both"].to_numpy() == pytest.approx(
            rates[name, "male"] + rates[name, "female"]
        )


@pytest.mark.parametrize("sex", ["male", "female"])
def test_the_life_tables_give_the_published_figures(tables, rates, sex):
    life = tables["life_tables"].query("sex == @sex").pivot(index="start", columns="age")
    assert life["Lx"].sum(axis=1).to_numpy() / 1e5 == pytest.approx(rates["e0", sex])
    assert life["ex"][5].to_numpy() == pytest.approx(rates["e5", sex])
    assert 1000 - life["lx"][5].to_numpy() / 100 == pytest.approx(rates["q5", sex])
    assert (life["mx"] * life["Lx"]).to_numpy() == pytest.approx(
        (life["qx"] * life["lx"]).to_numpy()
    )


def test_the_years_keep_the_periods_means_and_populations(tables, rates):
    annual = tables["annual"].set_index(["indicator", "sex", "year"])["value"].sort_index()
    for key in [
        ("tfr", "both"),
        ("cbr", "both"),
        ("cdr", "male"),
        ("q5", "both"),
        ("e0", "female"),
    ]:
        assert annual[key].to_numpy().reshape(-1, 5).mean(axis=1) == pytest.approx(rates[key])
    totals = tables["population"].groupby("year")["value"].sum()
    assert annual["population", "both"][totals.index].to_numpy() == pytest.approx(totals)


def test_the_years_show_the_pandemic_and_no_other_fall_in_life_expectancy(tables):
    annual = tables["annual"].query("sex == 'male' and year >= 2011")
    e0, cdr = (annual[annual["indicator"] == x].set_index("year")["value"] for x in ("e0", "cdr"))
    assert e0.index[e0.diff() < 0].tolist() == [2021] and e0[2021] < e0[2020] - 1.5
    assert cdr[2021] > 1.15 * cdr[2020] and cdr[2024] < 1.05 * cdr[2020]


def test_a_count_is_the_population_times_its_errors(tables):
    keys = ["year", "sex", "age"]
    errors = tables["errors"].query("year != 1971")  # the one census not taken on 1 March
    rows = errors.query("kind == 'age_misstatement'").merge(tables["population"], on=keys)
    coverage = errors.query("kind == 'coverage'")[["year", "sex", "value"]]
    rows = rows.merge(coverage).merge(
        tables["fit"].query("source == 'census'")[[*keys, "observed"]]
    )
    assert len(rows) == 5 * 34
    assert rows.eval("value * value_x * value_y").to_numpy() == pytest.approx(
        rows["observed"], 2e-3
    )
    totals = rows.groupby(["year", "sex"]).agg(
        {"observed": "sum", "value_y": "sum", "value": "max"}
    )
    assert totals.eval("observed / value_y").to_numpy() == pytest.approx(totals["value"], abs=1e-3)


def test_it_says_what_it_rests_on(tables):
    rates = tables["rates"]
    assert set(rates["basis"]) == {"printed"}
    assert set(rates.query("flags == 'after_last_census'")["start"]) == {2011, 2016, 2021}
    assert set(rates["flags"]) - set(FLAGS) == {""}


def test_the_early_rise_is_that_of_the_chains_question(tables):
    tfr = tables["sensitivity"].query("indicator == 'tfr'")
    tfr = tfr.pivot(index="variant", columns="start", values="value")
    rise = tfr[[1956, 1961]].mean(axis=1) - tfr[[1941, 1946]].mean(axis=1)
    asked = tables["questions"].set_index("variant")
    assert asked["median"].to_numpy() == pytest.approx(rise[asked.index])
    assert asked["median"].is_unique  # so every variant changes something
    assert len(set(map(describe_variant, asked.index))) == len(asked)
    chains = pd.read_csv(ROOT / "results/reference/uncertainty/questions.csv")
    assert len(asked.merge(chains, on=["question", "start", "end"])) == len(asked)


def test_one_thread_gives_the_bytes_of_two(tables):
    with threadpool_limits(1):
        again = india_tables(fit_india(GIVEN))
    for name in again:
        pd.testing.assert_frame_equal(again[name], tables[name], check_exact=True)


def test_the_sources_that_explain_lists_account_for_the_move(tables, rates):
    moves = tables["influence"].query("indicator == 'tfr'").groupby("start")
    assert (moves["prior"].first() + moves["effect"].sum()).to_numpy() == pytest.approx(
        rates["tfr", "both"], abs=0.15
    )
    assert tables["influence"].query("indicator == 'tfr'")["effect"].abs().max() < 1


def test_explain_finds_a_number_however_it_is_named(results, rates):
    text = explain("tfr", 2016, results=results, area="india")
    assert f"2016-21, India, reconstructed: {rates['tfr', 'both', 2016]:.3f}" in text
    assert "after_last_census" in text
    assert "reported 2.16" in next(line for line in text.splitlines() if "srs_tfr 2016" in line)
    assert explain("tfr", "2016-21", results=results, area="00") == text
    assert explain("tfr", "2016-2021", results=results, area=0) == text
    assert "births, female, 1951-56, India" in explain("births", 1951, "female", results=results)


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"period": 1983}, "no tfr for period '1983'.*1981-86"),
        ({"sex": "male"}, "no tfr for sex 'male'"),
        ({"indicator": "gdp"}, "no indicator 'gdp'.*net_migrants"),
        ({"scenario": "west-pattern"}, "not 'west-pattern'"),
        ({"area": "Kerala"}, "run states"),
        ({"area": "Indai"}, "no area 'Indai'.*India"),
        ({"results": Path("nowhere")}, "run reconstruction"),
    ],
)
def test_explain_refuses_plainly(results, asked, message):
    usual = {"indicator": "tfr", "period": 1981, "area": "India", "results": results}
    with pytest.raises(InputError, match=message):
        explain(**usual | asked)
