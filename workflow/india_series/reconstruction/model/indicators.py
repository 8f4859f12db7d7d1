"""The published indicators of a history, each by area and period."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from india_series.methods.arrays import Array
from india_series.reconstruction.model.projection import SEXES, History

_BOTH = ("both",)
_ALL = (*SEXES, "both")


@dataclass(frozen=True)
class Indicator:
    unit: str
    sexes: tuple[str, ...]
    of: Callable[[History, str], Array]


def persons(by_sex: Array, sex: str) -> Array:
    return by_sex[..., 0] + by_sex[..., 1] if sex == "both" else by_sex[..., SEXES.index(sex)]


def _crude(events: Array, history: History, sex: str) -> Array:
    return 1000 * persons(events, sex) / persons(history.person_years, sex)


def _growth_rate(history: History, sex: str) -> Array:
    return 200 * np.diff(np.log(persons(history.totals, sex)))


def _of_births(column: Array, history: History, sex: str) -> Array:
    """A life table's column, in which the sexes count by their births."""
    if sex != "both":
        return persons(column, sex)
    return persons(column * history.births, sex) / persons(history.births, sex)


def _dying_by(age: int) -> Callable[[History, str], Array]:
    return lambda history, sex: 1000 * _of_births(history.life_table.dying_by(age), history, sex)


def _expectancy(age: int) -> Callable[[History, str], Array]:
    def expectancy(history: History, sex: str) -> Array:
        table = history.life_table
        lived, alive = table.years_lived_from(age), table.surviving_to(age)
        return _of_births(lived, history, sex) / _of_births(alive, history, sex)

    return expectancy


INDICATORS = {
    "tfr": Indicator("births per woman", _BOTH, lambda h, _: 5 * h.fertility.sum(axis=-1)),
    "cbr": Indicator("per 1,000", _BOTH, lambda h, sex: _crude(h.births, h, sex)),
    "cdr": Indicator("per 1,000", _ALL, lambda h, sex: _crude(h.deaths, h, sex)),
    "growth_rate": Indicator("per 1,000", _ALL, _growth_rate),
    "imr": Indicator("per 1,000", _BOTH, _dying_by(1)),
    "q5": Indicator("per 1,000", _ALL, _dying_by(5)),
    "e0": Indicator("years", _ALL, _expectancy(0)),
    "e5": Indicator("years", _ALL, _expectancy(5)),
    "sex_ratio": Indicator(
        "females per 1,000 males",
        _BOTH,
        lambda h, _: 1000 * h.totals[..., 1:, 1] / h.totals[..., 1:, 0],
    ),
    "births": Indicator("persons", _ALL, lambda h, sex: persons(h.births, sex)),
    "deaths": Indicator("persons", _ALL, lambda h, sex: persons(h.deaths, sex)),
    "net_migrants": Indicator("persons", _ALL, lambda h, sex: persons(h.migrants, sex)),
    "sex_ratio_at_birth": Indicator(
        "males per female", _BOTH, lambda h, _: h.births[..., 0] / h.births[..., 1]
    ),
}
SERIES = [(name, sex) for name, indicator in INDICATORS.items() for sex in indicator.sexes]


def _dying_between(younger: int, older: int) -> Callable[[History, str], Array]:
    def risk(history: History, sex: str) -> Array:
        alive = (history.life_table.surviving_to(age) for age in (older, younger))
        return 1000 - 1000 * np.divide(*(_of_births(each, history, sex) for each in alive))

    return risk


@cache
def _reported(name: str) -> Callable[[History, str], Array]:
    """What sources report and we do not publish: 20q50 is the risk of dying at 50-69."""
    if name == "migration":  # the factor by which it changes a population within a period
        return lambda h, sex: np.exp(persons(h.migrants, sex) / persons(h.totals[..., 1:, :], sex))
    if name.startswith("e"):
        return _expectancy(int(name[1:]))
    width, age = map(int, name.split("q"))
    return _dying_between(age, age + width)


def indicator(history: History, name: str, sex: str = "both") -> Array:
    of = INDICATORS[name].of if name in INDICATORS else _reported(name)
    return np.broadcast_to(of(history, sex), history.births.shape[:-1])


def all_indicators(history: History) -> Array:
    """By area, member of `SERIES` and period."""
    return np.stack([indicator(history, name, sex) for name, sex in SERIES], axis=-2)
