"""The whole reconstruction at once, in memory."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property, partial

import pandas as pd

from india_series.reconstruction.india.fit import fit_india
from india_series.reconstruction.india.tables import india_tables
from india_series.reconstruction.states.whole import reconstruct_states
from india_series.settings.config import Settings
from india_series.settings.states import state_settings
from india_series.storage.tables import as_stored


@dataclass(frozen=True, repr=False, eq=False)
class _Fitted:
    rates: pd.DataFrame
    annual: pd.DataFrame
    population: pd.DataFrame
    life_tables: pd.DataFrame
    fit: pd.DataFrame
    errors: pd.DataFrame
    influence: pd.DataFrame

    def __repr__(self) -> str:
        names = (field.name.lstrip("_") for field in fields(self))
        return f"{type(self).__name__}({', '.join(names)})"


@dataclass(frozen=True, repr=False, eq=False)
class States(_Fitted):
    """The tables that docs/states.md describes."""

    fertility: pd.DataFrame
    left_out: pd.DataFrame


@dataclass(frozen=True, repr=False, eq=False)
class Reconstruction(_Fitted):
    """The tables that docs/reconstruction.md describes."""

    sensitivity: pd.DataFrame
    questions: pd.DataFrame
    _states: Callable[[], dict[str, pd.DataFrame]]

    @cached_property
    def states(self) -> States:
        """They take longer than India, so they are fitted when first asked for."""
        return States(**_as_stored(self._states()))


def reconstruction_of(settings: Settings) -> Reconstruction:
    given = state_settings(settings)
    india = fit_india(given["india"])
    states = partial(reconstruct_states, given, india)
    return Reconstruction(**_as_stored(india_tables(india, given["india"])), _states=states)


def _as_stored(tables: dict[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    return {name: as_stored(table) for name, table in tables.items()}
