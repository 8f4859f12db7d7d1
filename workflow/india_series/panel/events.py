"""The births and deaths that each year's movement adds, so that the states' add up to India's."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from india_series.methods.arrays import Array
from india_series.panel import movement
from india_series.panel.movement import MEASURES, Movement, Spreads
from india_series.panel.years import Years, along_years
from india_series.reconstruction.model import pandemic
from india_series.reconstruction.model.histories import Histories

BIRTHS, DEATHS, CHILD_DEATHS = map(MEASURES.index, ("cbr", "cdr", "imr"))
_SEED = 1942


@dataclass(frozen=True)
class Swings:
    """Arrays by draw or area, year, sex and member of `MEASURES`."""

    trend: Array  # births, deaths and deaths under 5, without any that pass
    share: Array  # what the year adds to them, as a share of the trend
    parts: Array  # of each year's added deaths in each period, as `Years.parts`

    def of_area(self, area: int) -> "Swings":
        return Swings(self.trend[area : area + 1], self.share[area : area + 1], self.parts)


class YearlyEvents:
    """The swings of India, or of the states if India's are given as their `whole`."""

    def __init__(self, histories: Histories, years: Years, whole: "YearlyEvents | None") -> None:
        self.histories, self.years, self._whole = histories, years, whole
        self._doubts: dict[int, tuple[Array, Array]] = {}

    @cached_property
    def _sizes(self) -> Array:
        """At the last census, so that the length of a forecast changes nothing."""
        periods, last = self.histories.periods, self.histories.last_census
        step = int(np.clip((last - periods.start) // 5, 0, len(periods)))
        return self.histories.likeliest.totals[:, step].sum(axis=-1)

    @cached_property
    def reported(self) -> Array:
        """The SRS's rates, by area, measure and year."""
        found = self.histories
        return movement.yearly_rates(found.reports, found.codes, self._sizes, self.years.touched)

    @cached_property
    def movement(self) -> Movement:
        years = self.years.touched
        if self._whole is None:
            return movement.india_movement(self.reported, years, Spreads())
        india = self._whole.movement.mean[..., -len(years) :]
        return movement.state_movements(self.reported, self._sizes, india, years, Spreads())

    @cached_property
    def _passing(self) -> Array:
        """The deaths that the fit took as passing, by area, period and sex."""
        from_five = self.histories.likeliest.deaths - self._child_deaths
        return from_five * -np.expm1(-self.histories.passing)[..., None]

    @cached_property
    def _child_deaths(self) -> Array:
        history = self.histories.likeliest
        return history.births * -np.expm1(-history.hazards[..., :2].sum(axis=-1))

    @cached_property
    def _trend(self) -> Array:
        history = self.histories.likeliest
        totals = np.empty((*history.births.shape, len(MEASURES)))
        totals[..., BIRTHS], totals[..., CHILD_DEATHS] = history.births, self._child_deaths
        totals[..., DEATHS] = history.deaths - self._passing
        return along_years(self.years.graduation, totals)

    @cached_property
    def crisis(self) -> Array:
        """By period and year: when the pandemic's deaths fell, going by India's movement."""
        periods, years = len(self.years.periods), len(self.years.touched)
        if self._whole is not None:
            return self._whole.crisis[-periods:, -years:]
        own = np.eye(periods, periods + 1).repeat(5, axis=1)[:, :years]
        excess = np.maximum(self.movement.mean[0, DEATHS], 0)
        passing = self.histories.passing[0, :, None] > 0
        return own * passing * excess * np.isin(self.years.touched, pandemic.YEARS)

    @cached_property
    def _parts(self) -> Array:
        """A crisis in a period's first year came after 1 March, as the fit takes it."""
        parts = self.years.parts.copy()
        for period in np.flatnonzero(self.crisis.any(axis=1)):
            parts[:, 5 * period] = np.arange(len(parts)) == period
        return parts

    @cached_property
    def likeliest(self) -> Swings:
        share = np.expm1(self.movement.mean).swapaxes(1, 2)
        deaths = self._trend[..., DEATHS].sum(axis=-1)
        # The years of a crisis hold all the passing deaths, so that none is left in the trend.
        missing = self._passing.sum(axis=-1) - (share[..., DEATHS] * deaths) @ (self.crisis > 0).T
        room = deaths @ self.crisis.T
        share[..., DEATHS] += np.divide(missing, room, out=0 * room, where=room > 0) @ self.crisis
        by_sex = share[:, :, None, :].repeat(2, axis=2)
        if self._whole is not None:
            added = (self._trend * by_sex).sum(axis=0)
            by_sex += self._to_india(added, self._whole.likeliest.share)
        return Swings(self._trend, by_sex, self._parts)

    def drawn(self, area: int, draws: int) -> Swings:
        """One area's, with the doubt that the SRS leaves about each year."""
        own, (doubt, shared) = self.likeliest.of_area(area), self._doubt(draws)
        return Swings(own.trend, own.share + doubt[area].T[:, :, None] + shared, own.parts)

    def _doubt(self, draws: int) -> tuple[Array, Array]:
        """Each area's own by measure, year and draw; and what all add so as to add up to India."""
        if draws not in self._doubts:
            shape = (len(self.years.touched), len(MEASURES), draws)
            sd = self.movement.sd * np.exp(self.movement.mean)
            own: Any = np.empty((*sd.shape, draws), np.float32)
            for area, code in enumerate(self.histories.codes):
                random = np.random.default_rng([_SEED, *code.encode()])
                own[area] = random.standard_normal(shape, np.float32).swapaxes(0, 1)
                own[area] *= sd[area, ..., None]
            shared: Array = np.zeros(())
            if self._whole is not None:
                weights = self._trend.transpose(3, 1, 2, 0).astype(np.float32)
                added = (weights @ own.transpose(1, 2, 0, 3)).transpose(3, 1, 2, 0)
                shared = self._to_india(added, self._whole._doubt(draws)[0][0].T[:, :, None])
            self._doubts[draws] = own, shared
        return self._doubts[draws]

    def _to_india(self, added: Array, india: Array) -> Array:
        """The share that every state must add, for `added` to be what India's share adds."""
        assert self._whole is not None
        years = slice(-len(self.years.touched), None)
        wanted = self.covered * self._whole._trend[:, years] * india[:, years]
        return (wanted - added) / self._trend.sum(axis=0)

    @cached_property
    def covered(self) -> float:
        """The share of India's people that these areas hold."""
        if self._whole is None:
            return 1
        india = self._whole.histories.likeliest.totals[0, -len(self.years.periods) - 1]
        return float(self.histories.likeliest.totals[:, 0].sum() / india.sum())
