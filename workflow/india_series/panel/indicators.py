"""Each figure that the panel gives, by draw and year."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.panel.ages import Ages
from india_series.panel.calendars import FIVE_YEAR_GROUPS, SINGLE_AGES, TABLE_GROUPS, Calendar
from india_series.reconstruction.model import indicators as by_period
from india_series.reconstruction.model.indicators import persons
from india_series.reconstruction.model.projection import SEXES, TABLE_AGES

BOTH, ALL_SEXES = ("both",), (*SEXES, "both")
MOTHERS_AGES = tuple(range(15, 51, 5))  # the edges of the groups in which a history has births
_MOTHERS = slice(1, -1)  # those among `FERTILE_GROUPS`
_ABOUT_MEDIAN = np.array([-4, -1, 0, 1, 2, 5])  # the ages between which a draw's is interpolated
_WIDTHS = np.diff(TABLE_AGES)


@dataclass(frozen=True)
class Asked:
    """`calendar` is the `likeliest` one, or its draws."""

    calendar: Calendar
    likeliest: Calendar
    sex: str
    ages: Ages | None = None

    def count(self, name: str) -> Array:
        return persons(self.calendar.count(name), self.sex)

    def of_births(self, by_sex: Array) -> Array:
        """A life table's column, in which the sexes count by their births."""
        if self.sex != "both":
            return persons(by_sex, self.sex)
        return persons(by_sex * self.calendar.count("births"), "both") / self.count("births")

    def groups(self) -> slice:
        return (self.ages or Ages()).among(TABLE_AGES, is_open=True)


@dataclass(frozen=True)
class Measure:
    unit: str
    of: Callable[[Asked], Array]
    sexes: tuple[str, ...] = ALL_SEXES
    ages: str = "never"  # or "may" or "must" be given
    instead: str = ""  # what to ask for by age, if never this


def _people(asked: Asked) -> Array:
    if asked.ages is None:
        return asked.calendar.count("totals")
    return asked.calendar.people(asked.ages.band)[..., 0]


def _sex_ratio(asked: Asked) -> Array:
    people = _people(asked)
    return 1000 * people[..., 1] / people[..., 0]


def _share(group: int) -> Callable[[Asked], Array]:
    return lambda a: 100 * persons(a.calendar.broad_ages[..., group], a.sex) / a.count("totals")


def _median_age(asked: Asked) -> Array:
    def shares_below(calendar: Calendar, ages: Array) -> Array:
        below = calendar.people(floats(ages[..., None] > SINGLE_AGES)).swapaxes(-1, -2)
        return persons(below, asked.sex) / persons(calendar.count("totals"), asked.sex)[..., None]

    whole_years = (shares_below(asked.likeliest, floats(SINGLE_AGES + 1))[0] < 0.5).sum(axis=-1)
    ages = whole_years[:, None] + _ABOUT_MEDIAN
    shares = shares_below(asked.calendar, ages)
    parts = (0.5 - shares[..., :-1]) / (shares[..., 1:] - shares[..., :-1])
    low, high = np.zeros(len(_ABOUT_MEDIAN) - 1), np.ones(len(_ABOUT_MEDIAN) - 1)
    low[0], high[-1] = -np.inf, np.inf
    return ages[:, 0] + (np.clip(parts, low, high) * np.diff(_ABOUT_MEDIAN)).sum(axis=-1)


def _growth_rate(asked: Asked) -> Array:
    people, half = asked.count("totals"), asked.count("growth") / 2
    return 1000 * np.log((people + half) / (people - half))


def fertility_by_age(calendar: Calendar) -> Array:
    return calendar.rates("fertility")[..., _MOTHERS]


def _women(calendar: Calendar) -> Array:
    return calendar.people(FIVE_YEAR_GROUPS[FERTILE_GROUPS][_MOTHERS])[:, :, 1]


def _fertility(asked: Asked) -> Array:
    groups = (asked.ages or Ages()).among(MOTHERS_AGES, is_open=False)
    rates = fertility_by_age(asked.calendar)[..., groups]
    if rates.shape[-1] == 1:
        return rates[..., 0]
    return np.average(rates, axis=-1, weights=_women(asked.calendar)[..., groups])


def _births(asked: Asked) -> Array:
    """Ages are the mothers'."""
    if asked.ages is None:
        return asked.count("births")
    groups = asked.ages.among(MOTHERS_AGES, is_open=False)
    by_age = fertility_by_age(asked.calendar) * _women(asked.calendar)
    return asked.count("births") * by_age[..., groups].sum(axis=-1) / by_age.sum(axis=-1)


def _risks_and_years(calendar: Calendar) -> tuple[Array, Array]:
    """For one who enters each group: the risk of dying in it, and the years lived in it."""
    hazards, by_dying = calendar.rates("hazards"), calendar.rates("years_lived_by_dying")
    risks, years = np.ones_like(hazards), 1 / hazards
    risks[..., :-1] = -np.expm1(-hazards[..., :-1])
    years[..., :-1] = _WIDTHS - risks[..., :-1] * (_WIDTHS - by_dying)
    return risks, years


def _deaths_by_rates(calendar: Calendar) -> tuple[Array, Array]:
    """What the death rates give in each group, and its people."""
    people = calendar.people(TABLE_GROUPS)
    return np.divide(*_risks_and_years(calendar)) * people, people


def _deaths(asked: Asked) -> Array:
    if asked.ages is None:
        return asked.count("deaths")
    groups, (by_age, _) = asked.groups(), _deaths_by_rates(asked.calendar)
    share = by_age[..., groups].sum(axis=-1) / by_age.sum(axis=-1)
    return persons(asked.calendar.count("deaths") * share, asked.sex)


def _death_rate(asked: Asked) -> Array:
    groups = asked.groups()
    deaths, people = (each[..., groups].sum(axis=-1) for each in _deaths_by_rates(asked.calendar))
    return persons(deaths, asked.sex) / persons(people, asked.sex)


def _alive(asked: Asked, group: int) -> Array:
    return np.exp(-asked.calendar.rates("hazards")[..., :group].sum(axis=-1), dtype=float)


def _years_from(asked: Asked, group: int) -> Array:
    return asked.of_births(_alive(asked, group) * asked.calendar.expectancies[..., group])


def _expectancy(asked: Asked, group: int) -> Array:
    return _years_from(asked, group) / asked.of_births(_alive(asked, group))


def _risk(asked: Asked, groups: slice) -> Array:
    entering = asked.of_births(_alive(asked, groups.start))
    leaving = 0 if groups.stop is None else asked.of_births(_alive(asked, groups.stop))
    return 1 - leaving / entering


def _years_lived(asked: Asked) -> Array:
    groups = asked.groups()
    later = 0 if groups.stop is None else _years_from(asked, groups.stop)
    return 100_000 * (_years_from(asked, groups.start) - later)


def _first_group(asked: Asked) -> int:
    return Ages((asked.ages or Ages()).first).among(TABLE_AGES, is_open=True).start


def _crude(events: str) -> Callable[[Asked], Array]:
    return lambda asked: 1000 * asked.count(events) / asked.count("totals")


def _boys_for_a_girl(asked: Asked) -> Array:
    births = asked.calendar.count("births")
    return births[..., 0] / births[..., 1]


_UNITS = {name: indicator.unit for name, indicator in by_period.INDICATORS.items()}
MEASURES = {
    "population": Measure("persons", lambda a: persons(_people(a), a.sex), ages="may"),
    "tfr": Measure(
        _UNITS["tfr"],
        lambda a: 5 * a.calendar.rates("fertility").sum(axis=-1),
        BOTH,
        instead="fertility",
    ),
    "cbr": Measure(_UNITS["cbr"], _crude("births"), BOTH, instead="fertility"),
    "cdr": Measure(_UNITS["cdr"], _crude("deaths"), instead="mx"),
    "growth_rate": Measure(_UNITS["growth_rate"], _growth_rate),
    "imr": Measure(_UNITS["imr"], lambda a: 1000 * _risk(a, slice(0, 1)), instead="qx"),
    "q5": Measure(_UNITS["q5"], lambda a: 1000 * _risk(a, slice(0, 2)), instead="qx"),
    "e0": Measure(_UNITS["e0"], lambda a: _expectancy(a, 0), instead="ex"),
    "e5": Measure(_UNITS["e5"], lambda a: _expectancy(a, 2), instead="ex"),
    "sex_ratio": Measure(_UNITS["sex_ratio"], _sex_ratio, BOTH, "may"),
    "births": Measure(_UNITS["births"], _births, ages="may"),
    "deaths": Measure(_UNITS["deaths"], _deaths, ages="may"),
    "net_migrants": Measure(_UNITS["net_migrants"], lambda a: a.count("migrants")),
    "sex_ratio_at_birth": Measure(_UNITS["sex_ratio_at_birth"], _boys_for_a_girl, BOTH),
    "median_age": Measure("years", _median_age),
    "share_under_15": Measure("per cent", _share(0), instead="population"),
    "share_60_plus": Measure("per cent", _share(2), instead="population"),
    "fertility": Measure("births per woman a year", _fertility, ("both", "female"), "must"),
    "mx": Measure("deaths per person a year", _death_rate, ages="must"),
    "qx": Measure("probability", lambda a: _risk(a, a.groups()), ages="must"),
    "lx": Measure(
        "per 100,000 births",
        lambda a: 100_000 * a.of_births(_alive(a, _first_group(a))),
        ages="must",
    ),
    "Lx": Measure("years per 100,000 births", _years_lived, ages="must"),
    "ex": Measure("years", lambda a: _expectancy(a, _first_group(a)), ages="must"),
}
# The rows of the table `indicators`. A query may ask for more.
SERIES = [
    *(("population", sex) for sex in ALL_SEXES),
    *by_period.SERIES,
    *((name, "both") for name in ("median_age", "share_under_15", "share_60_plus")),
]
