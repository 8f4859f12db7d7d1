"""Refuse impossible input. A missing value (NaN) is not impossible, and passes."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from india_series.methods.arrays import Array, floats

LONGEST_LIFE = 125
_LARGEST = float(np.finfo(np.float64).max)
_SMALLEST = float(np.finfo(np.float64).tiny)
_as_nan = ContextVar("impossible_as_nan", default=False)


@contextmanager
def impossible_as_nan() -> Iterator[None]:
    """Within this block an impossible value counts as missing, and raises nothing.

    What depends on it is NaN and the rest of its batch is untouched, as draws, areas and a
    solver's trials need. Arguments of the wrong shape are still refused.
    """
    token = _as_nan.set(True)
    try:
        yield
    finally:
        _as_nan.reset(token)


def refuse(wrong: NDArray[np.bool_], values: Array, rule: str) -> Array:
    """`values`, unless any is `wrong`. The error gives the `rule` and the first to break it."""
    if not wrong.any():
        return values
    if _as_nan.get():
        return np.where(wrong, np.nan, values)
    wrong, values = np.broadcast_arrays(wrong, values)
    place = f" at {np.argwhere(wrong)[0].tolist()}" if wrong.size > 1 else ""
    raise ValueError(f"{rule}, not {values[wrong][0]:g}{place}")


@cache
def _bits(number: float) -> int:
    return int(np.float64(number).view(np.uint64))


def surely_within(values: Array, highest: float = _LARGEST) -> bool:
    """Whether all lie from 0 to `highest` and none is missing, found in a single pass.

    Read as unsigned integers, floats from zero up keep their order, and negative ones and NaN
    come after them all.
    """
    bits = values.ravel("K").view(np.uint64)
    return not bits.size or bits.item(bits.argmax()) <= _bits(highest)


def _require(values: ArrayLike, lowest: float, highest: float, rule: str) -> Array:
    numbers = floats(values)
    if lowest == 0 and surely_within(numbers, highest):
        return numbers
    return refuse((numbers < lowest) | (numbers > highest), numbers, rule)


def require_between(name: str, values: ArrayLike, lowest: float, highest: float) -> Array:
    return _require(values, lowest, highest, f"{name} must lie between {lowest} and {highest}")


def require_share(name: str, values: ArrayLike) -> Array:
    return require_between(name, values, 0, 1)


def require_finite(name: str, values: ArrayLike) -> Array:
    return _require(values, -_LARGEST, _LARGEST, f"{name} must be finite")


def require_positive(name: str, values: ArrayLike, *, or_zero: bool = False) -> Array:
    lowest, bound = (0, "zero or more") if or_zero else (_SMALLEST, "positive")
    return _require(values, lowest, _LARGEST, f"{name} must be {bound} and finite")


def require_groups(name: str, values: Array, least: int, most: float, ages: str) -> int:
    """The length of the age axis, refused outside `least` to `most`. `ages` says what is due."""
    if values.ndim == 0 or not least <= values.shape[-1] <= most:
        found = f"{values.shape[-1]} values" if values.ndim else "a single number"
        raise ValueError(f"{name} must hold {ages}, not {found}")
    return int(values.shape[-1])


def require_same_groups(least: int, **arrays: Array) -> int:
    """The number of age groups that the named arrays share."""
    counts = {
        require_groups(name, values, least, np.inf, f"{least} age groups or more")
        for name, values in arrays.items()
    }
    if len(counts) > 1:
        raise ValueError(f"{' and '.join(arrays)} must have the same age groups")
    return counts.pop()


def require_ages(name: str, ages: ArrayLike, least: int = 1) -> Array:
    """A row of rising ages. The whole batch shares them, so a fault always raises."""
    years = floats(ages)
    require_groups(name, years, least, np.inf, f"{least} or more ages")
    if years.ndim > 1 or not (years[0] >= 0 and years[-1] < np.inf and all(years[1:] > years[:-1])):
        raise ValueError(f"{name} must be one row of ages that rise from 0 or above")
    return years


def require_group_start(name: str, age: int, lowest: int, highest: int = LONGEST_LIFE) -> None:
    if not lowest <= age <= highest or age % 5:
        raise ValueError(f"{name} must be a multiple of 5 from {lowest} to {highest}, not {age}")


def require_table(name: str, table: ArrayLike, rows: int) -> Array:
    """Coefficients or a standard, with `rows` rows and a column for each age."""
    numbers = floats(table)
    if numbers.ndim != 2 or len(numbers) != rows or not np.isfinite(numbers).all():
        raise ValueError(f"{name} must be {rows} rows of finite numbers")
    return numbers
