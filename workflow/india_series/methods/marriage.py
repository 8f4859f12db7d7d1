"""Age at marriage."""

from numpy.typing import ArrayLike

from india_series.methods.arrays import Array
from india_series.methods.checks import require_share


def singulate_mean_age(never_married: ArrayLike) -> Array:
    """Hajnal's (1953) mean age at first marriage, from the shares single at 15-19 up to 50-54.

    Nobody is taken to marry before 15. Older groups, if given, are not used.
    """
    single = require_share("never_married", never_married)
    if single.shape[-1] < 8:
        raise ValueError("never_married must hold the eight age groups from 15-19 to 50-54")
    single_at_50 = (single[..., 6] + single[..., 7]) / 2
    years_single = 15 + 5 * single[..., :7].sum(axis=-1)
    return (years_single - 50 * single_at_50) / (1 - single_at_50)
