"""The whole reconstruction at once, in memory."""

from dataclasses import dataclass, fields
from functools import cached_property

import pandas as pd

from india_series.reconstruction.india.fit import INDIA, India, fit_india
from india_series.reconstruction.india.results import india_diagnostics, india_histories
from india_series.reconstruction.india.sensitivity import mode_of, sensitivity_tables
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.summaries import summaries
from india_series.reconstruction.states.borders import state_summaries
from india_series.reconstruction.states.reconstructing import reconstruct_states
from india_series.settings.config import Settings
from india_series.settings.reconstruction import india_settings
from india_series.settings.states import state_settings
from india_series.storage.tables import as_stored

Tables = dict[str, pd.DataFrame]


@dataclass(frozen=True, eq=False)
class Fits:
    """Each fit under some settings, made once and when first asked for."""

    settings: Settings

    @cached_property
    def india_fit(self) -> India:
        return fit_india(india_settings(self.settings))

    @cached_property
    def india(self) -> Histories:
        return india_histories(self.india_fit)

    @cached_property
    def india_tables(self) -> Tables:
        return summaries(self.india, {INDIA: self.india.codes}) | india_diagnostics(self.india_fit)

    @cached_property
    def _states(self) -> tuple[Histories, Tables]:
        return reconstruct_states(state_settings(self.settings), self.india)

    @property
    def states(self) -> Histories:
        return self._states[0]

    @cached_property
    def state_tables(self) -> Tables:
        return state_summaries(self.states) | self._states[1]


@dataclass(frozen=True, repr=False, eq=False)
class _Fitted:
    rates: pd.DataFrame
    annual: pd.DataFrame
    population: pd.DataFrame
    life_tables: pd.DataFrame
    fertility: pd.DataFrame
    fit: pd.DataFrame
    errors: pd.DataFrame
    influence: pd.DataFrame

    def __repr__(self) -> str:
        names = (field.name.replace("_fits", "states") for field in fields(self))
        return f"{type(self).__name__}({', '.join(names)})"


@dataclass(frozen=True, repr=False, eq=False)
class States(_Fitted):
    """The tables that docs/states.md describes."""

    left_out: pd.DataFrame
    new_states_fit: pd.DataFrame


@dataclass(frozen=True, repr=False, eq=False)
class Reconstruction(_Fitted):
    """The tables that docs/reconstruction.md describes."""

    sensitivity: pd.DataFrame
    questions: pd.DataFrame
    _fits: Fits

    @cached_property
    def states(self) -> States:
        """They take longer than India, so they are fitted when first asked for."""
        return States(**_as_stored(self._fits.state_tables))


def reconstruction_of(settings: Settings) -> Reconstruction:
    fits = Fits(settings)
    variants = sensitivity_tables(fits.india, mode_of(fits.india_fit), india_settings(settings))
    return Reconstruction(**_as_stored(fits.india_tables | variants), _fits=fits)


def _as_stored(tables: Tables) -> Tables:
    return {name: as_stored(table) for name, table in tables.items()}
