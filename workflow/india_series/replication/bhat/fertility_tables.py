"""Bhat's tables of fertility, of the projection and of the final series: 5, 6, 7 and one more."""

from itertools import product

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.methods.arrays import Array
from india_series.methods.child_mortality import both_sexes
from india_series.replication.bhat.adult_tables import official_srs
from india_series.replication.bhat.bench import SCENARIOS, Bench
from india_series.replication.bhat.child_tables import MORTALITY_INPUTS
from india_series.replication.bhat.fed_cells import DECADES, PERIODS
from india_series.replication.default_chain import default_chain
from india_series.replication.tolerances import (
    CHILD_RATE,
    CHILD_RISK,
    COEFFICIENT,
    CRUDE_RATE,
    SEX_RATIO,
    SURVIVORSHIP,
    TFR,
    YEARS,
)
from india_series.steps import checks, fertility, projection, series
from india_series.steps.census import girls_per_woman
from india_series.steps.child_mortality import FAMILIES
from india_series.steps.intercensal import decade_sex_ratio_at_birth
from india_series.steps.marital_status import marriage_age
from india_series.steps.periods import SEXES, SRS_START
from india_series.steps.srs import reported_rate
from india_series.steps.srs_life_tables import srs_decade_table
from india_series.steps.variable_r import COUNTS

_RATIO_INPUTS = ("girls_per_woman", "marriage_age", "girls_q5", "model_q5", "q5")
_PROJECTION_INPUTS = (*MORTALITY_INPUTS, "tfr", "mean_age")


def table_5(bench: Bench) -> None:
    for label, period in PERIODS.items():
        at = "table_5", label
        bench.test((*at, "ratio"), SURVIVORSHIP, girls_per_woman, period)
        bench.test((*at, "smam"), YEARS, marriage_age, period)
        for name in FAMILIES:
            bench.test(
                (*at, f"{name} tfr"), TFR, fertility.model_tfr, period, name, fed=_RATIO_INPUTS
            )
        fed = ("model_tfr", "model_q5", "q5")
        bench.test((*at, "weighted tfr"), TFR, fertility.preliminary_tfr, period, fed=fed)
        for name in SCENARIOS:
            # He prints preliminary figures only for Scenario I's TFR.
            before_smoothing = ("preliminary_tfr",) if name == "I" else _RATIO_INPUTS
            for column, tolerance, formula, inputs in (
                ("q5", CHILD_RISK, fertility.girls_q5, MORTALITY_INPUTS),
                ("tfr", TFR, fertility.tfr, before_smoothing),
                ("mean age", YEARS, fertility.mean_age, _RATIO_INPUTS),
            ):
                place = (*at, f"{column} {name}")
                bench.test(place, tolerance, formula, period, scenario=name, fed=inputs)


def srs_fertility(bench: Bench) -> None:
    # His smoothed figure for 1986-90 takes in SRS years beyond his last census.
    later = default_chain("main")

    def completeness(chain: Chain, period: int, form: str) -> Array:
        return checks.srs_period_tfr(later, period, form) / fertility.tfr(chain, period)

    for row in bench.paper["srs_fertility"].rows:
        at, period = ("srs_fertility", row), int(row[:4])
        bench.test((*at, "census"), TFR, fertility.tfr, period)
        for form in ("raw", "smoothed"):
            bench.test((*at, form), TFR, checks.srs_period_tfr, period, form, on=later)
            bench.test(
                (*at, f"{form} ratio"), COEFFICIENT, completeness, period, form, fed=("tfr",)
            )


def table_6(bench: Bench) -> None:
    for (label, decade), counts in product(DECADES.items(), COUNTS):
        fed = ("undercount",) if counts == "adjusted" else ()
        for sex in SEXES:
            place = "table_6", f"{counts} growth {sex}", label
            bench.test(place, CRUDE_RATE, checks.census_growth, decade, sex, counts, fed=fed)
        place = "table_6", f"{counts} sex ratio", label
        bench.test(place, SEX_RATIO, checks.census_sex_ratio, decade, counts, fed=fed)
    for (label, decade), stage, name in product(DECADES.items(), projection.STAGES, SCENARIOS):
        for row, tolerance, formula, sexes in (
            ("growth male", CRUDE_RATE, projection.growth_rate, ["male"]),
            ("growth female", CRUDE_RATE, projection.growth_rate, ["female"]),
            ("sex ratio", SEX_RATIO, projection.sex_ratio, []),
            ("cbr", CRUDE_RATE, projection.cbr, []),
            ("cdr", CRUDE_RATE, projection.cdr, ["both"]),
        ):
            place, labels = ("table_6", f"{stage} {row} {name}", label), (decade, *sexes, stage)
            bench.test(place, tolerance, formula, *labels, scenario=name, fed=_PROJECTION_INPUTS)


def table_7(bench: Bench) -> None:
    """It restates the earlier tables, so it has no step of its own."""
    for label, decade in DECADES.items():
        for name, (row, tolerance, formula, sex) in product(
            SCENARIOS,
            (
                ("tfr", TFR, series.series_tfr, "both"),
                ("cbr", CRUDE_RATE, series.series_cbr, "both"),
                ("male e0", YEARS, series.series_e0, "male"),
                ("female e0", YEARS, series.series_e0, "female"),
                ("cdr", CRUDE_RATE, series.series_cdr, "both"),
                ("q5", CHILD_RATE, series.series_q5, "both"),
                ("imr", CHILD_RATE, series.series_imr, "both"),
            ),
        ):
            place = "table_7", f"{row} {name}", label
            bench.test(place, tolerance, formula, decade, sex, scenario=name)
        if decade < SRS_START:
            continue
        for sex in SEXES:
            official = official_srs(decade, sex, 0)
            bench.paper["table_7"].put(f"{sex} e0 official", label, official, YEARS, "primary")
        for rate, tolerance in (("tfr", TFR), ("cbr", CRUDE_RATE), ("cdr", CRUDE_RATE)):
            if decade > SRS_START or rate == "tfr":  # he marks only these as the SRS's
                place = "table_7", f"{rate} official", label
                bench.test(place, tolerance, checks.srs_decade_rate, decade, rate)
        bench.test(("table_7", "q5 official", label), CHILD_RATE, _official_q5, decade, scale=1000)
        bench.test(("table_7", "imr official", label), CHILD_RATE, _official_imr, decade)


def _official_q5(chain: Chain, decade: int) -> Array:
    male, female = (srs_decade_table(chain, decade, sex).dying_by(5) for sex in SEXES)
    return both_sexes(male, female, decade_sex_ratio_at_birth(chain, decade))


def _official_imr(chain: Chain, decade: int) -> Array:
    return np.mean([reported_rate(chain, decade + year, "imr") for year in range(10)], axis=0)
