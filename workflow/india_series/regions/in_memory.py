"""All of `regions` at once, in memory."""

import pandas as pd

from india_series.readers.cells.states import INDIA
from india_series.reconstruction.india.fit import fit_india
from india_series.reconstruction.india.tables import india_tables
from india_series.reconstruction.states.whole import reconstruct_states
from india_series.regions.combining import combine
from india_series.regions.estimating import estimate_areas, national_figures
from india_series.regions.reading import read_files
from india_series.regions.state_series import Tables
from india_series.settings.config import Settings
from india_series.settings.states import state_settings
from india_series.steps.evaluating import headline_chain


def region_tables(settings: Settings) -> dict[str, pd.DataFrame]:
    """Those of results/regions, by name. Only a series that some area needs is fitted."""
    regions = settings.config["regions"]
    blocks, notes = read_files(settings.region_entries, [])
    tables = combine(blocks, regions, notes)
    codes = {code for block in tables.values() for code in block.keys["state_code"]} - {""}
    fits = fits_of(settings, with_india=INDIA in codes) if codes else []
    return estimate_areas(tables, regions, national_figures(headline_chain(settings)), notes, fits)


def fits_of(settings: Settings, with_india: bool) -> list[Tables]:
    """The states' tables, and India's."""
    given = state_settings(settings)
    india = fit_india(given["india"])
    states = reconstruct_states(given, india)
    return [states, india_tables(india, given["india"])] if with_india else [states]
