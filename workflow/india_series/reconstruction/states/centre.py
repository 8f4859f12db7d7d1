"""The centre of a state's prior: India's rates, on the state's people and with its own pandemic."""

from dataclasses import replace

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.reconstruction.model import pandemic
from india_series.reconstruction.model.projection import AGES, TABLE_AGES, Components
from india_series.reconstruction.states.groups import Group, widening
from india_series.reconstruction.states.nation import Nation
from india_series.settings.priors.states import StatePriors

# How much of a state's want of men or of women shows at each age. None is there at birth.
GROWN = np.clip(floats(AGES) / 20, 0, 1)


def centred(india: Components, group: Group, shocks: Array, priors: StatePriors) -> Components:
    """`india` is its likeliest history's, or its draws'."""
    younger = np.interp(floats(AGES) + priors.migration.years_younger, AGES, india.migrant_ages)
    from_five = shocks[..., None, None] * (floats(TABLE_AGES) >= 5)
    return replace(
        india,
        base=_base(india.base, group.shares),
        hazards=india.hazards * np.exp(from_five),
        migrant_ages=np.where(floats(AGES) < 10, india.migrant_ages, younger),  # but for children
    )


def _base(india: Array, shares: Array) -> Array:
    """Each sex has its share of India's, and the youngest have India's sex ratio."""
    totals = india.sum(axis=-1)
    everyone = (totals * shares).sum(axis=-1, keepdims=True) / totals.sum(axis=-1, keepdims=True)
    surplus = (shares / everyone - 1) * totals / (india * GROWN).sum(axis=-1)
    return india * everyone[..., None] * (1 + surplus[..., None] * GROWN)


def own_shocks(group: Group, nation: Nation, priors: StatePriors) -> Array:
    """By state and period, beyond India's. A small sample's death rates are believed less."""
    india = {year: rate for (measure, year), rate in nation.yearly.items() if measure == "cdr"}
    noise = priors.pandemic.noise_sd * widening(group.sizes, priors.srs_sample)
    believed = priors.pandemic.sd**2 / np.maximum(priors.pandemic.sd**2 + noise**2, 1e-12)
    shocks = np.zeros((len(group.states), len(nation.periods)))
    for state in range(len(group.states)):
        deaths = (s for s in group.yearly if s.used and s.measure == "cdr" and state in s.areas)
        own = {seen.year: seen.value for seen in deaths if seen.year in india}
        years = list(own)
        for at, period in enumerate(nation.periods):
            if any(year in own for year in pandemic.YEARS if period <= year < period + 5):
                adults = 1 - nation.deaths_at(0, 5, period)
                ours, indias = (
                    pandemic.shock(
                        years, pandemic.excess(years, [of[y] for y in years]), period, adults
                    )
                    for of in (own, india)
                )
                shocks[state, at] = believed[state] * (ours - indias)
    return shocks
