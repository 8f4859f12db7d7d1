"""Array helpers that the methods share."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def floats(values: ArrayLike) -> Array:
    return np.asarray(values, dtype=np.float64)


def per_age(values: ArrayLike) -> Array:
    """One value for each member of a batch, shaped to broadcast against its ages."""
    return floats(values)[..., None]


def empty_by_age(batch: tuple[int, ...], ages: int) -> Array:
    """An array to fill, laid out so that one age of the whole batch is contiguous.

    Batches are long and age axes short, so numpy runs several times faster this way round.
    """
    return np.empty((*batch, ages), order="F")


def join_ages(*parts: ArrayLike) -> Array:
    """Concatenate along age, broadcasting the leading axes."""
    arrays = [floats(part) for part in parts]
    batch = np.broadcast_shapes(*(array.shape[:-1] for array in arrays))
    joined = empty_by_age(batch, sum(array.shape[-1] for array in arrays))
    first = 0
    for array in arrays:
        joined[..., first : first + array.shape[-1]] = array
        first += array.shape[-1]
    return joined


def sum_from(values: Array) -> Array:
    """The sum at each age and above."""
    sums = np.array(values, dtype=np.float64, order="F")  # cumsum is slow across a long batch
    for group in range(sums.shape[-1] - 2, -1, -1):
        sums[..., group] += sums[..., group + 1]
    return sums


def blend(first: Array | float, second: Array | float, weight: Array | float) -> Array:
    """The point `weight` of the way from `first` to `second`."""
    return floats(first + weight * (second - first))


def logarithmic_mean(first: Array, second: Array) -> Array:
    """The mean size of a group that grows exponentially from `first` to `second`."""
    growth = np.log(second / first)
    steady = growth == 0
    return first * np.where(steady, 1, np.expm1(growth) / np.where(steady, 1, growth))


def solve(
    residual: Callable[[Array], Array], first: ArrayLike, second: ArrayLike, tolerance: float = 1e-9
) -> Array:
    """Roots of a batch of smooth equations by the secant method; NaN where none is found.

    Each member stops on its own, so that its root does not depend on the rest of the batch
    (scipy's vectorised secant goes on moving the members that have converged).
    """
    with np.errstate(all="ignore"):
        previous, root = floats(first), floats(second)
        previous_error, error = residual(previous), residual(root)
        for _ in range(40):
            unsolved = np.abs(error) > tolerance
            if not unsolved.any():
                break
            step = error * (root - previous) / (error - previous_error)
            previous, previous_error = root, error
            root = np.where(unsolved, root - step, root)
            error = residual(root)
        return np.where(np.abs(error) <= tolerance, root, np.nan)
