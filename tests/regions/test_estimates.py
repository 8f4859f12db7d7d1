"""The estimates recover what the made-up populations were built from."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from india_series.errors import InputError
from india_series.regions.flags import FLAGS
from tests.readers import made_up
from tests.readers.made_up import FIVES, SINGLES, Area, c2, c13, life_table, tidy, write
from tests.regions.estimating import DEFAULTS, one, results, rows

ROOT = Path(__file__).parents[2]
AREA = Area()
STATE = made_up.state_with_districts()
# Lahiri's method runs high with growth even on exact counts: by 1.2 years at 2.5% and an e0 of 70.
E5_TOLERANCE = {"variable_r": 0.3, "preston_bennett": 0.3, "cumulative_survival": 1.5}


@pytest.fixture
def estimate(tmp_path):
    def of(*tables, **settings):
        paths = [write(tmp_path / f"{n}.csv", table) for n, table in enumerate(tables)]
        return results(*paths, **settings)

    return of


@pytest.mark.parametrize(("e0", "growth"), [(45, 0.01), (62, 0.015), (70, 0.025)])
def test_two_censuses_give_the_true_e5(estimate, e0, growth):
    found = estimate(tidy(Area(e0=e0, growth=growth), [2001, 2011]))["estimates"]
    for method, tolerance in E5_TOLERANCE.items():
        for sex in made_up.SEXES:
            row = one(found, method=method, sex=sex)
            assert row["value"] == pytest.approx(life_table(sex, e0).expectancy(5), abs=tolerance)
            assert (row["census"], row["reference_year"]) == (2011, 2006.5)
            assert "date_assumed" in row["flags"]
            assert "unusual_growth" not in row["flags"]


def test_any_interval_and_different_open_ages(estimate):
    found = estimate(tidy(AREA, [2004], [*FIVES[:14], ("70+", 70, 101)]), tidy(AREA, ages=SINGLES))
    e5 = one(found["estimates"], method="preston_bennett", sex="male")["value"]
    assert e5 == pytest.approx(life_table("male", 62).expectancy(5), abs=0.5)
    assert (
        "9.5 to 10.5"
        in one(found["left_out"], method="variable_r", sex="male", census=2011)["reason"]
    )


def test_dates_from_the_config_set_the_interval(estimate):
    table = [[2002 if cell == 2001 else cell for cell in row] for row in tidy(AREA, [2001, 2011])]
    found = estimate(table, dates={"2002": "2002-01-01", "2011": "2012-01-01"})["estimates"]
    row = one(found, method="variable_r", sex="male")
    assert row["value"] == pytest.approx(life_table("male", 62).expectancy(5), abs=0.3)
    assert (row["reference_year"], row["flags"]) == (2007, "")


def test_c8_pairs_with_c13_and_districts_are_matched_by_name(estimate):
    earlier = [Area(9, 1, "Zila 175", 30_000, 0.01), Area(9, 2, "Since divided")]
    found = estimate(made_up.c8(earlier), c13(STATE))
    assert set(found["estimates"]["area_code"]) == {"09", "09-02", "09-175", "09-176"}
    row = one(found["estimates"], method="preston_bennett", sex="male")
    assert (row["area_code"], row["flags"]) == ("09-175", "children_grouped")
    assert row["value"] == pytest.approx(life_table("male", 62).expectancy(5), abs=0.3)
    assert rows(found["estimates"], method="variable_r").empty
    assert rows(found["estimates"], method="child_woman_ratio", census=2001).empty


def test_a_changed_boundary_is_flagged(estimate):
    found = estimate(tidy(AREA, [2001]), tidy(Area(girls_born=50_000)))["estimates"]
    flags = rows(found, indicator="e5")["flags"]
    assert len(flags) == 6
    assert flags.str.contains("unusual_growth").all()
    assert flags.str.contains("outside_model_tables").all()


def test_tfr_meets_lotkas_equation(estimate):
    ages = np.arange(101) + 0.5
    schedule = np.clip(ages - 14.8, 0, None) * np.clip(47.8 - ages, 0, None) ** 2  # mean age 28
    mothers = made_up.survival("female", 62) * np.exp(-AREA.growth * ages)
    true = 2.05 * schedule.sum() / (schedule @ mothers)
    q5 = float(life_table("female", 62).dying_by(5))
    own_q5 = [["Area code", "q5"], ["9", 1000 * q5]]
    for found in (estimate(c13([AREA]), q5={"Uttar Pradesh": q5}), estimate(c13([AREA]), own_q5)):
        row = one(found["estimates"], method="child_woman_ratio")
        assert row["value"] == pytest.approx(true, abs=0.02)
        assert (row["reference_year"], row["flags"]) == (
            2006.17,
            "assumed_mean_age;assumed_sex_ratio",
        )
        assert (
            "q5_of_total"
            in one(found["estimates"], method="child_woman_ratio", residence="rural")["flags"]
        )
    assert (
        one(estimate(c13([AREA]), c2([AREA]))["estimates"], method="child_woman_ratio")["flags"]
        == "national_q5;assumed_sex_ratio"
    )


def test_another_country_borrows_nothing_of_indias(estimate):
    abroad = Area(name="Elsewhere")
    found = estimate(made_up.undata(abroad, [2000]), made_up.undata(abroad, [2000], marital=True))
    assert {"child_woman_ratio", "widowhood_remarriage"} <= set(found["left_out"]["method"])
    assert "widowhood" in set(found["estimates"]["method"])


def test_marriage_and_widowhood(estimate):
    found = estimate(c2([AREA]), widowhood_family="west")["estimates"]
    assert one(found, indicator="smam", sex="male")["value"] == pytest.approx(25, abs=0.15)
    assert one(found, indicator="smam", sex="female")["value"] == pytest.approx(20, abs=0.15)
    plain, adjusted = (one(found, method=name) for name in ("widowhood", "widowhood_remarriage"))
    assert plain["value"] == pytest.approx(life_table("male", 62).expectancy(20), abs=1)
    assert (plain["sex"], plain["flags"]) == ("male", "remarriage_bias")
    assert plain["value"] - 3 < adjusted["value"] < plain["value"] - 0.5


def test_c13_and_c14_give_the_same_estimates(estimate):
    singles, groups = (estimate(c13(STATE, ages))["estimates"] for ages in (SINGLES, FIVES))
    singles = singles[~singles["indicator"].isin(["whipple", "myers"])].reset_index(drop=True)
    pd.testing.assert_frame_equal(singles, groups, check_exact=True)


def test_the_same_area_in_two_files_counts_once_or_is_refused(estimate):
    once, twice = estimate(c13(STATE)), estimate(c13(STATE[:1], FIVES), c13(STATE), c13(STATE[1:]))
    pd.testing.assert_frame_equal(once["estimates"], twice["estimates"])
    with pytest.raises(InputError, match=r"1\.csv, row 3: duplicates disagree.*0\.csv, row 7"):
        estimate(c13(STATE), c13([AREA], FIVES))


def test_bad_areas_stop_nobody_and_every_gap_has_a_reason(estimate):
    areas = [Area(9, 175, "Sound"), Area(9, 176, "City", rural_share=0), Area(9, 177, "Tiny", 1.5)]
    earlier = [[*row, 2001 if n else "Year"] for n, row in enumerate(c13(areas, year=2001))]
    found = estimate(c13(areas), c2(areas), earlier)
    estimates, alone = found["estimates"], estimate(c13(areas[:1]), c2(areas[:1]))["estimates"]
    sound = rows(estimates, area="Sound", census=2011).query("indicator != 'e5'")
    assert sound["value"].tolist() == alone["value"].tolist()
    assert not (estimates["value"] < 0).any()
    assert set(rows(estimates, area="City", residence="rural")["indicator"]) == {"population"}
    tiny = rows(estimates, area="Tiny").query("indicator != 'population'")
    assert tiny["flags"].str.contains("small_counts").all()
    told = pd.concat([estimates.dropna(subset="value"), found["left_out"]])
    assert set(told.groupby(["area", "residence", "census"]).size()) == {23}


def test_heaping_is_measured_and_flagged(estimate):
    table = tidy(AREA, ages=SINGLES)
    for row in table[1:]:
        row[4] *= 3 if row[3] in range(0, 100, 5) else 1
    found = estimate(table)["estimates"]
    assert one(found, indicator="whipple", sex="both")["value"] == pytest.approx(1500 / 7, abs=1)
    assert "heavy_heaping" in one(found, method="child_woman_ratio")["flags"]


def test_shares_give_the_counts_ratios_but_no_population(estimate):
    table = tidy(AREA)
    shares = [table[0], *([*row[:4], row[4] / AREA.people()[0].sum()] for row in table[1:])]
    counted, shared = (estimate(each)["estimates"] for each in (table, shares))
    assert set(shared["indicator"]) == {"tfr", "cbr", "un_accuracy"}
    assert shared["value"].tolist() == pytest.approx(counted["value"].tolist()[3:])


def test_rural_and_urban_make_the_total(estimate):
    whole = c13([AREA], FIVES)
    found = estimate([row[:5] + row[8:] for row in whole])["estimates"]
    pd.testing.assert_frame_equal(found, estimate(whole)["estimates"])


def test_children_surviving_meets_manual_x_for_panama():
    path = ROOT / "tests/data/child_mortality_panama_1976.csv"
    found, published = results({"path": path, "census": 1976}), pd.read_csv(path)
    for sex, table in published.groupby("sex"):
        risks = rows(found["children_by_age"], sex=sex)["risk"] / 1000
        assert risks.tolist() == pytest.approx(table["pub_qx_west"].tolist(), abs=2e-4)
    at_30 = one(found["children_by_age"], sex="both", age=30)
    assert at_30["q5"] == pytest.approx(at_30["risk"])
    by_sex = rows(found["estimates"], indicator="q5").set_index("sex")["value"]
    assert by_sex["both"] == pytest.approx((by_sex["male"] + by_sex["female"]) / 2, abs=1)


@pytest.mark.parametrize("respondents", [None, 10_000])
def test_orphanhood_meets_manual_x_for_bolivia(estimate, respondents):
    published = pd.read_csv(ROOT / "tests/data/orphanhood_bolivia_1975.csv")
    table = [["year", "age", "respondents", "mother alive", "mean age"]] + [
        [1975, f"{n}-{n + 4}", respondents or "", round(share * (respondents or 1), 4), 28.8]
        for n, share in zip(published["n"], published["S"], strict=True)
    ]
    found = estimate(table)
    by_age = found["orphanhood_by_age"].set_index("age").loc[20:45]
    expected = published.set_index("n").loc[20:45]
    assert by_age["survivorship"].tolist() == pytest.approx(
        expected["pub_l25n_l25"].tolist(), abs=0.01
    )
    assert (1975.5 - by_age["reference_year"]).tolist() == pytest.approx(
        expected["pub_t"].tolist(), abs=0.3
    )
    assert one(found["estimates"], method="orphanhood")["value"] == by_age["e20"][:3].mean()


def test_mistakes_in_the_config_are_named(estimate):
    with pytest.raises(InputError, match=r"regions\.q5\.Goa: is not one area"):
        estimate(tidy(AREA), q5={"Goa": 0.05})
    with pytest.raises(InputError, match=r"regions\.dates\.2011: .* not within a year"):
        estimate(tidy(AREA), dates={"2011": "2001-03-01"})


def test_the_page_explains_every_flag_and_key():
    page = (ROOT / "docs/regions.md").read_text()
    assert [name for name in [*FLAGS, *DEFAULTS] if f"| `{name}` |" not in page] == []
