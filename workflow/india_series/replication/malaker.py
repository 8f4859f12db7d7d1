"""Malaker (1986): widowhood by Hill's weights, and Preston-Bennett, for India in 1971-81."""

import numpy as np

from india_series.home import resource
from india_series.methods.arrays import Array, join_ages, sum_from
from india_series.methods.hill_weights import hill_weights, spouse_ages
from india_series.methods.kin_weights import weighted_survivorship
from india_series.methods.logit_life_table import fit_by_halves, logit_survivors
from india_series.methods.preston_bennett import median_level_e0, survivors_between
from india_series.methods.variable_r import cumulated_growth
from india_series.readers.companion_models import brass_standard
from india_series.readers.files.own_tables import columns, rows
from india_series.readers.models import model_family, west_levels
from india_series.replication.default_chain import default_chain
from india_series.replication.printed import Paper, Sheet
from india_series.replication.tolerances import (
    COEFFICIENT,
    COUNT,
    GROWTH_RATE,
    LEVEL,
    PERCENTAGE,
    SURVIVORSHIP,
    YEARS,
)
from india_series.steps.marital_status import smam

_CENTRAL_AGES = np.arange(25, 70, 5)
_RESPONDENTS = {"male": "men", "female": "women"}


def replicate(paper: Paper) -> None:
    for respondent, spouse in (("female", "male"), ("male", "female")):
        _census_inputs(paper, respondent)
        _widowhood(paper, respondent, spouse)
    for table, sex in (("table_3", "male"), ("table_4", "female")):
        _level(paper["text"], sex, _two_censuses(paper[table]))
    _check_misprinted_rate(paper["table_3"])


def _check_misprinted_rate(sheet: Sheet) -> None:
    """The rate at 35-39 is an input, but his own sums give it away."""
    step = sheet.cell("age 35", "cumulated growth") - sheet.cell("age 30", "cumulated growth")
    sheet.put(
        "age 35", "growth rate", step / 2.5 - sheet.cell("age 30", "growth rate"), GROWTH_RATE
    )


def _census_inputs(paper: Paper, sex: str) -> None:
    # The chain reads marital status only to age 59, and his table runs further.
    table = rows(resource("census/marital_status.csv"), census="1981", sex=sex)[1:-1]
    married, widowed, parted = columns(table, "married", "widowed", "divorced_separated")
    shares = 1 - widowed / (married + widowed + parted)
    column = f"{_RESPONDENTS[sex]} not widowed"
    paper["table_1"].put_column(column, shares, SURVIVORSHIP, basis="primary")
    mean_age = smam(default_chain("main"), 1981, sex)
    paper["text"].put(f"{sex} smam", "value", mean_age, YEARS, "primary")


def _widowhood(paper: Paper, respondent: str, spouse: str) -> None:
    inputs, sheet, text = paper["table_1"], paper[f"table_2_{spouse}"], paper["text"]
    who, standard = _RESPONDENTS[respondent], brass_standard()
    mean_ages = text.cell(f"{respondent} smam"), text.cell(f"{spouse} smam")
    weights = hill_weights(respondent, _CENTRAL_AGES, *mean_ages, standard)
    inputs.put_column(f"weight for {who}", weights, COEFFICIENT)

    survivors = text.cell(f"{spouse} base survivors") * weighted_survivorship(
        inputs.column(f"{who} not widowed"), inputs.column(f"weight for {who}")[:-1]
    )
    ages = spouse_ages(respondent, _CENTRAL_AGES, mean_ages[0])[1]
    graduated = logit_survivors(*fit_by_halves(survivors, ages, standard), standard, ages)
    bureau = sheet.column("bureau")
    for column, values in (("widowhood", survivors), ("logit", graduated)):
        sheet.put_column(column, values, SURVIVORSHIP)
        error = 100 * np.abs(values - bureau).sum() / bureau.sum()
        text.put(f"{spouse} {column} error", "value", error, PERCENTAGE)


def _two_censuses(sheet: Sheet) -> Array:
    """Fill the table, and return e5 to e60. It is closed with an official e60."""
    rates = sheet.column("growth rate")
    growth = cumulated_growth(rates, open_years=2.5) - 5 * rates[0]  # he sums from age 5
    years_lived = sheet.column("mean size") * np.exp(growth)
    survivors = survivors_between(years_lived)
    above = sum_from(join_ages(years_lived[:-1], [survivors[-1] * sheet.cell("age 60", "e")]))
    expectancies = above[1:] / survivors
    sheet.put_column("cumulated growth", growth, COEFFICIENT)
    sheet.put_column("L", years_lived, COUNT)
    sheet.put_column("T", above, COUNT)
    sheet.put_column("l", survivors, COUNT, first=1)
    sheet.put_column("e", expectancies, YEARS, first=1)
    return expectancies


def _level(text: Sheet, sex: str, expectancies: Array) -> None:
    e0 = median_level_e0(expectancies, model_family("West", sex))
    levels, level_e0 = west_levels(sex)
    text.put(f"{sex} e0", "value", e0, YEARS)
    text.put(f"{sex} level", "value", np.interp(e0, level_e0, levels), LEVEL)
