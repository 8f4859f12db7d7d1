"""Hill's (1977) widowhood weights, computed from his model as Kabir describes it."""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats, per_age
from india_series.methods.kin_weights import model_weights, require_central_ages
from india_series.methods.logit_life_table import (
    alpha_through,
    require_standard,
    standard_logits,
    survivors_of,
)
from india_series.methods.marriage import require_marriage_age

_MODEL_L2 = 0.8


def male_marriages(years: Array) -> Array:
    """Men's first marriages by years since the earliest, over 30 years."""
    return years**0.5 * (30 - years) ** 3


def female_marriages(years: Array) -> Array:
    return years ** (1 / 3) * (30 - years) ** 4


def spouse_ages(
    respondent: str, central_ages: ArrayLike, respondents_mean_age: ArrayLike
) -> tuple[Array, Array]:
    """The base age, and the ages to which the weights give the spouses' survival from it."""
    mean_age = require_marriage_age("respondents_mean_age", respondents_mean_age)
    ages = require_central_ages(central_ages)
    if respondent == "female":
        return np.select([mean_age < 20, mean_age >= 20], [22.5, 27.5], np.nan), ages + 5
    if respondent == "male":
        return np.select([mean_age < 25, mean_age >= 25], [17.5, 22.5], np.nan), ages - 5
    raise ValueError(f"respondent must be male or female, not {respondent!r}")


def hill_weights(
    respondent: str,
    central_ages: ArrayLike,
    respondents_mean_age: ArrayLike,
    spouses_mean_age: ArrayLike,
    standard: Array,
) -> Array:
    """W(N) for `weighted_survivorship` of the shares not widowed, given mean ages at marriage.

    `standard` is Brass's general standard. All respondents marry at their mean age.
    """
    base, ages = spouse_ages(respondent, central_ages, respondents_mean_age)
    standard = require_standard("standard", standard)
    model = np.stack([standard[0], standard[1] + alpha_through(_MODEL_L2, 2, 1, standard)])
    at_base, at_ages = (survivors_of(standard_logits(model, x)) for x in (per_age(base), ages))
    return model_weights(
        male_marriages if respondent == "female" else female_marriages,
        30,
        require_marriage_age("spouses_mean_age", spouses_mean_age),
        floats(central_ages),
        respondents_mean_age,
        at_ages / at_base,
        model,
    )
