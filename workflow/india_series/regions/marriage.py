"""Age at marriage, and adult mortality from widowhood."""

import numpy as np

from india_series.methods.arrays import Array, per_age
from india_series.methods.marriage import singulate_mean_age
from india_series.methods.model_tables import look_up, survivorship
from india_series.methods.remarriage import ever_widowed
from india_series.methods.widowhood import spouse_survivorship, years_before_census
from india_series.readers.cells.table import Mask
from india_series.readers.cells.vocabulary import SEXES
from india_series.readers.companion_models import remarriage_areas, remarried_shares
from india_series.readers.models import time_reference_z, widowhood_coefficients
from india_series.regions.findings import Estimate, Findings, spread
from india_series.regions.flags import Flags, flag
from india_series.regions.populations import BOTH, FEMALE, MALE, Populations
from india_series.regions.state_series import StateSeries

HEADLINE_AGE = 45
# The census's state codes. NFHS-2 came before three states were parted from 09, 10 and 23.
_SURVEYED = {
    "00": "India",
    "02": "Himachal Pradesh",
    "03": "Punjab",
    "05": "Uttar Pradesh",
    "06": "Haryana",
    "08": "Rajasthan",
    "09": "Uttar Pradesh",
    "10": "Bihar",
    "18": "Assam",
    "19": "West Bengal",
    "20": "Bihar",
    "21": "Orissa",
    "22": "Madhya Pradesh",
    "23": "Madhya Pradesh",
    "24": "Gujarat",
    "27": "Maharashtra",
    "28": "Andhra Pradesh",
    "29": "Karnataka",
    "32": "Kerala",
    "33": "Tamil Nadu",
}


class Marital:
    """The marital tables, by population, sex and age from 15-19 to 55-59."""

    def __init__(self, populations: Populations) -> None:
        values, self.shares = populations.table("marital")
        never, self.widowed, self.ever = np.split(values, 3, axis=-1)
        self.absent: Mask = np.isnan(values).all(axis=(1, 2))
        self.everyone = never + self.ever
        smam = singulate_mean_age(never / self.everyone)
        # Hajnal's formula has no meaning where the share single rises with age.
        self.smam: Array = np.where((smam >= 15) & (smam < 45), smam, np.nan)


def estimate_marriage_age(findings: Findings, marital: Marital, heaping: Flags) -> None:
    for sex in (MALE, FEMALE):
        estimate, groups = Estimate(findings, "smam", sex, "hajnal"), marital.everyone[:, sex, :8]
        estimate.leave_out(marital.absent, "no marital table")
        estimate.leave_out(np.isnan(groups).any(axis=-1), "needs this sex at 15-19 to 50-54")
        estimate.leave_out((groups == 0).all(axis=-1), "nobody was counted")
        estimate.leave_out((groups == 0).any(axis=-1), "an age group has nobody in it")
        estimate.leave_out(np.isnan(marital.smam[:, sex]), "the shares single give no age in 15-45")
        thin = findings.populations.thin(groups, marital.shares)
        estimate.give(marital.smam[:, sex], findings.populations.dates, thin | heaping)


def estimate_widowhood(
    findings: Findings, marital: Marital, series: StateSeries, heaping: Flags
) -> None:
    """Wives give their husbands' e20. Manual X has no sound row for husbands of the same age."""
    populations, group = findings.populations, (HEADLINE_AGE - 15) // 5
    widowed = marital.widowed / marital.ever
    remarried, borrowed = _remarriage(populations)
    no_smam = np.isnan(marital.smam[:, :BOTH]).any(axis=-1)
    flags = heaping | flag("remarriage_bias")
    flags |= populations.thin(marital.ever[:, FEMALE, [group]], marital.shares)
    for method, shares, more in (
        ("widowhood", widowed[:, FEMALE], 0),
        ("widowhood_remarriage", ever_widowed(widowed[:, FEMALE], remarried), borrowed),
    ):
        estimate = Estimate(findings, "e20", MALE, method)
        estimate.leave_out(marital.absent, "no marital table")
        estimate.leave_out(np.nansum(marital.everyone, axis=(1, 2)) == 0, "nobody was counted")
        estimate.leave_out(no_smam, "needs the mean age at marriage of both sexes")
        estimate.leave_out(np.isnan(widowed[:, FEMALE, group]), "needs widows and wives at 45-49")
        if method == "widowhood_remarriage":
            estimate.leave_out(populations.abroad, "rates of remarriage are known only for India")
        e20, years = _by_age(findings, marital, shares, FEMALE, method, estimate.left)
        headline = e20[:, group - 1], years[:, group - 1]
        estimate.give(*headline, flags | more | series.outside(20, MALE, *headline))
    _by_age(findings, marital, widowed[:, MALE], MALE, "widowhood", ~no_smam)


def _by_age(
    findings: Findings, marital: Marital, widowed: Array, respondent: int, method: str, among: Mask
) -> tuple[Array, Array]:
    """The spouses' e20 and its date, from each age group of respondents."""
    spouse = MALE + FEMALE - respondent
    ages, to_ages, coefficients = widowhood_coefficients(SEXES[respondent])
    not_widowed = 1 - widowed[among][:, (ages.astype(int) - 15) // 5]
    smam = marital.smam[among]
    surviving = spouse_survivorship(not_widowed, smam[:, FEMALE], smam[:, MALE], coefficients)
    back = years_before_census(
        not_widowed, ages, smam[:, respondent], smam[:, spouse], time_reference_z()
    )
    years = per_age(findings.populations.dates[among]) - np.where(back > 0, back, np.nan)
    family = findings.populations.family(spouse, "widowhood_family")
    e20 = np.column_stack(
        [
            look_up(survivorship(family, 20, int(age)), surviving[:, group], family.expectancy(20))
            for group, age in enumerate(to_ages)
        ]
    )
    findings.add_by_age(
        "widowhood_by_age",
        among,
        sex=SEXES[spouse],
        method=method,
        age=ages.astype(int),
        to_age=to_ages.astype(int),
        survivorship=np.where((surviving > 0) & (surviving <= 1), surviving, np.nan),
        e20=e20,
        reference_year=years,
    )
    return spread(e20, among), spread(years, among)


def _remarriage(populations: Populations) -> tuple[Array, Flags]:
    """NFHS-2's shares for each population's state, or failing that for India."""
    areas, surveyed = remarriage_areas(), populations.keys["state_code"].map(_SURVEYED)
    rates = np.array([remarried_shares(area, tuple(range(15, 60, 5))) for area in areas])
    places = surveyed.fillna("India").map(areas.index).to_numpy(dtype=np.intp)
    return rates[places], flag("national_remarriage", surveyed.isna().to_numpy())
