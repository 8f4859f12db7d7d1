"""What variable-r needs besides two censuses: births, and the open cohort's weight."""

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.age_groups import common_ages, move_to_ten_years, open_age
from india_series.methods.arrays import Array, join_ages, logarithmic_mean, per_age
from india_series.methods.life_table import LifeTable
from india_series.methods.model_tables import matching_table
from india_series.methods.variable_r import adult_level, open_cohort_weight, variable_r
from india_series.readers.models import open_interval_coefficients
from india_series.steps.census import census_total, enumerated, interval
from india_series.steps.families import family
from india_series.steps.periods import (
    FIRST_CENSUS,
    SEXES,
    SRS_START,
    decade_of,
    decades,
    half_decades,
)
from india_series.steps.srs_life_tables import standard_table

_WPP_PERIODS = (1951, 2006)


@quantity("males per female", half_decades(FIRST_CENSUS))
def sex_ratio_at_birth(chain: Chain, period: int) -> Array:
    """As assumed; the UN's figures are held flat beyond their first and last periods."""
    nearest = min(max(period, _WPP_PERIODS[0]), _WPP_PERIODS[1])
    return chain.assume(
        "sex_ratio_at_birth",
        period,
        un_wpp=lambda: chain.read("un_wpp", nearest, "sex_ratio_at_birth"),
    )


def decade_sex_ratio_at_birth(chain: Chain, decade: int) -> Array:
    return (sex_ratio_at_birth(chain, decade) + sex_ratio_at_birth(chain, decade + 5)) / 2


def share_of_births(sex: str, males_per_female: Array) -> Array:
    return (males_per_female if sex == "male" else 1) / (1 + males_per_female)


@quantity("persons", half_decades(FIRST_CENSUS), SEXES)
def assumed_births(chain: Chain, period: int, sex: str) -> Array:
    """The assumed birth rate times the person-years between the census totals."""
    decade = decade_of(period)
    first, second = (
        census_total(chain, census, "male") + census_total(chain, census, "female")
        for census in (decade, decade + 10)
    )
    start, end = (
        first * (second / first) ** ((year - decade) / interval(chain, decade))
        for year in (period, period + 5)
    )
    rate = chain.assume("birth_rates", period, un_wpp=lambda: chain.read("un_wpp", period, "cbr"))
    births = rate / 1000 * 5 * logarithmic_mean(start, end)
    return births * share_of_births(sex, sex_ratio_at_birth(chain, period))


@quantity("years", decades(), SEXES, optional=True)
def open_weight(chain: Chain, decade: int, sex: str) -> Array:
    """Bhat's k for the oldest cohort, from a West stable population."""
    age = min(open_age(enumerated(chain, census, sex)) for census in (decade, decade + 10))
    west = family(chain, "west", "female")
    table = matching_table(west, west.expectancy(0), chain.assume("open_cohort_e0"))
    return open_cohort_weight(table, chain.assume("open_cohort_growth_rate"), age)


def table_between(chain: Chain, decade: int, sex: str, first: Array, second: Array) -> LifeTable:
    """The variable-r life table for any version of the decade's two censuses."""
    first, second = common_ages(first, second)
    years = interval(chain, decade)
    if (years != 10).any():
        second = move_to_ten_years(first, second, years)
    births = join_ages(*(per_age(assumed_births(chain, at, sex)) for at in (decade, decade + 5)))
    chain.cite("models/preston_bennett_open_interval.csv")
    open_years = open_interval_coefficients(open_age(first) - 5)[1]
    return variable_r(first, second, births, open_weight(chain, decade, sex), open_years)


def e5_from(chain: Chain, sex: str, e10: Array, e15: Array) -> Array:
    return adult_level(e10, e15, standard_table(chain, SRS_START, sex))
