"""Others' estimates and projections, which are shown beside ours."""

import math
from functools import cache
from typing import Literal

from india_series.home import resource
from india_series.readers.files.own_tables import rows


@cache
def earlier_estimates() -> dict[tuple[str, str, str, int], float]:
    """The official series and three scholars' e5, by series, indicator, sex and decade."""
    return {
        (row["series"], row["indicator"], row["sex"], int(row["start"])): float(row["value"])
        for row in rows(resource("comparators/earlier_estimates.csv"))
    }


def official(indicator: str, sex: str, decade: int) -> float:
    """NaN where there is no official figure."""
    return earlier_estimates().get(("official", indicator, sex, decade), math.nan)


@cache
def post_enumeration_omission() -> dict[tuple[int, str], float]:
    """The percentage missed, by census and sex."""
    return {
        (int(row["census"]), sex): float(row[f"{sex}_percent"])
        for row in rows(resource("census/post_enumeration_omission.csv"))
        for sex in ("male", "female")
    }


def bhats_series(indicator: str, sex: str) -> dict[float, float]:
    """His table 7 under Scenario I, by the middle of each decade."""
    name = f"{indicator} I" if sex == "both" else f"{sex} {indicator} I"
    (row,) = rows(resource("printed/bhat-1998/table_7.csv"), row=name)
    return {int(decade[:4]) + 5.0: float(value) for decade, value in row.items() if decade != "row"}


def un_estimates(indicator: str, sex: str) -> dict[float, float]:
    """World Population Prospects, by the middle of each five years. Empty if we lack it."""
    column = indicator if sex == "both" else f"{indicator}_{sex}"
    table = [
        *rows(resource("comparators/un_wpp_2024.csv")),
        *rows(resource("comparators/un_wpp_2024_since_2011.csv")),
    ]
    return {int(row["first_year"]) + 2.5: float(row[column]) for row in table if column in row}


def igme_q5() -> dict[float, float]:
    """UN IGME's under-five mortality per 1,000, by the middle of the year."""
    table = rows(resource("comparators/un_igme_q5.csv"))
    return {int(row["year"]) + 0.5: float(row["q5"]) for row in table}


@cache
def official_projection(edition: Literal[2006, 2020] = 2020) -> dict[tuple[str, int, str], float]:
    """Persons on 1 March, by state code, year and sex.

    That of 2020 runs over 2011-36 on today's borders, but with 25 and 26 apart. That of 2006 is for
    2011 and `both` alone, on the borders of 2011, and lacks 34 and 35.
    """
    path = resource("comparators/official_projections.csv")
    return {
        (row["state_code"], int(row["date"][:4]), row["sex"]): float(row["value"])
        for row in rows(path, source=f"technical_group_{edition}")
    }


def un_population(column: str = "value") -> dict[int, float]:
    """India on 1 July, by year: the median, or from 2024 a bound such as `lower_95`."""
    table = rows(resource("comparators/un_wpp_2024_population.csv"))
    return {int(row["year"]): float(row[column]) for row in table if row[column]}


def un_ages(revision: Literal[2008, 2024] = 2024) -> dict[tuple[int, str, int], float]:
    """India on 1 July, by year, sex and the first age of a five-year group. 100 is open."""
    path = {
        2008: resource("comparators/un_wpp_2008_ages.csv"),
        2024: resource("comparators/un_wpp_2024_ages.csv"),
    }[revision]
    return {
        (int(row["year"]), row["sex"], int(row["age"].rstrip("+").split("-")[0])): float(
            row["value"]
        )
        for row in rows(path)
    }
