"""Simple forecasts of the states' shares, from the same figures as ours."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache

import numpy as np

from india_series.geography.areas import INDIA
from india_series.methods.arrays import Array
from india_series.readers.comparators import official_projection
from india_series.readers.records import Records
from india_series.readers.states.shipped import own_rates
from india_series.settings.config import load_settings
from validation.forecast.trials import CODES, Trial, totals

_HELD = 3  # years, whose mean stands for those after the SRS's last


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


def _long_line(trial: Trial) -> Array:
    last, years = _shares(trial.last_census), trial.last_census - 1971
    return last + 10 * _decades(trial) * (last - _shares(1971)) / years


def _half_trend(trial: Trial) -> Array:
    return _shares(trial.last_census) * np.exp(_decades(trial) * _last_growth(trial) / 2)


@cache
def _yearly_increase() -> dict[str, dict[int, float]]:
    """The SRS's birth rate less its death rate, by unit and year."""
    rates = {
        (unit, int(rate.middle), rate.measure): rate.value
        for rate in own_rates()
        for unit in rate.units
        if rate.years == 1
    }
    for (year, measure), record in Records(load_settings().inputs).table("srs").items():
        rates[INDIA, int(year), str(measure)] = float(record.value)
    found: dict[str, dict[int, float]] = defaultdict(dict)
    for (unit, year, measure), births in sorted(rates.items()):
        if measure == "cbr" and (unit, year, "cdr") in rates:
            found[unit][year] = (births - rates[unit, year, "cdr"]) / 1000
    return found


def natural_growth(unit: str, years: range, last_srs: int = 9999) -> float:
    """By the SRS, in logs. A year that a state lacks takes its gap from India in the nearest."""
    india = {year: rate for year, rate in _yearly_increase()[INDIA].items() if year <= last_srs}
    gaps = {at: rate - india[at] for at, rate in _yearly_increase()[unit].items() if at in india}

    def total(known: dict[int, float]) -> float:
        values = list(known.values())
        return float(np.interp(years, list(known), values, right=np.mean(values[-_HELD:])).sum())

    return total(india) + (total(gaps) if gaps else 0)


def _natural_growth(trial: Trial, first: int, last: int) -> Array:
    """Each state's beyond India's."""
    india, *own = (natural_growth(c, range(first, last), trial.last_srs) for c in (INDIA, *CODES))
    return np.array(own) - india


def _srs_and_half_residual(trial: Trial) -> Array:
    last = trial.last_census
    residual = _last_growth(trial) - _natural_growth(trial, last - 10, last)
    growth = _natural_growth(trial, last, trial.census) + _decades(trial) * residual / 2
    return _shares(last) * np.exp(growth)


RIVALS: dict[str, Callable[[Trial], Array]] = {
    "The SRS's natural growth, and half of the last decade's residual": _srs_and_half_residual,
    "The share's straight line, from the last decade": _straight_line,
    "The share's straight line, from 1971": _long_line,
    "Half of the share's last growth": _half_trend,
    "A constant share": _constant,
}


def india_by_srs(trial: Trial) -> float:
    growth = natural_growth(INDIA, range(trial.last_census, trial.census), trial.last_srs)
    return float(totals(trial.last_census).sum() * np.exp(growth))


def registrar_general() -> Array:
    """The projection of 2006 for 2011. The two territories that it lacks share what is left."""
    projected = official_projection(2006)
    given = np.array([projected.get((code, 2011, "both"), 0) for code in CODES])
    lacking = totals(2011) * (given == 0)
    return given + (projected[INDIA, 2011, "both"] - given.sum()) * lacking / lacking.sum()
