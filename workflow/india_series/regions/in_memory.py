"""All of `regions` at once, in memory."""

import pandas as pd

from india_series.geography.areas import INDIA
from india_series.reconstruction.in_memory import Fits
from india_series.regions.combining import combine
from india_series.regions.estimating import estimate_areas, national_figures
from india_series.regions.reading import read_files
from india_series.regions.state_series import Tables
from india_series.settings.config import Settings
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
    fits = Fits(settings)
    return [fits.state_tables, fits.india_tables] if with_india else [fits.state_tables]
