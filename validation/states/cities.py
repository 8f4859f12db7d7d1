"""Delhi and Chandigarh beside the SRS, and beside the children that the census found there."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from india_series.geography.areas import areas
from india_series.home import resource
from india_series.readers.states.shipped import own_migration, own_rates
from india_series.reconstruction.in_memory import Fits
from india_series.reconstruction.model.indicators import indicator
from validation.reconstruction.markdown import markdown


def cities_above_srs(states: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """In per cent, by city and rate, with a column for each period."""
    fit = states["fit"].assign(indicator=lambda t: t["source"].str.removeprefix("srs_"))
    rows = fit.rename(columns={"year": "start"}).merge(
        states["rates"], on=["area", "indicator", "sex", "start"]
    )
    rows = rows.query("area in ('NCT of Delhi', 'Chandigarh') and indicator in ('cbr', 'cdr')")
    rows = rows.assign(above=100 * (rows["value"] / rows["observed"] - 1))
    return rows.pivot_table("above", ["area", "indicator"], "start")


def cities_table(states: Mapping[str, pd.DataFrame]) -> str:
    above, names = cities_above_srs(states), {"cbr": "birth rate", "cdr": "death rate"}
    return markdown(
        ["Ours above the SRS's, %", *above.columns],
        [
            [f"{a}, {names[r]}", *(f"{round(x):+d}" for x in row)]
            for (a, r), *row in above.itertuples()
        ],
    )


def children_table(fits: Fits) -> str:
    """The birth rate that the children aged 7-9 in 2001 imply, with no fit of the city.

    Its children are taken to have come as often as its people did in the ten years before 2001, and
    none to have died, so the figure is a low one.
    """
    counted = pd.read_csv(resource("states/census_ages.csv"), dtype={"state_code": str})
    children = (
        counted.query("age == '7-9'").set_index("state_code")[["males", "females"]].sum(axis=1)
    )
    totals = pd.read_csv(resource("states/census_totals.csv"), dtype={"state_code": str})
    people = totals.assign(n=totals["males"] + totals["females"]).pivot_table(
        "n", "state_code", "census"
    )
    then = people[1991] ** 0.85 * people[2001] ** 0.15  # in the middle of their years of birth
    at = fits.india.periods.index(1991)
    cbr, q5 = (indicator(fits.india.likeliest, name)[0, at] for name in ("cbr", "q5"))
    ratios = children / then / (children.sum() / then.sum())
    rows = []
    for code in ("04", "07"):
        stock = [r.value for r in own_migration() if (r.state, r.period) == (code, 1996)]
        srs = [
            r.value for r in own_rates() if (r.state, r.measure, r.period) == (code, "cbr", 1991)
        ]
        implied = ratios[code] * cbr * (1 - q5 / 1000) / np.prod(stock)
        above = f"{100 * (implied / np.mean(srs) - 1):+.0f}"
        rows.append([areas()[code].name, f"{np.mean(srs):.1f}", f"{implied:.1f}", above])
    return markdown(
        ["Birth rate in 1991-96", "SRS", "Least that the children imply", "Above, %"], rows
    )
