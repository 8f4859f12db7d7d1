"""Bhat's tables of adult mortality: 1, A1, A2, A3 and the widowhood bias."""

from itertools import product

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.home import resource
from india_series.methods.arrays import Array, floats
from india_series.methods.variable_r import person_years
from india_series.readers.files.own_tables import columns, rows
from india_series.replication.bhat.bench import SCENARIOS, Bench
from india_series.replication.bhat.fed_cells import DECADES, WIVES_AGES
from india_series.replication.default_chain import default_chain
from india_series.replication.tolerances import COEFFICIENT, PERCENTAGE, SURVIVORSHIP, YEARS
from india_series.steps.census import census_date, has_ages
from india_series.steps.coverage import undercount
from india_series.steps.intercensal import e5_from, open_weight
from india_series.steps.periods import SEXES, SRS_START
from india_series.steps.srs_life_tables import srs_e5
from india_series.steps.variable_r import COUNTS, census_table, variable_r_e5
from india_series.steps.widowhood import (
    husbands_survivorship,
    widowhood_dates,
    widowhood_e5,
    widowhood_e5_by_age,
)


def official_srs(decade: int, sex: str, age: int) -> Array:
    """The mean of the Registrar General's two life expectancies for the decade."""
    table = rows(resource("srs/srs_life_tables.csv"), sex=sex, age=str(age))
    ends, expectancies = columns(table, "last_year", "ex_official")
    return expectancies[(ends > decade) & (ends < decade + 10)].mean()


def _e5_from_table_a2(bench: Bench, label: str, sex: str, counts: str) -> Array:
    sheet, row = bench.paper["table_a2"], f"{label} {sex} {counts}"
    return e5_from(
        bench.chain(), sex, floats(sheet.cell(row, "e10")), floats(sheet.cell(row, "e15"))
    )


def table_1(bench: Bench) -> None:
    text = bench.paper["text"]
    # He shows these two adjustments and then prefers the estimates without them.
    rejected = default_chain(
        SCENARIOS["I"],
        overcount_1941=1e6 * text.cell("overcount in millions"),
        net_migrants={"1951": 1e6 * text.cell("net migrants in millions"), "other": 0},
    )
    for (label, decade), counts, sex in product(DECADES.items(), COUNTS, SEXES):
        row = f"{label} {counts}"
        place, on = ("table_1", row, f"variable-r {sex}"), rejected if decade < 1961 else None
        bench.test(place, YEARS, variable_r_e5, decade, sex, counts, on=on)
        if counts == "unadjusted" or decade >= 1961:
            bench.step(place, YEARS, _e5_from_table_a2(bench, label, sex, counts))
        if decade >= SRS_START and counts == "adjusted":
            bench.test(("table_1", row, f"SRS {sex}"), YEARS, srs_e5, decade, sex)
        elif decade >= SRS_START:
            official = official_srs(decade, sex, 5)
            bench.paper["table_1"].put(row, f"SRS {sex}", official, YEARS, "primary")
    for census, sex in product((1971, 1991), SEXES):
        bench.test(("undercount", str(census), sex), PERCENTAGE, undercount, census, sex, scale=100)


def table_a1(bench: Bench) -> None:
    """Read our weights back from `person_years`, by adding one person to one group at a time."""
    sheet, base, births = bench.paper["table_a1"], np.ones(17), np.ones(2)

    def weights(first: Array = base, second: Array = base, born: Array = births) -> Array:
        return person_years(first, second, born, 0) - person_years(base, base, births, 0)

    added = base + np.eye(len(base))
    by_cohort = {
        "first": np.vstack([weights(born=births + np.eye(2)[::-1]), weights(first=added)]),
        "second": weights(second=added),
    }
    cohorts = {"first": ("x-10", "x-5", "x"), "second": ("x", "x+5", "x+10")}
    for (group, row), census in product(enumerate(sheet.rows[:-1]), cohorts):
        for cohort, ages in enumerate(cohorts[census]):
            weight = by_cohort[census][group + cohort, group]
            sheet.put(row, f"{census} census {ages}", weight, COEFFICIENT)
    bench.test(("text", "open cohort weight", "value"), COEFFICIENT, open_weight, 1981, "female")


def _expectancy(chain: Chain, decade: int, sex: str, counts: str, age: int) -> Array:
    return census_table(chain, decade, sex, counts).expectancy(age)


def table_a2(bench: Bench) -> None:
    for (label, decade), sex, counts in product(DECADES.items(), SEXES, COUNTS):
        row = f"{label} {sex} {counts}"
        bench.test(("table_a2", row, "mean e5"), YEARS, variable_r_e5, decade, sex, counts)
        bench.step(
            ("table_a2", row, "mean e5"), YEARS, _e5_from_table_a2(bench, label, sex, counts)
        )
        if has_ages(bench.chain(), decade):
            fed = ("undercount",) if counts == "adjusted" else ()
            for age in range(0, 75, 5):
                place = "table_a2", row, f"e{age}"
                bench.test(place, YEARS, _expectancy, decade, sex, counts, age, fed=fed)


def table_a3(bench: Bench) -> None:
    measures = {
        "survivorship": (husbands_survivorship, SURVIVORSHIP),
        "e5": (widowhood_e5_by_age, YEARS),
        "date": (widowhood_dates, YEARS),
    }

    def at_age(chain: Chain, measure: str, census: int, group: int) -> Array:
        return measures[measure][0](chain, census)[:, group]

    for census, measure, age in product(range(1951, 2001, 10), measures, WIVES_AGES):
        # Before 1971 the chain itself starts from his survivorships.
        fed = ("husbands_survivorship",) if measure == "e5" and census >= 1971 else ()
        place = "table_a3", f"{census} {measure}", f"age {age}"
        labels = measure, census, WIVES_AGES.index(age)
        bench.test(place, measures[measure][1], at_age, *labels, fed=fed)


def widowhood_bias(bench: Bench) -> None:
    def middle(chain: Chain, decade: int) -> Array:
        return (census_date(chain, decade) + census_date(chain, decade + 10)) / 2

    def census_e5(chain: Chain, decade: int) -> Array:
        return variable_r_e5(chain, decade, "male", "adjusted")

    def ratio(chain: Chain, decade: int) -> Array:
        return widowhood_e5(chain, decade) / census_e5(chain, decade)

    table_a3 = ("widowhood_e5_by_age", "widowhood_dates")
    for label, decade in DECADES.items():
        for column, tolerance, formula, fed in (
            ("middle", YEARS, middle, ()),
            ("variable-r", YEARS, census_e5, ()),
            ("widowhood", YEARS, widowhood_e5, table_a3),
            ("ratio", COEFFICIENT, ratio, ("widowhood_e5", "variable_r_e5")),
        ):
            bench.test(("widowhood_bias", label, column), tolerance, formula, decade, fed=fed)
