"""Bhat's printed figures as cells of the chain, so that one step can be tested alone."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from india_series.chain.cells import ALL_RUNS, Cell, Key
from india_series.methods.arrays import floats
from india_series.names import period_label
from india_series.replication.printed import Paper
from india_series.steps.periods import SEXES, SRS_START

DECADES = {period_label(year, year + 10): year for year in range(1931, 1991, 10)}
PERIODS = {period_label(year, year + 5): year for year in range(1941, 1991, 5)}
WIVES_AGES = range(20, 60, 5)

Figures = Iterator[tuple[Key, ArrayLike]]


def printed_cells(paper: Paper, scenario: str) -> dict[Key, Cell]:
    """Every cell that he prints for Scenario `I` or `II`."""
    figures = (*_mortality(paper, scenario), *_fertility(paper, scenario), *_by_year(paper))
    return {
        key: Cell(floats(value)[None], printed=ALL_RUNS)
        for key, value in figures
        if np.isfinite(value).all()
    }


def _mortality(paper: Paper, scenario: str) -> Figures:
    table_3, table_4 = paper["table_3"], paper["table_4"]
    for label, decade in DECADES.items():
        counts = "adjusted" if decade >= 1961 else "unadjusted"  # the ones that he prefers
        for sex in SEXES:
            e5 = paper["table_1"].cell(f"{label} {counts}", f"variable-r {sex}")
            yield ("variable_r_e5", decade, sex, "adjusted"), e5
            yield ("preferred_e5", decade, sex), table_3.cell(label, f"e5 {sex}")
            e0 = paper["life_expectancy"].cell(label, f"{sex} {scenario}")
            yield ("initial_e0", decade, sex), e0
        yield ("widowhood_e5", decade), paper["widowhood_bias"].cell(label, "widowhood")
        for family in ("west", "south"):
            yield ("model_q5", decade, family), table_3.cell(label, f"{family} q5")
            yield ("model_imr", decade, family), table_3.cell(label, f"{family} imr") / 1000
        yield ("census_q15_ratio", decade, "adjusted"), table_4.cell(f"{label} {counts}", "ratio")
        # Scenario I is flat before 1941-51, and he prints no figure there.
        row = "1941-51" if (decade, scenario) == (1931, "I") else label
        yield ("q5", decade, "both"), table_3.cell(row, f"scenario {scenario} q5")
        if decade >= SRS_START:
            yield ("girls_excess", decade), table_4.cell(f"{label} SRS", "ratio")
            yield ("srs_risk", decade, "q5"), table_3.cell(label, "scenario I q5")
            yield ("srs_risk", decade, "imr"), table_3.cell(label, "scenario I imr") / 1000


def _fertility(paper: Paper, scenario: str) -> Figures:
    columns: dict[Key, str] = {
        ("girls_per_woman",): "ratio",
        ("marriage_age",): "smam",
        ("girls_q5",): f"q5 {scenario}",
        ("tfr",): f"tfr {scenario}",
        ("mean_age",): f"mean age {scenario}",
    }
    if scenario == "I":
        columns |= {("model_tfr", family): f"{family} tfr" for family in ("west", "south")}
        columns[("preliminary_tfr",)] = "weighted tfr"
    for label, period in PERIODS.items():
        for (name, *variant), column in columns.items():
            yield (name, period, *variant), paper["table_5"].cell(label, column)


def _by_year(paper: Paper) -> Figures:
    for census in paper["undercount"].rows:
        for sex in SEXES:
            yield ("undercount", int(census), sex), paper["undercount"].cell(census, sex) / 100
    names = {
        "survivorship": "husbands_survivorship",
        "e5": "widowhood_e5_by_age",
        "date": "widowhood_dates",
    }
    for row in paper["table_a3"].rows:
        census, measure = row.split()
        by_age = [paper["table_a3"].cell(row, f"age {age}") for age in WIVES_AGES]
        yield (names[measure], int(census)), by_age
    rates = paper["table_a4"]
    for year in rates.rows:
        yield ("corrected_risk", int(year), "q5"), rates.cell(year, "q5")
        yield ("corrected_risk", int(year), "imr"), rates.cell(year, "imr") / 1000
