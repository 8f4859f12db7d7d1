"""The estimates for states and districts, against a simulated truth and outside figures."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from india_series.home import resource
from india_series.regions.births import ERRORS
from india_series.regions.combining import combine
from india_series.regions.estimating import estimate_areas, national_figures
from india_series.regions.in_memory import fits_of
from india_series.regions.reading import read_files
from india_series.regions.state_series import Tables, Z
from india_series.settings.given import settings_of
from india_series.steps.evaluating import headline_chain
from validation.district_truth import CASES, errors_alone, errors_in_state, varied_state
from validation.outside import find, skipped
from validation.reconstruction.markdown import markdown as table_of

FILES = {
    "ages": "*C-13.xls*",
    "marital": "*c02*/*.csv",
    "ages of 2001": "C-08_2001.xls*",
    "AHS": "annual_health_survey_2012_13.csv",  # state_code, district_code, tfr
    "NFHS": "nfhs_tfr_by_state*.csv",  # state_code, area, round, tfr
}
_LARGE = 10_000_000  # people in 2011
_SIMULATED = 100
_METHODS = {
    "preston_bennett": "Preston-Bennett",
    "cumulative_survival": "Cumulative survival",
    "widowhood": "Widowhood",
    "widowhood_remarriage": "Widowhood with remarriage",
}


def markdown(title: str, table: pd.DataFrame, digits: int = 1) -> str:
    """The title is the first heading, by which the docs quote the table."""

    def text(cell: object) -> str:
        if pd.isna([cell])[0]:
            return ""
        return f"{cell:.{digits}f}" if isinstance(cell, float) else str(cell)

    return table_of([title, *table], (list(map(text, row)) for row in table.itertuples())) + "\n"


def _listed(title: str, figures: dict[str, float], digits: int = 1) -> str:
    return markdown(title, pd.DataFrame({"Value": figures}), digits)


def _rms(values: "pd.Series[float]") -> float:
    return float(np.sqrt((values**2).mean()))


def simulated() -> Iterator[str]:
    columns = ["Reverse survival, TFR", "Its CBR", "Child-woman ratio"]
    alone = pd.DataFrame(map(errors_alone, CASES.values()), list(CASES), columns)
    yield markdown("One simulated area with its own q5: error, %", alone)
    errors = errors_in_state(varied_state(_SIMULATED))
    held = errors.pop("held").mean()
    scores = pd.DataFrame({"Mean": errors.mean(), "Absolute": errors.abs().mean()})
    yield markdown(f"{_SIMULATED} simulated districts: error of the TFR, %", scores)
    yield f"Their intervals held {held:.0%}.\n"


class Census:
    """The estimates from the Census's own tables, with the states' series and without."""

    def __init__(self, paths: list[Path]) -> None:
        settings = settings_of(None, paths)
        config, india = settings.config["regions"], national_figures(headline_chain(settings))
        blocks, notes = read_files(settings.region_entries, [])
        tables = combine(blocks, config, notes)
        self.fits = fits_of(settings, with_india=False)
        self.tied = estimate_areas(tables, config, india, notes, self.fits)
        self.alone = estimate_areas(tables, config, india, notes)
        self.summary = _whole_areas(self.tied["summary"])
        states = self.summary.query("level == 'state'")
        self.names = states["area"].str.title().to_dict()
        self.large = states.index[states["population"] > _LARGE]

    def srs_cbr(self) -> "pd.Series[float]":
        rows = self.fits[0]["fit"].query("source == 'srs_cbr'")
        return self._decade(rows.pivot_table("observed", "area_code", "year"))

    def srs_e5(self, sex: str) -> "pd.Series[float]":
        tables = pd.read_csv(resource("states/srs_life_tables.csv"), dtype={"state_code": str})
        rows = tables[tables["sex"] == sex]
        return self._decade(rows.pivot_table("e5", "state_code", "first_year"))

    def _decade(self, by_period: pd.DataFrame) -> "pd.Series[float]":
        """The mean of 2001-10, in the large states for which the SRS has both halves."""
        halves = by_period[[2001, 2006]]
        return halves.mean(axis=1, skipna=False).reindex(self.large).dropna()


def _whole_areas(table: pd.DataFrame) -> pd.DataFrame:
    return table.query("residence == 'total' and census == 2011").set_index("area_code")


def _estimates(results: Tables, indicator: str, method: str, sex: str = "both") -> pd.DataFrame:
    rows = _whole_areas(results["estimates"])
    return rows[
        (rows["indicator"] == indicator) & (rows["method"] == method) & (rows["sex"] == sex)
    ]


def _candidates(census: Census) -> pd.DataFrame:
    """Each area's TFR by each method."""
    return pd.DataFrame(
        {
            "Reverse survival": census.summary["tfr"],
            "Reverse survival, unscaled": _whole_areas(census.tied["births"])["unscaled_tfr"],
            "Reverse survival, no series": _whole_areas(census.alone["summary"])["tfr"],
            "Child-woman ratio": _estimates(census.tied, "tfr", "child_woman_ratio")["value"],
            "Child-woman ratio, no series": _estimates(census.alone, "tfr", "child_woman_ratio")[
                "value"
            ],
        }
    )


def adding_up(census: Census) -> str:
    births = _whole_areas(census.tied["births"]).query("level == 'district'")["births"]
    rates = census.fits[0]["rates"].query("indicator == 'births' and sex == 'both'")
    fitted = rates[rates["start"].isin([2001, 2006])].groupby("area_code")["value"].sum()
    gaps = (births.groupby(births.index.str[:2]).sum() / fitted - 1).abs().dropna()
    districts = census.summary.query("level == 'district'")
    reach = (districts["tfr_upper"] / districts["tfr"] - 1).dropna()
    tops = {"Least": reach.min(), "Median": reach.median(), "Most": reach.max()}
    return _listed("Top of an interval above its TFR, %", {k: 100 * x for k, x in tops.items()}) + (
        f"\n{len(reach)} of {len(districts)} districts have an interval.\n"
        f"In {len(gaps)} states, districts miss the births by {gaps.max():.1e} of them at most.\n"
    )


def against_ahs(census: Census, path: Path) -> Iterator[str]:
    """The survey came some years later, so a state's level is set apart from its districts'."""
    survey = pd.read_csv(path)
    codes = [
        f"{state:02d}-{district:03d}"
        for state, district in survey[["state_code", "district_code"]].to_numpy()
    ]
    ahs = pd.Series(survey["tfr"].to_numpy(), codes)
    states, found = ahs.index.str[:2], _candidates(census).loc[codes]
    found = found[["Reverse survival", "Child-woman ratio"]].copy()
    ratios = _whole_areas(census.tied["fertility_by_age"]).groupby("area_code")["ratio"].mean()
    found["Girls per woman, uncorrected"] = ratios
    found["The state's TFR for all"] = census.summary["tfr"].loc[states].to_numpy()

    def departure(values: "pd.Series[float]") -> "pd.Series[float]":
        logs = pd.Series(np.log(values))
        return (logs - logs.groupby(states).transform("mean")).round(12)

    scores = {
        name: {
            "Correlation": tfr.corr(ahs),
            "Within states": departure(tfr).corr(departure(ahs)) if departure(tfr).any() else None,
            "Error of a district against its state, %": 100
            * (departure(tfr) - departure(ahs)).abs().mean(),
        }
        for name, tfr in found.items()
    }
    title = f"Annual Health Survey, {len(ahs)} districts in {states.nunique()} states"
    yield markdown(title, pd.DataFrame(scores).T, 2)
    ours = census.summary.loc[codes]
    errors = departure(ours["tfr"]) - departure(ahs)
    unseen = np.array([_rms(errors[states != state]) for state in states])
    held = ahs.between(ours["tfr_lower"], ours["tfr_upper"]).mean()
    figures = {
        "Root mean square error against the state": _rms(errors),
        "The error that the intervals use": ERRORS.within_state,
        "Held in a state, when measured in the others": (errors.abs() < Z * unseen).mean(),
        "Survey's figures inside the published intervals": held,
        "Survey's level below ours": 1 - (ahs / ours["tfr"]).mean(),
    }
    yield _listed("Intervals against the survey, %", {k: 100 * x for k, x in figures.items()})


def against_srs(census: Census, nfhs_path: Path) -> Iterator[str]:
    """The SRS's birth rate is turned into a TFR by the state's own count of women."""
    cbr, found = census.srs_cbr(), _candidates(census)
    births = _whole_areas(census.tied["births"])
    srs = (cbr * births["unscaled_tfr"] / births["unscaled_cbr"]).dropna()
    survey = pd.read_csv(nfhs_path, dtype={"state_code": str}).query("round == 3")
    survey = survey[~survey["area"].str.contains("including")].set_index("state_code")
    nfhs = survey["tfr"].loc[survey.index.isin(census.large)]
    scores = {}
    for name, yardstick in (("SRS", srs), ("NFHS-3", nfhs)):
        rival = {"The states' mean for all": yardstick.mean()}
        errors = found.loc[yardstick.index].assign(**rival).div(yardstick, axis=0) - 1
        scores[f"{name} ({len(yardstick)} states)"] = 100 * errors.abs().mean()
        lower, upper = (census.summary[end][yardstick.index] for end in ("tfr_lower", "tfr_upper"))
        held = yardstick.between(lower, upper).mean()
        yield f"The states' intervals hold {held:.0%} of the {name}'s figures\n"
    yield markdown("Large states: mean error of the TFR, %", pd.DataFrame(scores))
    for name, used in (("unscaled", ERRORS.untied), ("no series", ERRORS.no_series)):
        error = _rms(np.log(found[f"Reverse survival, {name}"] / srs).dropna())
        yield f"{name.capitalize()}: off the SRS by {error:.3f} (rms; {used} is used)\n"
    by_state = found.loc[srs.index].assign(SRS=srs, NFHS=nfhs)
    yield markdown("TFR by state", by_state.rename(census.names), 2)


def mortality(census: Census) -> str:
    """Two-census e5 less the SRS's, and widowhood's e20 less that of the state's series."""
    errors, flagged, rivals = {}, {}, {}
    tables = census.fits[0]["life_tables"].query("sex == 'male' and age == 20")
    e20 = tables.pivot_table("ex", "start", "area_code")
    cases = [
        ("e5", method, sex)
        for method in ("preston_bennett", "cumulative_survival")
        for sex in ("male", "female")
    ]
    for case in [*cases, ("e20", "widowhood", "male"), ("e20", "widowhood_remarriage", "male")]:
        rows, name = _estimates(census.tied, *case), f"{_METHODS[case[1]]} {case[0]}, {case[2]}s"
        if case[0] == "e5":
            true = census.srs_e5(case[2])
        else:
            years = rows["reference_year"].reindex(census.srs_e5("female").index).dropna()
            true = pd.Series(
                {code: np.interp(year, e20.index + 2.5, e20[code]) for code, year in years.items()}
            )
        errors[name] = rows["value"].reindex(true.index) - true
        flags = rows["flags"].reindex(errors[name].dropna().index)
        flagged[name] = 100 * flags.str.contains("outside_state_series").mean()
        rivals[name] = (true - true.mean()).abs().mean()
    table = pd.DataFrame(errors).rename(census.names).sort_index()
    table.loc["Mean absolute"] = table.abs().mean()
    table.loc["The states' mean for all"], table.loc["Flagged, %"] = (
        pd.Series(rivals),
        pd.Series(flagged),
    )
    return markdown("Error of adult mortality, years", table)


def report(folder: Path) -> Iterator[str]:
    yield from simulated()
    found = find(folder, FILES)
    if why := skipped(folder, FILES, found):
        yield why
        return
    census = Census([*found["ages"], *found["marital"], *found["ages of 2001"]])
    yield adding_up(census)
    yield from against_ahs(census, found["AHS"][0])
    yield from against_srs(census, found["NFHS"][0])
    yield mortality(census)
