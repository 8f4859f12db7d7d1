"""A history by calendar year: its events, its people on 1 July, and its rates by age."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from india_series.methods.arrays import Array
from india_series.panel.events import BIRTHS, CHILD_DEATHS, DEATHS, Swings
from india_series.panel.years import Years, along_years
from india_series.reconstruction.model.projection import STEP_DATE, History


@dataclass(frozen=True)
class Vitals:
    """Arrays run over a leading axis, `years.touched`, and then as those of a `History`.

    The leading axis is the areas of a likeliest history, or the draws of one area.
    """

    history: History
    swings: Swings
    years: Years

    def _events(self, totals: Array, measure: int, parts: Array) -> Array:
        """The trend gives up what the swings add, so that each period keeps its total."""
        added = self.swings.trend[..., measure] * self.swings.share[..., measure]
        return along_years(self.years.graduation, totals - along_years(parts, added)) + added

    def _trend_of_rate(self, rates: Array) -> Array:
        return along_years(5 * self.years.graduation, rates)

    @cached_property
    def _totals(self) -> Array:
        return self.history.population.sum(axis=-1, dtype=float)

    @cached_property
    def births(self) -> Array:
        return self._events(self.history.births, BIRTHS, self.years.parts)

    @cached_property
    def deaths(self) -> Array:
        totals = self.history.births - np.diff(self._totals, axis=1) + self.history.migrants
        return self._events(totals, DEATHS, self.swings.parts)

    @cached_property
    def migrants(self) -> Array:
        return along_years(self.years.graduation, self.history.migrants.astype(float))

    @cached_property
    def growth(self) -> Array:
        return self.births - self.deaths + self.migrants

    @cached_property
    def totals(self) -> Array:
        """On 1 July, when half of the year's events have happened."""
        first = self._totals[:, :1] - STEP_DATE * self.growth[:, :1]
        return first + np.cumsum(self.growth, axis=1) - self.growth / 2

    @cached_property
    def fertility(self) -> Array:
        """Every age moves as the births do."""
        rates, trend = self.history.fertility, self.swings.trend[..., BIRTHS]
        factor = 1 + (trend * self.swings.share[..., BIRTHS]).sum(axis=-1) / trend.sum(axis=-1)
        factor = factor.astype(rates.dtype)[..., None]
        ordinary = rates / along_years(self.years.parts / 5, factor)
        return np.maximum(self._trend_of_rate(ordinary), 0) * np.asfortranarray(factor)

    @cached_property
    def hazards(self) -> Array:
        """Those under 5 move as infant mortality does, and the others make up the death rate."""
        trend, share = self.swings.trend, self.swings.share
        young, everyone = trend[..., CHILD_DEATHS], trend[..., DEATHS]
        added = everyone * share[..., DEATHS] - young * share[..., CHILD_DEATHS]
        shares = share[..., CHILD_DEATHS], added / (everyone - young)
        hazards = self.history.hazards
        factors = np.asfortranarray(1 + np.stack(shares, axis=-1), hazards.dtype)
        means = 1 + along_years(self.swings.parts / 5, factors - 1)
        ordinary = hazards / means[..., (np.arange(hazards.shape[-1]) >= 2).astype(int)]
        yearly = np.exp(self._trend_of_rate(np.log(ordinary)))
        yearly[..., :2] *= factors[..., :1]
        yearly[..., 2:] *= factors[..., 1:]
        return yearly

    @cached_property
    def years_lived_by_dying(self) -> Array:
        return self._trend_of_rate(self.history.years_lived_by_dying)
