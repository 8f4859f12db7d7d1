"""Simple forecasts of the states' shares, from the same figures as ours."""

from collections.abc import Callable

import numpy as np

from india_series.geography.areas import INDIA, units_of
from india_series.home import resource
from india_series.methods.arrays import Array
from india_series.readers.comparators import official_projection
from india_series.readers.files.own_tables import rows
from india_series.readers.states.shipped import own_rates
from validation.forecast.trials import CODES, Trial, totals

_HELD_YEARS = 3  # whose mean stands for the years after the SRS's last


def _shares(census: int) -> Array:
    return totals(census) / totals(census).sum()


def _last_growth(trial: Trial) -> Array:
    """Of each share, over the decade before the last census."""
    return np.log(_shares(trial.last_census) / _shares(trial.last_census - 10))


def _decades(trial: Trial) -> float:
    return (trial.census - trial.last_census) / 10


def _constant(trial: Trial) -> Array:
    return _shares(trial.last_census)


def _straight_line(trial: Trial) -> Array:
    last = _shares(trial.last_census)
    return last + _decades(trial) * (last - _shares(trial.last_census - 10))


def _half_trend(trial: Trial) -> Array:
    return _shares(trial.last_census) * np.exp(_decades(trial) * _last_growth(trial) / 2)


def _natural_growth(trial: Trial, first: int, last: int) -> Array:
    """Each state's beyond India's. A year that it lacks is read from its other years."""
    rates = {
        (unit, rate.measure, int(rate.middle)): rate.value
        for rate in own_rates()
        for unit in rate.units
        if rate.years == 1
    }
    for row in rows(resource("srs/srs_annual.csv")):
        rates |= {(INDIA, name, int(row["year"])): float(row[name]) for name in ("cbr", "cdr")}

    def beyond(code: str) -> float:
        unit = units_of(code, "2011")[0]
        signs = {(unit, "cbr"): 1, (unit, "cdr"): -1, (INDIA, "cbr"): -1, (INDIA, "cdr"): 1}
        known = {
            year: sum(sign * rates[*key, year] for key, sign in signs.items()) / 1000
            for year in range(1971, trial.last_srs + 1)
            if all((*key, year) in rates for key in signs)
        }
        years, gaps = list(known) or [first], list(known.values()) or [0]
        held = float(np.mean(gaps[-_HELD_YEARS:]))
        return float(np.interp(range(first, last), years, gaps, right=held).sum())

    return np.array([beyond(code) for code in CODES])


def _srs_and_half_residual(trial: Trial) -> Array:
    last = trial.last_census
    residual = _last_growth(trial) - _natural_growth(trial, last - 10, last)
    growth = _natural_growth(trial, last, trial.census) + _decades(trial) * residual / 2
    return _shares(last) * np.exp(growth)


RIVALS: dict[str, Callable[[Trial], Array]] = {
    "The SRS's natural growth, and half of the last decade's residual": _srs_and_half_residual,
    "The share's straight line": _straight_line,
    "Half of the share's last growth": _half_trend,
    "A constant share": _constant,
}


def registrar_general() -> Array:
    """The projection of 2006 for 2011. Two small territories that it lacks get their counts."""
    projected = official_projection(2006)
    counted = dict(zip(CODES, totals(2011), strict=True))
    return np.array([projected.get((code, 2011, "both"), counted[code]) for code in CODES])
