"""Net migrants by age, where only their number is known."""

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.age_groups import middle_ages, scale_to
from india_series.methods.arrays import Array, per_age
from india_series.methods.projection import advance


def rogers_castro(ages: Array, parameters: dict[str, float]) -> Array:
    """Migration rates by the seven-parameter schedule of Rogers and Castro (1981)."""
    past_peak = ages - parameters["mu2"]
    children = parameters["a1"] * np.exp(-parameters["alpha1"] * ages)
    workers = parameters["a2"] * np.exp(
        -parameters["alpha2"] * past_peak - np.exp(-parameters["lambda2"] * past_peak)
    )
    return children + workers + parameters["c"]


def surviving_migrants(
    net_migrants: ArrayLike, population: Array, years_lived: Array, parameters: dict[str, float]
) -> Array:
    """A decade's migrants as its closing census finds them, if all moved at its middle."""
    rates = rogers_castro(middle_ages(population), parameters)
    # Net migrants may be negative, which no population is, so it is their shares that advance.
    return advance(scale_to(population * rates, 1), years_lived, 0.0) * per_age(net_migrants)
