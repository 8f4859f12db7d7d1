"""Kabir: men's mortality in Pakistan in 1961, from widowhood adjusted for remarriage."""

import numpy as np

from india_series.methods.arrays import Array, floats, join_ages, sum_from
from india_series.methods.hill_weights import (
    female_marriages,
    hill_weights,
    male_marriages,
    spouse_ages,
)
from india_series.methods.kin_weights import weighted_survivorship
from india_series.methods.life_table import abridged_ages, from_survivors
from india_series.methods.logit_life_table import (
    alpha_through,
    implied_betas,
    logit_survivors,
    standard_logits,
    survivors_of,
)
from india_series.methods.remarriage import ever_widowed, implied_remarriage
from india_series.readers.companion_models import brass_standard
from india_series.replication.printed import Paper, Sheet
from india_series.replication.tolerances import COEFFICIENT, COUNT, SURVIVORSHIP, YEARS

_CENTRAL_AGES = np.arange(25, 65, 5)
_RADIX = 10_000
_YEARS_LIVED_BY_DYING = (0.3, 1.4)  # at 0 and 1-4, from the notes to his table 3


def replicate(paper: Paper) -> None:
    survivorship = _widowhood(paper["table_1"], paper["text"])
    _slope(paper["table_2"], paper["text"], survivorship)
    _life_table(paper["table_3"], paper["text"])
    years = np.arange(0.005, 30, 0.01)
    for sex, marriages in (("male", male_marriages), ("female", female_marriages)):
        mean = np.average(years, weights=marriages(years))
        paper["text"].put(f"{sex} polynomial mean", "value", mean, YEARS, "primary")


def _widowhood(sheet: Sheet, text: Sheet) -> Array:
    """He does not print his shares remarried, so they are recovered, as whole percentages."""
    widowed = sheet.column("widowed")
    ever = ever_widowed(widowed, implied_remarriage(widowed, sheet.column("ever widowed")).round(2))
    wives, husbands = (text.cell(f"{sex} mean age at marriage") for sex in ("female", "male"))
    weights = hill_weights("female", _CENTRAL_AGES, wives, husbands, brass_standard())
    survivorship = weighted_survivorship(1 - ever, sheet.column("weight")[:-1])
    sheet.put_column("ever widowed", ever, SURVIVORSHIP)
    sheet.put_column("never widowed", 1 - ever, SURVIVORSHIP)
    sheet.put_column("weight", weights, COEFFICIENT)
    sheet.put_column("survivorship", survivorship, SURVIVORSHIP)
    return survivorship


def _slope(sheet: Sheet, text: Sheet, survivorship: Array) -> None:
    standard, l2 = brass_standard(), text.cell("l2")
    base, ages = spouse_ages("female", _CENTRAL_AGES[:-1], text.cell("female mean age at marriage"))
    sheet.put_column("survivorship", survivorship, SURVIVORSHIP)
    beta = floats(1)
    for turn in ("first", "second"):
        at_base = logit_survivors(alpha_through(l2, 2, beta, standard), beta, standard, [base])
        text.put(f"{turn} base survivors", "value", at_base, SURVIVORSHIP)
        if turn == "first":
            sheet.put_column("survivors", at_base * survivorship, SURVIVORSHIP)
        betas = implied_betas(survivorship, float(base), ages, l2, beta, standard)
        beta = betas.mean()
        sheet.put_column(f"{turn} beta", betas, COEFFICIENT)
        text.put(f"{turn} beta", "value", beta, COEFFICIENT)
        text.put(f"{turn} alpha", "value", alpha_through(l2, 2, beta, standard), COEFFICIENT)


def _life_table(sheet: Sheet, text: Sheet) -> None:
    ages, beta = abridged_ages(85), text.cell("second beta")
    model = standard_logits(brass_standard(), ages[1:])
    logits = text.cell("second alpha") + beta * model
    survivors = _RADIX * join_ages([1], survivors_of(logits))
    by_dying = join_ages(_YEARS_LIVED_BY_DYING, np.full(len(ages) - 3, 2.5))
    oldest = sheet.cell("age 85", "L") / sheet.cell("age 85", "l")
    table = from_survivors(ages, survivors, by_dying, oldest)
    sheet.put_column("standard logit", model, COEFFICIENT, first=1, basis="primary")
    sheet.put_column("scaled logit", beta * model, COEFFICIENT, first=1)
    sheet.put_column("logit", logits, COEFFICIENT, first=1)
    sheet.put_column("l", survivors, SURVIVORSHIP.times(_RADIX))
    sheet.put_column("L", table.years_lived, COUNT)
    sheet.put_column("T", sum_from(table.years_lived), COUNT)
    sheet.put_column("e", table.expectancies(), YEARS)
