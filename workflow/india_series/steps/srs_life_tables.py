"""The SRS's life tables, rebuilt from their survivors with one rule for the open interval."""

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array, blend, join_ages, per_age
from india_series.methods.life_table import LifeTable, abridged_ages, mean_table
from india_series.methods.model_tables import closed_by_model
from india_series.readers.models import separation
from india_series.steps.families import by_family, family
from india_series.steps.periods import SEXES, SRS_START, decade_of, decades, half_decades


def _with_hazards_times(survival: Array, level: Array) -> Array:
    return np.exp(np.multiply(np.log(survival), per_age(level), order="F"))  # quicker than a power


@quantity("life table", half_decades(SRS_START), SEXES)
def srs_table(chain: Chain, period: int, sex: str) -> LifeTable:
    """The SRS's survivors to 70, closed with the model table that has the same l70 / l55."""
    published, decade = chain.read("srs_life_tables", period, sex), decade_of(period)
    children = _with_hazards_times(published[:, :3], chain.assume("srs_child_level", decade))
    from_five = published[:, 3:] / published[:, 2:3]
    adults = _with_hazards_times(from_five, chain.assume("srs_adult_level", decade, sex))
    survivors = join_ages(children, children[:, -1:] * adults)

    def closed(name: str) -> Array:
        model = separation(name.title(), sex), family(chain, name, sex)
        table = closed_by_model(survivors, *model, chain.assume("srs_e70_error", decade, sex))
        return join_ages(table.survivors, table.years_lived)

    both, ages = (
        chain.assume("srs_closing_family", None, None, **by_family(closed)),
        abridged_ages(80),
    )
    return LifeTable(ages, both[:, : len(ages)], both[:, len(ages) :])


@quantity("life table", decades(SRS_START), SEXES)
def srs_decade_table(chain: Chain, decade: int, sex: str) -> LifeTable:
    """The mean of the decade's two SRS tables."""
    return mean_table(srs_table(chain, decade, sex), srs_table(chain, decade + 5, sex))


@quantity("years", decades(SRS_START), SEXES)
def srs_e5(chain: Chain, decade: int, sex: str) -> Array:
    """Life expectancy at 5 in the decade's SRS table."""
    return srs_decade_table(chain, decade, sex).expectancy(5)


@quantity("life table", decades(SRS_START, until=SRS_START + 10), SEXES)
def standard_table(chain: Chain, _: int, sex: str) -> LifeTable:
    """The SRS table of `standard_decade`, through which e10 and e15 become e5."""
    later = per_age(chain.assume("standard_decade") == 1981)
    first, second = (srs_decade_table(chain, decade, sex) for decade in (1971, 1981))
    return LifeTable(
        first.ages,
        blend(first.survivors, second.survivors, later),
        blend(first.years_lived, second.years_lived, later),
    )
