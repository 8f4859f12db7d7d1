"""The integrated series: the chain's final estimates, in their published units."""

from typing import Any

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import Quantity, quantity
from india_series.methods.arrays import Array
from india_series.steps.child_mortality import imr, q5
from india_series.steps.fertility import decade_tfr, tfr
from india_series.steps.life_expectancy import e0, e5
from india_series.steps.periods import SERIES_START, SEXES_AND_BOTH, decades, half_decades
from india_series.steps.projection import cbr, cdr, growth_rate, sex_ratio

_DECADES = decades(SERIES_START)
_BOTH = ("both",)


@quantity("births per woman", _DECADES, _BOTH)
def series_tfr(chain: Chain, decade: int, _: str) -> Array:
    """Total fertility rate."""
    return decade_tfr(chain, decade)


@quantity("births per woman", half_decades(), _BOTH)
def series_five_year_tfr(chain: Chain, period: int, _: str) -> Array:
    """Total fertility rate."""
    return tfr(chain, period)


@quantity("per 1,000", _DECADES, _BOTH)
def series_cbr(chain: Chain, decade: int, _: str) -> Array:
    """Crude birth rate."""
    return cbr(chain, decade, "final")


@quantity("per 1,000", _DECADES, SEXES_AND_BOTH)
def series_cdr(chain: Chain, decade: int, sex: str) -> Array:
    """Crude death rate."""
    return cdr(chain, decade, sex, "final")


@quantity("per 1,000", _DECADES, SEXES_AND_BOTH)
def series_growth_rate(chain: Chain, decade: int, sex: str) -> Array:
    """Growth rate."""
    return growth_rate(chain, decade, sex, "final")


@quantity("per 1,000", _DECADES, _BOTH)
def series_imr(chain: Chain, decade: int, _: str) -> Array:
    """Infant mortality rate."""
    return 1000 * imr(chain, decade)


@quantity("per 1,000", _DECADES, SEXES_AND_BOTH)
def series_q5(chain: Chain, decade: int, sex: str) -> Array:
    """Under-five mortality."""
    return 1000 * q5(chain, decade, sex)


@quantity("years", _DECADES, SEXES_AND_BOTH)
def series_e0(chain: Chain, decade: int, sex: str) -> Array:
    """Life expectancy at birth."""
    return e0(chain, decade, sex)


@quantity("years", _DECADES, SEXES_AND_BOTH)
def series_e5(chain: Chain, decade: int, sex: str) -> Array:
    """Life expectancy at age 5."""
    return e5(chain, decade, sex)


@quantity("females per 1,000 males", _DECADES, _BOTH)
def series_sex_ratio(chain: Chain, decade: int, _: str) -> Array:
    """Sex ratio."""
    return sex_ratio(chain, decade, "final")


SERIES: list[Quantity[Any, Array]] = [
    series_tfr,
    series_five_year_tfr,
    series_cbr,
    series_cdr,
    series_growth_rate,
    series_imr,
    series_q5,
    series_e0,
    series_e5,
    series_sex_ratio,
]
