"""Adult mortality from widowhood, by Hill and Trussell's regressions (Manual X, chapter IV)."""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats, per_age
from india_series.methods.checks import require_positive, require_share


def spouse_survivorship(
    not_widowed: ArrayLike, smam_female: ArrayLike, smam_male: ArrayLike, coefficients: Array
) -> Array:
    """l(n) / l(20) of the spouses, from each age group's share of the ever married not widowed.

    `coefficients` has a column for each age group, and rows for the intercept, the women's and
    the men's mean ages at marriage, and the share.
    """
    intercept, on_female, on_male, on_share = coefficients
    return (
        intercept
        + on_female * per_age(require_positive("smam_female", smam_female))
        + on_male * per_age(require_positive("smam_male", smam_male))
        + on_share * require_share("not_widowed", not_widowed)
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
    share, spouses = require_share("not_widowed", not_widowed), per_age(smam_spouses)
    married_years = floats(respondent_ages) + 2.5 - per_age(smam_respondents)
    z = np.interp(spouses + married_years, standard_z[0], standard_z[1], right=np.nan)
    correction = np.log(np.where(share > 0, share, np.nan)) / 3 + z + 0.0037 * (27 - spouses)
    return married_years * (1 - correction) / 2
