"""India's tables, from its fit."""

import pandas as pd

from india_series.errors import warn
from india_series.methods.threads import one_thread
from india_series.reconstruction import tables
from india_series.reconstruction.india.fit import INDIA, Given, India
from india_series.reconstruction.india.sensitivity import sensitivity_tables
from india_series.reconstruction.india.sources import WEEKS
from india_series.reconstruction.model import STEP_DATE

DRAWS = 2000


def india_tables(india: India, given: Given) -> dict[str, pd.DataFrame]:
    """Those of results/reconstruction, by name. A poor fit is a warning and a flag."""
    found, areas = india.fit, [INDIA]
    with one_thread():
        if complaint := india.complaint():
            warn(f"{complaint}. Check those figures, or name them in reconstruction.leave_out")
        flags = {
            (INDIA[0], start): ["after_last_census"]
            * (start + 5 + STEP_DATE > india.last_census + WEEKS)
            + ["poor_fit"] * bool(complaint)
            for start in found.history.periods
        }
        estimate = tables.Estimate(areas, found.history, found.draws(DRAWS))
        rates = tables.rates_table(estimate, india.basis, flags)
        return {
            "rates": rates,
            "annual": tables.annual_table(estimate),
            "population": tables.population_table(estimate),
            "life_tables": tables.life_tables(estimate),
            "fit": tables.fit_table(found, areas),
            "errors": tables.errors_table(found, areas),
            **sensitivity_tables(india, given, rates),
            "influence": tables.influence_table(found, areas),
        }
