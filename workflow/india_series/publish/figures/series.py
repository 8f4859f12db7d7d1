"""The series beside others' estimates, and its projection beside the censuses."""

from dataclasses import replace

import numpy as np
import pandas as pd

from india_series.methods.arrays import floats
from india_series.names import PRINTED, indicator_label
from india_series.publish.figures.bhat import scenario_note
from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.page import Page
from india_series.publish.figures.panel import Panel
from india_series.publish.figures.style import BLUE, GREEN, GREY, OURS, RED, SHADE
from india_series.publish.view import SEXES, View
from india_series.readers.comparators import bhats_series, official, un_estimates

_PANELS = (
    *((indicator, "both") for indicator in ("tfr", "cbr", "cdr", "q5")),
    *(("e0", sex) for sex in SEXES),
)


def _srs(view: View, indicator: str) -> dict[float, float]:
    if indicator == "tfr":
        return {year + 0.5: view("srs_tfr", year) for year in view.years(1971, 1)}
    if indicator in ("cbr", "cdr"):
        return {year + 0.5: view("srs_crude_rate", year, indicator) for year in view.years(1971, 1)}
    return {}  # our mortality from 1971 is the SRS's own, corrected


def _ours(panel: Panel, rows: pd.DataFrame) -> None:
    spans = rows["end"] - rows["start"]
    rows = rows[spans == spans.min()]
    middles, printed = (rows["start"] + rows["end"]) / 2, rows["basis"] == "printed"
    panel.band(middles, rows["lower"], rows["upper"])
    panel.line("The chain", middles, rows["value"], OURS, marked=False)
    panel.dots(middles, rows["value"], OURS.colour, 3.8, hollow=printed)


def series(view: View, table: pd.DataFrame) -> Canvas:
    page = Page(f"India's fertility and mortality, 1941-{view.last_census}", 3, 2, height=1.95)
    own = table[table["scenario"] == view.scenario]
    for indicator, sex in _PANELS:
        rows = own[(own["indicator"] == indicator) & (own["sex"] == sex)]
        title = indicator_label(indicator, sex)
        panel = page.panel(title, "Year", rows["unit"].iloc[0].capitalize())
        _ours(panel, rows)
        by_decade = {decade + 5.0: official(indicator, sex, decade) for decade in view.years(1941)}
        un = {at: x for at, x in un_estimates(indicator, sex).items() if at < view.last_census}
        for name, values, pen in (
            ("Official", by_decade, RED),
            ("Bhat I", bhats_series(indicator, sex), BLUE),
            ("UN", un, GREEN),
            ("SRS", _srs(view, indicator), GREY),
        ):
            panel.line(name, values, values.values(), pen, marked=name != "UN")
    return page.finish(
        f"Scenario {view.scenario}.",
        "Shading is the 90% interval." if own["lower"].notna().any() else "",
        f"An open circle {PRINTED}.",
        "Bhat I: his Scenario I. UN: World Population Prospects 2024.",
    )


def projection(view: View) -> Canvas:
    page = Page("The projection from 1941 against the censuses", columns=2)
    years, censuses = range(1941, view.last_census + 1, 5), range(1951, view.last_census + 1, 10)
    panel = page.panel("Population", "Year", "Millions")
    projected = (view("projected_total", year, "both", "final") / 1e6 for year in years)
    panel.line("Projection", years, projected, OURS, marked=False)
    for census in (1941, *censuses):
        counted = sum(view("census_total", census, sex) for sex in SEXES) / 1e6
        panel.line("Census" if census == 1971 else "", [census], [counted], BLUE, joined=False)
    panel = page.panel("Projection less census", "Year", "Percent of the census total")
    panel.level(0)
    for sex, pen in zip(SEXES, (BLUE, RED), strict=True):
        excess = (view("projection_excess", census, sex, "unadjusted") for census in censuses)
        panel.line(f"{sex.title()}s", censuses, excess, pen)
    return page.finish(scenario_note(view))


def pyramids(view: View) -> Canvas:
    censuses = sorted({1961, 1981, view.last_census})
    page = Page("Age pyramids: counted (shaded) and projected (line)", columns=3)
    for census in censuses:
        panel = page.panel(str(census), "Millions in five years of age", "Age, years")
        for sex, side in zip(SEXES, (-1, 1), strict=True):
            counted, projected = (
                floats(list(counts.values())) * side / 1e6
                for counts in (
                    view.by_age("enumerated", census, sex),
                    view.by_age("projected", census, sex, "final"),
                )
            )
            closed = len(counted) - 1  # the open group has no width to draw
            ages = np.repeat(5 * np.arange(closed + 1), 2)
            bars, steps = (np.pad(x[:closed].repeat(2), 1) for x in (counted, projected))
            panel.area(np.column_stack([bars, ages]), SHADE)
            panel.line("", steps, ages, replace(OURS, width=1), marked=False)
            panel.note(f"{sex.title()}s", 0.5 + 0.33 * side, 0.97)
        widest = max(map(abs, panel.x.ends()))
        panel.x.limits, panel.x.unsigned, panel.y.limits = (-widest, widest), True, (0, 85)
    return page.finish(scenario_note(view), "The open age group is not drawn.")
