"""Women's mortality from the shares with a living mother (Brass and Hill 1973; Manual X, IV)."""

from numpy.typing import ArrayLike

from india_series.methods.arrays import Array
from india_series.methods.checks import require_share
from india_series.methods.fertility import require_fertile_age
from india_series.methods.kin_weights import (
    model_weights,
    require_central_ages,
    weighted_survivorship,
)
from india_series.methods.logit_life_table import logit_survivors
from india_series.methods.widowhood import years_before_census


def _brass_fertility(years: Array) -> Array:
    return years * (33 - years) ** 2


def orphanhood_weights(central_ages: ArrayLike, mean_age: ArrayLike, standard: Array) -> Array:
    """W(N) for mothers whose mean age at their children's births is `mean_age`.

    They are computed from the model, with `standard` as its life table, and not read from
    Brass and Hill's table.
    """
    ages, mothers_age = require_central_ages(central_ages), require_fertile_age(mean_age)
    survival = logit_survivors(0, 1, standard, 25 + ages) / logit_survivors(0, 1, standard, [25])
    return model_weights(_brass_fertility, 33, mothers_age, ages, 0, survival, standard)


def mother_survivorship(
    mother_alive: ArrayLike, central_ages: ArrayLike, mean_age: ArrayLike, standard: Array
) -> Array:
    """l(25 + N) / l(25), from the shares in the groups on either side of each central age N."""
    shares = require_share("mother_alive", mother_alive)
    return weighted_survivorship(shares, orphanhood_weights(central_ages, mean_age, standard))


def years_before_survey(
    mother_alive: ArrayLike, central_ages: ArrayLike, mean_age: ArrayLike, standard_z: Array
) -> Array:
    """How long ago each estimate applies, from the share in the ten years around N.

    It is the widowhood formula with exposure from birth (Brass and Bamgboye).
    """
    shares = require_share("mother_alive", mother_alive)
    ages, mothers_age = require_central_ages(central_ages), require_fertile_age(mean_age)
    return years_before_census(shares, ages - 2.5, 0, mothers_age, standard_z)
