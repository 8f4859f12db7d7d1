"""Brass and Hill's weights, which turn shares with a living relative into survivorship.

A weight W(N) joins the two age groups that meet at age N. It is the one that is exact in a stable
population growing 2% a year under a standard life table.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats, per_age, solve
from india_series.methods.checks import LONGEST_LIFE, require_finite, require_groups, require_share
from india_series.methods.logit_life_table import standard_logits, survivors_of

GROWTH_RATE = 0.02
_WITHIN_GROUP = np.arange(0.5, 5)


def require_central_ages(central_ages: ArrayLike) -> Array:
    """Ages at which two five-year groups meet, which the whole batch shares."""
    ages = floats(central_ages)
    if not ((ages >= 5) & (ages <= LONGEST_LIFE)).all():
        raise ValueError(f"central_ages must lie between 5 and {LONGEST_LIFE}")
    return ages


def weighted_survivorship(alive: ArrayLike, weights: Array) -> Array:
    """W(N) of the younger group's share and 1 - W(N) of the older's, for each adjacent pair."""
    shares, weights = require_share("alive", alive), require_finite("weights", weights)
    pairs = require_groups("alive", shares, 2, np.inf, "two age groups or more") - 1
    if weights.ndim:
        require_groups("weights", weights, pairs, pairs, "one for each adjacent pair of shares")
    return weights * shares[..., :-1] + (1 - weights) * shares[..., 1:]


def model_weights(
    schedule: Callable[[Array], Array],
    span: int,
    mean_age: Array,
    central_ages: Array,
    exposed_from: ArrayLike,
    survivorship: Array,
    standard: Array,
) -> Array:
    """The weights that give `survivorship` at each of the respondents' `central_ages`.

    Relatives marry or give birth by `schedule`, a function of the years since its start that
    lasts `span` years, shifted until their mean age in the stable population is `mean_age`.
    Respondents are at risk of losing them from the age `exposed_from`; where the younger group
    lies wholly before it there is no weight (NaN).
    """
    require_groups("central_ages", central_ages, 1, np.inf, "a row of ages")
    years = np.arange(0.25, span, 0.5)
    events = schedule(years) * np.exp(-GROWTH_RATE * years)

    def alive(ages: Array) -> Array:
        return survivors_of(standard_logits(standard, ages))

    def excess_age(start: Array) -> Array:
        relatives = events * alive(per_age(start) + years)
        return start + relatives @ years / relatives.sum(axis=-1) - mean_age

    start = solve(excess_age, mean_age - span / 3, mean_age - span / 4)
    at_event = start[..., None, None, None] + years

    def share_alive(first_ages: Array) -> Array:
        ages = first_ages[:, None] + _WITHIN_GROUP
        exposure = ages - floats(exposed_from)[..., None, None]
        kept = alive(at_event + per_age(np.maximum(exposure, 0))) @ events
        respondents = alive(ages) * np.exp(-GROWTH_RATE * ages) * np.clip(exposure + 0.5, 0, 1)
        with np.errstate(invalid="ignore"):
            shares = kept / (alive(at_event) @ events)
            return (respondents * shares).sum(axis=-1) / respondents.sum(axis=-1)

    younger, older = share_alive(central_ages - 5), share_alive(central_ages)
    return (survivorship - older) / (younger - older)
