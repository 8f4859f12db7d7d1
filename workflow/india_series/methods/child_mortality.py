"""Identities among the measures of child mortality (Bhat 1998)."""

import numpy as np

from india_series.methods.arrays import Array
from india_series.methods.checks import LONGEST_LIFE, refuse, require_between, require_share


def under_five_risk(death_rate: Array, infant_risk: Array) -> Array:
    """q5 from the death rate at ages 0-4 and q1 (equation 1)."""
    rate, q1 = require_share("death_rate", death_rate), require_share("infant_risk", infant_risk)
    # Each birth gives at least q1 deaths in at most five years.
    rate = refuse(5 * rate < q1, rate, "death_rate must be a fifth of infant_risk or more")
    q5 = rate * (5 - 2 * q1) / (1 + 2.75 * rate)
    return refuse(q5 > 1, q5, "death_rate must give a q5 of 1 or less")


def under_five_death_rate(q5: Array, infant_risk: Array) -> Array:
    """Equation 1, solved for the death rate."""
    return q5 / (5 - 2 * infant_risk - 2.75 * q5)


def with_infant_risk(q5: Array, infant_risk: Array, new_infant_risk: Array) -> Array:
    """q5 once q1 is changed and the risk at ages 1-4 is kept (equation 2)."""
    return 1 - (1 - q5) * (1 - new_infant_risk) / (1 - infant_risk)


def both_sexes(male: Array, female: Array, males_per_female: Array) -> Array:
    return (males_per_female * male + female) / (1 + males_per_female)


def split_by_sex(
    risk: Array, female_to_male: Array, sex_ratio_at_birth: Array
) -> tuple[Array, Array]:
    """The boys' and the girls' risks that have this ratio and this joint value."""
    male = risk * (1 + sex_ratio_at_birth) / (sex_ratio_at_birth + female_to_male)
    return male, male * female_to_male


def birth_life_expectancy(e5: Array, q5: Array, years_lived_by_dying: Array | float = 1.1) -> Array:
    """Join adult and child mortality into e0 (note 9)."""
    e5, q5 = require_between("e5", e5, 0, LONGEST_LIFE), require_share("q5", q5)
    by_dying = require_between("years_lived_by_dying", years_lived_by_dying, 0, 5)
    return (e5 + 5 - by_dying) * (1 - q5) + by_dying


def adult_life_expectancy(e0: Array, q5: Array, years_lived_by_dying: Array | float = 1.1) -> Array:
    """Note 9, solved for e5."""
    return np.asarray((e0 - years_lived_by_dying) / (1 - q5) - 5 + years_lived_by_dying)
