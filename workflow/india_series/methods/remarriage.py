"""Widowhood that remarriage hides from a census."""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats
from india_series.methods.checks import refuse, require_share


def ever_widowed(widowed: ArrayLike, remarried: ArrayLike) -> Array:
    """The share ever widowed, from the share now widowed (Brass, as in Kabir).

    Kabir calls `remarried` the share of widows who remarried, but in the formula it is remarried
    widows for each woman never widowed.
    """
    hidden = require_share("remarried", remarried)
    return (require_share("widowed", widowed) + hidden) / (1 + hidden)


def implied_remarriage(widowed: ArrayLike, ever: ArrayLike) -> Array:
    """`ever_widowed`, solved for its `remarried`."""
    now, at_any_time = require_share("widowed", widowed), require_share("ever", ever)
    at_any_time = refuse(at_any_time < now, at_any_time, "ever must be at least widowed")
    return (at_any_time - now) / (1 - at_any_time)


def widowed_on_trend(widowed: ArrayLike, censuses: ArrayLike, year: float) -> Array:
    """Each age's share widowed in `year`, on the least-squares line through other censuses.

    `widowed` runs over `censuses` and then over age. Saikia, Singh and Ram replace 1991 so.
    NaN where the line has left 0 to 1.
    """
    years = floats(censuses)
    if years.ndim != 1 or len(np.unique(years)) < 2 or np.isinf([*years, year]).any():
        raise ValueError("censuses must hold two different years or more, and years be finite")
    shares = require_share("widowed", widowed)
    if shares.shape[-2:][:1] != years.shape:
        raise ValueError("widowed must hold a row for each of the censuses")
    centred = years - years.mean()
    weights = 1 / len(years) + centred * (year - years.mean()) / (centred @ centred)
    share = weights @ shares
    return np.where((share >= 0) & (share <= 1), share, np.nan)
