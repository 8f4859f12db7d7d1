"""Print every table."""

import argparse
from collections.abc import Mapping

import pandas as pd

from india_series.reconstruction.in_memory import Fits
from india_series.reconstruction.states.reconstructing import figures_and_nation
from india_series.settings.given import settings_of
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.states import StatePriors
from india_series.settings.states import state_settings
from validation.outside import find, skipped
from validation.states.left_out import left_out_tables
from validation.states.simulated import simulation_tables
from validation.states.yardsticks import FILES, against_migrant_stock, against_nfhs

Tables = Mapping[str, pd.DataFrame]
_POPULATIONS_PER_COUNTRY = 5  # a country of 13 regions takes that much longer


def largest_gaps(states: Tables, india: Tables) -> dict[str, float]:
    """Between the states' sum and India's, as a share of India's, in any year and either sex."""

    def sums(tables: Tables) -> dict[str, "pd.Series[float]"]:
        people, rates = tables["population"], tables["rates"]
        flows = {
            name: rates[rates["indicator"] == name].groupby(["start", "sex"])["value"].sum()
            for name in ("births", "deaths", "net_migrants")
        }
        return flows | {
            "population": people.groupby(["year", "sex"])["value"].sum(),
            "an age group": people.groupby(["year", "sex", "age"])["value"].sum(),
        }

    whole = sums(india)
    return {name: (part / whole[name] - 1).abs().max() for name, part in sums(states).items()}


def validate_states(options: argparse.Namespace) -> None:
    fits = Fits(settings_of(None))
    given, states, national = state_settings(fits.settings), fits.state_tables, fits.india_tables
    gaps = ", ".join(f"{name} {gap:.3%}" for name, gap in largest_gaps(states, national).items())
    print(f"The states' sum misses India's by at most: {gaps}\n")
    print(
        left_out_tables(
            *figures_and_nation(given, fits.india), typed(StatePriors, given["priors"])
        ),
        end="\n\n",
    )
    found = find(options.outside, FILES)
    if why := skipped(options.outside, FILES, found):
        print(why)
    else:
        paths = {name: each[0] for name, each in found.items()}
        print(*against_nfhs(states, national["rates"], paths), sep="\n\n", end="\n\n")
        print(against_migrant_stock(states, paths["migrants"]), flush=True)
    if countries := options.populations // _POPULATIONS_PER_COUNTRY:
        print(f"\n{simulation_tables(range(1000, 1000 + countries))}")
