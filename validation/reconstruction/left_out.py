"""Predict each census from all the other sources, beside the simplest rival."""

import numpy as np
import pandas as pd

from india_series.chain.evaluation import Chain
from india_series.reconstruction.india.fit import INDIA, Given, fit_india
from india_series.reconstruction.model.diagnostics import fit_table
from india_series.steps.census import enumerated
from india_series.steps.projection import projected
from validation.population import SEXES, Array
from validation.reconstruction.markdown import markdown

CENSUSES = range(1961, 2012, 10)


def _error(predicted: Array, counted: Array) -> float:
    """The mean absolute error in per cent, weighted by count."""
    return float(100 * np.abs(predicted - counted).sum() / counted.sum())


def _rival(chain: Chain, census: int) -> float:
    """The chain's projection, times the ratios to it of the census before (for 1961, after)."""

    def both(year: int) -> Array:
        return np.array(
            [[enumerated(chain, year, s), projected(chain, year, s, "final")] for s in SEXES]
        )

    own, other = both(census), both(census - 10 if census > CENSUSES[0] else census + 10)
    return _error(own[:, 1] * other[:, 0] / other[:, 1], own[:, 0])


def predicted(given: Given, census: int) -> dict[str, float]:
    india = fit_india({**given, "leave_out": [f"census_{census}"]})
    rows = fit_table(india.fit, [INDIA]).query("not used")
    return {
        "Error, %": _error(rows["expected"].to_numpy(), rows["observed"].to_numpy()),
        "The rival's": _rival(india.chain, census),
        "Inside the 90% interval, %": 100
        * rows["observed"].between(rows["lower"], rows["upper"]).mean(),
    }


def left_out_table(given: Given) -> str:
    table = pd.DataFrame({census: predicted(given, census) for census in CENSUSES})
    rows = [
        [name, *(f"{x:.{digits}f}" for x in [*row, row.mean()])]
        for (name, row), digits in zip(table.iterrows(), (2, 2, 0), strict=True)
    ]
    return markdown(["Census left out", *CENSUSES, "Mean"], rows)
