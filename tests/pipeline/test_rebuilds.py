"""A change reruns what depends on it and nothing else, and leaves nothing stale."""

import os
import shutil

import pandas as pd
import pytest

from india_series.names import TABLES
from tests.conftest import ROOT, run_workflow
from tests.pipeline.conftest import (
    NO_DRAWS,
    as_if_new,
    build,
    contents,
    copy_project,
    differing,
    edit,
    refusal,
    would_build,
)

FROM_FERTILITY = {
    f"steps/{step}.parquet" for step in ("fertility", "projection", "checks", "series")
}
PUBLISHED = {"series.csv", "series.xlsx", "scenarios/main/tables/table_1.csv"}


def series(folder):
    return pd.read_csv(folder / "results/series.csv").set_index(
        ["scenario", "indicator", "sex", "start", "end"]
    )


def moved(before, after):
    return set(before.index[before["value"] != after["value"]].get_level_values("indicator"))


def test_the_outputs_are_as_documented_and_a_second_run_does_nothing(built):
    header = "scenario,indicator,sex,start,end,value,lower,upper,unit,basis\n"
    assert (built / "results/series.csv").read_text().startswith(header)
    assert {path.stem for path in built.glob("results/scenarios/main/tables/*")} == set(TABLES)
    assert series(built)["lower"].isna().all()
    assert build(built, "series") == set()


def test_an_assumption_reruns_only_its_rules_even_without_snakemakes_records(built, tmp_path):
    before = series(built)
    shutil.rmtree(built / ".snakemake")
    config = NO_DRAWS | {"assumptions": {"smoothing_weight": 0.2}}
    assert build(built, "series", config=config) == FROM_FERTILITY | PUBLISHED
    assert moved(before, series(built)) == {"tfr", "cbr", "cdr", "growth_rate", "sex_ratio"}
    assert as_if_new(built, tmp_path) == []


def test_a_table_replaces_a_stand_in_and_is_reread_when_an_older_file_replaces_it(built, tmp_path):
    ours = pd.read_csv(ROOT / "resources/census/census_age.csv")
    table, path = ours[ours["census"] == 1951].copy(), built / "my 1951.csv"
    table.to_csv(path, index=False)
    before = series(built)
    rerun = build(built, "series", config=NO_DRAWS | {"inputs": {"census": [path.name]}})
    assert "steps/census.parquet" in rerun
    assert not rerun & {"steps/srs.parquet", "steps/marital_status.parquet"}
    supplied = series(built)
    assert "tfr" in moved(before, supplied) and "e0" not in moved(before, supplied)

    table.loc[table.index[0], table.columns[-1]] += 500_000
    table.to_csv(path, index=False)
    os.utime(path, (0, 0))
    build(built, "series")
    assert "e5" in moved(supplied, series(built))
    assert as_if_new(built, tmp_path) == []


def test_an_edit_to_a_method_or_an_upgrade_reruns_its_rules(built, tmp_path):
    home, folder = copy_project(tmp_path / "project"), built
    before = series(folder)
    method = home / "workflow/india_series/methods/projection.py"
    edit(method, "return 2.5 * ", "return 2.51 * ")
    rerun = build(folder, "series", home=home)
    assert "steps/projection.parquet" in rerun
    assert not rerun & {"steps/census.parquet", "steps/srs_correction.parquet"}
    assert "cbr" in moved(before, series(folder))

    upgraded = copy_project(tmp_path / "upgraded")
    for path in upgraded.rglob("*"):
        os.utime(path, (0, 0))  # installers need not give their files a later date
    build(folder, "series", home=upgraded)
    assert moved(before, series(folder)) == set()


def test_dropped_scenarios_sweeps_and_draws_leave_nothing(built, tmp_path):
    config = {
        "scenarios": {"mine": {"undercount": "off"}},
        "sweeps": {"grid": {"smoothing_weight": [0.2, 0.25]}},
        "uncertainty": {"draws": 200},
    }
    build(built, "series", config=config)
    assert {"sweeps.csv", "uncertainty/intervals.csv"} <= contents(built).keys()
    build(built, "series", config=NO_DRAWS | {"scenarios": {"bhat-1998-ii": None}})
    assert as_if_new(built, tmp_path) == []


def test_a_sweeps_points_equal_the_same_scenarios(built):
    grid = {
        "child_mortality_before_srs": ["srs_trend", "west_to_south"],
        "undercount": ["solved", 0],
    }
    build(built, "series", config=NO_DRAWS | {"sweeps": {"grid": grid}})
    sweeps, named = pd.read_csv(built / "results/sweeps.csv"), series(built)
    assert sweeps["scenario"].nunique() == 4
    for name, choice in (("main", "srs_trend"), ("west-pattern", "west_to_south")):
        point = sweeps.query(f"child_mortality_before_srs == '{choice}' and undercount == 'solved'")
        assert point["value"].tolist() == named.xs(name)["value"].tolist()
    assert len(list(built.glob("results/scenarios/*"))) == 4


def test_the_intervals_follow_a_change_to_their_scenario_and_no_other(built, tmp_path):
    config = {"uncertainty": {"draws": 200}}
    build(built, "series", config=config)
    config["assumptions"] = {"smoothing_weight": 0.2}
    assert "uncertainty/draws/main/0.parquet" in build(built, "series", config=config)
    assert as_if_new(built, tmp_path) == []
    config["scenarios"] = {"west-pattern": {"undercount": "off"}}
    assert "uncertainty/draws/main/0.parquet" not in build(built, "series", config=config)
    shutil.rmtree(built / ".snakemake")  # which alone knew that the intervals were an input
    build(built, "series", config=config | NO_DRAWS)
    assert series(built)["lower"].isna().all()


def test_a_run_shows_only_results_that_it_has_brought_up_to_date(built):
    config = NO_DRAWS | {"assumptions": {"smoothing_weight": 0.2}}
    output = run_workflow(built, "replication", config=config).stdout
    assert "the five papers" in output and "Decade" not in output
    assert "Decade" in run_workflow(built, "series").stdout


def test_draws_are_the_same_for_any_chunk_size_and_cores(built):
    def intervals(chunk_size, cores):
        config = {"uncertainty": {"draws": 300, "chunk_size": chunk_size}}
        build(built, "series", "--cores", cores, config=config)
        return pd.read_parquet(built / "results/uncertainty/intervals.parquet")

    pd.testing.assert_frame_equal(intervals(300, "1"), intervals(70, "3"), rtol=0, atol=1e-9)
    assert "Warning: under 500" in (built / "results/uncertainty/diagnostics.csv").read_text()
    main = series(built).xs("main")
    assert (main["lower"] < main["upper"]).all()


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"assumptions": {"smothing_weight": 0.2}}, "Did you mean 'smoothing_weight'?"),
        ({"scenarios": {"../up": {}}}, "not a safe folder name"),
        ({"inputs": {"census": ["absent.csv"]}}, "'absent.csv' was not found"),
        ({"inputs": {"census": ["negative.csv"]}}, "negative.csv, row 2"),
        ({"assumptions": {"last_census": 2021}}, "2021"),
        ({"regions": {"dates": {"2010": "2010-02-30"}}}, "'2010-02-30' is not a date"),
        ({"regions": {"usual_growth": [0.03, 0.0]}}, "the lower limit comes first"),
        ({"sweeps": {"later": {"last_census": [2021]}}}, "inputs.census for 2021"),
        ({"scenarios": {"main": {"widowhood_bias": 1.5}}}, "outside the model tables"),
    ],
)
def test_bad_input_gets_one_message_and_the_series_stays(built, config, message):
    (built / "negative.csv").write_text("census,sex,age,count\n1951,male,0-4,-5\n")
    before = contents(built)
    assert message in refusal(built, "series", config=NO_DRAWS | config)
    assert differing(before, contents(built)) == []


def test_all_that_a_later_census_lacks_is_named_at_once(tmp_path):
    message = refusal(tmp_path, "series", config={"assumptions": {"last_census": 2021}})
    for table in ("census", "census_totals", "marital_status"):
        assert f"inputs.{table} for 2021" in message
    assert "assumptions.birth_rates for 2011, 2016" in message
    assert contents(tmp_path) == {}


def test_a_prior_of_the_states_refits_the_states_and_not_india(default_copy):
    config = {"states": {"priors": {"fertility": {"sd": 0.25}}}}
    due = would_build(default_copy, "states", config=config)
    assert due == {"states/fit.parquet", "states/rates.parquet"}
