"""Which assumptions make the series uncertain."""

import pandas as pd

from india_series.names import INDICATORS, period_label
from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.page import STAND_INS, Page
from india_series.publish.figures.style import BLUE

_INDICATORS = {"tfr": "TFR", "e0": "e0", "cdr": "CDR"}
_DECADES = (1941, 1981)
_LARGEST = 5


def drivers(scenario: str, table: pd.DataFrame) -> Canvas:
    page = Page("The five largest sources of uncertainty", 3, 2, height=1.05, left=1.75)
    own = table[(table["scenario"] == scenario) & (table["sex"] == "both")]
    for indicator, short in _INDICATORS.items():
        rows = own[(own["indicator"] == indicator) & (own["end"] - own["start"] == 10)]
        unit = rows["unit"].iloc[0] if len(rows) else INDICATORS[indicator]
        for decade in _DECADES:
            largest = rows[(rows["start"] == decade) & (rows["effect"] > 1e-9)].head(_LARGEST)[::-1]
            title = f"{short}, {period_label(decade, decade + 10)}"
            panel = page.panel(title, f"± {unit}", "")
            for row, effect in enumerate(largest["effect"]):
                low, high = row - 0.32, row + 0.32
                panel.area([(0, low), (effect, low), (effect, high), (0, high)], BLUE.colour)
            widest = rows.loc[rows["start"].isin(_DECADES), "effect"].max()
            panel.x.limits = 0, 1.05 * widest if widest > 1e-9 else 1
            panel.y.names = largest["assumption"].tolist()
    return page.finish(
        f"Scenario {scenario}. Each bar is half the 90% interval that the assumption alone gives,",
        "before the draws are held to the censuses.",
        STAND_INS if len(own) else "There were too few draws to tell.",
    )
