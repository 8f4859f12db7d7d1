"""Life expectancy at birth, before and after Bhat's last adjustment to women's."""

from collections.abc import Callable

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array
from india_series.methods.child_mortality import (
    adult_life_expectancy,
    birth_life_expectancy,
    both_sexes,
)
from india_series.steps.adult_mortality import preferred_e5
from india_series.steps.child_mortality import q5
from india_series.steps.intercensal import decade_sex_ratio_at_birth
from india_series.steps.periods import SERIES_START, SEXES, SEXES_AND_BOTH, decades


@quantity("years", decades(until=SERIES_START))
def years_lived_by_dying(chain: Chain, _: int) -> Array:
    """The years lived by a child who dies under 5, in every decade."""
    return chain.assume("years_lived_by_dying_children")


@quantity("years", decades(), SEXES)
def initial_e0(chain: Chain, decade: int, sex: str) -> Array:
    """e0 = (e5 + 5 - a)(1 - q5) + a, where a is the years lived by a child who dies."""
    adults, children = preferred_e5(chain, decade, sex), q5(chain, decade, sex)
    return birth_life_expectancy(adults, children, years_lived_by_dying(chain, 1931))


def _unless_lead_is_set(
    chain: Chain, decade: int, sex: str, initial: Callable[[], Array], adjusted: Callable[[], Array]
) -> Array:
    if sex == "male" or decade < SERIES_START:
        return initial()
    return chain.where(chain.says("male_lead_in_e0", "estimated", decade), initial, adjusted)


@quantity("years", decades(), SEXES_AND_BOTH)
def e0(chain: Chain, decade: int, sex: str) -> Array:
    """The initial e0; for women, men's less their lead where one is set; both sexes by births."""
    if sex == "both":
        male, female = (e0(chain, decade, sex) for sex in SEXES)
        return both_sexes(male, female, decade_sex_ratio_at_birth(chain, decade))

    def adjusted() -> Array:
        lead = chain.assume("male_lead_in_e0", decade, estimated=0)
        return initial_e0(chain, decade, "male") - lead

    return _unless_lead_is_set(chain, decade, sex, lambda: initial_e0(chain, decade, sex), adjusted)


@quantity("years", decades(), SEXES_AND_BOTH)
def e5(chain: Chain, decade: int, sex: str) -> Array:
    """The preferred e5, but for women that which gives an adjusted e0; both sexes by survivors."""
    if sex == "both":
        boys, girls = (1 - q5(chain, decade, sex) for sex in SEXES)
        male, female = (e5(chain, decade, sex) for sex in SEXES)
        return both_sexes(male, female, decade_sex_ratio_at_birth(chain, decade) * boys / girls)

    def adjusted() -> Array:
        at_birth, children = e0(chain, decade, sex), q5(chain, decade, sex)
        return adult_life_expectancy(at_birth, children, years_lived_by_dying(chain, 1931))

    return _unless_lead_is_set(
        chain, decade, sex, lambda: preferred_e5(chain, decade, sex), adjusted
    )
