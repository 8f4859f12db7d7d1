"""Model life tables and the coefficients of the standard methods."""

from functools import cache

import numpy as np

from india_series.home import resource
from india_series.methods.arrays import Array, join_ages
from india_series.methods.life_table import LifeTable, abridged_ages, from_survivors
from india_series.methods.model_tables import Separation, coale_demeny
from india_series.readers.files.own_tables import columns, rows

FAMILIES = ("West", "South", "North", "East", "South Asian")


@cache
def separation(family: str, sex: str) -> Separation:
    row = rows(resource("models/coale_demeny_separation.csv"), family=family, sex=sex)
    return Separation(
        *(
            columns(row, f"a0_{part}", f"a1_{part}")[:, 0]
            for part in ("int", "slope", "if_q0_ge_0.1")
        )
    )


@cache
def model_family(family: str, sex: str) -> LifeTable:
    """Every level of one of `FAMILIES`, for `male` or `female`."""
    if family not in FAMILIES:
        raise ValueError(f"family must be one of {', '.join(FAMILIES)}, not {family!r}")
    if sex not in ("male", "female"):
        raise ValueError(f"sex must be male or female, not {sex!r}")
    if family == "South Asian":
        return _south_asian(sex)
    regression = rows(resource("models/coale_demeny_regression.csv"), family=family, sex=sex)
    old_age = rows(resource("models/coale_demeny_old_age.csv"), sex=sex)
    return coale_demeny(
        columns(regression, "a_lin", "b_lin"),
        columns(regression, "a_log", "b_log"),
        separation(family, sex),
        columns(old_age, "intercept", "slope")[:, 0],
    )


def _south_asian(sex: str) -> LifeTable:
    ages = abridged_ages(100)
    table = rows(resource("models/un_south_asian_lx.csv"), sex=sex)
    survivors = columns(table, *map(str, ages)).T / 100_000
    # Only survivors are published here, so the West lends its separation factors under age 5.
    by_dying = join_ages(separation("West", sex).at(1 - survivors[:, 1]), np.full(19, 2.5))
    return from_survivors(ages, survivors, by_dying, 2.5)


@cache
def west_levels(sex: str) -> Array:
    """A row of level numbers and a row of their e0."""
    return columns(rows(resource("models/coale_demeny_west_levels.csv")), "level", f"e0_{sex}")


@cache
def widowhood_coefficients(respondent: str) -> tuple[Array, Array, Array]:
    """The respondents' first ages, the spouses' ages n, and `spouse_survivorship`'s coefficients.

    A row whose transcription is suspect is left out.
    """
    table = rows(resource("models/widowhood_hill_trussell.csv"), respondent=respondent, flag="")
    ages, spouse_ages = columns(table, "respondent_age", "n")
    return ages, spouse_ages, columns(table, "intercept", "smam_female", "smam_male", "not_widowed")


@cache
def time_reference_z() -> Array:
    return columns(rows(resource("models/time_reference_z.csv")), "age", "z")


@cache
def open_interval_coefficients(open_age: int) -> Array:
    """Preston and Bennett's a, b and c for an open group that starts between 45 and 85."""
    table = rows(resource("models/preston_bennett_open_interval.csv"), open_age=str(open_age))
    if not table:
        raise ValueError(f"open_age must be a multiple of 5 from 45 to 85, not {open_age}")
    return columns(table, "a", "b", "c")[:, 0]


@cache
def rogers_castro_parameters() -> dict[str, float]:
    table = rows(resource("models/rogers_castro.csv"))
    return {row["parameter"]: float(row["value"]) for row in table}
