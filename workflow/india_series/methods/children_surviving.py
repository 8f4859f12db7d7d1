"""Child mortality from children ever born and surviving (Brass and Trussell; Manual X, III).

Counts run over the mothers' age groups from 15-19, up to 45-49 at most.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, blend
from india_series.methods.checks import (
    refuse,
    require_between,
    require_groups,
    require_positive,
    require_same_groups,
    require_share,
    require_table,
)
from india_series.methods.life_table import LifeTable
from india_series.methods.logit_life_table import logit, standard_logits, survivors_of
from india_series.methods.model_tables import look_up

CHILD_AGES = (1, 2, 3, 5, 10, 15, 20)
_HIGHEST_PARITY = 35  # a birth in every year from 15 to 50


def _by_parity_ratios(women: ArrayLike, born: ArrayLike, coefficients: Array) -> Array:
    births, mothers = require_positive("born", born, or_zero=True), require_positive("women", women)
    parity = require_between("born for each of the women", births / mothers, 0, _HIGHEST_PARITY)
    coefficients = require_table("the coefficients", coefficients, 3)
    ages = "the age groups 15-19, 20-24 and 25-29, and none beyond the coefficients"
    require_groups("women and born", parity, 3, coefficients.shape[-1], ages)
    later = require_positive("born at ages 20-29", parity[..., 1:3])
    ratios = parity[..., :2] / later
    a, b, c = coefficients[:, : parity.shape[-1]]
    return a + b * ratios[..., :1] + c * ratios[..., 1:]


def child_risks(
    women: ArrayLike, born: ArrayLike, surviving: ArrayLike, multipliers: Array
) -> Array:
    """q(x) at `CHILD_AGES`; NaN for a group with no births, or where the model gives no risk.

    `multipliers` has rows for the constant, P1/P2 and P2/P3, and a column for each age group.
    """
    births = require_positive("born", born, or_zero=True)
    alive = require_positive("surviving", surviving, or_zero=True)
    require_same_groups(3, born=births, surviving=alive)
    alive = refuse(alive > births, alive, "surviving must not exceed born")
    dead = 1 - alive / np.where(births > 0, births, np.nan)
    multiplier = _by_parity_ratios(women, births, multipliers)
    return np.where((multiplier > 0) & (dead * multiplier <= 1), dead * multiplier, np.nan)


def years_before_survey(women: ArrayLike, born: ArrayLike, timing: Array) -> Array:
    """How long ago each of `child_risks` applies. `timing` is laid out like the multipliers."""
    return _by_parity_ratios(women, born, timing)


def graduated_q5(risks: ArrayLike, model_risks: Sequence[Array], model_q5: Array) -> Array:
    """The mean q5 of the model tables that have each risk; NaN outside them.

    `model_risks` holds, for each of the risks, its column over the family's levels.
    """
    dying = require_share("risks", risks)
    columns = len(model_risks)
    require_groups("risks", dying, max(columns, 1), columns, "one for each of model_risks")
    matched = [look_up(model, dying[..., i], model_q5) for i, model in enumerate(model_risks)]
    return np.mean(matched, axis=0)


def risk_in_childhood(family: LifeTable, age: int, standard: Array) -> Array:
    """q(age) between 1 and 5, where the logit moves from l(1) to l(5) as the standard's does."""
    if not 1 <= age <= 5:
        raise ValueError(f"age must lie between 1 and 5, not {age}")
    at_1, at_age, at_5 = standard_logits(standard, [1, age, 5])
    first, last = logit(family.surviving_to(1)), logit(family.surviving_to(5))
    return 1 - survivors_of(blend(first, last, (at_age - at_1) / (at_5 - at_1)))
