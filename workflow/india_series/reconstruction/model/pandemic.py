"""The pandemic as the SRS's yearly death rates show it. This is no estimate of excess deaths."""

from collections.abc import Sequence

import numpy as np

from india_series.methods.arrays import Array, floats

YEARS = (2020, 2021, 2022)
_BEFORE, _AFTER = (2018, 2019), (2023, 2024)


def excess(years: Sequence[int], rates: Sequence[float]) -> Array:
    """For each year given, the log of its death rate over the line between the years either side.

    It is 0 outside the pandemic, and where the rate lies under the line.
    """
    at, logs = floats(years), np.log(floats(rates))
    sides = [side for near in (_BEFORE, _AFTER) if (side := np.isin(at, near)).any()]
    if not sides:
        return np.zeros(len(at))
    line = np.interp(at, [at[side].mean() for side in sides], [logs[side].mean() for side in sides])
    return np.where(np.isin(at, YEARS), np.maximum(logs - line, 0), 0)


def shock(years: Sequence[int], excesses: Array, period: int, adult_share: float) -> float:
    """The log factor on a period's hazards from age 5, at which ages that share of deaths falls."""
    within = (floats(years) >= period) & (floats(years) < period + 5)
    return float(np.log1p(np.expm1(excesses[within]).sum() / 5 / adult_share))
