"""What past censuses say of a district's share of its state: how it goes on, and how surely.

A change is that of the log of the share in a decade. Everything is measured afresh from the
censuses up to the one that a forecast starts from, so a trial on the past sees nothing later.
"""

from dataclasses import dataclass
from functools import cache
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from india_series.districts.counts import CENSUSES, totals
from india_series.geography.areas import districts
from india_series.methods.arrays import Array, floats
from india_series.reconstruction.model.histories import TAIL

Mask = NDArray[np.bool_]

FAST = 0.2  # a change beyond this is flagged
FREAK = 0.3  # a change this far from the one before is taken for a fault in a count
_NOT_WHOLLY_COUNTED = {("14-272", 2001)}  # Senapati's figure includes an estimate
_LESSONS = 3  # the last so many censuses are those learnt from
_ROUNDS = 50
_Z = NormalDist().inv_cdf(1 - TAIL)


@dataclass(frozen=True)
class Outlook:
    """Each district as it looked at one census."""

    changes: Array  # (district, 2) of the last decade and the one before, as they are carried on
    freak: Mask
    fast: Mask
    persistence: Array  # how much of each of those two changes recurs in the next decade
    error: Array  # the sd of the log of the share ten years on
    lasting: float  # the correlation between the errors of any two five-year periods


@cache
def outlook(census: int) -> Outlook:
    persistence = _persistence(census)
    targets = _learnt_from(census)
    ten, twenty = (
        np.concatenate([_misses(year - 10 * ahead, ahead, persistence) for year in targets])
        for ahead in (1, 2)
    )
    risks, earlier_risks = (
        np.concatenate([_risks(year - 10 * ahead) for year in targets]) for ahead in (1, 2)
    )
    weights = _sizes_of_errors(risks, np.abs(ten))
    scale, later_scale = sd_of(ten / (risks @ weights)), sd_of(twenty / (earlier_risks @ weights))
    # With n periods whose errors have correlation r, the variance goes as n + n (n - 1) r.
    growth = np.clip((later_scale / scale) ** 2, 2, 4)
    changes, freak = _carried(census)
    return Outlook(
        changes,
        freak,
        ~freak & (np.abs(change(census)) > FAST),
        persistence,
        scale * _risks(census) @ weights,
        float((growth - 2) / (6 - growth)),
    )


def continued(changes: Array, persistence: Array, decades: int) -> Array:
    """By district and coming decade: each change follows from the two before it."""
    for _ in range(decades):
        changes = np.column_stack([changes[:, :2] @ persistence, changes])
    return changes[:, decades - 1 :: -1]


def of_unit(values: Array) -> Array:
    """For each district, the sum over those of its state."""
    return floats(np.bincount(_units(), values))[_units()]


@cache
def _units() -> NDArray[np.intp]:
    return np.unique([district.unit for district in districts()], return_inverse=True)[1]


def people(census: int) -> Array:
    """NaN where there was no count."""
    return totals()[:, CENSUSES.index(census)].sum(axis=-1)


def last_counted(census: int) -> Array:
    """That census's count, or where it missed a state the one before."""
    return np.where(np.isnan(people(census)), people(census - 10), people(census))


def change(census: int, among: Mask | bool = True) -> Array:
    """In the decade to this census, against the chosen districts of the same state.

    Across a census that missed a state, it is half the change in twenty years.
    """

    def since(year: int) -> Array:
        later, earlier = people(census), people(year)
        counted = among & np.isfinite(later + earlier)
        with np.errstate(invalid="ignore"):
            state = of_unit(np.where(counted, later, 0)) / of_unit(np.where(counted, earlier, 0))
        return np.log(later / earlier / state)

    return np.where(np.isnan(people(census - 10)), since(census - 20) / 2, since(census - 10))


def share_errors(forecast: Array, counted: Array) -> Array:
    """The log of each district's forecast share of its state over its counted share."""
    known = np.isfinite(forecast + counted)
    with np.errstate(invalid="ignore"):
        whole = of_unit(np.where(known, forecast, 0)) / of_unit(np.where(known, counted, 0))
    return np.log(forecast / counted / whole)


def _learnt_from(census: int) -> range:
    return range(census, census - 10 * _LESSONS, -10)


def _swerve(census: int) -> Array:
    return np.nan_to_num(np.abs(change(census) - change(census - 10)))


@cache
def _carried(census: int) -> tuple[Array, Mask]:
    """A freak goes on as the rest of its state, and is no part of their yardstick."""
    doubted = [(district.code, census - 10) in _NOT_WHOLLY_COUNTED for district in districts()]
    freak = (_swerve(census) > FREAK) | doubted
    changes = np.column_stack([change(year, ~freak) for year in (census, census - 10)])
    return np.where(freak[:, None], 0, np.nan_to_num(changes)), freak


def _persistence(census: int) -> Array:
    """The weights with the least absolute error, by reweighted least squares."""
    targets = _learnt_from(census)
    before = np.concatenate([_carried(year - 10)[0] for year in targets])
    after = np.concatenate([share_errors(people(year), people(year - 10)) for year in targets])
    before, after = before[np.isfinite(after)], after[np.isfinite(after)]
    weighted = before
    for _ in range(_ROUNDS):
        fitted = np.linalg.solve(weighted.T @ before, weighted.T @ after)
        weighted = before / np.maximum(np.abs(after - before @ fitted), 1e-3)[:, None]
    return fitted


def _misses(census: int, decades: int, persistence: Array) -> Array:
    """Errors of the trend alone, as they would be if a district had no say in its state's size."""
    start = people(census)
    growth = continued(_carried(census)[0], persistence, decades).sum(axis=-1)
    errors = share_errors(start * np.exp(growth), people(census + 10 * decades))
    with np.errstate(invalid="ignore"):
        share = start / of_unit(np.nan_to_num(start))
        room = np.sqrt(1 - 2 * share + of_unit(np.nan_to_num(share) ** 2))
    return errors / np.where(room > 0, room, np.nan)


@cache
def _risks(census: int) -> Array:
    """What makes a district hard to forecast: being small, changing fast, and changing course."""
    small = np.nan_to_num(np.nanmedian(last_counted(census)) / last_counted(census)) ** 0.5
    fast = np.nan_to_num(np.abs(change(census)))
    return np.column_stack([np.ones(len(small)), small, fast, _swerve(census)])


def _sizes_of_errors(risks: Array, misses: Array) -> Array:
    """Weights, none negative, by which the risks add up to the mean absolute error.

    They are the likeliest if errors follow Laplace's law, which a few freaks do not sway.
    """
    risks, misses = risks[np.isfinite(misses)], misses[np.isfinite(misses)]
    weights = np.full(risks.shape[-1], misses.mean())
    for _ in range(4 * _ROUNDS):
        expected = risks @ weights
        weights *= np.sqrt((misses / expected**2) @ risks / ((1 / expected) @ risks))
    return weights


def sd_of(errors: Array) -> float:
    """Of the normal law whose 90% interval holds 90% of these."""
    return float(np.nanquantile(np.abs(errors), 1 - 2 * TAIL)) / _Z
