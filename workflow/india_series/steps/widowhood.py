"""Men's adult mortality from the share of women widowed, and the bias of that estimate."""

import numpy as np

from india_series.chain.evaluation import Chain, UnavailableError
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array, blend, join_ages, per_age
from india_series.methods.model_tables import look_up, survivorship
from india_series.methods.widowhood import spouse_survivorship, years_before_census
from india_series.readers.models import time_reference_z, widowhood_coefficients
from india_series.steps.census import census_date
from india_series.steps.families import by_family, family
from india_series.steps.marital_status import not_widowed, smam
from india_series.steps.periods import FIRST_CENSUS, SERIES_START, SEXES, censuses, decades
from india_series.steps.variable_r import variable_r_e5

_WIVES_AGES = np.arange(20, 60, 5)
_CENSUSES = censuses(SERIES_START)


def _has_marital_table(chain: Chain, census: int) -> bool:
    return all(smam.exists(chain, census, sex) for sex in SEXES)


def _printed(chain: Chain, census: int, column: str) -> Array:
    if not chain.holds("printed_widowhood", census, column):
        raise UnavailableError(f"no marital table for {census}")
    return chain.read("printed_widowhood", census, column)


def _wives(chain: Chain, census: int) -> tuple[Array, Array, Array]:
    """Shares not widowed at `_WIVES_AGES`, and the women's and the men's SMAM."""
    shares = not_widowed(chain, census, "female")[:, 1 : 1 + len(_WIVES_AGES)]
    return shares, smam(chain, census, "female"), smam(chain, census, "male")


@quantity("probability", _CENSUSES, first_age=20, optional=True)
def husbands_survivorship(chain: Chain, census: int) -> Array:
    """l(wives' age + 5) / l(20) of men, by Manual X's regression on the share not widowed."""
    if not _has_marital_table(chain, census):
        printed = _printed(chain, census, "survivorship")
        return 1 - (1 - printed) * per_age(1 + chain.assume("stand_in_widowhood_error", census))
    chain.cite("models/widowhood_hill_trussell.csv")
    return spouse_survivorship(*_wives(chain, census), widowhood_coefficients("female")[2])


@quantity("year", _CENSUSES, first_age=20, optional=True)
def widowhood_dates(chain: Chain, census: int) -> Array:
    """The date to which each age group's estimate refers."""
    if not _has_marital_table(chain, census):
        return _printed(chain, census, "date")
    chain.cite("models/time_reference_z.csv")
    shares, female, male = _wives(chain, census)
    years = years_before_census(shares, _WIVES_AGES, female, male, time_reference_z())
    return per_age(census_date(chain, census)) - years


@quantity("years", _CENSUSES, first_age=20, optional=True)
def widowhood_e5_by_age(chain: Chain, census: int) -> Array:
    """Men's e5 in the model table that has each age group's survivorship."""
    estimates = husbands_survivorship(chain, census)

    def through(name: str) -> Array:
        tables = family(chain, name, "male")
        e5 = tables.expectancy(5)
        return join_ages(
            *(
                per_age(look_up(survivorship(tables, 20, int(age) + 5), estimates[:, group], e5))
                for group, age in enumerate(_WIVES_AGES)
            )
        )

    return chain.assume("widowhood_family", None, None, **by_family(through))


def _mean_of_trusted_ages(chain: Chain, by_age: Array) -> Array:
    first, last = chain.assume("widowhood_first_age"), chain.assume("widowhood_last_age")
    trusted = (per_age(first) <= _WIVES_AGES) & (per_age(last) >= _WIVES_AGES)
    return np.where(trusted, by_age, 0).sum(axis=-1) / trusted.sum(axis=-1)


@quantity("years", _CENSUSES, optional=True)
def census_widowhood_e5(chain: Chain, census: int) -> Array:
    """The mean e5 over the trusted age groups of wives."""
    return _mean_of_trusted_ages(chain, widowhood_e5_by_age(chain, census))


@quantity("year", _CENSUSES, optional=True)
def census_widowhood_date(chain: Chain, census: int) -> Array:
    """The mean reference date of those groups."""
    return _mean_of_trusted_ages(chain, widowhood_dates(chain, census))


@quantity("years", decades(), optional=True)
def widowhood_e5(chain: Chain, decade: int) -> Array:
    """Men's e5 at the decade's middle, on the line between two censuses' widowhood estimates."""
    nearest = decade + 20  # the estimates look back some 10 to 15 years
    if nearest > chain.last_census:
        raise UnavailableError(f"no census reaches back only to {decade}")
    middle = (census_date(chain, decade) + census_date(chain, decade + 10)) / 2

    def from_census(census: int, step: int) -> Array:
        """Walk along the censuses until two enclose the middle, or none is left."""
        other = census + step
        date, other_date = (census_widowhood_date(chain, at) for at in (census, other))
        share = (middle - date) / (other_date - date)

        def on_this_line() -> Array:
            return blend(
                census_widowhood_e5(chain, census), census_widowhood_e5(chain, other), share
            )

        beyond = (share > 1) & has_estimate(other + step)
        return chain.where(beyond, lambda: from_census(other, step), on_this_line)

    def has_estimate(census: int) -> bool:
        in_range = FIRST_CENSUS < census <= chain.last_census
        return in_range and census_widowhood_date.exists(chain, census)

    looks_later = (census_widowhood_date(chain, nearest) < middle) | (
        not has_estimate(nearest - 10)
    )
    return chain.where(
        looks_later & has_estimate(nearest + 10),
        lambda: from_census(nearest, 10),
        lambda: from_census(nearest, -10),
    )


def _ratio_to_variable_r(chain: Chain, *over: int) -> Array:
    widowhood = np.sum(np.broadcast_arrays(*(widowhood_e5(chain, at) for at in over)), axis=0)
    census = [variable_r_e5(chain, at, "male", "adjusted") for at in over]
    return widowhood / np.sum(np.broadcast_arrays(*census), axis=0)


@quantity("ratio", decades(until=1961))
def widowhood_bias(chain: Chain, decade: int) -> Array:
    """Widowhood over variable-r e5 in 1931-51; for 1951-61, midway from that to 1961-71's."""

    def derived() -> Array:
        early = _ratio_to_variable_r(chain, 1931, 1941)
        return early if decade < 1951 else (early + _ratio_to_variable_r(chain, 1961)) / 2

    return chain.assume("widowhood_bias", decade, derived=derived)
