"""Hold the projection against the censuses, and the SRS against the projection."""

from collections.abc import Callable

import numpy as np

from india_series.chain.evaluation import Chain, UnavailableError
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array
from india_series.methods.smoothing import moving_average
from india_series.steps.census import census_date, census_total, enumerated, interval
from india_series.steps.coverage import adjusted_total, migrants
from india_series.steps.fertility import decade_tfr, tfr
from india_series.steps.periods import (
    SERIES_START,
    SEXES,
    SRS_START,
    censuses,
    decades,
    half_decades,
)
from india_series.steps.projection import cbr, cdr, growth_rate, projected, projected_total
from india_series.steps.srs import srs_crude_rate, srs_tfr
from india_series.steps.variable_r import COUNTS

_TOTALS = {"unadjusted": census_total, "adjusted": adjusted_total}


@quantity("per 1,000", decades(SERIES_START), SEXES, COUNTS)
def census_growth(chain: Chain, decade: int, sex: str, counts: str) -> Array:
    """Annual growth between the censuses; the adjusted rate leaves out net migrants."""
    first, second = (_TOTALS[counts](chain, census, sex) for census in (decade, decade + 10))
    if counts == "adjusted":
        second = second - migrants(chain, decade, sex).sum(axis=-1)
    return 1000 * np.log(second / first) / interval(chain, decade)


@quantity("females per 1,000 males", decades(SERIES_START), variants=COUNTS)
def census_sex_ratio(chain: Chain, decade: int, counts: str) -> Array:
    """Females / males at the decade's closing census."""
    male, female = (_TOTALS[counts](chain, decade + 10, sex) for sex in SEXES)
    return 1000 * female / male


@quantity("percent", censuses(SERIES_START + 10), SEXES, COUNTS)
def projection_excess(chain: Chain, census: int, sex: str, counts: str) -> Array:
    """How far the projection, moved to the census's date, lies above the census total."""
    late = census_date(chain, census) - census_date(chain, SERIES_START) - (census - SERIES_START)
    growth = growth_rate(chain, census - 10, sex, "final") / 1000
    total = projected_total(chain, census, sex, "final") * np.exp(growth * late)
    return 100 * (total / _TOTALS[counts](chain, census, sex) - 1)


@quantity("percent", censuses(SERIES_START + 10), variants=("census", "projection"))
def share_under_15(chain: Chain, census: int, source: str) -> Array:
    """Children under 15 as a share of the population."""
    male, female = (
        enumerated(chain, census, sex)
        if source == "census"
        else projected(chain, census, sex, "final")
        for sex in SEXES
    )
    children = male[:, :3].sum(axis=-1) + female[:, :3].sum(axis=-1)
    return 100 * children / (male.sum(axis=-1) + female.sum(axis=-1))


@quantity("share", decades(1951, until=1961))
def faster_growth_from_births(chain: Chain, decade: int) -> Array:
    """The rise in the birth rate since the decade before, over the rise in natural increase."""
    births = cbr(chain, decade, "final") - cbr(chain, decade - 10, "final")
    deaths = cdr(chain, decade, "both", "final") - cdr(chain, decade - 10, "both", "final")
    return births / (births - deaths)


def _mean(of_year: Callable[[int], Array], start: int, years: int) -> Array:
    return np.mean([of_year(year) for year in range(start, start + years)], axis=0)


@quantity("births per woman", half_decades(SRS_START), variants=("raw", "smoothed"), optional=True)
def srs_period_tfr(chain: Chain, period: int, form: str) -> Array:
    """The mean of the SRS's five years, raw or smoothed like the census estimates."""
    if form == "raw":
        return _mean(lambda year: srs_tfr(chain, year), period, 5)
    if not SRS_START < period < chain.last_census - 5:
        raise UnavailableError("smoothing needs a period on each side")
    before, value, after = (srs_period_tfr(chain, period + step, "raw") for step in (-5, 0, 5))
    return moving_average(before, value, after, chain.assume("smoothing_weight"))


@quantity("ratio", half_decades(SRS_START), variants=("raw", "smoothed"), optional=True)
def srs_tfr_completeness(chain: Chain, period: int, form: str) -> Array:
    """The SRS's TFR over ours."""
    return srs_period_tfr(chain, period, form) / tfr(chain, period)


@quantity("as the series", decades(SRS_START), variants=("tfr", "cbr", "cdr"))
def srs_decade_rate(chain: Chain, decade: int, rate: str) -> Array:
    """The mean of the SRS's ten years."""
    if rate == "tfr":
        return _mean(lambda year: srs_tfr(chain, year), decade, 10)
    return _mean(lambda year: srs_crude_rate(chain, year, rate), decade, 10)


@quantity("ratio", decades(SRS_START), variants=("tfr", "cbr", "cdr"))
def srs_completeness(chain: Chain, decade: int, rate: str) -> Array:
    """The SRS's rate over ours."""
    ours = {
        "tfr": lambda: decade_tfr(chain, decade),
        "cbr": lambda: cbr(chain, decade, "final"),
        "cdr": lambda: cdr(chain, decade, "both", "final"),
    }
    return srs_decade_rate(chain, decade, rate) / ours[rate]()
