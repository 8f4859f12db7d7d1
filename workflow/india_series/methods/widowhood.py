"""Adult mortality from widowhood, by Hill and Trussell's regressions (Manual X, chapter IV)."""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, per_age
from india_series.methods.checks import (
    LONGEST_LIFE,
    require_between,
    require_same_groups,
    require_share,
    require_table,
)
from india_series.methods.logit_life_table import require_standard
from india_series.methods.marriage import require_marriage_age


def spouse_survivorship(
    not_widowed: ArrayLike, smam_female: ArrayLike, smam_male: ArrayLike, coefficients: Array
) -> Array:
    """l(n) / l(20) of the spouses, from each age group's share of the ever married not widowed.

    `coefficients` has a column for each age group, and rows for the intercept, the women's and
    the men's mean ages at marriage, and the share.
    """
    intercept, on_female, on_male, on_share = require_table("coefficients", coefficients, 4)
    shares = require_share("not_widowed", not_widowed)
    if shares.ndim:
        require_same_groups(1, not_widowed=shares, coefficients=on_share)
    return (
        intercept
        + on_female * per_age(require_marriage_age("smam_female", smam_female))
        + on_male * per_age(require_marriage_age("smam_male", smam_male))
        + on_share * shares
    )


def years_before_census(
    not_widowed: ArrayLike,
    respondent_ages: ArrayLike,
    smam_respondents: ArrayLike,
    smam_spouses: ArrayLike,
    standard_z: Array,
) -> Array:
    """How long before the census each group's estimate applies (Brass and Bamgboye).

    `respondent_ages` are the groups' first ages. `standard_z` has a row of ages and a row of Z,
    which is flat below its first age. The result is NaN beyond its last, or if all are widowed.
    """
    share = require_share("not_widowed", not_widowed)
    ages = require_between("respondent_ages", respondent_ages, 0, LONGEST_LIFE)
    spouses = per_age(require_marriage_age("smam_spouses", smam_spouses))
    # Orphanhood takes this formula with exposure from age 0.
    exposed_from = per_age(require_between("smam_respondents", smam_respondents, 0, 60))
    standard_z = require_standard("standard_z", standard_z)
    married_years = ages + 2.5 - exposed_from
    z = np.interp(spouses + married_years, standard_z[0], standard_z[1], right=np.nan)
    correction = np.log(np.where(share > 0, share, np.nan)) / 3 + z + 0.0037 * (27 - spouses)
    return married_years * (1 - correction) / 2
