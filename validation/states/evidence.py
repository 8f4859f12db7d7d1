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
from validation.reconstruction.markdown import markdown
from validation.states.left_out import fitted_without, left_out_tables
from validation.states.missing_women import missing_women_table
from validation.states.simulated import simulation_tables
from validation.states.yardsticks import FILES, against_nfhs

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


def cities_above_srs(states: Tables) -> pd.DataFrame:
    """In per cent, by city and rate, with a column for each period."""
    fit = states["fit"].assign(indicator=lambda t: t["source"].str.removeprefix("srs_"))
    rows = fit.rename(columns={"year": "start"}).merge(
        states["rates"], on=["area", "indicator", "sex", "start"]
    )
    rows = rows.query("area in ('NCT of Delhi', 'Chandigarh') and indicator in ('cbr', 'cdr')")
    rows = rows.assign(above=100 * (rows["value"] / rows["observed"] - 1))
    return rows.pivot_table("above", ["area", "indicator"], "start")


def _cities_table(states: Tables) -> str:
    above, names = cities_above_srs(states), {"cbr": "birth rate", "cdr": "death rate"}
    return markdown(
        ["Ours above the SRS's, %", *above.columns],
        [
            [f"{a}, {names[r]}", *(f"{round(x):+d}" for x in row)]
            for (a, r), *row in above.itertuples()
        ],
    )


def validate_states(options: argparse.Namespace) -> None:
    fits = Fits(settings_of(None))
    given = state_settings(fits.settings)
    stated = (*figures_and_nation(given, fits.india), typed(StatePriors, given["priors"]))
    print(missing_women_table(fitted_without(*stated, [])), end="\n\n")
    print(_cities_table(fits.state_tables), end="\n\n")
    print(*left_out_tables(*stated), sep="\n\n", end="\n\n")
    found = find(options.outside, FILES)
    if why := skipped(options.outside, FILES, found):
        print(why)
    else:
        paths = {name: each[0] for name, each in found.items()}
        print(*against_nfhs(fits.states, paths), sep="\n\n", end="\n\n")
    if countries := options.populations // _POPULATIONS_PER_COUNTRY:
        print(simulation_tables(range(1000, 1000 + countries)))
