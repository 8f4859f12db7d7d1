"""Project the parts of a state by cohort, as shares of each of its age groups.

A cohort that dies and leaves the state at the state's rates keeps its share as it ages. So only
what sets a part apart is projected: its fertility, and its migration within the state. Shares are
by (draw, part, sex, age), and the state is a `History` of one area with a leading axis of draws.
Draws lie together in memory (order "F"), which makes numpy several times faster.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from india_series.districts.trends import continued
from india_series.methods.arrays import Array
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.reconstruction.model.projection import AGES, History

# How much of an age group's peculiarity stays at that age in a period, and does not move up with
# its cohort. A city's young adults are replaced, and the old go on misstating their ages. These
# round figures suit the states in 2001-11, as `validation/district_forecasts.py` shows.
STAYING = np.select([np.less(AGES, age) for age in (15, 20, 30, 55)], [0.3, 0.5, 0.9, 0.3], 0.6)
# Of the log of a part's fertility over its state's, in each period. It is the pace at which the
# states have drawn together since 2005, by the National Family Health Surveys.
FERTILITY_KEPT = 0.9
_ADULTS = np.greater_equal(AGES, 20)
_SPREAD_OF_SEX_RATIOS = 0.03  # among the children of a state's districts, beyond chance


@dataclass(frozen=True)
class Start:
    """The parts of a state at a census."""

    census: int
    counts: Array  # (part, sex, AGES)
    changes: Array  # (part, 2) in the log of each one's share, as in `Outlook`
    steady: Array  # 0 for a part whose past migration is not to be carried on, else 1
    persistence: Array
    staying: Array  # (AGES)
    fertility_kept: float


@dataclass(frozen=True)
class Course:
    """What sets the parts apart in each period. The likeliest history gives it to the draws."""

    base: Array  # (part, sex, AGES) shares
    moving: list[Array]  # (part, sex, AGES from 5): factors of migration on the cohorts that age
    bearing: list[Array]  # (part, sex): children per woman, over the state's


def course_of(start: Start, state: History) -> Course:
    """`state` is the likeliest history, from before the census if it can be."""
    first = (start.census - state.first_year) // 5
    people, periods = state.population[:, 0], range(first, len(state.periods))
    shares = _of_state(start.counts[None].copy())
    # Births and deaths are projected, so only the rest of the past change is carried on.
    natural = _natural_change(shares, people, first)[:, None]
    migration = start.steady[:, None] * (start.changes - natural)
    by_decade = continued(migration, start.persistence, len(periods) // 2 + 1)
    fertility = _fertility(start.counts, _mothers(shares, state, first))
    course = Course(shares[0], [], [])
    for step, period in enumerate(periods):
        now, later = people[:, period], people[:, period + 1]
        bearing = fertility ** (start.fertility_kept ** (step + 1))
        aged = _aged(shares, now)
        closed = _of_state(_with_children(aged, bearing, state, period + 1))
        gain = by_decade[:, step // 2] / 2
        total = whole(closed, later)[0] * np.exp(gain)
        in_place = shares[0] * (total / whole(shares, now)[0])[:, None, None]
        moved = closed[0] * np.exp(gain)[:, None, None]
        settled = _settled(moved, in_place, start.staying)[None, ..., 1:]
        shares = _scaled(_with_children(settled, bearing, state, period + 1), total, later)
        course.moving.append(shares[0, ..., 1:] / aged[0])
        course.bearing.append(shares[0, ..., 0] / _mothers(shares, state, period + 1).T)
    return course


def projected(course: Course, census: int, state: History) -> Iterator[Array]:
    """The shares in each draw of the state, at the census and after each period."""
    first, people = (census - state.first_year) // 5, state.population[:, 0]
    shares = np.empty((len(people), *course.base.shape), people.dtype, order="F")
    shares[:] = course.base
    yield shares
    for period, moving in enumerate(course.moving, first):
        aged = _aged(shares, people[:, period])
        aged *= moving.astype(people.dtype)
        bearing = course.bearing[period - first].astype(people.dtype)
        shares = _of_state(_with_children(aged, bearing, state, period + 1))
        yield shares


def whole(shares: Array, people: Array) -> Array:
    """Each part's share of all the state's people, by draw."""
    return np.einsum("dpsa,dsa->dp", shares, people / people.sum(axis=(1, 2), keepdims=True))


def brought_to(shares: Array, totals: Array, people: Array) -> Array:
    """Scale the parts to these totals and then the ages to the state, in place."""
    shares *= (totals / whole(shares, people))[..., None, None]
    return _of_state(shares)


def _scaled(shares: Array, totals: Array, people: Array) -> Array:
    for _ in range(4):
        shares = brought_to(shares, totals, people)
    return shares


def _of_state(counts: Array) -> Array:
    """In place."""
    counts *= 1 / counts.sum(axis=1, keepdims=True)
    return counts


def _settled(moved: Array, in_place: Array, staying: Array) -> Array:
    """Between the cohorts' shares and those that each age had.

    Where ages stay at all, the adults' sex ratios stay wholly. They come of men who are away for
    work or posted there as soldiers, and would otherwise pile up from one age to the next.
    """
    logs = np.log(moved / in_place)
    both = np.where(_ADULTS & (staying > 0), logs.mean(axis=1, keepdims=True), logs)
    return in_place * np.exp((1 - staying) * both)


def _aged(shares: Array, people: Array) -> Array:
    """The shares from age 5, a period on. The last two groups make the open one."""
    aged = shares[..., :-1].copy(order="F")
    oldest = people[:, None, :, -1] / people[:, None, :, -2:].sum(axis=-1)
    aged[..., -1] += oldest * (shares[..., -1] - shares[..., -2])
    return aged


def _with_children(aged: Array, bearing: Array, state: History, step: int) -> Array:
    shares = np.empty((*aged.shape[:-1], len(AGES)), aged.dtype, order="F")
    shares[..., 1:] = aged
    shares[..., 0] = bearing * _mothers(shares, state, step)[..., None]
    return shares


def _mothers(shares: Array, state: History, step: int) -> Array:
    """Each part's share of the women, weighted by their births in the period just ended."""
    rates = state.fertility[:, 0, max(step - 1, 0)]
    borne = rates.copy(order="F")
    borne[:, 1:] += rates[:, :-1]
    borne *= state.population[:, 0, step, 1, FERTILE_GROUPS]
    return whole(shares[..., 1:, FERTILE_GROUPS], borne[:, None])


def _fertility(counts: Array, mothers: Array) -> Array:
    """Boys and girls for each woman, over the state's. Chance is taken out of their ratio."""
    youngest, children = counts[..., 0].sum(axis=-1), counts[..., :2].sum(axis=-1)
    ratio = np.log(children / children.sum(axis=0)) @ [1, -1]
    real = _SPREAD_OF_SEX_RATIOS**2 / (_SPREAD_OF_SEX_RATIOS**2 + (1 / children).sum(axis=-1))
    level = youngest / youngest.sum() / mothers[0]
    return level[:, None] * np.exp(np.outer(real * ratio, [0.5, -0.5]))


def _natural_change(shares: Array, people: Array, step: int) -> Array:
    """In the log of each share in the last decade, by carrying its cohorts back."""
    if step < 2:
        return np.zeros(shares.shape[1])
    earlier = shares[..., np.minimum(np.arange(len(AGES)) + 2, len(AGES) - 1)]
    return np.log(whole(shares, people[:, step]) / whole(earlier, people[:, step - 2]))[0]
