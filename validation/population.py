"""A closed two-sex population, simulated by single years of age and time.

It shares no arithmetic with the package, so that a mistake there cannot cancel out here. Every
rate is made up, to resemble a fall in mortality and fertility like India's. Arrays run over sex
(male first), year and age, and a year runs from 1 March.
"""

from dataclasses import dataclass, field
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from india_series.home import resource

Array = NDArray[np.float64]
SEXES = ("male", "female")
FIRST_YEAR, LAST_YEAR = 1781, 2011  # long enough before 1931 to forget the starting ages
YEARS = np.arange(FIRST_YEAR, LAST_YEAR)
AGES = np.arange(100)
SEX_RATIO_AT_BIRTH = 1.06
BRIDES_AGE = 18.3
_GIRLS_EXCESS = 1.05


def _path(knots: dict[int, float]) -> Array:
    return np.interp(YEARS + 0.5, list(knots), list(knots.values()))


def _child_risk(in_1941: float, in_1995: float, in_2011: float) -> Array:
    """A line from 1941, and before it the mean of 1941-51: the chain's Scenario I."""
    line = _path({1941: in_1941, 1995: in_1995, 2011: in_2011})
    return np.where(YEARS < 1941, line[span(1941, 1951)].mean(), line)


def span(start: int, end: int) -> slice:
    return slice(start - FIRST_YEAR, end - FIRST_YEAR)


def some_fertility(random: np.random.Generator) -> Array:
    """A TFR that rises by up to a birth, peaks between 1956 and 1971, and falls fast or slowly."""
    early, peak = random.uniform(5.5, 6.3), random.uniform(1956, 1971)
    knots = [early, early + random.uniform(0, 1), random.uniform(2.2, 3.6)]
    return np.interp(YEARS + 0.5, [1941, peak, 2011], knots)


def _gamma(ages: NDArray[np.int_], start: float, mean: Array | float, shape: float) -> Array:
    """Shares by age, rising from `start` to a peak and then falling, with this mean."""
    years = np.maximum(ages + 0.5 - start, 0)
    density = years ** (shape - 1) * np.exp(-shape * years / (mean - start))
    return density / density.sum(axis=-1, keepdims=True)


def _fertility_schedule(mean_age: Array) -> Array:
    """A gamma curve from 14, cut off at 50 and stretched until it has this mean."""
    stretches = np.linspace(22, 40, 200)
    means = _gamma(AGES[:50], 14, stretches[:, None], 3.5) @ (AGES[:50] + 0.5)
    schedule = _gamma(AGES[:50], 14, np.interp(mean_age, means, stretches)[:, None], 3.5)
    return np.pad(schedule, ((0, 0), (0, len(AGES) - 50)))


@cache
def _standard_survivors() -> Array:
    """Brass's general standard at exact ages 0 to 100."""
    logits = np.loadtxt(resource("models/brass_general_standard.csv"), delimiter=",", skiprows=1)
    return np.concatenate([[1], 1 / (1 + np.exp(2 * logits[:, 1])), [1e-6]])


@dataclass(frozen=True)
class Population:
    imr: Array = field(default_factory=lambda: _child_risk(0.255, 0.072, 0.045))
    q5: Array = field(default_factory=lambda: _child_risk(0.42, 0.10, 0.06))
    tfr: Array = field(default_factory=lambda: _path({1941: 5.9, 1961: 6.6, 1971: 6.0, 2011: 2.7}))
    mean_age: Array = field(default_factory=lambda: _path({1961: 30.0, 2011: 27.0}))

    @cached_property
    def e5(self) -> Array:
        male = _path({1931: 44.5, 1946: 46, 1976: 57.5, 2011: 64})
        return np.array([male, male + _path({1931: 0.5, 1976: 0.7, 2011: 3.5})])

    @cached_property
    def survivors(self) -> Array:
        """Each year's period l(x), at exact ages 0 to 100."""
        standard = _standard_survivors()
        odds = standard[5] / standard[5:] - 1
        shifts = np.exp(np.linspace(1, -2, 600))
        e5_by_shift = np.trapezoid(1 / (1 + shifts[:, None] * odds))
        from_five = 1 / (1 + np.interp(self.e5, e5_by_shift, shifts)[..., None] * odds)
        boys = (1 + SEX_RATIO_AT_BIRTH) / (SEX_RATIO_AT_BIRTH + _GIRLS_EXCESS)
        by_sex = boys * np.array([[1], [_GIRLS_EXCESS]])
        at_1, at_5 = (1 - by_sex * risk for risk in (self.imr, self.q5))
        gone = (standard[1] - standard[1:5]) / (standard[1] - standard[5])
        children = at_1[..., None] - (at_1 - at_5)[..., None] * gone
        return np.concatenate(
            [np.ones_like(children[..., :1]), children, at_5[..., None] * from_five], -1
        )

    @cached_property
    def years_lived(self) -> Array:
        lived = (self.survivors[..., :-1] + self.survivors[..., 1:]) / 2
        lived[..., 0] = 0.3 + 0.7 * self.survivors[..., 1]
        return lived

    @cached_property
    def _history(self) -> tuple[Array, Array]:
        rates = self.tfr[:, None] * _fertility_schedule(self.mean_age)
        shares = np.array([SEX_RATIO_AT_BIRTH, 1]) / (1 + SEX_RATIO_AT_BIRTH)
        counts, births = np.zeros((2, len(YEARS) + 1, len(AGES))), np.zeros(len(YEARS))
        counts[:, 0] = shares[:, None] * self.years_lived[:, 0] * np.exp(-0.01 * AGES)
        for year in range(len(YEARS)):
            lived, now, then = self.years_lived[:, year], counts[:, year], counts[:, year + 1]
            then[:, 1:] = now[:, :-1] * lived[:, 1:] / lived[:, :-1]
            births[year] = rates[year] @ (now[1] + then[1]) / 2
            then[:, 0] = births[year] * shares * lived[:, 0]
        scale = 320e6 / counts[:, 1941 - FIRST_YEAR].sum()
        return scale * counts, scale * shares[:, None] * births

    def counts(self, year: int) -> Array:
        return self._history[0][:, year - FIRST_YEAR].copy()

    def marital_shares(self, year: int) -> tuple[Array, Array]:
        """The shares never married, and ever widowed of a first spouse, by sex and age."""
        young = AGES[15:45]
        marrying = 0.99 * np.array([_gamma(young, 15, 23.5, 3), _gamma(young, 15, BRIDES_AGE, 1.5)])
        # Log survival summed along each cohort's life line, so that any stretch is a difference.
        step = np.log(self.years_lived[..., 1:] / self.years_lived[..., :-1])
        line = np.zeros((2, 61, len(AGES)))
        for past in range(60):
            line[:, past + 1, 1:] = line[:, past, :-1] + step[:, year - 60 + past - FIRST_YEAR]
        single, widowed = np.ones((2, len(AGES))), np.zeros((2, len(AGES)))
        for own, spouse in ((0, 1), (1, 0)):
            partners = marrying[spouse] * self.counts(year)[spouse, young]
            for age in range(15, 65):
                duration = age - young[young <= age]
                wed = marrying[own, : len(duration)] * np.where(duration == 0, 0.5, 1)
                since = duration[:, None]
                alive = np.exp(line[spouse, 60, young + since] - line[spouse, 60 - since, young])
                single[own, age] = 1 - wed.sum()
                widowed[own, age] = wed @ (1 - alive @ partners / partners.sum())
        return single, widowed

    def truth(self, indicator: str, sex: str, start: int, end: int) -> float:
        """The true value of one number of the series."""
        years, own = span(start, end), [SEXES.index(sex)] if sex in SEXES else [0, 1]
        totals = self._history[0][own].sum(axis=(0, 2))[span(start, end + 1)]
        births, lived = self._history[1][own, years], np.trapezoid(totals)
        share = np.array([SEX_RATIO_AT_BIRTH, 1])[own]
        survivors, years_lived = (
            np.average(table[own, years].mean(axis=1), axis=0, weights=share)
            for table in (self.survivors, self.years_lived)
        )
        males, females = self.counts(end).sum(axis=1)
        return {
            "tfr": self.tfr[years].mean(),
            "cbr": 1000 * births.sum() / lived,
            "cdr": 1000 * (births.sum() - totals[-1] + totals[0]) / lived,
            "growth_rate": 1000 * np.log(totals[-1] / totals[0]) / (end - start),
            "imr": 1000 * (1 - survivors[1]),
            "q5": 1000 * (1 - survivors[5]),
            "e0": years_lived.sum(),
            "e5": years_lived[5:].sum() / survivors[5],
            "sex_ratio": 1000 * females / males,
        }[indicator]
