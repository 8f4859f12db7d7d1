"""Malaker's and Kabir's use of Hill's weights, on India's own censuses."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from india_series.chain.evaluation import Chain
from india_series.methods.arrays import Array, floats
from india_series.methods.children_surviving import risk_in_childhood
from india_series.methods.hill_weights import hill_weights, spouse_ages
from india_series.methods.kin_weights import weighted_survivorship
from india_series.methods.life_table import LifeTable
from india_series.methods.logit_life_table import fit_by_halves, iterated_beta, logit_survivors
from india_series.methods.model_tables import look_up
from india_series.methods.widowhood import years_before_census
from india_series.readers.companion_models import brass_standard
from india_series.readers.models import model_family, time_reference_z
from india_series.steps.census import census_date
from india_series.steps.marital_status import not_widowed, smam
from india_series.steps.periods import SEXES, SRS_START
from india_series.steps.srs_life_tables import srs_decade_table

# At 25 men have been married too briefly for a weight to mean much.
CENTRAL_AGES = np.arange(30, 60, 5)


@dataclass(frozen=True)
class Spouses:
    """Survival from `base_age` to `ages`, with the West e5 and the date of each estimate."""

    base_age: float
    ages: Array
    survival: Array
    e5: Array
    dates: Array


def _surviving_to_middle(table: LifeTable, age: float) -> Array:
    return (table.surviving_to(int(age - 2.5)) + table.surviving_to(int(age + 2.5))) / 2


def spouses(chain: Chain, census: int, sex: str) -> Spouses:
    """The mortality of `sex`, as the other sex reports it, with no allowance for remarriage."""
    respondent = SEXES[1 - SEXES.index(sex)]
    shares = not_widowed(chain, census, respondent)[0, 2 : 3 + len(CENTRAL_AGES)]
    own_age, spouses_age = smam(chain, census, respondent)[0], smam(chain, census, sex)[0]
    weights = hill_weights(respondent, CENTRAL_AGES, own_age, spouses_age, brass_standard())
    survival = weighted_survivorship(shares, weights)
    base, ages = spouse_ages(respondent, CENTRAL_AGES, own_age)
    west = model_family("West", sex)
    at_base, model_e5 = _surviving_to_middle(west, float(base)), west.expectancy(5)
    e5 = [
        look_up(west.surviving_to(int(age)) / at_base, estimate, model_e5)
        for age, estimate in zip(ages, survival, strict=True)
    ]
    around = (shares[:-1] + shares[1:]) / 2
    years = years_before_census(
        around, CENTRAL_AGES - 2.5, own_age, spouses_age, time_reference_z()
    )
    return Spouses(float(base), ages, survival, floats(e5), census_date(chain, census) - years)


def _graduated(estimate: Spouses, srs: LifeTable) -> dict[str, Array]:
    """Both papers' logit tables, joined to childhood through the SRS's for the decade before."""
    standard, ages = brass_standard(), estimate.ages
    survivors = _surviving_to_middle(srs, estimate.base_age) * estimate.survival
    l2 = 1 - risk_in_childhood(srs, 2, standard)[0]
    return {
        "survivors": survivors,
        "graduated": logit_survivors(*fit_by_halves(survivors, ages, standard), standard, ages),
        "iterated_beta": iterated_beta(estimate.survival, estimate.base_age, ages, l2, standard),
    }


def by_census(chain: Chain) -> pd.DataFrame:
    tables = []
    for census in range(SRS_START, chain.last_census + 1, 10):
        for sex in SEXES:
            estimate = spouses(chain, census, sex)
            columns = {
                "census": census,
                "sex": sex,
                "base_age": estimate.base_age,
                "age": estimate.ages.astype(int),
                "reference_year": estimate.dates,
                "survivorship": estimate.survival,
                "e5": estimate.e5,
            }
            if census > SRS_START:
                columns |= _graduated(estimate, srs_decade_table(chain, census - 10, sex))
            tables.append(pd.DataFrame(columns))
    return pd.concat(tables, ignore_index=True)
