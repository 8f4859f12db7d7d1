"""Age at marriage and widowhood, from the censuses' marital tables."""

from india_series.chain.evaluation import Chain, UnavailableError
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array, blend
from india_series.methods.marriage import singulate_mean_age
from india_series.steps.periods import SEXES, SRS_START, censuses, decade_of, half_decades


def _shares(chain: Chain, census: int, sex: str, status: str) -> Array:
    if census < SRS_START and not chain.holds("marital_status", census, sex, status):
        raise UnavailableError(f"no marital table for {census}")
    return chain.read("marital_status", census, sex, status)


@quantity("years", censuses(), SEXES, optional=True)
def smam(chain: Chain, census: int, sex: str) -> Array:
    """Hajnal's singulate mean age at marriage, counted from age 15."""
    return singulate_mean_age(_shares(chain, census, sex, "never_married"))


@quantity("share", censuses(), SEXES, first_age=15, optional=True)
def not_widowed(chain: Chain, census: int, sex: str) -> Array:
    """The share of the ever married who are not widowed."""
    return _shares(chain, census, sex, "not_widowed")


@quantity("years", half_decades(), optional=True)
def marriage_age(chain: Chain, period: int) -> Array:
    """Women's SMAM at the period's middle, between the censuses on either side."""
    decade = decade_of(period)
    if all(smam.exists(chain, census, "female") for census in (decade, decade + 10)):
        first, second = smam(chain, decade, "female"), smam(chain, decade + 10, "female")
        return blend(first, second, (period + 2.5 - decade) / 10)
    if not chain.holds("printed_marriage_age", period, "smam"):
        raise UnavailableError(f"no age at marriage for {period}")
    printed = chain.read("printed_marriage_age", period, "smam")
    return printed + chain.assume("stand_in_marriage_age_error", period)
