"""Bhat's tables of child mortality and of life expectancy at birth: 2, 3, 4, A4 and two more."""

from itertools import product

import numpy as np
import pandas as pd

from india_series.chain.evaluation import Chain
from india_series.methods.arrays import Array, floats
from india_series.methods.child_mortality import under_five_risk
from india_series.methods.children_surviving import graduated_q5, risk_in_childhood
from india_series.readers.companion_models import brass_standard
from india_series.readers.models import model_family
from india_series.replication.bhat.adult_tables import official_srs
from india_series.replication.bhat.bench import SCENARIOS, Bench
from india_series.replication.bhat.fed_cells import DECADES
from india_series.replication.printed import Sheet
from india_series.replication.tolerances import (
    CHILD_RATE,
    CHILD_RISK,
    COEFFICIENT,
    CRUDE_RATE,
    YEARS,
)
from india_series.steps.adult_mortality import preferred_e5
from india_series.steps.census import has_ages
from india_series.steps.child_mortality import FAMILIES, imr, model_imr, model_q5, q5
from india_series.steps.life_expectancy import e0, initial_e0
from india_series.steps.periods import SEXES, SRS_START
from india_series.steps.srs_correction import corrected_death_rate, corrected_rate, corrected_risk
from india_series.steps.srs_life_tables import srs_decade_table
from india_series.steps.variable_r import COUNTS, census_q15_ratio, census_table

MORTALITY_INPUTS = ("preferred_e5", "q5", "census_q15_ratio", "girls_excess")
_SRS_YEARS = range(1971, 1995)
_FULL_BIRTH_HISTORY = "NFHS"  # he leaves it out of the trend


def _surveys(sheet: Sheet) -> pd.DataFrame:
    """Each survey's q5 from its q2 and q3, as the mean of the two sexes' South tables."""
    risks = np.stack([sheet.column("q2"), sheet.column("q3")], axis=-1)[:-1]
    by_sex = []
    for sex in SEXES:
        south = model_family("South", sex)
        model = [risk_in_childhood(south, age, brass_standard()) for age in (2, 3)]
        by_sex.append(graduated_q5(risks, model, south.dying_by(5)))
    dates = floats([_survey_date(row) for row in sheet.rows[:-1]]) - _years_before(sheet)
    return pd.DataFrame(
        {"source": sheet.rows[:-1], "reference_year": dates, "q5": np.mean(by_sex, axis=0)}
    )


def _survey_date(label: str) -> float:
    """A census's 1 March, else the middle of the survey's year or two."""
    source, years = label.split()
    return int(years[:4]) + (1 / 6 if source == "Census" else 1 if "-" in years else 0.5)


def _years_before(sheet: Sheet) -> float:
    return (sheet.cell("years before", "q2") + sheet.cell("years before", "q3")) / 2


def child_mortality_trend(sheet: Sheet, chain: Chain) -> pd.DataFrame:
    """His figure 4: the surveys' graduated q5 beside the corrected SRS's."""
    surveys = _surveys(sheet)
    surveys = surveys.assign(
        method="children_surviving",
        in_trend=~surveys["source"].str.startswith(_FULL_BIRTH_HISTORY),
        basis="printed",
    )
    srs = []
    for year in _SRS_YEARS:
        risk = corrected_risk(chain, year, "q5")[0]
        basis = "printed" if chain.cells["corrected_risk", year, "q5"].printed[0] else "primary"
        srs.append(("SRS", year + 0.5, risk, "srs_corrected", True, basis))
    return pd.concat([surveys, pd.DataFrame(srs, columns=surveys.columns)], ignore_index=True)


def table_2(bench: Bench) -> None:
    sheet, text = bench.paper["table_2"], bench.paper["text"]
    points = child_mortality_trend(sheet, bench.chain())
    sheet.put_column("graduated q5", points["q5"].to_numpy()[: len(sheet.rows) - 1], CHILD_RISK)
    sheet.put("years before", "graduated q5", _years_before(sheet), YEARS)
    trend = points[points["in_trend"]]
    surveys, srs = trend[trend["source"] != "SRS"], trend[trend["source"] == "SRS"]
    lines = {
        name: np.polyfit(part["reference_year"], part["q5"], 1)
        for name, part in (("indirect", surveys), ("SRS", srs))
    }
    for name, (slope, _) in lines.items():
        text.put(f"{name} q5 fall in five years", "value", -5000 * slope, CHILD_RATE)
    shares = surveys["q5"] / np.polyval(lines["SRS"], surveys["reference_year"])
    text.put("indirect q5 shortfall", "value", 100 * (1 - shares.mean()), COEFFICIENT.times(100))


def table_3(bench: Bench) -> None:
    for label, decade in DECADES.items():
        for sex in SEXES:
            both = ("widowhood_e5", "variable_r_e5") if decade < 1961 else ()
            bench.test(("table_3", label, f"e5 {sex}"), YEARS, preferred_e5, decade, sex, fed=both)
        for name in FAMILIES:
            fed, at = ("preferred_e5",), ("table_3", label)
            bench.test((*at, f"{name} q5"), CHILD_RISK, model_q5, decade, name, fed=fed)
            bench.test(
                (*at, f"{name} imr"), CHILD_RATE, model_imr, decade, name, fed=fed, scale=1e3
            )
        for scenario in SCENARIOS:
            inputs: tuple[str, ...] = ("corrected_risk",)
            if scenario == "II" and decade < SRS_START:
                inputs = (
                    ("model_q5", "model_imr", "srs_risk") if decade > 1941 else ("preferred_e5",)
                )
            for risk, tolerance, formula, labels, scale in (
                ("q5", CHILD_RISK, q5, (decade, "both"), 1),
                ("imr", CHILD_RATE, imr, (decade,), 1000),
            ):
                place = "table_3", label, f"scenario {scenario} {risk}"
                bench.test(
                    place, tolerance, formula, *labels, scenario=scenario, fed=inputs, scale=scale
                )


def table_4(bench: Bench) -> None:
    def q15(chain: Chain, decade: int, sex: str, source: str) -> Array:
        if source == "SRS":
            return srs_decade_table(chain, decade, sex).dying_by(15)
        return census_table(chain, decade, sex, source).dying_by(15)

    def ratio(chain: Chain, decade: int, source: str) -> Array:
        if source == "SRS":
            return q15(chain, decade, "female", source) / q15(chain, decade, "male", source)
        return census_q15_ratio(chain, decade, source)

    for (label, decade), source in product(DECADES.items(), (*COUNTS, "SRS")):
        row, fed = f"{label} {source}", ("undercount",) if source == "adjusted" else ()
        for sex in SEXES if has_ages(bench.chain(), decade) else ():
            bench.test(("table_4", row, sex), CHILD_RISK, q15, decade, sex, source, fed=fed)
        bench.test(("table_4", row, "ratio"), COEFFICIENT, ratio, decade, source, fed=fed)


def table_a4(bench: Bench) -> None:
    sheet = bench.paper["table_a4"]
    for year in _SRS_YEARS:
        at = "table_a4", str(year)
        for rate in corrected_rate.variants:
            bench.test((*at, rate), CHILD_RATE, corrected_rate, year, rate)
        bench.test((*at, "imr"), CHILD_RATE, corrected_risk, year, "imr", scale=1000)
        bench.test((*at, "death rate 0-4"), CRUDE_RATE, corrected_death_rate, year)
        bench.test((*at, "q5"), CHILD_RISK, corrected_risk, year, "q5")
        rates = (floats(sheet.cell(str(year), name)) / 1000 for name in ("death rate 0-4", "imr"))
        bench.step((*at, "q5"), CHILD_RISK, under_five_risk(*rates))


def life_expectancy(bench: Bench) -> None:
    for (label, decade), sex in product(DECADES.items(), SEXES):
        if decade >= SRS_START:
            official = official_srs(decade, sex, 0)
            bench.paper["life_expectancy"].put(label, f"official {sex}", official, YEARS, "primary")
        for name in SCENARIOS:
            place = "life_expectancy", label, f"{sex} {name}"
            bench.test(place, YEARS, initial_e0, decade, sex, scenario=name, fed=MORTALITY_INPUTS)


def female_adjustment(bench: Bench) -> None:
    def lead(chain: Chain, decade: int, adjusted: bool) -> Array:
        formula = e0 if adjusted else initial_e0
        return formula(chain, decade, "male") - formula(chain, decade, "female")

    for label, decade in DECADES.items():
        at = "female_adjustment", label
        fed = ("initial_e0",) if decade < SRS_START else ()  # later figures are only repeated
        for name in SCENARIOS:
            bench.test((*at, f"e0 {name}"), YEARS, e0, decade, "female", scenario=name, fed=fed)
        bench.test((*at, "lead before"), YEARS, lead, decade, False, fed=MORTALITY_INPUTS)
        bench.test((*at, "lead after"), YEARS, lead, decade, True)
