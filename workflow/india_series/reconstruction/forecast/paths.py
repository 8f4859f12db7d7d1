"""What India's forecast and the states' share. Row 0 of a batch is the likeliest history."""

from collections.abc import Iterable
from zlib import crc32

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.methods.posterior import in_pairs
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.observations import dating
from india_series.reconstruction.model.projection import AXES_AFTER_PERIOD, TABLE_AGES, History

FROM_5 = floats(TABLE_AGES) >= 5
_SEED = 2027


def batch_of(likeliest: History, draws: History) -> History:
    first, rest = likeliest.broadcast(), draws.broadcast()
    arrays = {
        name: np.concatenate([getattr(first, name)[None], getattr(rest, name)], dtype=float)
        for name in AXES_AFTER_PERIOD
    }
    return History(likeliest.first_year, **arrays)


def people_at(histories: Histories, dates: Iterable[float]) -> Array:
    """By (batch, area, date, sex, age), dated as the fits date a census."""
    weights = floats([dating(each, histories.periods) for each in dates])
    both = [histories.likeliest.population[None], histories.draws.population]
    batch = np.concatenate([weights @ each.reshape(*each.shape[:3], -1) for each in both])
    return batch.reshape(*batch.shape[:3], *both[0].shape[-2:])


def lasting_hazards(histories: Histories, history: History) -> Array:
    """Those of some periods of the histories, without what passes, such as a pandemic."""
    passing = histories.passing[:, [histories.periods.index(at) for at in history.periods]]
    return history.hazards * np.exp(-passing[..., None, None] * FROM_5)


def surprises(name: str, year: int, shape: tuple[int, ...]) -> Array:
    """Standard normals for a batch: none for the likeliest, and then opposite pairs.

    Each year has its own seed, so that a longer forecast begins with the shorter one.
    """
    random = np.random.default_rng([_SEED, year, crc32(name.encode())])
    half = random.standard_normal(((shape[0] + 1) // 2, int(np.prod(shape[1:]))))
    return np.vstack([np.zeros(half.shape[1]), in_pairs(half)])[: shape[0]].reshape(shape)
