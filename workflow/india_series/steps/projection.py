"""Project both sexes from 1941, which gives the crude rates and the sex ratio."""

from collections.abc import Callable

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import Years, quantity
from india_series.methods.age_groups import common_ages
from india_series.methods.arrays import Array, join_ages, logarithmic_mean, per_age
from india_series.methods.fertility import brass_schedule
from india_series.methods.life_table import LifeTable, blended_table
from india_series.methods.model_tables import matching_table
from india_series.methods.projection import advance, births_in_step, population_from_growth
from india_series.steps.adult_mortality import preferred_e5
from india_series.steps.census import census_date, has_ages
from india_series.steps.child_mortality import q5
from india_series.steps.coverage import adjusted, adjusted_total
from india_series.steps.families import family
from india_series.steps.fertility import mean_age, tfr
from india_series.steps.intercensal import sex_ratio_at_birth, share_of_births
from india_series.steps.life_expectancy import e5, years_lived_by_dying
from india_series.steps.periods import (
    SERIES_START,
    SEXES,
    SEXES_AND_BOTH,
    SRS_START,
    at_middle_of,
    decades,
    half_decades,
    share_of_decade,
)
from india_series.steps.srs_life_tables import srs_table

# Bhat projects before and after his last adjustment to women's e0 and the sex ratio at birth.
STAGES = ("initial", "final")
_DECADES = decades(SERIES_START)
_EVERY_FIFTH_YEAR = Years(lambda last: range(SERIES_START, last + 1, 5), 0)


def _life_table(
    chain: Chain, year: float, sex: str, stage: str, at: Callable[[Callable[[int], Array]], Array]
) -> LifeTable:
    """The table for a date, to which `at` carries the decades' e5 and q5."""
    adult = e5 if stage == "final" else preferred_e5
    adults = at(lambda decade: adult(chain, decade, sex))
    children = at(lambda decade: q5(chain, decade, sex))
    srs = srs_table(chain, max(int(year - 2.5), SRS_START), sex)
    pattern, weight = srs, np.ones(1)
    if year < SRS_START:
        west = family(chain, "west", sex)
        pattern = matching_table(west, west.expectancy(5), adults)
        span = chain.assume("srs_pattern_from") - SERIES_START
        weight = np.minimum((year - SERIES_START) / span, 1)
    return blended_table(pattern, srs, weight, adults, children, years_lived_by_dying(chain, 1931))


@quantity("life table", half_decades(), SEXES, STAGES)
def projection_table(chain: Chain, period: int, sex: str, stage: str) -> LifeTable:
    """The period's e5 and q5, with an adult pattern that moves from the West's to the SRS's."""

    def at_period(by_decade: Callable[[int], Array]) -> Array:
        # A line through the decades' middles rounds off every turn, so that the CDR would rest on
        # other mortality than the e0 and q5 published beside it.
        return chain.assume(
            "projection_interpolation",
            keep_means=lambda: share_of_decade(chain, period, by_decade),
            linear=lambda: at_middle_of(chain, period, by_decade),
        )

    return _life_table(chain, period + 2.5, sex, stage, at_period)


def _base_population(chain: Chain, sex: str, stage: str) -> Array:
    table = _life_table(
        chain, SERIES_START, sex, stage, lambda by_decade: (by_decade(1931) + by_decade(1941)) / 2
    )
    if has_ages(chain, 1931, 1951):
        first, second = common_ages(adjusted(chain, 1931, sex), adjusted(chain, 1951, sex))
    else:
        first, second = (per_age(adjusted_total(chain, census, sex)) for census in (1931, 1951))
    rates = np.log(second / first) / per_age(census_date(chain, 1951) - census_date(chain, 1931))
    groups = np.minimum(np.arange(len(table.ages)), rates.shape[-1] - 1)
    total = adjusted_total(chain, SERIES_START, sex)
    if sex == "female":
        total = total * (1 + chain.assume("sex_ratio_1941_error"))
    return population_from_growth(table, rates[:, groups], total)


@quantity("persons", half_decades(), SEXES, STAGES)
def projected_births(chain: Chain, period: int, sex: str, stage: str) -> Array:
    """The projected women times the period's TFR, spread over age by Brass's polynomial."""
    ratio = sex_ratio_at_birth(chain, period)
    if stage == "final":
        same = ratio
        ratio = chain.assume("projection_sex_ratio_at_birth", period, same=lambda: same)
    if sex == "male":
        return ratio * projected_births(chain, period, "female", stage)
    rates = per_age(tfr(chain, period) / 5) * brass_schedule(mean_age(chain, period))
    years_lived = projection_table(chain, period, sex, stage).years_lived
    births = births_in_step(projected(chain, period, sex, stage), years_lived, rates)
    return births * share_of_births(sex, ratio)


@quantity("persons", _EVERY_FIFTH_YEAR, SEXES, STAGES)
def projected(chain: Chain, year: int, sex: str, stage: str) -> Array:
    """The survivors of five years before, and of the births since; 1941 is built from growth."""
    if year == SERIES_START:
        return _base_population(chain, sex, stage)
    period = year - 5
    return advance(
        projected(chain, period, sex, stage),
        projection_table(chain, period, sex, stage).years_lived,
        projected_births(chain, period, sex, stage),
    )


@quantity("persons", _EVERY_FIFTH_YEAR, SEXES_AND_BOTH, STAGES)
def projected_total(chain: Chain, year: int, sex: str, stage: str) -> Array:
    """The projected population of all ages."""
    if sex == "both":
        return projected_total(chain, year, "male", stage) + projected_total(
            chain, year, "female", stage
        )
    return projected(chain, year, sex, stage).sum(axis=-1)


def _flows(chain: Chain, decade: int, sex: str, stage: str) -> tuple[Array, Array, Array]:
    """The decade's births, net increase and person-years."""
    start, middle, end = (projected_total(chain, decade + step, sex, stage) for step in (0, 5, 10))
    births = [
        per_age(projected_births(chain, period, of, stage))
        for period in (decade, decade + 5)
        for of in (SEXES if sex == "both" else [sex])
    ]
    person_years = 5 * (logarithmic_mean(start, middle) + logarithmic_mean(middle, end))
    return join_ages(*births).sum(axis=-1), end - start, person_years


@quantity("per 1,000", _DECADES, variants=STAGES)
def cbr(chain: Chain, decade: int, stage: str) -> Array:
    """Projected births / person-years."""
    births, _, person_years = _flows(chain, decade, "both", stage)
    return 1000 * births / person_years


@quantity("per 1,000", _DECADES, SEXES_AND_BOTH, STAGES)
def cdr(chain: Chain, decade: int, sex: str, stage: str) -> Array:
    """(Projected births - increase) / person-years."""
    births, increase, person_years = _flows(chain, decade, sex, stage)
    return 1000 * (births - increase) / person_years


@quantity("per 1,000", _DECADES, SEXES_AND_BOTH, STAGES)
def growth_rate(chain: Chain, decade: int, sex: str, stage: str) -> Array:
    """ln(projected population at the end / at the start) / 10."""
    start, end = (projected_total(chain, year, sex, stage) for year in (decade, decade + 10))
    return 100 * np.log(end / start)


@quantity("females per 1,000 males", _DECADES, variants=STAGES)
def sex_ratio(chain: Chain, decade: int, stage: str) -> Array:
    """Projected females / males at the decade's end."""
    male, female = (projected_total(chain, decade + 10, sex, stage) for sex in SEXES)
    return 1000 * female / male
