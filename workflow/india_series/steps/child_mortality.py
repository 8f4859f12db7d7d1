"""Infant and under-five mortality: the SRS from 1971, and two scenarios before it."""

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array, blend, floats, join_ages, per_age
from india_series.methods.child_mortality import both_sexes, split_by_sex
from india_series.methods.model_tables import look_up
from india_series.methods.smoothing import linear_trend
from india_series.steps.adult_mortality import preferred_e5
from india_series.steps.families import family
from india_series.steps.intercensal import decade_sex_ratio_at_birth
from india_series.steps.periods import SERIES_START, SEXES, SEXES_AND_BOTH, SRS_START, decades
from india_series.steps.srs import DETAILED_YEARS
from india_series.steps.srs_correction import corrected_risk
from india_series.steps.srs_life_tables import srs_decade_table
from india_series.steps.variable_r import census_q15_ratio

FAMILIES = ("west", "south")
_RISKS = ("imr", "q5")
_BY_AGE = {"imr": 1, "q5": 5}
_LIFE_TABLES_FROM = 1991


def _model_risk(chain: Chain, decade: int, name: str, risk: str) -> Array:
    def of(sex: str) -> Array:
        tables = family(chain, name, sex)
        e5 = preferred_e5(chain, decade, sex)
        return look_up(tables.expectancy(5), e5, tables.dying_by(_BY_AGE[risk]))

    return both_sexes(of("male"), of("female"), decade_sex_ratio_at_birth(chain, decade))


@quantity("probability", decades(), variants=FAMILIES)
def model_q5(chain: Chain, decade: int, name: str) -> Array:
    """q5 of both sexes in the family's tables at the preferred e5."""
    return _model_risk(chain, decade, name, "q5")


@quantity("probability", decades(), variants=FAMILIES)
def model_imr(chain: Chain, decade: int, name: str) -> Array:
    """The IMR of both sexes in the family's tables at the preferred e5."""
    return _model_risk(chain, decade, name, "imr")


@quantity("probability", decades(SRS_START), variants=_RISKS)
def srs_risk(chain: Chain, decade: int, risk: str) -> Array:
    """The mean of the decade's corrected SRS years; from 1991, the SRS life tables' value."""
    if decade < _LIFE_TABLES_FROM:
        years = [per_age(corrected_risk(chain, year, risk)) for year in range(decade, decade + 10)]
        return join_ages(*years).mean(axis=-1)
    male, female = (srs_decade_table(chain, decade, sex).dying_by(_BY_AGE[risk]) for sex in SEXES)
    return both_sexes(male, female, decade_sex_ratio_at_birth(chain, decade))


@quantity("probability", decades(until=SRS_START), variants=_RISKS)
def srs_trend_risk(chain: Chain, decade: int, risk: str) -> Array:
    """Scenario I: the line through the corrected SRS years, carried back to 1941-51, then flat."""
    first, last = chain.assume("srs_trend_first_year"), chain.assume("srs_trend_last_year")
    years = list(DETAILED_YEARS.starts(chain.last_census))
    fitted = (per_age(first) <= years) & (per_age(last) >= years)

    def value(year: int) -> Array:
        used = fitted[:, years.index(year)]
        return chain.where(used, lambda: corrected_risk(chain, year, risk), lambda: np.zeros(1))

    values = join_ages(*(per_age(value(year)) for year in years))
    return linear_trend(floats(years), values, fitted, max(decade, SERIES_START) + 4.5)


@quantity("probability", decades(until=SRS_START), variants=_RISKS)
def west_to_south_risk(chain: Chain, decade: int, risk: str) -> Array:
    """Scenario II: the West tables' value to 1941-51, then a line to the SRS's in 1971-81."""
    model = model_q5 if risk == "q5" else model_imr
    if decade <= SERIES_START:
        return model(chain, decade, "west")
    share = (decade - SERIES_START) / (SRS_START - SERIES_START)
    return blend(model(chain, SERIES_START, "west"), srs_risk(chain, SRS_START, risk), share)


def _chosen_risk(chain: Chain, decade: int, risk: str) -> Array:
    if decade >= SRS_START:
        return srs_risk(chain, decade, risk)
    return chain.blend(
        chain.assume("child_mortality_before_srs", srs_trend=0, west_to_south=1),
        lambda: srs_trend_risk(chain, decade, risk),
        lambda: west_to_south_risk(chain, decade, risk),
    )


@quantity("ratio", decades())
def girls_excess(chain: Chain, decade: int) -> Array:
    """Girls' q15 over boys': by variable-r (one mean for 1931-51), and in the SRS from 1971."""
    if decade >= SRS_START:
        male, female = (srs_decade_table(chain, decade, sex).dying_by(15) for sex in SEXES)
        return female / male
    if decade > SERIES_START:
        return census_q15_ratio(chain, decade, "adjusted")
    return (
        census_q15_ratio(chain, 1931, "adjusted") + census_q15_ratio(chain, 1941, "adjusted")
    ) / 2


@quantity("probability", decades())
def imr(chain: Chain, decade: int) -> Array:
    """The SRS's IMR from 1971; before it, the two scenarios weighed as assumed."""
    return _chosen_risk(chain, decade, "imr")


@quantity("probability", decades(), SEXES_AND_BOTH)
def q5(chain: Chain, decade: int, sex: str) -> Array:
    """The SRS's q5 or a scenario's, split by girls' excess until the life tables give each sex."""
    if sex == "both":
        return _chosen_risk(chain, decade, "q5")
    if decade >= _LIFE_TABLES_FROM:
        return srs_decade_table(chain, decade, sex).dying_by(5)
    ratios = girls_excess(chain, decade), decade_sex_ratio_at_birth(chain, decade)
    return split_by_sex(q5(chain, decade, "both"), *ratios)[SEXES.index(sex)]
