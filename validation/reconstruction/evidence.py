"""Print every table."""

import argparse

from india_series.reconstruction.india.fit import fit_india
from india_series.settings.config import load_settings
from india_series.settings.reconstruction import india_settings
from validation.reconstruction.burkina_faso import burkina_faso_table
from validation.reconstruction.gaps import census_e5_table, sex_ratio_table
from validation.reconstruction.left_out import left_out_table
from validation.reconstruction.metropolis import metropolis_table
from validation.reconstruction.simulated import simulation_tables


def validate_reconstruction(options: argparse.Namespace) -> None:
    given = india_settings(load_settings())
    india = fit_india(given)
    print(
        left_out_table(given),
        burkina_faso_table(options.outside),
        sep="\n\n",
        end="\n\n",
        flush=True,
    )
    print(sex_ratio_table(india), census_e5_table(india), sep="\n\n", end="\n\n", flush=True)
    print(metropolis_table(india.fit), flush=True)
    if options.populations > 0:
        print(f"\n{simulation_tables(options.populations)}")
