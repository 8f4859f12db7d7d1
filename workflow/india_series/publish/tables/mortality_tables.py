"""Bhat's tables of mortality, rebuilt for one scenario. Each function is named as its file."""

from collections.abc import Iterator

import numpy as np

from india_series.methods.life_table import LifeTable
from india_series.publish.view import CORRECTED_YEARS, SEXES, Row, View, span
from india_series.readers.comparators import earlier_estimates, official

COUNTS = ("unadjusted", "adjusted")


def _by_scholar(indicator: str, sex: str, decade: int) -> tuple[str, float]:
    for (series, *key), value in earlier_estimates().items():
        if key == [indicator, sex, decade] and series != "official":
            return series, value
    return "", np.nan


def table_1(view: View) -> Iterator[Row]:
    for decade in view.years(1931):
        others = {sex: _by_scholar("e5", sex, decade) for sex in SEXES}
        for counts in COUNTS:
            yield view.row(
                **span(decade),
                counts=counts,
                **{f"e5_{sex}": view("variable_r_e5", decade, sex, counts) for sex in SEXES},
                **{f"srs_{sex}": view("srs_e5", decade, sex) for sex in SEXES},
                **{f"official_{sex}": official("e5", sex, decade) for sex in SEXES},
                **{f"other_{sex}": others[sex][1] for sex in SEXES},
                other_source=others["male"][0],
            )


def widowhood_bias(view: View) -> Iterator[Row]:
    for decade in view.years(1931):
        census, widowhood = (
            view("variable_r_e5", decade, "male", "adjusted"),
            view("widowhood_e5", decade),
        )
        yield view.row(
            reference_year=(view("census_date", decade) + view("census_date", decade + 10)) / 2,
            variable_r_e5=census,
            widowhood_e5=widowhood,
            ratio=widowhood / census,
            bias_removed=view("widowhood_bias", decade),
        )


def table_3(view: View) -> Iterator[Row]:
    for decade in view.years(1931):
        columns = {f"e5_{sex}": view("preferred_e5", decade, sex) for sex in SEXES}
        for name in ("west", "south"):
            columns |= {
                f"{name}_{risk}": 1000 * view(f"model_{risk}", decade, name)
                for risk in ("q5", "imr")
            }
        for scenario in ("west_to_south", "srs_trend"):
            source = f"{scenario}_risk" if decade < 1971 else "srs_risk"
            columns |= {
                f"{scenario}_{risk}": 1000 * view(source, decade, risk) for risk in ("q5", "imr")
            }
        columns |= {f"official_{risk}": official(risk, "both", decade) for risk in ("q5", "imr")}
        yield view.row(**span(decade), **columns)


def table_4(view: View) -> Iterator[Row]:
    def q15(quantity: str, decade: int, *counts: str) -> dict[str, float]:
        return {
            f"q15_{sex}": 1000
            * view.of_table(lambda table: table.dying_by(15), quantity, decade, sex, *counts)
            for sex in SEXES
        }

    for counts in COUNTS:
        for decade in view.years(1931):
            yield view.row(
                source=f"{counts} censuses",
                **span(decade),
                **q15("census_table", decade, counts),
                female_to_male=view("census_q15_ratio", decade, counts),
            )
    for decade in view.years(1971):
        yield view.row(
            source="SRS",
            **span(decade),
            **q15("srs_decade_table", decade),
            female_to_male=view("girls_excess", decade),
        )


def life_expectancy(view: View) -> Iterator[Row]:
    for decade in view.years(1931):
        yield view.row(
            **span(decade),
            **{f"official_{sex}": official("e0", sex, decade) for sex in SEXES},
            **{f"e0_{sex}": view("initial_e0", decade, sex) for sex in SEXES},
        )


def female_adjustment(view: View) -> Iterator[Row]:
    for decade in view.years(1941):
        male, female = view("e0", decade, "male"), view("e0", decade, "female")
        yield view.row(
            **span(decade),
            e0_female=female,
            male_lead_before=male - view("initial_e0", decade, "female"),
            male_lead_after=male - female,
        )


def table_a2(view: View) -> Iterator[Row]:
    for sex in SEXES:
        for counts in COUNTS:
            for decade in view.years(1931):
                cell = ("census_table", decade, sex, counts)
                by_age = (
                    view.of_table(LifeTable.expectancies, *cell)[:-1] if view.has(*cell) else []
                )
                ages = dict(zip(range(0, 75, 5), by_age, strict=False))
                yield view.row(
                    sex=sex,
                    counts=counts,
                    **span(decade),
                    **{f"e{age}": ages.get(age, np.nan) for age in range(0, 75, 5)},
                    mean_e5=view("variable_r_e5", decade, sex, counts),
                )


def table_a3(view: View) -> Iterator[Row]:
    for census in range(1941, view.last_census + 1, 10):
        for age in view.by_age("husbands_survivorship", census):
            yield view.row(
                census=census,
                wives_age=age,
                husbands_to_age=age + 5,
                survivorship_from_20=view.by_age("husbands_survivorship", census)[age],
                e5=view.by_age("widowhood_e5_by_age", census)[age],
                reference_year=view.by_age("widowhood_dates", census)[age],
            )


def table_a4(view: View) -> Iterator[Row]:
    rates = ("stillbirth", "early_neonatal", "perinatal", "neonatal")
    for year in CORRECTED_YEARS:
        yield view.row(
            year=year,
            **{rate: view("corrected_rate", year, rate) for rate in rates},
            imr=1000 * view("corrected_risk", year, "imr"),
            death_rate_0_4=view("corrected_death_rate", year),
            q5=1000 * view("corrected_risk", year, "q5"),
        )


def census_to_srs(view: View) -> Iterator[Row]:
    for sex in SEXES:
        for counts in COUNTS:
            for decade in view.years(1971):
                ratios = view.by_age("census_to_srs", decade, sex, counts)
                by_age = {f"age_{age}": ratios.get(age, np.nan) for age in range(0, 75, 5)}
                yield view.row(sex=sex, counts=counts, **span(decade), **by_age)
