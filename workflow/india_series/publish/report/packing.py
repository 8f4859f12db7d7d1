"""Whole numbers as short text, which `explorer/figures.js` reads back.

The chart holds over a million figures, which as JSON would take three times the room.
"""

from string import ascii_letters, digits

import numpy as np

from india_series.methods.arrays import Array

DIGITS = f"{digits}{ascii_letters}-_"
_LETTERS = np.frombuffer(DIGITS.encode(), np.uint8)


def packed(numbers: Array) -> str:
    """Each is a step from the one before, in base 32 from its lowest digit.

    A digit has 32 added if more follow. Steps of 0, -1, 1, -2... are written 1, 2, 3, 4... A
    missing number is written 0, and the next step is from zero.
    """
    known = np.isfinite(numbers.ravel())
    steps = np.diff(np.where(known, numbers.ravel(), 0).astype(np.int64), prepend=0)
    codes = known * (2 * np.abs(steps) + (steps >= 0))
    length = max(-(-int(codes.max(initial=0)).bit_length() // 5), 1)
    left = codes[:, None] >> 5 * np.arange(length)
    written = left > 0
    written[:, 0] = True
    left = left[written]
    return _LETTERS[(left & 31) + 32 * (left > 31)].tobytes().decode()
