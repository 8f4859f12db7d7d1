"""Adjust the censuses for undercount, the overcount of 1941 and migration."""

from collections.abc import Callable

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.age_groups import add_omitted, close_at, open_age, scale_to
from india_series.methods.arrays import Array, solve
from india_series.methods.migration import surviving_migrants
from india_series.readers.models import rogers_castro_parameters
from india_series.steps.census import census_total, enumerated
from india_series.steps.intercensal import e5_from, table_between
from india_series.steps.periods import SEXES, SRS_START, censuses, decades
from india_series.steps.srs_life_tables import srs_e5, srs_table

_REFERENCE_CENSUS = 1981
_FIRST_ADJUSTED_CENSUS = 1961
_FIRST_MIGRATION_DECADE = 1951


def _raised(chain: Chain, census: int, sex: str, share: Array) -> Array:
    rates = chain.read("omission_by_age", sex, "per_1000")
    return add_omitted(enumerated(chain, census, sex), share, rates)


def _meeting_srs(
    chain: Chain, decade: int, sex: str, censuses: Callable[[Array], tuple[Array, Array]]
) -> Array:
    """The undercount at which the decade's two censuses give the SRS's e5."""

    def excess_e5(share: Array) -> Array:
        first, second = censuses(share)
        table = table_between(chain, decade, sex, first, less_migrants(chain, decade, sex, second))
        e5 = e5_from(chain, sex, table.expectancy(10), table.expectancy(15))
        return e5 - srs_e5(chain, decade, sex)

    return solve(excess_e5, [0.0], [0.01])


def _closing_undercount(chain: Chain, census: int, sex: str, first: Array) -> Array:
    return _meeting_srs(
        chain, census - 10, sex, lambda share: (first, _raised(chain, census, sex, share))
    )


def _solved_undercount(chain: Chain, census: int, sex: str) -> Array:
    if census not in (_REFERENCE_CENSUS - 10, _REFERENCE_CENSUS + 10):
        return np.zeros(1)
    reference = adjusted(chain, _REFERENCE_CENSUS, sex)
    if census > _REFERENCE_CENSUS:
        return _closing_undercount(chain, census, sex, reference)
    return _meeting_srs(
        chain, census, sex, lambda share: (_raised(chain, census, sex, share), reference)
    )


def tied_censuses(chain: Chain) -> list[int]:
    """The reference census and those solved against it, which therefore carry its error."""
    solved = [
        census
        for census in (_REFERENCE_CENSUS - 10, _REFERENCE_CENSUS + 10)
        if all(chain.runs.values("undercount", census, sex) == ["solved"] for sex in SEXES)
    ]
    return [_REFERENCE_CENSUS, *solved]


@quantity("share", censuses(_FIRST_ADJUSTED_CENSUS), SEXES)
def undercount(chain: Chain, census: int, sex: str) -> Array:
    """Missed beyond 1981's rate: as assumed, or solved so that the censuses give the SRS's e5."""
    return chain.assume(
        "undercount", census, sex, off=0, solved=lambda: _solved_undercount(chain, census, sex)
    )


@quantity("share", censuses(2001), SEXES)
def implied_undercount(chain: Chain, census: int, sex: str) -> Array:
    """The undercount that would reconcile this census with the SRS. It feeds no estimate."""
    earlier = census - 10
    if earlier == _REFERENCE_CENSUS + 10:
        first = adjusted(chain, earlier, sex)
    else:
        first = _raised(chain, earlier, sex, implied_undercount(chain, earlier, sex))
    return _closing_undercount(chain, census, sex, first)


@quantity("persons", censuses(), SEXES)
def adjusted_total(chain: Chain, census: int, sex: str) -> Array:
    """The census total, plus its undercount or less its share of the overcount of 1941."""
    total = census_total(chain, census, sex)
    if census >= _FIRST_ADJUSTED_CENSUS:
        return total * (1 + undercount(chain, census, sex))
    if census != 1941:
        return total
    everyone = census_total(chain, census, "male") + census_total(chain, census, "female")
    return total * (1 - chain.assume("overcount_1941") / everyone)


@quantity("persons", censuses(), SEXES, optional=True)
def adjusted(chain: Chain, census: int, sex: str) -> Array:
    """The census by age, with the undercount spread by the post-enumeration checks' rates."""
    if census >= _FIRST_ADJUSTED_CENSUS:
        return _raised(chain, census, sex, undercount(chain, census, sex))
    return scale_to(enumerated(chain, census, sex), adjusted_total(chain, census, sex))


@quantity("persons", decades(), SEXES, optional=True)
def migrants(chain: Chain, decade: int, sex: str) -> Array:
    """The decade's net migrants still alive at its close, aged by a Rogers-Castro schedule."""
    population = enumerated(chain, decade + 10, sex)
    if decade < _FIRST_MIGRATION_DECADE:
        return np.zeros_like(population)
    net = chain.assume("net_migrants", decade)

    def survivors() -> Array:
        chain.cite("models/rogers_castro.csv")
        male_share = chain.assume("migrant_male_share")
        table = srs_table(chain, max(decade + 5, SRS_START), sex)
        return surviving_migrants(
            net * (male_share if sex == "male" else 1 - male_share),
            population,
            close_at(table.five_year_groups(), open_age(population)),
            rogers_castro_parameters(),
        )

    return chain.where(net == 0, lambda: np.zeros_like(population), survivors)


def less_migrants(chain: Chain, decade: int, sex: str, second: Array) -> Array:
    """The decade's closing census as it would be with no migration; NaN if an age is emptied."""
    closed = second - migrants(chain, decade, sex)
    return np.where(closed > 0, closed, np.nan)
