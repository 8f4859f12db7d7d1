"""Forecast a past census from what was known before it."""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from india_series.geography.areas import INDIA, states
from india_series.methods.arrays import Array
from india_series.readers.states.figures import Count
from india_series.readers.states.shipped import own_counts
from india_series.reconstruction.forecast.carrying import carried_on
from india_series.reconstruction.forecast.counts import Counts
from india_series.reconstruction.forecast.next_census import expected_counts
from india_series.reconstruction.forecast.paths import people_at
from india_series.reconstruction.in_memory import Fits
from india_series.reconstruction.model.histories import TAIL, Histories
from india_series.settings.config import Settings, load_settings
from india_series.settings.forecast import forecast_settings

CODES = tuple(state.code for state in states("2011"))
_LARGE = 10e6
_PAIRS = ((2001, 1991), (2011, 2001), (2011, 1991))


@dataclass(frozen=True)
class Trial:
    census: int
    last_census: int
    last_srs: int

    def __str__(self) -> str:
        return f"{self.census} from {self.last_census}"

    def settings(self) -> Settings:
        known = {"known_until": {"census": self.last_census, "srs": self.last_srs}}
        forecast = {"until": self.census, "next_census": f"{self.census}-03-01"}
        return load_settings(overrides={"reconstruction": known, "forecast": forecast})


# As now, the SRS is known until three years before the census; or it stops at the last census.
WITH_SRS = [Trial(census, last, census - 3) for census, last in _PAIRS]
WITHOUT_SRS = [Trial(census, last, last - 1) for census, last in _PAIRS]


@cache
def _counts() -> dict[tuple[str, int, bool], Count]:
    return {
        (count.state, count.census, len(count.ages) > 1): count
        for count in own_counts()
        if count.state in CODES
    }


def totals(census: int) -> Array:
    """Of the states of 2011."""
    return np.array([_counts()[code, census, False].persons.sum() for code in CODES])


def counted_ages(census: int) -> tuple[tuple[int, ...], Array]:
    """The groups' first ages, and persons by state, sex and group with the unstated shared out."""
    ages, whole = (
        np.array([_counts()[code, census, by_age].persons for code in CODES])
        for by_age in (True, False)
    )
    return _counts()[CODES[0], census, True].ages, ages * whole / ages.sum(axis=-1, keepdims=True)


def are_large() -> NDArray[np.bool_]:
    return totals(2011) > _LARGE


def share_errors(forecast: Array, census: int) -> Array:
    """In per cent, as the log of each state's forecast share over its counted one."""
    counted = totals(census)
    return 100 * np.log(forecast / forecast.sum(axis=-1, keepdims=True) * counted.sum() / counted)


def holds(drawn_errors: Array) -> NDArray[np.bool_]:
    """Whether each cell's 90% interval holds the count."""
    lower, upper = np.quantile(drawn_errors, [TAIL, 1 - TAIL], axis=0)
    return (lower <= 0) & (upper >= 0)


@dataclass(frozen=True)
class Outcome:
    """Errors are logs in per cent. The likeliest's come first, and then each draw's."""

    trial: Trial
    counts: Counts
    india_mid_2010: Array  # true persons by sex and age, to set beside the UN's

    @cached_property
    def _cells(self) -> Array:
        members = self.counts.members("2011")
        sums = (self.counts.summed(members[code]) for code in (INDIA, *CODES))
        return np.stack([np.concatenate([first[None], rest]) for first, rest in sums], axis=1)

    @property
    def shares(self) -> Array:
        return share_errors(self._cells[:, 1:].sum(axis=(2, 3)), self.trial.census)

    @property
    def state_totals(self) -> Array:
        return 100 * np.log(self._cells[:, 1:].sum(axis=(2, 3)) / totals(self.trial.census))

    @property
    def india_total(self) -> Array:
        return 100 * np.log(self._cells[:, 0].sum(axis=(1, 2)) / totals(self.trial.census).sum())

    @cached_property
    def ages(self) -> Array:
        """By area, sex and group, with India first."""
        ages, counted = counted_ages(self.trial.census)
        grouped = np.add.reduceat(self._cells, [age // 5 for age in ages], axis=-1)
        return 100 * np.log(grouped / np.concatenate([counted.sum(axis=0)[None], counted]))


def outcome_of(trial: Trial, india: Histories, of_states: Histories) -> Outcome:
    given = forecast_settings(trial.settings())
    india, of_states = carried_on(india, of_states, given)
    return Outcome(
        trial, expected_counts(india, of_states, given), people_at(india, [2010.5])[0, 0, 0]
    )


def tried(trial: Trial) -> Outcome:
    return outcome_of(trial, *_fitted(trial.last_census, trial.last_srs))


@lru_cache(maxsize=2)
def _fitted(last_census: int, last_srs: int) -> tuple[Histories, Histories]:
    fits = Fits(Trial(2011, last_census, last_srs).settings())
    return fits.india, fits.states
