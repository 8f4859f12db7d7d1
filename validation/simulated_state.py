"""Made-up districts, projected by single years of age and time, and the state that they form.

As in `population`, nothing here shares arithmetic with the package.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from validation.population import (
    AGES,
    FIRST_YEAR,
    SEXES,
    YEARS,
    Array,
    Population,
    _fertility_schedule,
    _path,
    span,
)

CODE = "09"
HALVES = (2001, 2006)


@dataclass(frozen=True)
class District:
    """`tfr` and `q5` are the means of 2001-11. Each falls by `fall` a year from 1971."""

    tfr: float = 2.6
    q5: float = 0.07
    boys_per_girl: float = 1.06
    people: float = 2e6
    mean_age: float = 27
    fall: float = 0.02
    arriving: float = 0  # yearly from 1991: migrants aged 18-29 with no children, for each resident
    children_missed: float = 0

    @cached_property
    def _trend(self) -> Array:
        trend = np.exp(-self.fall * np.maximum(YEARS, 1971))
        return np.asarray(trend / trend[span(2001, 2011)].mean())

    @cached_property
    def mortality(self) -> Population:
        return Population(0.75 * self.q5 * self._trend, self.q5 * self._trend)

    @cached_property
    def fertility(self) -> Array:
        return self.tfr * self._trend[:, None] * _fertility_schedule(_path({2011: self.mean_age}))

    @cached_property
    def history(self) -> tuple[Array, Array]:
        """People by sex, year and age, and births by sex and year."""
        shares = np.array([self.boys_per_girl, 1]) / (1 + self.boys_per_girl)
        counts, births = np.ones((2, len(YEARS) + 1, len(AGES))), np.zeros(len(YEARS))
        for year in range(len(YEARS)):
            lived = self.mortality.years_lived[:, year]
            now, then = counts[:, year], counts[:, year + 1]
            then[:, 1:] = now[:, :-1] * lived[:, 1:] / lived[:, :-1]
            then[:, 18:30] += (YEARS[year] >= 1991) * self.arriving * now.sum() / 24
            births[year] = self.fertility[year] @ (now[1] + then[1]) / 2
            then[:, 0] = births[year] * shares * lived[:, 0]
        scale = self.people / counts[:, -1].sum()
        return scale * counts, scale * shares[:, None] * births

    def census(self) -> Array:
        """The count of 2011, by sex and single age."""
        return np.rint(self.history[0][:, -1] * (1 - self.children_missed * (AGES < 10)))


def truth(districts: Sequence[District], start: int = 2001, end: int = 2011) -> dict[str, float]:
    """Of the districts together."""
    births = sum(each.history[1][:, span(start, end)].sum(axis=1) for each in districts)
    people = np.sum([each.history[0][:, span(start, end + 1)] for each in districts], axis=0)
    lived = np.trapezoid(people.sum(axis=(0, 2)))
    return {
        "births": np.sum(births),
        "tfr": _age_rates(districts, start, end).sum(),
        "cbr": 1000 * np.sum(births) / lived,
        "sex_ratio_at_birth": np.divide(*np.asarray(births)),
    }


def _age_rates(districts: Sequence[District], start: int, end: int) -> Array:
    women = np.array([each.history[0][1, span(start, end)] for each in districts])
    rates = np.array([each.fertility[span(start, end)] for each in districts])
    return np.asarray(np.average(rates, axis=0, weights=women).mean(axis=0))


def census_table(districts: Sequence[District], with_state: bool = True) -> pd.DataFrame:
    """In the layout of table C-13, without rural and urban."""
    counts = {f"{n:03d}": each.census() for n, each in enumerate(districts, start=101)}
    counts |= {"000": np.sum(list(counts.values()), axis=0)} if with_state else {}
    parts = []
    for code, (males, females) in counts.items():
        name = f"District - Zila {code} (01)" if int(code) else f"State - UTTAR PRADESH ({CODE})"
        who = {"State": CODE, "Distt.": code, "Area Name": name, "Census": 2011}
        ages = [*map(str, AGES[:-1]), f"{AGES[-1]}+"]
        parts.append(pd.DataFrame(who | {"Age": ages, "Males": males, "Females": females}))
    return pd.concat(parts, ignore_index=True)


def true_series(districts: Sequence[District], sd: float = 0.02) -> dict[str, pd.DataFrame]:
    """The state's truth, laid out as its reconstruction would be, with intervals of this `sd`."""
    rates, tables, fertility = [], [], []
    starts = [0, 1, *range(5, 81, 5)]
    for start in HALVES:
        values = {(name, "both"): x for name, x in truth(districts, start, start + 5).items()}
        year = start + 2 - FIRST_YEAR
        born = np.array([each.history[1][:, year] for each in districts])
        alive = np.array([each.mortality.survivors[:, year] for each in districts])
        lived = np.array([each.mortality.years_lived[:, year] for each in districts])
        values["q5", "both"] = 1000 * np.average(1 - alive[..., 5], weights=born)
        for own, sex in enumerate(SEXES):
            lx, years = (np.average(x[:, own], 0, born[:, own]) for x in (alive, lived))
            groups = np.add.reduceat(years, starts)
            ex = np.cumsum(groups[::-1])[::-1] / lx[starts]
            tables += [(start, sex, *row) for row in zip(starts, 1e5 * groups, ex, strict=True)]
            values |= {("q5", sex): 1000 * (1 - lx[5]), ("e5", sex): ex[2]}
        reach = np.exp(1.645 * sd)
        rates += [(*key, start, x, x / reach, x * reach, "") for key, x in values.items()]
        by_age = _age_rates(districts, start, start + 5)
        fertility += [(start, age, by_age[age : age + 5].mean()) for age in range(15, 50, 5)]
    counted = np.add.reduceat(np.sum([each.census() for each in districts], 0), range(0, 81, 5), 1)
    fit = [
        ("census", 2011, sex, 5 * group, count)
        for sex, counts in zip(SEXES, counted, strict=True)
        for group, count in enumerate(counts)
    ]
    parts: dict[str, tuple[Sequence[tuple[object, ...]], str]] = {
        "rates": (rates, "indicator sex start value lower upper flags"),
        "life_tables": (tables, "start sex age Lx ex"),
        "fertility": (fertility, "start age asfr"),
        "fit": (fit, "source year sex age observed"),
    }
    return {
        name: pd.DataFrame(rows, columns=columns.split()).assign(area_code=CODE)
        for name, (rows, columns) in parts.items()
    }
