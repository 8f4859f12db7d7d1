"""Brass's (1971) logit life tables. A `standard` has a row of ages and a row of their logits."""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats, per_age
from india_series.methods.checks import (
    refuse,
    require_ages,
    require_finite,
    require_positive,
    require_same_groups,
    require_share,
    require_table,
)


def logit(survivors: ArrayLike) -> Array:
    """Half the log odds of having died."""
    alive = require_share("survivors", survivors)
    with np.errstate(divide="ignore"):
        return np.log((1 - alive) / alive) / 2


def survivors_of(logits: ArrayLike) -> Array:
    return 1 / (1 + np.exp(2 * floats(logits)))


def require_standard(name: str, standard: ArrayLike) -> Array:
    table = require_table(name, standard, 2)
    require_ages(f"the first row of {name}", table[0], 2)
    return table


def _some_but_not_all(name: str, values: ArrayLike) -> Array:
    shares = floats(values)
    return refuse((shares <= 0) | (shares >= 1), shares, f"{name} must lie above 0 and below 1")


def standard_logits(standard: Array, ages: ArrayLike) -> Array:
    """The standard at any ages: NaN before its first, and nobody alive after its last."""
    return floats(np.interp(floats(ages), standard[0], standard[1], left=np.nan, right=np.inf))


def logit_survivors(alpha: ArrayLike, beta: ArrayLike, standard: Array, ages: ArrayLike) -> Array:
    """l(x) in the table with this level and slope."""
    slope = per_age(require_positive("beta", beta))
    ages = require_positive("ages", ages, or_zero=True)
    model = standard_logits(require_standard("standard", standard), ages)
    return survivors_of(per_age(require_finite("alpha", alpha)) + slope * model)


def alpha_through(survivors: ArrayLike, age: float, beta: ArrayLike, standard: Array) -> Array:
    """The level of the table with this slope and this l(age)."""
    return logit(survivors) - floats(beta) * standard_logits(standard, age)


def fit_by_halves(survivors: ArrayLike, ages: ArrayLike, standard: Array) -> tuple[Array, Array]:
    """Alpha and beta of the line through the younger and the older half of the logits.

    An odd middle age counts towards alpha alone (Malaker 1986). Being estimates, the survivors
    may rise here and there, but not from the one half to the other.
    """
    own = logit(_some_but_not_all("survivors", survivors))
    model = standard_logits(require_standard("standard", standard), require_ages("ages", ages, 2))
    if not np.isfinite(model).all():
        raise ValueError("ages must lie within those of the standard")
    require_same_groups(2, survivors=own, ages=model)
    half = len(model) // 2
    beta = (own[..., -half:] - own[..., :half]).sum(axis=-1) / (model[-half:] - model[:half]).sum()
    beta = refuse(beta <= 0, beta, "survivors must fall with age and give a positive beta")
    return own.mean(axis=-1) - beta * model.mean(), beta


def implied_betas(
    survivorship: ArrayLike,
    base_age: float,
    ages: ArrayLike,
    l2: ArrayLike,
    beta: ArrayLike,
    standard: Array,
) -> Array:
    """The slope from age 2 to each of `ages`, given survival to them from `base_age`.

    `beta` is the trial slope that carries `l2` up to the base age (Brass and Hill 1973).
    """
    at_base = logit_survivors(alpha_through(l2, 2, beta, standard), beta, standard, [base_age])
    rise = logit(at_base * require_share("survivorship", survivorship)) - per_age(logit(l2))
    return rise / (standard_logits(standard, ages) - standard_logits(standard, 2))


def iterated_beta(
    survivorship: ArrayLike,
    base_age: float,
    ages: ArrayLike,
    l2: ArrayLike,
    standard: Array,
    rounds: int = 2,
) -> Array:
    """The mean of `implied_betas`, starting from 1 and fed back. Kabir stops at two rounds."""
    survivorship = require_positive("survivorship", require_share("survivorship", survivorship))
    l2, standard = _some_but_not_all("l2", l2), require_standard("standard", standard)
    require_same_groups(1, survivorship=survivorship, ages=floats(ages))
    if not (
        base_age > 2 and ((floats(ages) >= base_age) & (floats(ages) <= standard[0, -1])).all()
    ):
        raise ValueError(
            "base_age must be over 2, and ages must lie from it to the standard's last"
        )
    if rounds < 1:
        raise ValueError(f"rounds must be 1 or more, not {rounds}")
    beta = floats(1)
    for _ in range(rounds):
        beta = implied_betas(survivorship, base_age, ages, l2, beta, standard).mean(axis=-1)
    return beta
