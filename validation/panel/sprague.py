"""Sprague's (1880) multipliers, the usual way to split five-year groups, from his formula."""

from functools import cache
from math import factorial

import numpy as np

from india_series.methods.arrays import Array


@cache
def multipliers(groups: int) -> Array:
    """By single year and group. Sums from the start are interpolated, and then differenced.

    The two groups at each end follow the quartic through the five nearest sums. The others follow
    his osculatory curve, which adds a fifth difference.
    """
    sums = np.tri(groups + 1, groups, -1)
    curve = [sums[0]]
    for fifths in range(1, 5 * groups + 1):
        group = (fifths - 1) // 5
        first = min(max(group - 2, 0), groups - 4)
        at, x = fifths / 5 - first, fifths / 5 - group
        terms = [np.prod(at - np.arange(order)) / factorial(order) for order in range(5)]
        if 2 <= group < groups - 2:
            terms.append(x**3 * (x - 1) * (5 * x - 7) / 24)
        curve.append(sum(term * np.diff(sums, n, axis=0)[first] for n, term in enumerate(terms)))
    return np.diff(curve, axis=0)


def sprague(groups: Array) -> Array:
    """Closed five-year groups on the last axis."""
    return groups @ multipliers(groups.shape[-1]).T
