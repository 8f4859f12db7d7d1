"""When each census was taken."""

from datetime import date

import numpy as np
import pandas as pd

from india_series.home import resource
from india_series.methods.arrays import Array
from india_series.readers.cells.dates import decimal_year
from india_series.readers.cells.table import Mask
from india_series.readers.files.own_tables import rows


def indias_dates() -> dict[int, float]:
    """Every census's, even if the headline scenario stops sooner."""
    table = rows(resource("census/census_totals.csv"))
    return {int(row["census"]): decimal_year(date.fromisoformat(row["date"])) for row in table}


def census_dates(
    keys: pd.DataFrame, configured: dict[str, str], indias: dict[int, float]
) -> tuple[Array, Mask]:
    """A file's own date, else India's for its areas, else the config's, else mid-year.

    The mask says where mid-year was assumed.
    """

    def known(own: str, census: int, in_india: bool) -> float:
        if not own and in_india and census in indias:
            return indias[census]
        text = own or configured.get(str(census))
        return decimal_year(date.fromisoformat(text)) if text else np.nan

    dates = np.array([known(*row) for row in keys[["date", "census", "in_india"]].to_numpy()])
    return np.where(np.isnan(dates), keys["census"] + 0.5, dates), np.isnan(dates)
