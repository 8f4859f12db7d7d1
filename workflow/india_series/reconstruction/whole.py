"""The whole reconstruction at once, in memory."""

from dataclasses import dataclass

import pandas as pd

from india_series.reconstruction.india.fit import fit_india
from india_series.reconstruction.india.tables import india_tables
from india_series.settings.config import Settings
from india_series.settings.reconstruction import india_settings


@dataclass(frozen=True, repr=False, eq=False)
class Reconstruction:
    """The tables that docs/reconstruction.md describes."""

    rates: pd.DataFrame
    annual: pd.DataFrame
    population: pd.DataFrame
    life_tables: pd.DataFrame
    fit: pd.DataFrame
    errors: pd.DataFrame
    sensitivity: pd.DataFrame
    questions: pd.DataFrame
    influence: pd.DataFrame

    def __repr__(self) -> str:
        return f"Reconstruction({', '.join(vars(self))})"


def reconstruction_of(settings: Settings) -> Reconstruction:
    given = india_settings(settings)
    return Reconstruction(**india_tables(fit_india(given), given))
