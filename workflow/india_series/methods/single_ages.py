"""Single years of age from five-year groups."""

import numpy as np

from india_series.methods.arrays import Array, per_age, solve
from india_series.methods.graduation import graduate

OLDEST = 110  # nobody is followed past this age
_PASSES = 4  # each leaves about a twentieth of the last one's misfit
_GOMPERTZ_SLOPES = (0.06, 0.12)  # bounds on the yearly rise of log mortality past the open age


def in_groups(single: Array, groups: int) -> Array:
    """Sums over five years of age, with the last group open."""
    return np.add.reduceat(single, np.arange(0, 5 * groups, 5), axis=-1)


def scale_smoothly(shape: Array, groups: Array) -> Array:
    """Single ages that add to `groups`, and are `shape` times a smooth and positive factor.

    The factor's log is graduated over the closed groups, so it has no step between them. The last
    group is open.
    """
    count = groups.shape[-1]
    closed = count - 1
    group_of = np.minimum(np.arange(shape.shape[-1]) // 5, count - 1)
    single = np.array(np.broadcast_to(shape, (*groups.shape[:-1], shape.shape[-1])))
    for _ in range(_PASSES):
        misfit = np.log(groups / in_groups(single, count))
        single[..., : 5 * closed] *= np.exp(graduate(misfit[..., :closed]))
    return single * (groups / in_groups(single, count))[..., group_of]


def single_years_lived(hazards: Array, infant_years: Array) -> Array:
    """L(x) out of one birth, at each age below `OLDEST`, from an abridged table.

    `hazards` are -log of survival at 0, 1-4, 5-9 and so on, and 1 / e(x) in the open group.
    `infant_years` are those lived by an infant who dies. At 1-4 the hazard falls as 1 / age, and
    in the open group it rises by Gompertz's law, at the level that keeps its life expectancy.
    """
    children = hazards[..., 1:2] * np.diff(np.log(np.arange(1, 6))) / np.log(5)
    closed = hazards[..., 2:-1]
    adults = np.exp(graduate(np.log(closed)))
    adults *= np.repeat(closed / in_groups(adults, closed.shape[-1]), 5, axis=-1)
    slope = np.clip(np.log(closed[..., -1] / closed[..., -4]) / 15, *_GOMPERTZ_SLOPES)
    rise = np.exp(per_age(slope) * np.arange(OLDEST - 5 - adults.shape[-1]))
    risen = np.cumsum(rise, axis=-1)

    def excess_expectancy(log_level: Array) -> Array:
        lived = 0.5 + np.exp(-per_age(np.exp(log_level)) * risen).sum(axis=-1)
        return np.log(lived * hazards[..., -1])

    guess = np.log(hazards[..., -1])
    level = np.exp(solve(excess_expectancy, guess, guess - 0.5, tolerance=1e-8))
    single = np.concatenate([hazards[..., :1], children, adults, per_age(level) * rise], axis=-1)
    alive = np.exp(-np.cumsum(single, axis=-1))
    infants = infant_years + (1 - infant_years) * alive[..., 0]
    return np.concatenate([per_age(infants), (alive[..., :-1] + alive[..., 1:]) / 2], axis=-1)
