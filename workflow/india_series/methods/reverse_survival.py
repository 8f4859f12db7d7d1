"""Fertility from one census, by surviving its people back (UN 1983, Manual X, chapter VIII)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, join_ages, logarithmic_mean, per_age
from india_series.methods.checks import (
    refuse,
    require_between,
    require_groups,
    require_positive,
    require_same_groups,
    require_share,
)
from india_series.methods.fertility import FERTILE_GROUPS

_FEMALE = 1
_FEWEST_GROUPS = FERTILE_GROUPS.stop + 3  # the oldest mothers are two groups older at the census
_FERTILE = FERTILE_GROUPS.stop - FERTILE_GROUPS.start


@dataclass(frozen=True)
class Decade:
    """The ten years before a census. `cbr` is for one person, not for 1,000."""

    births: Array
    tfr: Array
    cbr: Array


def survive_back(counts: Array, years_lived: Array) -> tuple[Array, Array]:
    """One sex five years earlier, open five years younger, and its births since."""
    lived = years_lived[..., : counts.shape[-1] - 1]
    oldest = years_lived[..., counts.shape[-1] - 1 :].sum(axis=-1, keepdims=True)
    before = join_ages(lived[..., :-1], lived[..., -1:] + oldest)
    earlier = counts[..., 1:] * before / join_ages(lived[..., 1:], oldest)
    return earlier, 5 * counts[..., 0] / lived[..., 0]


def reverse_survival(
    counts: ArrayLike, earlier: ArrayLike, later: ArrayLike, pattern: ArrayLike
) -> Decade:
    """Births and rates from the children under 10, of both sexes, and the women who bore them.

    `counts` end in (sex, age): males then females, in five-year groups open at 65 or above.
    `earlier` and `later` are the years lived in the same groups, out of one birth, in the decade's
    two halves. `pattern` is the share of total fertility at 10-14 to 50-54. No sex ratio at birth
    and no stable population is assumed, and children who move with their mothers do no harm. The
    rates are those of the people now counted, and are too low where children were missed.
    """
    people = require_positive("counts", counts, or_zero=True)
    halves = [_years_lived(name, lived) for name, lived in (("later", later), ("earlier", earlier))]
    require_same_groups(_FEWEST_GROUPS, counts=people, earlier=halves[1], later=halves[0])
    if people.shape[-2:-1] != (2,):
        raise ValueError("counts must end in two sexes and then age")
    shares = require_share("pattern", pattern)
    require_groups("pattern", shares, _FERTILE, _FERTILE, "the groups from 10-14 to 50-54")
    whole = per_age(shares.sum(axis=-1))
    shares = shares / refuse(np.abs(whole - 1) > 0.01, whole, "pattern must add to 1")
    births, rates, person_years = [], [], []
    for years_lived in halves:
        before, born = survive_back(people, years_lived)
        women = (before[..., _FEMALE, FERTILE_GROUPS] + people[..., _FEMALE, FERTILE_GROUPS]) / 2
        mothers = (women * shares).sum(axis=-1)
        mothers = refuse(mothers == 0, mothers, "counts must hold women of childbearing age")
        births.append(born.sum(axis=-1))
        rates.append(births[-1] / mothers)
        person_years.append(5 * logarithmic_mean(before.sum((-2, -1)), people.sum((-2, -1))))
        people = before
    total = births[0] + births[1]
    return Decade(total, (rates[0] + rates[1]) / 2, total / (person_years[0] + person_years[1]))


def _years_lived(name: str, values: ArrayLike) -> Array:
    lived = require_positive(name, values)
    require_groups(name, lived, _FEWEST_GROUPS, np.inf, "five-year groups open at 65 or above")
    closed = require_between(f"{name}'s closed groups", lived[..., :-1], 0, 5)
    closed = refuse(np.diff(closed, prepend=5) > 0, closed, f"{name} must not rise with age")
    return join_ages(closed, lived[..., -1:])


def with_child_mortality(years_lived: Array, own_q5: ArrayLike, q5: ArrayLike) -> Array:
    """A table's years lived with `q5` in place of its `own_q5`. Older ages keep their risks."""
    old, new = per_age(own_q5), per_age(q5)
    under_five = 5 - (5 - years_lived[..., :1]) * new / old
    return join_ages(under_five, years_lived[..., 1:] * (1 - new) / (1 - old))
