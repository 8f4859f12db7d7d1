"""The preferred life expectancy at 5 for each decade."""

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array
from india_series.steps.periods import SEXES, SRS_START, decades
from india_series.steps.srs_life_tables import srs_e5
from india_series.steps.two_census import cumulative_survival, preston_bennett
from india_series.steps.variable_r import variable_r_e5
from india_series.steps.widowhood import widowhood_bias, widowhood_e5


@quantity("years", decades(), SEXES)
def preferred_e5(chain: Chain, decade: int, sex: str) -> Array:
    """Widowhood e5 / its bias to 1961, variable-r for 1961-71, and the SRS from 1971."""
    if decade >= SRS_START:
        return srs_e5(chain, decade, sex)

    def variable_r(of: str = sex) -> Array:
        return variable_r_e5(chain, decade, of, "adjusted")

    def from_male(e5: Array) -> Array:
        return e5 if sex == "male" else e5 + variable_r("female") - variable_r("male")

    def bhat() -> Array:
        if decade == 1961:
            return variable_r()
        return from_male(widowhood_e5(chain, decade) / widowhood_bias(chain, decade))

    if decade < 1951:
        return bhat()
    return chain.assume(
        "adult_mortality_1951_71",
        bhat=bhat,
        variable_r=variable_r,
        widowhood=lambda: from_male(widowhood_e5(chain, decade)),
        preston_bennett=lambda: preston_bennett(chain, decade, sex, "adjusted"),
        cumulative_survival=lambda: cumulative_survival(chain, decade, sex, "adjusted"),
    )
