"""Print every table."""

import argparse
from collections.abc import Callable

from india_series.reconstruction.india.fit import fit_india
from india_series.settings.config import load_settings
from india_series.settings.reconstruction import india_settings
from validation.reconstruction.burkina_faso import burkina_faso_table
from validation.reconstruction.completeness import hindsight_table, surveys_table
from validation.reconstruction.gaps import census_e5_table, sex_ratio_table
from validation.reconstruction.left_out import left_out_table
from validation.reconstruction.metropolis import metropolis_table
from validation.reconstruction.priors import priors_table
from validation.reconstruction.simulated import simulation_tables


def validate_reconstruction(options: argparse.Namespace) -> None:
    given = india_settings(load_settings())
    india = fit_india(given)
    tables: list[Callable[[], str]] = [
        lambda: left_out_table(given),
        lambda: burkina_faso_table(options.outside),
        lambda: sex_ratio_table(india),
        lambda: census_e5_table(india),
        lambda: hindsight_table(india, given),
        lambda: surveys_table(india, options.outside),
        lambda: priors_table(india, given),
        lambda: metropolis_table(india.fit),
        lambda: simulation_tables(options.populations) if options.populations > 0 else "",
    ]
    for table in tables:
        print(table(), end="\n\n", flush=True)
