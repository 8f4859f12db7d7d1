"""The draws and their summary at once, in memory."""

import pandas as pd

from india_series.readers.records import Records
from india_series.settings.config import Settings
from india_series.uncertainty.draws import chunk_of, pilot_proposal
from india_series.uncertainty.summary import summarise_draws


def uncertainty_tables(
    rows: pd.DataFrame, settings: Settings, records: Records
) -> dict[str, pd.DataFrame]:
    """`rows` are the series step's. There are no tables if the config asks for no draws."""
    draws = settings.draws
    numbers = [range(draws.count)[n * draws.chunk_size :][: draws.chunk_size] for n in draws.chunks]
    chunks = {}
    for name in draws.scenarios:
        given = settings.scenarios[name], records, draws.sampling
        proposal = pilot_proposal(*given, draws.census_error, name)
        chunks[name] = [chunk_of(*given, some, name, proposal) for some in numbers]
    return summarise_draws(rows, chunks, draws.sampling, draws.census_error)
