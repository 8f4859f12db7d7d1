import io
import subprocess
import sys
from datetime import date
from hashlib import sha256

import pandas as pd
import pytest

from india_series.errors import InputError, InputWarning
from india_series.home import HOME
from india_series.publish.queries.score import score
from india_series.readers.comparators import official_projection
from india_series.reconstruction.forecast.counts import next_census_table
from india_series.reconstruction.forecast.sealed import read_sealed
from validation.forecast.sealing import clean_commit, pinned, seal

pytestmark = pytest.mark.filterwarnings("ignore:.*its figures are taken")
TODAY, COMMIT = date(2026, 12, 1), "1234567" + "e" * 33


def digests(folder):
    return {file.name: sha256(file.read_bytes()).hexdigest() for file in folder.glob("*.csv")}


def test_no_sealed_forecast_has_changed():
    assert digests(HOME / "forecasts") == pinned(HOME / "forecasts")
    for name in pinned(HOME / "forecasts"):
        sealed = read_sealed(HOME / "forecasts" / name)
        assert sealed.about("sealed_on") < sealed.about("date")


@pytest.fixture(scope="module")
def sealed(counts, tmp_path_factory):
    path = tmp_path_factory.mktemp("forecasts") / "census_2027.csv"
    seal(next_census_table(counts), path, TODAY, COMMIT)
    return path


@pytest.fixture(scope="module")
def census(sealed):
    """One that counts 2% fewer than the forecast, by state, age and sex."""
    table = (
        read_sealed(sealed).table.query("sex != 'both' and area_code != '00'").dropna(subset="age")
    )
    wide = table.pivot_table("value", ["area", "age"], "sex").div(1.02).round().astype(int)
    wide = wide.reset_index().rename(
        columns={"area": "state", "male": "males", "female": "females"}
    )
    labels = [f"{age:.0f}-{age + 4:.0f}" if age < 80 else "80+" for age in wide["age"]]
    return wide.assign(age=labels, census=2027)


@pytest.fixture
def scored(sealed, tmp_path):
    def scored(table, as_csv=True):
        table.to_csv(path := tmp_path / "census.csv", index=False)
        text = score([str(path)], str(sealed), as_csv)
        return pd.read_csv(io.StringIO(text), dtype={"area_code": str}) if as_csv else text

    return scored


def totals_of(census):
    return census.groupby(["state", "census"], as_index=False)[["males", "females"]].sum()


def test_a_sealed_file_has_its_date_its_commit_and_the_official_projection(sealed):
    found = read_sealed(sealed)
    assert (found.about("sealed_on"), found.about("commit")) == ("2026-12-01", COMMIT)
    official = official_projection()
    assert found.cells["32", "female", -1][3] == official["32", 2027, "female"]
    assert found.cells["38", "both", -1][3] == sum(official[c, 2027, "both"] for c in ("25", "26"))
    assert pinned(sealed.parent) == digests(sealed.parent) != {}


def test_a_forecast_is_never_sealed_twice_or_after_its_census(counts, tmp_path):
    table, path = next_census_table(counts), tmp_path / "census_2027.csv"
    seal(table, path, TODAY, COMMIT)
    before = path.read_bytes()
    with pytest.raises(InputError, match="sealed already"):
        seal(table.assign(value=1.0), path, TODAY, COMMIT)
    assert path.read_bytes() == before
    path.unlink()
    with pytest.raises(InputError, match="sealed already"):
        seal(table, path, TODAY, COMMIT)
    with pytest.raises(InputError, match="has been taken"):
        seal(table, tmp_path / "late.csv", date(2027, 3, 1), COMMIT)


def test_changes_that_are_not_committed_cannot_be_sealed(tmp_path):
    subprocess.run(["git", "init", "-q", tmp_path], check=True)
    (tmp_path / "priors.yaml").touch()
    with pytest.raises(InputError, match="commit your changes first"):
        clean_commit(tmp_path)


def test_ages_are_scored_and_india_is_the_states_sum(scored, census):
    table = scored(census)
    assert len(table) == 37 * 3 * 18
    assert table.query("counted > 1e4")["error"].between(1.98, 2.02).all()
    india = table.query("area_code == '00' and sex == 'both'").iloc[0]
    assert india["counted"] == census[["males", "females"]].sum().sum()
    official = official_projection()["00", 2027, "both"]
    assert india["official_error"] == pytest.approx(
        100 * (official / india["counted"] - 1), abs=0.01
    )


def test_the_summary_parts_totals_from_shares(scored, census):
    totals = totals_of(census)
    text = scored(totals, as_csv=False)
    assert "sealed on 2026-12-01 at commit 1234567" in text
    assert text.count("): mean absolute error 2.00%") == 2
    assert text.count("shares of India: mean absolute error 0.00%") == 2
    totals.loc[totals["state"] == "Goa", ["males", "females"]] *= 2
    assert scored(totals).query("area == 'Goa'")["inside"].tolist() == [False] * 3


def test_the_borders_of_2011_are_scored_too(scored, census):
    old = {"Telangana": "Andhra Pradesh", "Ladakh": "Jammu & Kashmir"}
    totals = totals_of(census.replace({"state": old})).set_index("state")
    merged = totals.loc[name := "Dadra & Nagar Haveli and Daman & Diu"]
    for part in ("Dadra & Nagar Haveli", "Daman & Diu"):
        totals.loc[part] = [2027, merged["males"] // 2, merged["females"] // 2]
    table = scored(totals.drop(name).reset_index()).query("sex == 'both'").set_index("area_code")
    assert len(table) == 35 and table["error"].between(1.98, 2.02).all()
    assert table.index[table["inside"].isna()].tolist() == ["01+37", "28+36"]


def test_one_state_with_no_year_and_an_earlier_open_age(scored, census):
    kerala = census.query("state == 'Kerala'").replace({"age": {"75-79": "75+", "80+": "75+"}})
    table = scored(kerala.groupby(["state", "age"], as_index=False, sort=False).sum().iloc[:, :4])
    assert set(table["area"]) == {"Kerala"} and table["age"].max() == 75
    assert table["error"].between(1.98, 2.02).all()


def test_what_is_not_scored_is_said(scored, census):
    totals = totals_of(census)
    with pytest.raises(InputError, match="census of 2011, but the forecast is for 2027-03-01"):
        scored(totals.assign(census=2011))
    with pytest.warns(InputWarning, match="counts of 2011 are passed over"):
        scored(pd.concat([totals, totals.assign(census=2011)]))
    part = totals.replace({"state": {"Dadra & Nagar Haveli and Daman & Diu": "Daman & Diu"}})
    with pytest.warns(InputWarning, match="only a part of it is given"):
        assert not {"00", "38"} & set(scored(part)["area_code"])


def test_an_entry_may_say_how_to_read_its_file(sealed, census, tmp_path):
    totals = totals_of(census).query("state == 'Bihar'").set_index(["state", "census"])
    (totals / 1000).to_csv(path := tmp_path / "bihar.csv")
    with pytest.raises(InputError, match=r"Bihar has 1\d\d,\d+ people.*unit: 1000"):
        score([str(path)], str(sealed))
    assert "mean absolute error 2.00%" in score([f"{{path: {path}, unit: 1000}}"], str(sealed))


def test_the_command_names_a_file_that_is_no_forecast(sealed, tmp_path):
    cut = tmp_path / "cut.csv"
    cut.write_text("".join(sealed.read_text().splitlines(keepends=True)[:40]))
    command = [sys.executable, "-m", "india_series", "score", "census.csv", "--forecast", cut]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 1 and run.stderr.count("\n") == 1
    assert run.stderr.startswith(f"Error: {cut}: is not a whole sealed forecast")
