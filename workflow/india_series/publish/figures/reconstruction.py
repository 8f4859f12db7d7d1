"""India's two estimates, and what the reconstruction finds wrong with its sources."""

from dataclasses import replace
from math import ceil

import pandas as pd

from india_series.names import indicator_label, period_label
from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.page import STAND_INS, Page
from india_series.publish.figures.panel import Panel
from india_series.publish.figures.style import BLUE, GREEN, GREY, OURS, PURPLE, RED, Pen
from india_series.publish.rates import COMPARED, RISE, last_census, middles, of
from india_series.publish.view import SEXES
from india_series.readers.comparators import igme_q5, post_enumeration_omission, un_estimates
from india_series.reconstruction.india.words import describe_variant

_BY_SEX = {"male": replace(BLUE, dashes="-"), "female": RED}
_CHAIN = "Bhat's chain"


def _with_band(
    panel: Panel, name: str, x: "pd.Series[float]", rows: pd.DataFrame, pen: Pen
) -> None:
    panel.band(x, rows["lower"], rows["upper"], f"{pen.colour}26")
    panel.line(name, x, rows["value"], pen, marked=False)


def estimates(rates: pd.DataFrame, series: pd.DataFrame, scenario: str) -> Canvas:
    span = f"{rates['start'].min()}-{rates['end'].max()}"
    page = Page(f"Two estimates of India's fertility and mortality, {span}", 3, 2, height=1.95)
    chain = series[series["scenario"] == scenario]
    for indicator, sex in COMPARED:
        ours, chained = of(rates, indicator, sex), of(chain, indicator, sex)
        unit = ours["unit"].iloc[0].capitalize()
        panel = page.panel(indicator_label(indicator, sex), "Year", unit)
        panel.y.most_ticks = 7
        _with_band(panel, "Reconstruction", middles(ours), ours, OURS)
        _with_band(panel, _CHAIN, middles(chained), chained, replace(BLUE, width=1.5))
        un, igme = un_estimates(indicator, sex), igme_q5() if indicator == "q5" else {}
        panel.line("UN", un, un.values(), GREEN, marked=False)
        panel.line("UN IGME", igme, igme.values(), PURPLE, marked=False)
    printed = (rates["basis"] == "printed").any() or (chain["basis"] == "printed").any()
    return page.finish(
        f"Shading is the 90% interval. The chain is scenario {scenario}.",
        f"After {last_census(rates)} no census informs the reconstruction.",
        "UN: World Population Prospects 2024. UN IGME: its Inter-agency Group for Child Mortality",
        "Estimation.",
        STAND_INS * bool(printed),
    )


def _by_census(title: str, rows: pd.DataFrame, up: str) -> tuple[Page, dict[int, Panel]]:
    years = sorted(set(rows["year"]))
    page = Page(title, max(ceil(len(years) / 3), 1), 3, height=1.6)
    panels = {year: page.panel(str(year), "Age, years", up) for year in years}
    for panel in panels.values():
        panel.y = page.panels[0].y
        panel.level(1)
    return page, panels


def _both_sexes(panels: dict[int, Panel], rows: pd.DataFrame) -> None:
    for number, (year, panel) in enumerate(panels.items()):
        for sex, pen in _BY_SEX.items():
            own = rows[(rows["year"] == year) & (rows["sex"] == sex)]
            name = f"{sex.title()}s" * (number == 0)
            _with_band(panel, name, own["age"].astype(float) + 2.5, own, pen)


def census_fit(fit: pd.DataFrame) -> Canvas:
    rows = fit[fit["source"] == "census"]
    counts = {"value": "observed", "lower": "lower", "upper": "upper"}
    rows = rows.assign(**{name: rows[count] / rows["expected"] for name, count in counts.items()})
    page, panels = _by_census("Each census over its expected count", rows, "Counted / expected")
    _both_sexes(panels, rows)
    unused = ", ".join(map(str, sorted(set(rows.loc[~rows["used"], "year"]))))
    return page.finish(
        "The expected count allows for the census's coverage and misstated ages.",
        "Shading is its 90% interval.",
        f"Left out of the fit, and so predicted: {unused}." * bool(unused),
    )


def misstated_ages(errors: pd.DataFrame) -> Canvas:
    rows = errors[errors["age"].notna()]
    page, panels = _by_census("Misstated ages in each census", rows, "Reported / true")
    _both_sexes(panels, rows)
    return page.finish("Apart from the census's overall coverage. Shading is the 90% interval.")


def coverage(errors: pd.DataFrame) -> Canvas:
    page = Page("The coverage of each census", columns=2)
    checked = post_enumeration_omission()
    for sex in SEXES:
        rows = errors[(errors["kind"] == "coverage") & (errors["sex"] == sex)]
        percent = rows[["value", "lower", "upper"]] * 100
        panel = page.panel(f"{sex.title()}s", "Census", "Counted, per 100 people")
        panel.y = page.panels[0].y
        panel.x.marked = sorted(rows["year"])[:: 1 + (len(rows) > 6)]
        panel.level(100)
        _with_band(panel, "Reconstruction", rows["year"], percent, OURS)
        checks = {year: 100 - missed for (year, its), missed in checked.items() if its == sex}
        panel.line("Checks", checks, checks.values(), BLUE, joined=False)
    return page.finish(
        "Shading is the 90% interval. The post-enumeration checks centre the prior, so they are no",
        "test of it.",
    )


def sensitivity(
    variants: pd.DataFrame, questions: pd.DataFrame, chain: pd.DataFrame, scenario: str
) -> Canvas:
    """`chain` is the series, and `questions` has the rows of both estimates."""
    names = list(dict.fromkeys(variants["variant"]))[::-1]
    chain = of(chain[chain["scenario"] == scenario], "tfr")
    tfr = pd.concat([of(variants, "tfr"), chain]).fillna({"variant": _CHAIN})
    rise = questions[questions["question"] == RISE].rename(columns={"median": "value"})
    rise = rise[rise["variant"].notna() | (rise.get("scenario") == scenario)].fillna(
        {"variant": _CHAIN}
    )
    shown = {period_label(start, start + 5): tfr[tfr["start"] == start] for start in (1941, 1961)}
    page = Page("Early fertility under other assumptions", 1, 3, 0.15 * (len(names) + 1), 0.1, 2.55)
    for title, rows in (shown | {"The early rise": rise}).items():
        panel = page.panel(title, "Births per woman", "")
        if rows is not rise:
            panel.x = page.panels[0].x
        panel.y.names = [_CHAIN, *map(describe_variant, names)]
        panel.numbered[1] = len(page.panels) == 1
        own = rows.set_index("variant").reindex([_CHAIN, *names]).reset_index()
        panel.level(0.5 if rows is rise else own["value"].iloc[-1], upright=True)
        for part, colour in ((own[:1], BLUE.colour), (own[1:], OURS.colour)):
            pen = replace(GREY, colour=colour)
            panel.segments(part["lower"], part.index, part["upper"], part.index, pen)
            panel.dots(part["value"], part.index, colour, 3.5)
    return page.finish(
        "Each row fits the reconstruction again, with one prior changed or one source left out.",
        "Lines are 90% intervals. The early rise is from 1941-51 to 1956-66, and the upright",
        f"line in its panel is at half a birth. The chain is scenario {scenario}.",
    )
