"""A country whose regions exchange migrants, simulated by single years of age and time.

It shares no arithmetic with the package, and none of its rates is drawn from the states' prior.
Each region passes through its own transition, early or late. The last is a city that migrants
fill so that its share of the country doubles in forty years. Arrays run over region, sex, year
and age.
"""

from functools import cached_property

import numpy as np

from india_series.methods.arrays import floats
from validation.population import AGES, FIRST_YEAR, Array, _fertility_schedule, _gamma
from validation.reconstruction.country import YEARS, Country

APART_FROM = 1941  # the regions are alike until then
SHARES = np.array([22, 17, 14, 11, 10, 8, 6, 5, 3.5, 1.5, 0.4, 0.1, 1.5]) / 100
_SINCE = np.maximum(YEARS + 0.5 - APART_FROM, 0) / 70  # 1 in 2011


class Region(Country):
    """A population whose history was worked out elsewhere."""

    def __init__(self, counts: Array, births: Array, moved: Array, lx: Array, tfr: Array) -> None:
        vars(self).update(_history=(counts, births), _moved=moved, survivors=lx, tfr=tfr)


class Federation:
    def __init__(self, random: np.random.Generator) -> None:
        self._random, self._alike = random, Country(random, 0)
        self._lead = self._normal(1)  # how far ahead a region is, in everything
        self._lead[-1] = 1
        self.moves = np.zeros((2, len(SHARES), 2, len(YEARS)))  # arrivals, and departures
        counts, births, moved = self._live()
        tfr = self._fertility.sum(axis=-1)
        self.regions = list(map(Region, counts, births, moved, self._survivors, tfr))
        self.whole = self._whole(counts, births, moved)

    def _normal(self, sd: float, *shape: int) -> Array:
        return self._random.normal(0, sd, (len(SHARES), *shape))

    def _wander(self, sd: float) -> Array:
        """A path of yearly random steps that has come this far by 2011."""
        return np.cumsum(self._normal(sd / np.sqrt(70), len(YEARS)) * (_SINCE > 0), axis=1)

    @cached_property
    def _fertility(self) -> Array:
        middle = (1994 - 9 * self._lead + self._normal(5))[:, None]
        pace, high = 10 * np.exp(self._normal(0.2, 1)), 6.2 + self._normal(0.35, 1)
        fallen = 1 / (1 + np.exp((middle - YEARS) / pace))
        tfr = (high - (high - 1.6) * fallen) * np.exp(self._wander(0.05))
        tfr = self._alike.tfr + np.minimum(7 * _SINCE, 1) * (tfr - self._alike.tfr)
        mean_age = 28 - 2.5 * fallen + self._normal(0.7, 1) * _SINCE
        return tfr[..., None] * np.array([_fertility_schedule(each) for each in mean_age])

    @cached_property
    def _survivors(self) -> Array:
        hazards, lead = -np.diff(np.log(self._alike.survivors)), self._lead[:, None]
        child = (-0.3 * lead + self._normal(0.25, 1)) * _SINCE + self._wander(0.1)
        adult = (-0.08 * lead + self._normal(0.13, 1)) * _SINCE + self._wander(0.08)
        young = self._normal(0.15, 1, 1) * _SINCE[:, None] * np.clip(1 - AGES / 60, 0, 1)
        logs = np.where(AGES < 5, child[..., None], adult[..., None] + young)[:, None]
        by_sex = np.where(AGES < 5, self._normal(0.05, 2, 1, 1), self._normal(0.06, 2, 1, 1))
        own = hazards * np.exp(logs + by_sex * _SINCE[:, None])
        return np.exp(-np.cumsum(np.pad(own, [(0, 0), (0, 0), (0, 0), (1, 0)]), axis=-1))

    @cached_property
    def _leaving(self) -> Array:
        """Yearly rates: men for work, women mostly to marry, and children with their parents."""
        adults = np.array([_gamma(AGES, 14, 29, 2.5), 0.9 * _gamma(AGES, 13, 24, 2.5)])
        by_age = adults + 0.02 * np.exp(-AGES / 8) + 0.003
        push = 0.13 * np.exp(self._normal(0.4, 1) + self._wander(0.4))
        return push[:, None, :, None] * by_age[:, None]

    def _live(self) -> tuple[Array, Array, Array]:
        lived = (self._survivors[..., :-1] + self._survivors[..., 1:]) / 2
        lived[..., 0] = 0.3 + 0.7 * self._survivors[..., 1]
        boys = 1.055 * np.exp(np.abs(self._normal(0.05, 1)) * np.clip(2 * _SINCE - 1, 0, 1))
        sexes = np.stack([boys, np.ones_like(boys)], axis=1) / (1 + boys[:, None])
        counts, births = (np.multiply.outer(SHARES, each) for each in self._alike._history)
        abroad = vars(self._alike)["_moved"] / self._alike._history[0][:, 1:].sum(axis=-1)
        moved, appeal = np.zeros_like(births), np.exp(self._normal(0.4, 1) + self._wander(0.4))
        for year in range(APART_FROM - FIRST_YEAR, len(YEARS)):
            now, then = counts[:, :, year], counts[:, :, year + 1]
            then[..., 1:] = now[..., :-1] * lived[:, :, year, 1:] / lived[:, :, year, :-1]
            born = (self._fertility[:, year] * (now[:, 1] + then[:, 1]) / 2).sum(axis=1)
            births[:, :, year] = born[:, None] * sexes[:, :, year]
            then[..., 0] = births[:, :, year] * lived[:, :, year, 0]
            net = _exchange(then, self._leaving[:, :, year], appeal[:, year], YEARS[year] + 1)
            left = (then * self._leaving[:, :, year]).sum(axis=-1)
            self.moves[..., year] = net.sum(axis=-1) + left, left
            net += then * abroad[:, year, None]
            then += net
            moved[:, :, year] = net.sum(axis=-1)
        return counts, births, moved

    def _whole(self, counts: Array, births: Array, moved: Array) -> Region:
        """Rates are weighted by those at risk of them."""
        at_risk = (counts[:, :, :-1] + counts[:, :, 1:]) / 2
        tfr = np.average(self._fertility, axis=0, weights=at_risk[:, 1]).sum(axis=-1)
        at_risk[..., 0] = births
        surviving = self._survivors[..., 1:] / self._survivors[..., :-1]
        survivors = np.cumprod(floats(np.average(surviving, axis=0, weights=at_risk)), axis=-1)
        lx = floats(np.pad(survivors, [(0, 0), (0, 0), (1, 0)], constant_values=1))
        return Region(counts.sum(axis=0), births.sum(axis=0), moved.sum(axis=0), lx, tfr)


def _exchange(people: Array, rates: Array, appeal: Array, year: int) -> Array:
    """Net migrants. The city takes what keeps it on its path; the rest go by size and appeal."""
    leaving, sizes = people * rates, people.sum(axis=(1, 2))
    wanted = sizes.sum() * SHARES[-1] * 2 ** ((year - APART_FROM) / 40)
    to_city = np.clip((wanted - sizes[-1] + leaving[-1].sum()) / leaving.sum(), 0, 0.9)
    pull = sizes[:-1] * appeal[:-1]
    arriving = np.append((1 - to_city) * pull / pull.sum(), to_city)
    return arriving[:, None, None] * leaving.sum(axis=0) - leaving
