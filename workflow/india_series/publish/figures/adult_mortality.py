"""Adult mortality by the companion papers' methods."""

import pandas as pd

from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.page import STAND_INS, Page
from india_series.publish.figures.style import AMBER, BLUE, GREEN, GREY, OURS, PURPLE, RED, Pen
from india_series.publish.view import SEXES

_METHODS = {
    "preferred": ("Preferred", OURS),
    "srs": ("SRS", Pen(GREY.colour, "", "o", 2)),
    "variable_r": ("Variable-r", BLUE),
    "preston_bennett": ("Preston-\nBennett", GREEN),
    "cumulative_survival": ("Cumulative\nsurvival", PURPLE),
    "widowhood": ("Widowhood", RED),
    "widowhood_hill": ("Widowhood,\nHill's weights", AMBER),
    "widowhood_remarriage": ("With\nremarriage", Pen("#3C8DB5", (0, (3, 1, 1, 1, 1, 1)), "<")),
}
_REMARRIAGE_BIAS = "Widowhood reads remarriage as survival."


def adult_mortality(scenario: str, table: pd.DataFrame) -> Canvas:
    page = Page("Life expectancy at 5, by every method", rows=2, height=3.3)
    for sex in SEXES:
        panel = page.panel(f"{sex.title()}s", "Year", "e5, years")
        for method, (name, pen) in _METHODS.items():
            rows = table[(table["method"] == method) & (table["sex"] == sex)]
            middles = (rows["start"] + rows["end"]) / 2
            panel.line(name, middles, rows["e5"], pen, method != "preferred", method != "srs")
        panel.x.margin, panel.y.margin = 0.12, 0.06
    return page.finish(
        f"Scenario {scenario}. The two-census methods use the counts as enumerated.",
        _REMARRIAGE_BIAS,
        STAND_INS,
    )


def widowhood_trends(trends: pd.DataFrame, srs: pd.DataFrame) -> Canvas:
    page = Page("Men's life expectancy at 20 from widowhood", columns=2, height=3)
    own = trends.query("family == 'South Asian' and widowed == 'reported'")
    men = srs[srs["sex"] == "male"]
    for age in (40, 45):
        panel = page.panel(f"From wives aged {age}-{age + 4}", "Year", "e20, years")
        panel.y = page.panels[0].y
        for remarriage, name, pen in (
            ("none", "Without\nremarriage", RED),
            ("nfhs_2", "With\nremarriage", BLUE),
        ):
            rows = own[(own["age"] == age) & (own["remarriage"] == remarriage)]
            panel.line(name, rows["reference_year"], rows["e20"], pen)
        panel.line("SRS", (men["start"] + men["end"]) / 2, men["e20"], OURS)
    return page.finish(
        "After Saikia, Singh and Ram: the censuses of 1971 to 2011 as reported, South Asian",
        "tables, and NFHS-2's remarriage.",
        _REMARRIAGE_BIAS,
        "It shows no gain from the census of 2001 to that of 2011.",
    )
