"""Adult mortality between each pair of censuses, by the companion papers' methods."""

from collections.abc import Callable

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.age_groups import common_ages, open_age
from india_series.methods.arrays import Array
from india_series.methods.life_table import LifeTable
from india_series.methods.preston_bennett import preston_bennett_e5
from india_series.methods.survival_ratios import LOWEST_OPEN_AGE, cumulative_survival_e5
from india_series.readers.models import open_interval_coefficients
from india_series.steps.census import enumerated, interval
from india_series.steps.coverage import adjusted, less_migrants
from india_series.steps.families import by_family, family
from india_series.steps.periods import SEXES, decades
from india_series.steps.variable_r import COUNTS

Method = Callable[[Array, Array, Array, LifeTable], Array]


def _e5(chain: Chain, decade: int, sex: str, counts: str, method: Method) -> Array:
    if counts == "unadjusted":
        pair = enumerated(chain, decade, sex), enumerated(chain, decade + 10, sex)
    else:
        closing = less_migrants(chain, decade, sex, adjusted(chain, decade + 10, sex))
        pair = adjusted(chain, decade, sex), closing
    # Counts that these methods cannot take leave a gap, which stops only a series that uses it.
    first, second = (np.where(census > 0, census, np.nan) for census in common_ages(*pair))
    if open_age(first) < LOWEST_OPEN_AGE:
        return np.full(1, np.nan)

    def through(name: str) -> Array:
        return method(first, second, interval(chain, decade), family(chain, name, sex))

    e5 = chain.assume("two_census_family", None, None, **by_family(through))
    # The censuses' errors are the same whichever method reads them.
    return e5 + chain.assume("variable_r_error", decade, sex) if counts == "adjusted" else e5


@quantity("years", decades(), SEXES, COUNTS, optional=True)
def preston_bennett(chain: Chain, decade: int, sex: str, counts: str) -> Array:
    """e5 of the model tables that have Preston and Bennett's e10 and e15."""

    def method(first: Array, second: Array, years: Array, tables: LifeTable) -> Array:
        chain.cite("models/preston_bennett_open_interval.csv")
        coefficients = open_interval_coefficients(open_age(first))
        return preston_bennett_e5(first, second, years, coefficients, tables)

    return _e5(chain, decade, sex, counts, method)


@quantity("years", decades(), SEXES, COUNTS, optional=True)
def cumulative_survival(chain: Chain, decade: int, sex: str, counts: str) -> Array:
    """e5 of the model table at the median level of Lahiri's T(x+5) / T(x), from ages 30 to 65."""
    return _e5(chain, decade, sex, counts, cumulative_survival_e5)
