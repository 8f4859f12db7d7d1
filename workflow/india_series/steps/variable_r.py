"""Adult mortality between each pair of censuses, by variable-r with cohort interpolation."""

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array
from india_series.methods.life_table import LifeTable
from india_series.steps.census import enumerated, has_ages
from india_series.steps.coverage import adjusted, less_migrants
from india_series.steps.intercensal import e5_from, table_between
from india_series.steps.periods import SEXES, SRS_START, decades
from india_series.steps.srs_life_tables import srs_decade_table

COUNTS = ("unadjusted", "adjusted")


@quantity("life table", decades(), SEXES, COUNTS, optional=True)
def census_table(chain: Chain, decade: int, sex: str, counts: str) -> LifeTable:
    """L(x) = person-years * exp(growth summed up to x), from the decade's two censuses."""
    if counts == "unadjusted":
        first, second = enumerated(chain, decade, sex), enumerated(chain, decade + 10, sex)
    else:
        first = adjusted(chain, decade, sex)
        second = less_migrants(chain, decade, sex, adjusted(chain, decade + 10, sex))
    return table_between(chain, decade, sex, first, second)


@quantity("years", decades(), SEXES, COUNTS)
def variable_r_e5(chain: Chain, decade: int, sex: str, counts: str) -> Array:
    """e5 = standard e5 * mean(e10 / standard e10, e15 / standard e15)."""
    if has_ages(chain, decade, decade + 10):
        table = census_table(chain, decade, sex, counts)
        e5 = e5_from(chain, sex, table.expectancy(10), table.expectancy(15))
    else:
        e5 = _e5_from_stand_in(chain, decade, sex, counts)
    return e5 + chain.assume("variable_r_error", decade, sex) if counts == "adjusted" else e5


def _e5_from_stand_in(chain: Chain, decade: int, sex: str, counts: str) -> Array:
    def printed(column: str) -> Array:
        return chain.read("printed_expectancy", decade, sex, column)

    error = chain.assume("stand_in_expectancy_error", decade, sex)
    e5 = e5_from(chain, sex, printed("e10") + error, printed("e15") + error)
    if counts == "unadjusted":
        return e5
    effect = printed("e5_without_overcount") - printed("e5_unadjusted")
    return e5 + effect * chain.assume("overcount_1941") / printed("overcount")


@quantity("ratio", decades(), variants=COUNTS)
def census_q15_ratio(chain: Chain, decade: int, counts: str) -> Array:
    """Girls' risk of dying before 15 over boys', in the variable-r tables."""
    if has_ages(chain, decade, decade + 10):
        male, female = (census_table(chain, decade, sex, counts).dying_by(15) for sex in SEXES)
        error = chain.assume("q15_ratio_error", decade) if counts == "adjusted" else 0
        return female / male + error
    printed = chain.read("printed_q15_ratio", decade, "female_to_male")
    return printed + chain.assume("stand_in_q15_ratio_error", decade)


@quantity("ratio", decades(SRS_START), SEXES, COUNTS)
def census_to_srs(chain: Chain, decade: int, sex: str, counts: str) -> Array:
    """Census over SRS life expectancy at each age: Bhat's test for a change in coverage."""
    census = census_table(chain, decade, sex, counts)
    srs = srs_decade_table(chain, decade, sex)
    closed = census.ages[:-1]
    return census.expectancies()[:, :-1] / srs.expectancies()[:, [*map(srs.ages.index, closed)]]
