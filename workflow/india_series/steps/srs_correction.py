"""Add missed early deaths to the SRS's infant rates, and take misclassified stillbirths out."""

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array, blend
from india_series.methods.child_mortality import (
    under_five_death_rate,
    under_five_risk,
    with_infant_risk,
)
from india_series.steps.periods import decade_of
from india_series.steps.srs import DETAILED_YEARS, reported_rate


def _reported_early_neonatal(chain: Chain, year: int) -> Array:
    return reported_rate(chain, year, "perinatal") - reported_rate(chain, year, "stillbirth")


@quantity("per 1,000", DETAILED_YEARS)
def added_early_deaths(chain: Chain, year: int) -> Array:
    """Early neonatal deaths to add: up to a fixed rate, then so that stillbirths fall in a line."""
    first, last = chain.assume("stillbirth_first_year"), chain.assume("stillbirth_last_year")

    def missed() -> Array:
        return chain.assume("early_neonatal_rate") - _reported_early_neonatal(chain, year)

    def misclassified() -> Array:
        rates = chain.assume("stillbirth_first_rate"), chain.assume("stillbirth_last_rate")
        line = blend(*rates, (year - first) / (last - first))
        return reported_rate(chain, year, "stillbirth") - line

    share = chain.assume("srs_correction", full=1, off=0)
    return chain.where(
        (share == 0) | (year >= last),
        lambda: np.zeros(1),
        lambda: share * chain.where(year < first, missed, misclassified),
    )


@quantity(
    "per 1,000", DETAILED_YEARS, variants=("stillbirth", "early_neonatal", "perinatal", "neonatal")
)
def corrected_rate(chain: Chain, year: int, rate: str) -> Array:
    """The reported rate, with the added early deaths counted where they belong."""
    added = added_early_deaths(chain, year)
    if rate == "early_neonatal":
        return _reported_early_neonatal(chain, year) + added
    # Missed deaths raise the perinatal rate; misclassified ones only move within it.
    missed = year < chain.assume("stillbirth_first_year")
    change = {"stillbirth": -added * ~missed, "perinatal": added * missed, "neonatal": added}
    return reported_rate(chain, year, rate) + change[rate]


@quantity("probability", DETAILED_YEARS, variants=("imr", "q5"))
def corrected_risk(chain: Chain, year: int, risk: str) -> Array:
    """The reported IMR plus the added deaths; q5 follows by Bhat's equations 1 and 2."""
    reported = reported_rate(chain, year, "imr") / 1000
    corrected = reported + added_early_deaths(chain, year) / 1000
    if risk == "q5":
        q5 = under_five_risk(reported_rate(chain, year, "death_rate_0_4") / 1000, reported)
        corrected = with_infant_risk(q5, reported, corrected)
    return 1 - (1 - corrected) ** chain.assume("srs_child_level", decade_of(year))


@quantity("per 1,000", DETAILED_YEARS)
def corrected_death_rate(chain: Chain, year: int) -> Array:
    """The death rate at ages 0-4 that goes with the corrected q5 and IMR."""
    q5, imr = corrected_risk(chain, year, "q5"), corrected_risk(chain, year, "imr")
    return 1000 * under_five_death_rate(q5, imr)
