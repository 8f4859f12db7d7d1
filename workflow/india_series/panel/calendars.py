"""An area, or a sum of areas, by calendar year. Every table and every query reads one of these."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from india_series.methods.arrays import Array
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.panel.cohorts import OPEN_AGE, TO_JULY
from india_series.panel.movement import Spreads
from india_series.panel.vitals import Vitals
from india_series.reconstruction.model.projection import AGES, TABLE_AGES, History

SINGLE_AGES = np.arange(OPEN_AGE + 1)
_SEED, _FIRST_COHORT = 1942, 1802


def age_groups(first_ages: Sequence[int]) -> Array:
    """The `bands` for `Calendar.people` of groups that start at these ages. The last is open."""
    edges = pairwise([*first_ages, OPEN_AGE + 1])
    return np.array([(first <= SINGLE_AGES) & (end > SINGLE_AGES) for first, end in edges], float)


FIVE_YEAR_GROUPS = age_groups(AGES)
TABLE_GROUPS = age_groups(TABLE_AGES)


class Calendar(ABC):
    """Arrays run over draw, year and then as a `History`'s. The likeliest history is one draw."""

    years: range

    @abstractmethod
    def count(self, name: str) -> Array:
        """The `births`, `deaths`, `migrants`, `growth` or, on 1 July, `totals`."""

    @abstractmethod
    def rates(self, name: str) -> Array:
        """The `fertility`, `hazards` or `years_lived_by_dying`."""

    @abstractmethod
    def people(self, bands: Array) -> Array:
        """On 1 July, by sex and band. A band weights `SINGLE_AGES`, alike in all years or not."""

    @cached_property
    def broad_ages(self) -> Array:
        """The people under 15, at 15-59 and at 60 and over."""
        return self.people(age_groups([0, 15, 60]))

    @cached_property
    def expectancies(self) -> Array:
        """e(x) at `TABLE_AGES`. Worked down from the top, which needs no other column."""
        hazards, by_dying = self.rates("hazards"), self.rates("years_lived_by_dying")
        left = np.empty_like(hazards)
        left[..., -1] = 1 / hazards[..., -1]
        for group, (age, end) in reversed(list(enumerate(pairwise(TABLE_AGES)))):
            dying, surviving = by_dying[..., group], np.exp(-hazards[..., group])
            left[..., group] = dying + surviving * (end - age - dying + left[..., group + 1])
        return left


class AreaCalendar(Calendar):
    """`single_ages` gives those of the `likeliest` history by year and sex, if they are wanted."""

    def __init__(
        self, vitals: Vitals, likeliest: History, single_ages: Callable[[], Array], years: range
    ) -> None:
        self.years, self._vitals, self._likeliest = years, vitals, likeliest
        first = vitals.years.touched.start
        self._own = slice(years.start - first, years.stop - first)
        self._single_ages = single_ages
        self._period, self._step = np.divmod(np.array(years) - first, 5)

    def count(self, name: str) -> Array:
        return getattr(self._vitals, name)[:, self._own]

    def rates(self, name: str) -> Array:
        return getattr(self._vitals, name)[:, self._own]

    @cached_property
    def _cohort_sizes(self) -> Array:
        """Each five-year cohort over its likeliest size, by year, sex, cohort and draw.

        The cohorts are those born in the period, and then those in each group at its start.
        """
        history, likeliest = self._vitals.history, self._likeliest
        kind = history.population.dtype
        groups = (history.population / likeliest.population.astype(kind)).transpose(1, 2, 3, 0)
        born = (history.births / likeliest.births.astype(kind)).transpose(1, 2, 0)[:, :, None]
        start = np.ascontiguousarray(np.concatenate([born, groups[:-1]], axis=2))
        end = np.ascontiguousarray(np.concatenate([groups[1:], groups[1:, :, -1:]], axis=2))
        sizes = (end - start)[self._period]
        sizes *= ((self._step + TO_JULY) / 5).astype(kind)[:, None, None, None]
        sizes += start[self._period]
        return sizes

    def people(self, bands: Array) -> Array:
        """A draw has its own five-year cohorts, divided about as in the likeliest history."""
        single = self._single_ages()[self._own]
        if self._vitals.history is self._likeliest:
            return (single @ bands.swapaxes(-1, -2))[None]
        sizes = self._cohort_sizes
        everyone = np.ones((*bands.shape[:-2], 1, len(SINGLE_AGES)))
        bands = np.concatenate([bands, everyone], axis=-2)[..., None, :, :]
        weights = (single[:, :, None] * bands).astype(sizes.dtype)
        cohort = np.minimum((SINGLE_AGES - self._step[:, None]) // 5 + 1, len(AGES))
        members = (cohort[:, None, :, None] == np.arange(len(AGES) + 1)).astype(sizes.dtype)
        people = (weights @ members) @ sizes
        doubt = _cohort_doubt(self.years, sizes.shape[-1])
        people += np.ascontiguousarray(weights[..., -2::-1]) @ doubt[:, None]
        totals = self.count("totals").transpose(1, 2, 0)[:, :, None]
        scale = totals.astype(sizes.dtype) / people[:, :, -1:]
        return (people[:, :, :-1] * scale).transpose(3, 0, 1, 2)


@cache
def _cohort_doubt(years: range, draws: int) -> Array:
    """By year, closed age from the oldest down, and draw. It nets to nobody in five cohorts.

    A cohort's size is as doubtful as a state's births move in the year when it was born.
    """
    fives = (years.stop - _FIRST_COHORT) // 5 + 1
    born = range(_FIRST_COHORT, _FIRST_COHORT + 5 * fives)
    sd = np.hypot(Spreads().cbr.india, Spreads().cbr.state) * Spreads().scale(born)
    doubt = np.random.default_rng(_SEED).standard_normal((fives, 5, draws), np.float32)
    doubt *= sd.reshape(fives, 5, 1)
    by_birth = (doubt - doubt.mean(axis=1, keepdims=True)).reshape(-1, draws)
    oldest = years.start - (OPEN_AGE - 1) - _FIRST_COHORT
    windows = sliding_window_view(by_birth, OPEN_AGE, axis=0)
    return windows[oldest : oldest + len(years)].swapaxes(1, 2)


class SummedCalendar(Calendar):
    """People and events add, and a rate is the mean of the areas' by the people at risk."""

    def __init__(self, parts: Sequence[Calendar]) -> None:
        self.years, self._parts = parts[0].years, parts
        self._rates: dict[str, Array] = {}

    def count(self, name: str) -> Array:
        return sum((part.count(name) for part in self._parts), np.zeros(()))

    def people(self, bands: Array) -> Array:
        return sum((part.people(bands) for part in self._parts), np.zeros(()))

    def rates(self, name: str) -> Array:
        if name not in self._rates:
            events = exposed = np.zeros(())
            for part in self._parts:
                rates = part.rates(name)
                if name == "fertility":
                    people = part.people(FIVE_YEAR_GROUPS[FERTILE_GROUPS])[:, :, 1]
                else:
                    people = part.people(TABLE_GROUPS[: rates.shape[-1]])
                events, exposed = events + rates * people, exposed + people
            self._rates[name] = events / exposed
        return self._rates[name]


def together(parts: Sequence[Calendar]) -> Calendar:
    return parts[0] if len(parts) == 1 else SummedCalendar(parts)
