"""Print every table."""

import argparse

from india_series.reconstruction.in_memory import Fits
from india_series.reconstruction.states.reconstructing import figures_and_nation
from india_series.settings.given import settings_of
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.states import StatePriors
from india_series.settings.states import state_settings
from validation.outside import find, skipped
from validation.states.cities import children_table, cities_table
from validation.states.left_out import fitted_without, left_out_tables
from validation.states.missing_women import missing_women_table
from validation.states.simulated import simulation_tables
from validation.states.yardsticks import FILES, against_nfhs

_POPULATIONS_PER_COUNTRY = 5  # a country of 13 regions takes that much longer


def validate_states(options: argparse.Namespace) -> None:
    fits = Fits(settings_of(None))
    given = state_settings(fits.settings)
    stated = (*figures_and_nation(given, fits.india), typed(StatePriors, given["priors"]))
    print(missing_women_table(fitted_without(*stated, [])), end="\n\n")
    print(cities_table(fits.state_tables), end="\n\n")
    print(children_table(fits), end="\n\n")
    print(*left_out_tables(*stated), sep="\n\n", end="\n\n")
    found = find(options.outside, FILES)
    if why := skipped(options.outside, FILES, found):
        print(why)
    else:
        paths = {name: each[0] for name, each in found.items()}
        print(*against_nfhs(fits.states, paths), sep="\n\n", end="\n\n")
    if countries := options.populations // _POPULATIONS_PER_COUNTRY:
        print(simulation_tables(range(1000, 1000 + countries)))
