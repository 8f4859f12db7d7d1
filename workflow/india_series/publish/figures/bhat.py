"""Bhat's six figures, redrawn for one scenario."""

from dataclasses import replace
from itertools import cycle

import numpy as np
import pandas as pd

from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.page import STAND_INS, Page
from india_series.publish.figures.style import AMBER, BLUE, GREEN, GREY, OURS, PURPLE, RED
from india_series.publish.view import CORRECTED_YEARS, SEXES, View, label


def scenario_note(view: View) -> str:
    """The scenario, and whether a stand-in reaches anything drawn since the last note."""
    printed = view.row()["basis"] == "printed"
    return f"Scenario {view.scenario}. {STAND_INS if printed else ''}".strip()


def figure_1(view: View) -> Canvas:
    page = Page("Life expectancy from the censuses over that from the SRS", columns=2)
    panels = [page.panel(f"{sex.title()}s", "Age, years", "Census / SRS") for sex in SEXES]
    panels[1].y = panels[0].y
    for panel, sex in zip(panels, SEXES, strict=True):
        panel.level(1)
        for decade, pen in ((1971, BLUE), (1981, RED)):
            for counts in ("unadjusted", "adjusted"):
                ratios = view.by_age("census_to_srs", decade, sex, counts)
                ratios = {age: ratio for age, ratio in ratios.items() if age <= 60}
                if counts == "adjusted":
                    solid = replace(pen, dashes="-")
                    panel.line(f"{label(decade)}\nadjusted", ratios, ratios.values(), solid)
                else:
                    panel.line(label(decade), ratios, ratios.values(), pen, marked=False)
    return page.finish(scenario_note(view))


def figure_2(view: View) -> Canvas:
    page = Page("Men's life expectancy at 5 from widowhood and by variable-r", height=3.2)
    panel = page.panel("Widowhood, by census: wives aged 40-44 to 55-59", "Year", "e5, years")
    pens = cycle([BLUE, RED, GREEN, PURPLE, AMBER])
    for census in range(1941, view.last_census + 1, 10):
        dates, e5 = (
            [value for age, value in view.by_age(name, census).items() if age >= 40]
            for name in ("widowhood_dates", "widowhood_e5_by_age")
        )
        panel.line(str(census), dates, e5, next(pens))
    decades = view.years(1931)
    e5 = [view("variable_r_e5", decade, "male", "adjusted") for decade in decades]
    panel.line("Variable-r", np.add(decades, 5), e5, OURS)
    return page.finish(scenario_note(view))


def figure_3(view: View) -> Canvas:
    page = Page("Stillbirths and early deaths in the SRS", columns=2)
    years = CORRECTED_YEARS
    stillbirths, perinatal = (
        np.array([view("reported_rate", year, rate) for year in years])
        for rate in ("stillbirth", "perinatal")
    )
    for rate, title, reported in (
        ("early_neonatal", "Deaths in the first week", perinatal - stillbirths),
        ("stillbirth", "Stillbirths", stillbirths),
    ):
        panel = page.panel(title, "Year", "Per 1,000 births")
        panel.line("Reported", years, reported, RED)
        corrected = [view("corrected_rate", year, rate) for year in years]
        panel.line("Corrected", years, corrected, OURS, marked=False)
    return page.finish(scenario_note(view))


def figure_4(view: View, child_mortality_trend: pd.DataFrame) -> Canvas:
    page = Page("Under-five mortality from children surviving and in the SRS", height=3.2)
    panel = page.panel("", "Year", "Deaths under 5 per 1,000 births")
    q5 = [1000 * view("corrected_risk", year, "q5") for year in CORRECTED_YEARS]
    panel.line("SRS, corrected", np.add(CORRECTED_YEARS, 0.5), q5, OURS)
    surveys = child_mortality_trend.query("method == 'children_surviving'")
    for source, year, risk in surveys[["source", "reference_year", "q5"]].to_numpy():
        panel.line(source, [year], [1000 * risk], BLUE, joined=False)
    fitted = surveys[surveys["in_trend"]]
    trend = np.polynomial.Polynomial.fit(fitted["reference_year"], 1000 * fitted["q5"], 1)
    panel.line("Surveys' trend,\nwithout the NFHS", *trend.linspace(2), BLUE, marked=False)
    return page.finish(scenario_note(view), "The surveys' risks are those of his table 2.")


def figure_5(view: View) -> Canvas:
    page = Page("Child mortality in model life tables and from the SRS", columns=2, height=3)
    decades = view.years(1941)
    for risk, title in (("q5", "Under-five mortality"), ("imr", "Infant mortality")):
        panel = page.panel(title, "Year", "Per 1,000 births")
        for name, quantity, variant, pen in (
            ("South model", f"model_{risk}", "south", GREEN),
            ("West model", f"model_{risk}", "west", BLUE),
            ("SRS trend", "srs_trend_risk", risk, RED),
            ("West to SRS", "west_to_south_risk", risk, PURPLE),
            ("SRS", "srs_risk", risk, OURS),
        ):
            values = [1000 * view(quantity, decade, variant) for decade in decades]
            panel.line(name, np.add(decades, 5), values, pen)
    return page.finish(scenario_note(view))


def figure_6(view: View) -> Canvas:
    page = Page("Total fertility from the censuses' child-woman ratios", height=3)
    panel = page.panel("", "Year", "Births per woman")
    periods = view.years(1941, 5)
    middles = np.add(periods, 2.5)
    panel.line("Unsmoothed", middles, (view("preliminary_tfr", at) for at in periods), RED)
    panel.line("Smoothed", middles, (view("tfr", at) for at in periods), OURS)
    years = view.years(1971, 1)
    panel.line("SRS", np.add(years, 0.5), (view("srs_tfr", year) for year in years), GREY)
    return page.finish(scenario_note(view))
