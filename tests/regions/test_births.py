"""Reverse survival recovers a simulated truth, and a state's districts add to it."""

import numpy as np
import pandas as pd
import pytest

from india_series.methods.reverse_survival import reverse_survival
from tests.readers import made_up
from tests.regions.estimating import one, results, rows
from validation.district_truth import errors_alone, errors_in_state, estimated, varied_state
from validation.simulated_state import District, census_table, true_series, truth

DISTRICTS = varied_state(6)
TABLE, SERIES, TRUE = census_table(DISTRICTS), true_series(DISTRICTS), truth(DISTRICTS)
RATES = ["tfr", "tfr_lower", "tfr_upper", "cbr"]


@pytest.fixture(scope="module")
def whole():
    return estimated(TABLE, [SERIES])


def grouped(table, open_age):
    ages = table["Age"].str.rstrip("+").astype(int).clip(upper=open_age) // 5 * 5
    labels = ages.map(lambda age: f"{age}+" if age == open_age else f"{age}-{age + 4}")
    keys = [name for name in table if name not in ("Males", "Females")]
    return table.assign(Age=labels).groupby(keys, sort=False, as_index=False).sum()


def test_a_stationary_population_gives_its_own_rates():
    lived = np.tile(np.linspace(4.5, 1, 17), (2, 1))
    pattern = np.array([0, 0.1, 0.3, 0.3, 0.2, 0.1, 0, 0, 0])
    decade = reverse_survival(lived * [[120], [100]], lived, lived, pattern)
    assert decade.births == pytest.approx(2200)
    assert decade.cbr == pytest.approx(1 / lived[0].sum())
    assert decade.tfr == pytest.approx(2.2 / (lived[1, 2:11] / 5 @ pattern))
    with pytest.raises(ValueError, match="counts must be zero or more"):
        reverse_survival(-lived, lived, lived, pattern)


def test_125_boys_for_100_girls_do_not_lower_the_tfr():
    tfr, cbr, child_woman_ratio = errors_alone(District(boys_per_girl=1.25))
    assert abs(tfr) < 2 and abs(cbr) < 1
    assert child_woman_ratio < -4


def test_the_child_woman_ratio_takes_its_states_q5_and_sex_ratio_or_says_that_it_lacks_them():
    state = [District(boys_per_girl=1.25, q5=0.02, fall=0)]
    table = census_table(state)
    tied, alone = (
        one(estimated(table, fits)["estimates"], method="child_woman_ratio", level="district")
        for fits in ([true_series(state)], [])
    )
    assert tied["value"] == pytest.approx(2.6, rel=0.015)
    assert tied["flags"] == "assumed_mean_age"
    assert alone["flags"] == "national_q5;assumed_mean_age;assumed_sex_ratio"


def test_the_state_is_its_series_and_its_districts_add_to_it(whole):
    state = one(whole["summary"], level="state")
    assert [state["tfr"], state["cbr"]] == pytest.approx([TRUE["tfr"], TRUE["cbr"]], rel=0.005)
    assert state["tfr_upper"] / state["tfr"] == pytest.approx(np.exp(1.645 * 0.02), abs=1e-4)
    assert rows(whole["births"], level="district")["births"].sum() == pytest.approx(TRUE["births"])


def test_tying_mends_missed_children_and_intervals_hold_the_truth():
    errors = errors_in_state(DISTRICTS).abs().mean()
    assert errors["Reverse survival"] < 4 < errors["Reverse survival, unscaled"]
    assert errors["held"] == 1


@pytest.mark.parametrize("codes", [["102"], ["000", "102", "105"]])
def test_a_district_is_the_same_whichever_others_are_given(whole, codes):
    some = estimated(TABLE[TABLE["Distt."].isin(codes)], [SERIES])
    for name in ("summary", "births"):
        alone, among_all = (rows(each[name], area_code="09-102") for each in (some, whole))
        pd.testing.assert_series_equal(
            alone.squeeze(), among_all.squeeze(), check_names=False, rtol=1e-12
        )


@pytest.mark.parametrize(("open_age", "tolerance"), [(80, 1e-12), (55, 0.02)])
def test_five_year_groups_serve_as_single_ages_do(whole, open_age, tolerance):
    summary = estimated(grouped(TABLE, open_age), [SERIES])["summary"]
    np.testing.assert_allclose(summary[RATES], whole["summary"][RATES], rtol=tolerance)
    assert summary["flags"].str.contains("girls_under_10").all()


def test_a_districts_own_q5_moves_it_but_not_the_states_sum(whole):
    found = estimated(TABLE, [SERIES], q5={"09-101": 0.2, "09": 0.2})
    moved = found["summary"]["tfr"] / whole["summary"]["tfr"]
    assert moved[0] == 1 and moved[1] > 1.08 and (moved[2:] < 1).all()
    assert rows(found["births"], level="district")["births"].sum() == pytest.approx(TRUE["births"])


def test_another_area_under_a_states_code_is_not_tied_to_it():
    summary = estimated(census_table([District(tfr=4)]), [SERIES])["summary"]
    assert summary["flags"].tolist() == ["not_tied"] * 2
    assert summary["tfr"].tolist() == pytest.approx([4, 4], rel=0.03)


@pytest.mark.parametrize(
    ("census", "flags"),
    [(2021, "q5_of_other_decade;date_assumed;not_tied"), (2061, None)],
)
def test_a_census_beyond_the_series_is_flagged_or_left_out(census, flags):
    found = estimated(TABLE.assign(Census=census), [SERIES])
    tfr = rows(found["estimates"], method="reverse_survival")
    assert set(tfr["flags"]) == ({flags} if flags else set())


def test_an_interval_widens_with_small_counts_and_with_the_states_own():
    districts = [District(people=people) for people in (4e6, 4e5, 1000)]
    narrow, wide = (
        estimated(census_table(districts), [true_series(districts, sd)])["summary"]
        for sd in (0.02, 0.1)
    )
    widths = narrow["tfr_upper"] / narrow["tfr_lower"]
    assert (np.diff(widths) > 0.03).all()
    assert (wide["tfr_upper"] / wide["tfr_lower"] > widths + 0.05).all()
    assert narrow["flags"].tolist() == ["", "", "", "small_counts"]


def test_rural_and_urban_add_to_the_whole():
    halves = [census_table(part, False).assign(Residence=name) for name, part in
              (("Rural", DISTRICTS[:3]), ("Urban", DISTRICTS[3:]))]  # fmt: skip
    found = estimated(pd.concat(halves), [SERIES])
    births = found["births"].groupby("residence")["births"].sum()
    assert [births["total"], births["rural"] + births["urban"]] == pytest.approx(
        [TRUE["births"]] * 2
    )
    assert len(found["summary"].dropna(subset=RATES)) == 9


def test_abroad_it_needs_q5_and_nothing_of_indias(tmp_path):
    area = made_up.Area(name="Elsewhere")
    path = made_up.write(tmp_path / "un.csv", made_up.undata(area, [2000]))
    assert (
        "q5" in one(results(path)["left_out"], method="reverse_survival", indicator="tfr")["reason"]
    )
    q5 = {sex: float(made_up.life_table(sex, 62).dying_by(5)) for sex in made_up.SEXES}
    row = one(results(path, q5={"Elsewhere": np.mean([*q5.values()])})["summary"])
    born = 2.05 * area.girls_born * np.exp(area.growth * (2000 - 2011))
    assert row["cbr"] == pytest.approx(1000 * born / row["population"], rel=0.005)
    assert row["tfr_lower"] < row["tfr"] < row["tfr_upper"]
    assert "national_q5" not in row["flags"] and "not_tied" in row["flags"]


def test_the_summary_has_its_columns_and_cites_nothing_of_copied_sexes(whole):
    assert " ".join(whole["summary"]) == (
        "area_code area level residence census population tfr tfr_lower tfr_upper cbr "
        "smam_male smam_female girls_per_1000_boys flags"
    )
    boys, girls = DISTRICTS[0].census()[:, :7].sum(axis=1)
    row = one(whole["summary"], area_code="09-101")
    assert row["girls_per_1000_boys"] == pytest.approx(1000 * girls / boys)
    copied = estimated(TABLE.assign(Females=TABLE["Males"]))
    assert copied["estimates"]["flags"].str.contains("identical_sexes").all()
    assert copied["summary"].loc[:, "tfr":"girls_per_1000_boys"].isna().all(axis=None)


@pytest.mark.parametrize(("leaving", "outside"), [(0, False), (0.05, True)])
def test_an_e5_that_migration_has_moved_is_outside_the_states_series(leaving, outside):
    state = [District()]
    later = census_table(state).query("`Distt.` == '000'")
    males, females = np.rint(state[0].history[0][:, -11] * (1 + leaving))
    both = pd.concat([later.assign(Census=2001, Males=males, Females=females), later])
    e5 = rows(estimated(both, [true_series(state)])["estimates"], method="preston_bennett")
    assert e5["flags"].str.contains("outside_state_series").tolist() == [outside] * 2


def test_a_state_made_since_2011_is_tied_as_a_part_of_its_old_one(whole):
    series = {name: table.assign(area_code="28") for name, table in SERIES.items()}
    district = TABLE[TABLE["Distt."] == "101"].drop(columns=["State", "Distt."])
    summary = estimated(district.assign(**{"Area Name": "Telangana"}), [series])["summary"]
    same = rows(whole["summary"], area_code="09-101")
    assert summary["tfr"].item() == pytest.approx(same["tfr"].item())
    assert "not_tied" not in summary["flags"].item()
