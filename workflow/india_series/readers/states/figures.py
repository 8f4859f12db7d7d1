"""What is known of the states, and the project's own tables of it."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from india_series.home import resource
from india_series.methods.arrays import Array
from india_series.readers.files.own_tables import columns, rows

FIRST_YEAR = 1971
CRUDE_RATES = ("cbr", "cdr", "imr", "tfr")
LIFE_TABLE_RATES = ("q5", "e5", "e0")


@dataclass(frozen=True)
class State:
    code: str
    name: str
    parent: str = ""  # whose SRS figures include this state's before the two years below
    own_rates_from: int = 0
    own_life_tables_from: int = 0


@dataclass(frozen=True)
class Rate:
    state: str
    measure: str
    sex: str
    middle: float  # the mean of the calendar years that it covers
    years: int  # how many of them were reported
    value: float
    file: str = ""  # a user's; empty for our own

    @property
    def period(self) -> int:
        return period_of(self.middle)

    @property
    def key(self) -> tuple[str, str, str, int]:
        return self.state, self.measure, self.sex, self.period


@dataclass(frozen=True)
class Count:
    """Persons by sex and age group. A total is the one group that starts at 0."""

    state: str
    census: int
    ages: tuple[int, ...]  # each group's first, a multiple of five; the last is open
    persons: Array
    file: str = ""
    counted: bool = True  # false where the Census interpolated it

    @property
    def key(self) -> tuple[str, int, bool]:
        return self.state, self.census, len(self.ages) > 1


@dataclass(frozen=True)
class StateFigures:
    states: tuple[State, ...]
    counts: tuple[Count, ...]
    rates: tuple[Rate, ...]  # with India's life tables, under 00
    refused: dict[str, str] = field(
        default_factory=dict
    )  # why a user's count is impossible, by state


def period_of(year: float) -> int:
    return FIRST_YEAR + 5 * int((year + 0.5 - FIRST_YEAR) // 5)


@cache
def own_figures() -> StateFigures:
    exceptions = rows(resource("states/exceptions.csv"))
    carved = {
        row["state_code"]: (parent, int(row["own_rates_from"]), int(row["own_life_tables_from"]))
        for row in exceptions
        if (parent := row["parent_code"])
    }
    states = tuple(
        State(row["state_code"], row["state"], *carved.get(row["state_code"], ("", 0, 0)))
        for row in rows(resource("census/state_names.csv"))
    )
    uncounted = {(row["state_code"], row["not_counted_in"]) for row in exceptions}
    totals = [
        Count(
            row["state_code"],
            int(row["census"]),
            (0,),
            columns([row], "males", "females"),
            counted=(row["state_code"], row["census"]) not in uncounted,
        )
        for row in rows(resource("states/census_totals.csv"))
    ]
    rates = [*_rates("states/srs_rates.csv"), *_rates("states/srs_mortality.csv")]
    return StateFigures(states, (*totals, *_ages()), tuple(rates))


def _ages() -> list[Count]:
    """The table of 2001 parts 0-6 from 7-9, so its first group is 0-9."""
    tables = defaultdict(list)
    for row in rows(resource("states/census_ages.csv")):
        tables[row["state_code"], int(row["census"])].append(row)
    counts = []
    for (state, census), table in tables.items():
        starts = np.array([int(row["age"].rstrip("+").split("-")[0]) for row in table])
        kept = np.flatnonzero(starts % 5 == 0)
        persons = np.add.reduceat(columns(table, "males", "females"), kept, axis=1)
        counts.append(Count(state, census, tuple(starts[kept].tolist()), persons))
    return counts


def _rates(file: str) -> list[Rate]:
    return [
        Rate(
            row["state_code"],
            measure,
            row.get("sex", "both"),
            (int(row["first_year"]) + int(row["last_year"])) / 2,
            int(row.get("years", 5)),
            float(row[measure]),
        )
        for row in rows(resource(file))
        for measure in (*CRUDE_RATES, *LIFE_TABLE_RATES)
        if row.get(measure)
    ]
