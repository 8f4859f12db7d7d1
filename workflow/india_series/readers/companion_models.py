"""Coefficients and rates that the companion papers' methods need."""

from functools import cache

import numpy as np

from india_series.home import resource
from india_series.methods.arrays import Array, floats
from india_series.readers.files.own_tables import Row, columns, rows


@cache
def brass_standard() -> Array:
    """Brass's general standard: a row of single ages from 1 and a row of their logits."""
    return columns(rows(resource("models/brass_general_standard.csv")), "age", "logit")


@cache
def trussell_coefficients(family: str) -> tuple[Array, Array]:
    """The multipliers and the timing of `children_surviving`, for a Coale-Demeny family."""
    table = rows(resource("models/child_mortality_trussell.csv"), family=family)
    if not table:
        raise ValueError(f"family must be North, South, East or West, not {family!r}")
    return columns(table, "k_a", "k_b", "k_c"), columns(table, "t_a", "t_b", "t_c")


@cache
def _remarriage() -> list[Row]:
    return rows(resource("nfhs/remarriage.csv"))


def remarriage_areas() -> tuple[str, ...]:
    """India and the 16 states, as they were named and bounded in 1998-99."""
    return tuple(dict.fromkeys(row["area"] for row in _remarriage()))


def remarried_shares(area: str, ages: tuple[int, ...] | Array) -> Array:
    """NFHS-2's share of wives married more than once, in the groups that start at `ages`.

    The survey stops at 45-49, whose share holds at older ages.
    """
    table = [row for row in _remarriage() if row["area"] == area]
    if not table:
        raise ValueError(f"area must be one of {', '.join(remarriage_areas())}, not {area!r}")
    first_ages, percent = columns(table, "age", "percent_married_more_than_once")
    return np.interp(floats(ages), first_ages, percent, left=np.nan) / 100
