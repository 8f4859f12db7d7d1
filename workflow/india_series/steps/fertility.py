"""Total fertility from the censuses' child-woman ratios."""

from collections.abc import Callable

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import quantity
from india_series.methods.arrays import Array
from india_series.methods.fertility import (
    gross_reproduction_rate,
    mean_age_of_fertility,
    south_share,
    stable_mothers,
)
from india_series.methods.smoothing import moving_average
from india_series.steps.census import children_born_in, girls_per_woman
from india_series.steps.child_mortality import FAMILIES, model_q5, q5
from india_series.steps.families import family
from india_series.steps.intercensal import sex_ratio_at_birth
from india_series.steps.marital_status import marriage_age
from india_series.steps.periods import SERIES_START, at_middle_of, decade_of, decades, half_decades


@quantity("probability", half_decades())
def girls_q5(chain: Chain, period: int) -> Array:
    """The decades' female q5, interpolated to the period's middle."""
    return at_middle_of(chain, period, lambda decade: q5(chain, decade, "female"))


@quantity("weight", decades())
def south_weight(chain: Chain, decade: int) -> Array:
    """Where q5 lies between the West (0) and South (1) tables at the decade's e5."""

    def derived() -> Array:
        west, south = (model_q5(chain, decade, name) for name in FAMILIES)
        return south_share(q5(chain, decade, "both"), west, south)

    return chain.assume("south_weight", decade, derived=derived)


@quantity("women per girl born", half_decades(), variants=FAMILIES, first_age=10)
def mothers(chain: Chain, period: int, name: str) -> Array:
    """The stable population that has this child-woman ratio and the family's mortality at q5."""
    ratio = girls_per_woman(chain, period) * (1 + chain.assume("child_woman_ratio_error", period))
    tables = family(chain, name, "female")
    return stable_mothers(ratio, girls_q5(chain, period), tables, children_born_in(period))


@quantity("years", half_decades(), variants=FAMILIES)
def model_mean_age(chain: Chain, period: int, name: str) -> Array:
    """m = 0.9 SMAM + GRR (40 - SMAM) / 7.3 + 4.5; without a SMAM, that of ten years later."""
    if not marriage_age.exists(chain, period):
        return model_mean_age(chain, period + 10, name)
    solved = mean_age_of_fertility(mothers(chain, period, name), marriage_age(chain, period))
    return solved + chain.assume("mean_age_error", period)


@quantity("births per woman", half_decades(), variants=FAMILIES)
def model_tfr(chain: Chain, period: int, name: str) -> Array:
    """TFR = GRR (1 + sex ratio at birth), for the GRR that sustains the stable population."""
    grr = gross_reproduction_rate(mothers(chain, period, name), model_mean_age(chain, period, name))
    return grr * (1 + sex_ratio_at_birth(chain, period))


def _weighted(chain: Chain, period: int, estimate: Callable[[Chain, int, str], Array]) -> Array:
    # Only the last period, which extends a line, can pass 0 or 1.
    weight = np.clip(at_middle_of(chain, period, lambda decade: south_weight(chain, decade)), 0, 1)
    return chain.blend(
        weight, lambda: estimate(chain, period, "west"), lambda: estimate(chain, period, "south")
    )


@quantity("births per woman", half_decades())
def preliminary_tfr(chain: Chain, period: int) -> Array:
    """The West and South estimates, weighted."""
    return _weighted(chain, period, model_tfr)


@quantity("years", half_decades())
def preliminary_mean_age(chain: Chain, period: int) -> Array:
    """The West and South mean ages, weighted."""
    return _weighted(chain, period, model_mean_age)


def _smoothed(chain: Chain, period: int, preliminary: Callable[[Chain, int], Array]) -> Array:
    if period in (SERIES_START, chain.last_census - 5):
        # An end keeps its ratio to the like period ten years inward, which shares its age errors.
        inward = period + 10 if period == SERIES_START else period - 10
        ratio = preliminary(chain, period) / preliminary(chain, inward)
        return ratio * _smoothed(chain, inward, preliminary)
    before, value, after = (preliminary(chain, period + step) for step in (-5, 0, 5))
    return moving_average(before, value, after, chain.assume("smoothing_weight"))


@quantity("births per woman", half_decades())
def tfr(chain: Chain, period: int) -> Array:
    """A three-period moving average; an end keeps its ratio to the period ten years inward."""
    error = chain.assume("stable_population_error", decade_of(period))
    if decade_of(period) == chain.last_census - 10:
        error = error + chain.assume("last_decade_tfr_error")
    return _smoothed(chain, period, preliminary_tfr) * (1 + error)


@quantity("years", half_decades())
def mean_age(chain: Chain, period: int) -> Array:
    """The mean age of the fertility schedule, smoothed like the TFR."""
    return _smoothed(chain, period, preliminary_mean_age)


@quantity("births per woman", decades(SERIES_START))
def decade_tfr(chain: Chain, decade: int) -> Array:
    """The mean of the decade's two halves."""
    return (tfr(chain, decade) + tfr(chain, decade + 5)) / 2
