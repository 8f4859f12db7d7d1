import numpy as np
import pytest

from india_series.chain.cells import Cell
from india_series.replication import hill_widowhood, lahiri, saikia
from india_series.replication.default_chain import default_chain
from india_series.replication.printed import read_paper
from india_series.steps.adult_mortality import preferred_e5
from india_series.steps.census import enumerated
from india_series.steps.series import series_e0
from india_series.steps.two_census import cumulative_survival, preston_bennett


@pytest.fixture(scope="module")
def chain():
    return default_chain("main")


def test_more_remarriage_means_higher_mortality(chain):
    trends = saikia.widowhood_trends(chain).query("age == 45 and family == 'South Asian'")
    e20 = trends.pivot(index=["census", "widowed"], columns="remarriage", values="e20")
    assert (np.diff(e20[list(saikia.REMARRIAGE)]) < 0).all()
    assert e20["nfhs_2"][2001, "reported"] == pytest.approx(47.8, abs=0.1)
    assert e20["nfhs_2"][1991, "trend"] < e20["nfhs_2"][1991, "reported"] - 1


def test_45q15_is_that_of_the_published_survivors(chain):
    table = saikia.srs_adult_mortality(chain).set_index(["sex", "start"])
    published = chain.read("srs_life_tables", 1981, "male")[0]  # ages 0, 1, 5, 10, 15, ...
    assert table["q15_to_60"]["male", 1981] == pytest.approx(1 - published[13] / published[4])


def test_hill_on_our_census_of_1981_meets_malaker():
    paper = read_paper("malaker-1986")
    # His SMAM counts marriages under 15. Ours does not, which costs up to 0.014 here.
    his_smam = {("smam", 1981, "female"): Cell(np.array([paper["text"].cell("female smam")]))}
    table = hill_widowhood.by_census(default_chain("main", his_smam))
    for sex in ("male", "female"):
        ours = table.query("census == 1981 and sex == @sex")
        his = [paper[f"table_2_{sex}"].cell(f"age {age}", "widowhood") for age in ours["age"]]
        base = paper["text"].cell(f"{sex} base survivors")
        np.testing.assert_allclose(ours["survivorship"], np.array(his) / base, atol=0.003)


def test_lahiris_territories_flatter_indias_survival():
    table = lahiri.survival_ratios(read_paper("lahiri-2004"))
    value = table.set_index(["measure", "age", "population"])["value"]
    printed, one = "India 1981-91, as printed", "India 1981-91, one territory"
    assert value["life_expectancy", 5, printed] == pytest.approx(62.961, abs=0.5)
    assert value["life_expectancy", 5, one] < value["life_expectancy", 5, printed] - 1


@pytest.mark.parametrize("method", [preston_bennett, cumulative_survival])
def test_a_two_census_method_is_used_and_computed_only_if_chosen(method):
    default = default_chain("main")
    series_e0(default, 1951, "both")
    assert method.name not in {key[0] for key in default.cells}
    chosen = default_chain("main", adult_mortality_1951_71=method.name)
    for decade in (1951, 1961):
        e5 = preferred_e5(chosen, decade, "male")
        assert e5 == method(chosen, decade, "male", "adjusted")
        assert e5 != preferred_e5(default, decade, "male")


@pytest.mark.parametrize("method", [preston_bennett, cumulative_survival])
def test_an_empty_age_group_leaves_a_gap_and_raises_nothing(method, chain):
    counts = enumerated(chain, 1961, "male").copy()
    counts[0, 12] = 0
    emptied = default_chain("main", {("enumerated", 1961, "male"): Cell(counts)})
    assert np.isnan(method(emptied, 1961, "male", "unadjusted"))
