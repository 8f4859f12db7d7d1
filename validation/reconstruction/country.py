"""A random country like India, by single years to 2031, with migrants.

Its paths are broken lines and its life tables are Brass's, so it has nothing of the fitted model's
form. How far it strays from what is assumed is about what the priors allow.
"""

from collections.abc import Sequence

import numpy as np

from india_series.home import resource
from validation.population import (
    AGES,
    FIRST_YEAR,
    SEXES,
    Array,
    Population,
    _fertility_schedule,
    span,
)

YEARS = np.arange(FIRST_YEAR, 2031)
_MOVERS = np.exp(-(((AGES - 25) / 12) ** 2)) + 0.15


def path(years: Sequence[float], values: Sequence[float] | Array) -> Array:
    return np.interp(YEARS + 0.5, years, values)


def wander(random: np.random.Generator, sd: float, every: int = 25) -> Array:
    """A broken line through independent points, with about this sd in any year."""
    knots = np.arange(1911, 2061, every) + random.uniform(0, every)
    return path(knots.tolist(), random.normal(0, sd * np.sqrt(1.5), len(knots)))


def by_sex(random: np.random.Generator, shared: float, own: float, every: int = 25) -> Array:
    return wander(random, shared, every) + np.array([wander(random, own, every) for _ in SEXES])


def _un(column: int, *files: str) -> Array:
    """Each period's figure holds for its five years."""
    paths = [resource(f"comparators/un_wpp_2024{file}.csv") for file in files]
    table = np.vstack([np.loadtxt(file, delimiter=",", skiprows=1) for file in paths])
    return table[np.clip((YEARS - 1951) // 5, 0, len(table) - 1), column]


class Country(Population):
    """`rise` is about the TFR of 1956-66 less that of 1941-51, before each year's own noise."""

    def __init__(self, random: np.random.Generator, rise: float) -> None:
        before_srs = np.interp(YEARS, [1941, 1971], [1, 0])
        child = np.exp(wander(random, 0.05) + before_srs * wander(random, 0.14))
        q5 = 1 - path([1946, 1995, 2011, 2031], [0.61, 0.9, 0.94, 0.975]) ** child
        imr = q5 * path([1941, 2011], [0.6, 0.78]) * np.exp(wander(random, 0.03))
        male = path([1931, 1946, 1976, 2011, 2031], [44.5, 46, 57.5, 64, 67])
        lead = path([1931, 1976, 2011], [0.5, 0.7, 3.5])
        early, late = random.uniform(5.4, 6.4), random.uniform(2.2, 3.2)
        tfr = path(
            [1946, 1959, random.uniform(1964, 1971), 2011, 2031],
            [early, early + rise, early + rise, late, 0.75 * late],
        )
        vars(self)["e5"] = np.array([male, male + lead]) + by_sex(random, 1, 0.4)
        vars(self)["e5"][:, span(2021, 2023)] -= random.uniform(0, [3, 1.2])  # a pandemic
        tfr = tfr * np.exp(random.normal(0, 0.025, len(YEARS)) + wander(random, 0.015, 10))
        mothers = path([1961, 1991, 2011], [27.9, 26.1, 25.9]) + wander(random, 1.3, 60)
        super().__init__(imr=imr, q5=q5, tfr=tfr, mean_age=mothers)
        boys = _un(-1, "", "_since_2011") * np.exp(wander(random, 0.008))
        migrants = 100 * _un(2, "_components") * (YEARS >= 1951)
        self._live(boys, migrants, by_sex(random, 0.00018, 0.00012, 8) * (YEARS >= 1941))

    def _live(self, boys: Array, migrants: Array, more: Array) -> None:
        """`migrants` are persons of each sex a year, and `more` a rate to add to them."""
        rates = self.tfr[:, None] * _fertility_schedule(self.mean_age)
        shares = np.array([boys, np.ones_like(boys)]) / (1 + boys)
        counts = np.zeros((2, len(YEARS) + 1, len(AGES)))
        births, moved = np.zeros((2, 2, len(YEARS)))
        counts[:, 0] = shares[:, :1] * self.years_lived[:, 0] * np.exp(-0.01 * AGES)
        for year in range(len(YEARS)):
            if YEARS[year] == 1941:
                scale = 320e6 / counts[:, year].sum()
                counts, births = scale * counts, scale * births
            lived, now, then = self.years_lived[:, year], counts[:, year], counts[:, year + 1]
            then[:, 1:] = now[:, :-1] * lived[:, 1:] / lived[:, :-1]
            births[:, year] = shares[:, year] * (rates[year] @ (now[1] + then[1]) / 2)
            then[:, 0] = births[:, year] * lived[:, 0]
            moved[:, year] = migrants[year] + more[:, year] * now.sum(axis=1)
            then += then * _MOVERS * (moved[:, year] / (then @ _MOVERS))[:, None]
        vars(self).update(_history=(counts, births), _moved=moved)

    def truth(self, indicator: str, sex: str, start: int, end: int) -> float:
        years, own = span(start, end), [SEXES.index(sex)] if sex in SEXES else [0, 1]
        totals = self._history[0][own, span(start, end + 1)].sum(axis=(0, 2))
        born, moved = self._history[1][:, years].sum(axis=1), vars(self)["_moved"][own, years].sum()
        deaths = born[own].sum() + moved - totals[-1] + totals[0]
        flows = {
            "births": born[own].sum(),
            "deaths": deaths,
            "net_migrants": moved,
            "cdr": 1000 * deaths / np.trapezoid(totals),
            "sex_ratio_at_birth": born[0] / born[1],
        }
        return flows[indicator] if indicator in flows else super().truth(indicator, sex, start, end)
