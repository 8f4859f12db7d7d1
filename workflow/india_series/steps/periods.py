"""The years and labels over which the chain's quantities run."""

from collections.abc import Callable

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import Years
from india_series.methods.arrays import Array, blend

SEXES = ("male", "female")
SEXES_AND_BOTH = (*SEXES, "both")
FIRST_CENSUS = 1931
SERIES_START = 1941
SRS_START = 1971


def censuses(first: int = FIRST_CENSUS) -> Years:
    return Years(lambda last: range(first, last + 1, 10), 0)


def decades(first: int = FIRST_CENSUS, until: int | None = None) -> Years:
    return Years(lambda last: range(first, until or last, 10), 10)


def half_decades(first: int = SERIES_START) -> Years:
    return Years(lambda last: range(first, last, 5), 5)


def calendar_years(until: int | None = None) -> Years:
    return Years(lambda last: range(SRS_START, until or last, 1), 1)


def decade_of(year: int) -> int:
    """The first year of the intercensal decade that holds this one."""
    return year - (year - 1) % 10


def at_middle_of(chain: Chain, period: int, by_decade: Callable[[int], Array]) -> Array:
    """Interpolate decades' values to a five-year period. The last extends the line before it."""
    decade = decade_of(period)
    if period == decade:
        return blend(by_decade(decade), by_decade(decade - 10), 0.25)
    if decade + 10 < chain.last_census:
        return blend(by_decade(decade), by_decade(decade + 10), 0.25)
    return blend(by_decade(decade), by_decade(decade - 10), -0.25)


def share_of_decade(chain: Chain, period: int, by_decade: Callable[[int], Array]) -> Array:
    """Interpolate so that the decade's two periods keep its value as their mean."""
    decade = decade_of(period)
    earlier, later = (at_middle_of(chain, half, by_decade) for half in (decade, decade + 5))
    return by_decade(decade) + (later - earlier) * (-0.5 if period == decade else 0.5)
