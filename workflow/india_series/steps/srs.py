"""The Sample Registration System's annual rates, as reported."""

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array
from india_series.methods.child_mortality import (
    under_five_death_rate,
    under_five_risk,
    with_infant_risk,
)
from india_series.steps.periods import calendar_years

# The years of Bhat's table A4, for which infant deaths can be told apart by age.
DETAILED_YEARS = calendar_years(until=1995)
_RATES = ("stillbirth", "perinatal", "neonatal", "imr", "death_rate_0_4")
_PERINATAL_AS_PRINTED_FROM = 1976


@quantity("per 1,000", calendar_years(), variants=("cbr", "cdr"))
def srs_crude_rate(chain: Chain, year: int, rate: str) -> Array:
    """The SRS's crude birth or death rate."""
    return chain.read("srs", year, rate)


@quantity("births per woman", calendar_years())
def srs_tfr(chain: Chain, year: int) -> Array:
    """The SRS's total fertility rate."""
    return chain.read("srs", year, "tfr")


@quantity("per 1,000", DETAILED_YEARS, variants=_RATES)
def reported_rate(chain: Chain, year: int, rate: str) -> Array:
    """The SRS's rate before correction; if unpublished, Bhat's table A4 with his change undone."""
    if chain.holds("srs", year, rate):
        return chain.read("srs", year, rate)
    recovered = _recovered(chain, year, rate)
    if rate == "stillbirth":  # an error shared with the perinatal rate would cancel
        return recovered
    share = 0.25 if rate == "death_rate_0_4" else 1  # of an infant death, by equation 1
    return recovered + share * chain.assume("stand_in_srs_error", year)


def _recovered(chain: Chain, year: int, rate: str) -> Array:
    def printed(column: str) -> Array:
        return chain.read("printed_srs_rates", year, column)

    if not chain.holds("printed_srs_rates", year, "uncorrected_imr"):
        return printed(rate)
    change = printed("imr") - printed("uncorrected_imr")
    if rate == "neonatal":
        return printed(rate) - change
    if rate == "death_rate_0_4":
        corrected, raw = printed("imr") / 1000, printed("uncorrected_imr") / 1000
        q5 = with_infant_risk(under_five_risk(printed(rate) / 1000, corrected), corrected, raw)
        return 1000 * under_five_death_rate(q5, raw)
    early_neonatal = printed("early_neonatal") - change
    if year >= _PERINATAL_AS_PRINTED_FROM:
        return printed("perinatal") - (early_neonatal if rate == "stillbirth" else 0)
    return printed("stillbirth") + (early_neonatal if rate == "perinatal" else 0)
