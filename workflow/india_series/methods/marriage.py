"""Age at marriage."""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array
from india_series.methods.checks import refuse, require_between, require_groups, require_share


def require_marriage_age(name: str, mean_age: ArrayLike) -> Array:
    return require_between(name, mean_age, 5, 60)


def singulate_mean_age(never_married: ArrayLike) -> Array:
    """Hajnal's (1953) mean age at first marriage, from the shares single at 15-19 up to 50-54.

    Nobody is taken to marry before 15. Older groups, if given, are not used. A share may rise
    by chance, but not so far that the mean falls below 15. NaN if nobody has married by 50.
    """
    single = require_share("never_married", never_married)
    require_groups("never_married", single, 8, np.inf, "the eight age groups from 15-19 to 50-54")
    single_at_50 = (single[..., 6] + single[..., 7]) / 2
    years_single = 15 + 5 * single[..., :7].sum(axis=-1)
    rising = single_at_50 > single[..., :7].mean(axis=-1) + 1e-12
    rule = "never_married must fall with age, to a share at 50 no higher than its mean before"
    single_at_50 = refuse(rising, single_at_50, rule)
    return (years_single - 50 * single_at_50) / np.where(single_at_50 < 1, 1 - single_at_50, np.nan)
