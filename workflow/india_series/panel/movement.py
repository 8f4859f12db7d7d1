"""How births and deaths move from year to year about their trend, as far as the SRS can tell.

A year's log rate in the SRS is a smooth trend, plus a real movement, plus sampling error. The
trend belongs to the five-year periods, so only the movement is wanted here. A state moves as India
does, and by a part of its own departure that is smaller the smaller its sample.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from india_series.methods.arrays import Array

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Spread:
    """Standard deviations of one rate's log, in `_MIDDLE_YEAR`."""

    india: float  # of India's real movement
    sample: float  # of the sampling error in a state of `_MIDDLE_SIZE`
    printed_to: float  # the rate's last digit

    @property
    def state(self) -> float:
        """Of a state's real movement beyond India's. Judged: no series tells it from error."""
        return self.sample / 2


@dataclass(frozen=True)
class Spreads:
    """Those under which the SRS's rates are likeliest: `python -m validation.panel.spreads`."""

    cbr: Spread = Spread(0.0091, 0.023, 0.1)
    cdr: Spread = Spread(0.024, 0.037, 0.1)
    imr: Spread = Spread(0.025, 0.080, 1)
    size_power: float = 0.33  # a state a tenth the size has 10 to this power times the error
    yearly_fall: float = 0.026  # real movements and errors have both shrunk over the SRS's years

    def scale(self, years: Sequence[int]) -> Array:
        return np.exp(-self.yearly_fall * (np.clip(years, *_MEASURED) - _MIDDLE_YEAR))


MEASURES = ("cbr", "cdr", "imr")
_MIDDLE_YEAR, _MIDDLE_SIZE, _MEASURED = 1996, 30e6, (1971, 2019)
# The rest are judged.
STIFFNESS = 100  # of the trend, which so follows only swings of twenty years or more
INDIA_SAMPLE = 0.2  # its error over such a state's: about that of the mean of 25 of them
_TAILS = 4  # degrees of freedom of India's movement, so that a crisis does not bend the trend
_EXPOSURE = 0.4  # the sd of a state's share in one of India's movements, about a mean of 1
_REWEIGHTINGS = 12


@dataclass(frozen=True)
class Movement:
    """Logs of a rate over its trend, by area, member of `MEASURES` and year."""

    mean: Array
    sd: Array


def yearly_rates(
    reports: "pd.DataFrame | None", codes: Sequence[str], sizes: Array, years: range
) -> Array:
    """The SRS's, by area, measure and year; NaN where it has none.

    A figure of an undivided state goes to its largest part, and the others move as India does.
    """
    rates = np.full((len(codes), len(MEASURES), len(years)), np.nan)
    if reports is None:
        return rates
    used = reports[reports["used"] & reports["measure"].isin(MEASURES) & (reports["value"] > 0)]
    columns = (used[name].tolist() for name in ("units", "measure", "year", "value"))
    place = {code: index for index, code in enumerate(codes)}
    for units, measure, year, value in zip(*columns, strict=True):
        covered = [place[code] for code in units.split("+") if code in place]
        if covered and year in years:
            largest = max(covered, key=sizes.__getitem__)
            rates[largest, MEASURES.index(measure), year - years.start] = value
    return rates


def india_movement(rates: Array, years: range, spreads: Spreads) -> Movement:
    """`rates` are as from `yearly_rates`."""
    usual = real_variance(spreads, "india", years)
    noise = sampling_variance(rates, INDIA_SAMPLE, years, spreads)
    variance = np.broadcast_to(usual, rates.shape)
    for _ in range(_REWEIGHTINGS):
        found = _about_trend(np.log(rates), variance, noise, usual)
        variance = (_TAILS * usual + found.mean**2 + found.sd**2) / (_TAILS + 1)
    return found


def state_movements(
    rates: Array, sizes: Array, india: Array, years: range, spreads: Spreads
) -> Movement:
    """`india` is the mean of its movement in these years, and the `sd` is of each state's own."""
    usual = real_variance(spreads, "state", years)
    noise = sampling_variance(rates, sample_error(sizes, spreads), years, spreads)
    own = _about_trend(np.log(rates) - india, usual + (_EXPOSURE * india) ** 2, noise, usual)
    return Movement(india + own.mean, own.sd)


def real_variance(spreads: Spreads, whose: str, years: range) -> Array:
    """Of the movement of `india`, or of a `state` beyond it, by measure and year."""
    return (_column(spreads, whose) * spreads.scale(years)) ** 2


def sample_error(sizes: Array, spreads: Spreads) -> Array:
    """Each area's, over that of a state of `_MIDDLE_SIZE`."""
    return (sizes[:, None, None] / _MIDDLE_SIZE) ** -spreads.size_power


def sampling_variance(rates: Array, times: Array | float, years: range, spreads: Spreads) -> Array:
    rounding = np.nan_to_num(_column(spreads, "printed_to") / rates) ** 2 / 12
    return (times * _column(spreads, "sample") * spreads.scale(years)) ** 2 + rounding


def _column(spreads: Spreads, name: str) -> Array:
    return np.array([[getattr(getattr(spreads, measure), name)] for measure in MEASURES])


def _about_trend(logs: Array, variance: Array, noise: Array, usual: Array) -> Movement:
    """The movement's posterior, with the trend of Whittaker (1923) estimated beside it.

    A series of two years or fewer is all trend, and its movement stays as unknown as it was.
    """
    seen = ~np.isnan(logs)
    seen &= seen.sum(axis=-1, keepdims=True) > 2
    mean, sd = np.zeros(logs.shape), np.sqrt(np.broadcast_to(variance, logs.shape))
    if not seen.any():
        return Movement(mean, sd)
    reached = np.flatnonzero(seen.any(axis=(0, 1)))
    span = (..., slice(reached[0], reached[-1] + 1))
    weights = (seen / (variance + noise))[span]
    logs, variance = np.where(seen, logs, 0)[span], sd[span] ** 2
    years = np.eye(weights.shape[-1])
    bends = np.diff(years, 2, axis=0)
    firmness = STIFFNESS / (usual + noise)[span][..., None, 1:-1]
    diagonal = weights + ~seen.any(axis=-1, keepdims=True)
    trend_covariance = np.linalg.inv((bends.T * firmness) @ bends + years * diagonal[..., None])
    trend = (trend_covariance @ (weights * logs)[..., None])[..., 0]
    learnt = weights - weights**2 * np.diagonal(trend_covariance, axis1=-2, axis2=-1)
    mean[span] = variance * weights * (logs - trend)
    sd[span] = np.sqrt(variance - variance**2 * learnt)
    return Movement(mean, sd)
