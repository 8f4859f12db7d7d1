"""The reconstruction with its panel, made when first asked for and never written."""

from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np
import pandas as pd

from india_series.panel.querying import Panel
from india_series.panel.tabulating import panel_tables
from india_series.panel.yearly import Yearly, laid_out
from india_series.reconstruction import in_memory
from india_series.reconstruction.forecast.carrying import carried_on
from india_series.reconstruction.forecast.counts import next_census_table
from india_series.reconstruction.forecast.next_census import expected_counts
from india_series.reconstruction.model.histories import Histories
from india_series.settings.config import Settings
from india_series.settings.forecast import forecast_settings
from india_series.storage.tables import as_stored


@dataclass(frozen=True, repr=False, eq=False)
class Reconstruction(in_memory.Reconstruction):
    """The tables that docs/reconstruction.md describes, and the `panel`."""

    @cached_property
    def panel(self) -> Panel:
        fits, given = self._fits, forecast_settings(self._fits.settings)
        histories = cache(
            lambda: carried_on(_as_if_read(fits.india), _as_if_read(fits.states), given)
        )
        counts = cache(lambda: expected_counts(*histories(), given))
        yearly = cache(lambda: Yearly(*histories(), given["until"]))
        tables = cache(lambda: panel_tables(yearly()))

        def table(name: str) -> pd.DataFrame:
            return as_stored(
                next_census_table(counts()) if name == "next_census" else tables()[name]
            )

        return Panel(table, yearly, counts)

    def __repr__(self) -> str:
        return f"{super().__repr__().removesuffix(')')}, panel)"


def _as_if_read(histories: Histories) -> Histories:
    """The forecast's last digits depend on the order in memory of what it sums."""
    draws = histories.draws.broadcast().changed(np.ascontiguousarray)
    return replace(laid_out(histories), draws=draws)


def reconstruction_of(settings: Settings) -> Reconstruction:
    return Reconstruction(**vars(in_memory.reconstruction_of(settings)))
