"""Saikia, Singh and Ram: men's e20 from widowhood, adjusted for remarriage."""

from dataclasses import dataclass
from itertools import product

import pandas as pd

from india_series.chain.evaluation import Chain
from india_series.methods.arrays import Array, floats
from india_series.methods.model_tables import look_up, survivorship
from india_series.methods.remarriage import ever_widowed, widowed_on_trend
from india_series.methods.widowhood import spouse_survivorship, years_before_census
from india_series.readers.companion_models import remarried_shares
from india_series.readers.models import model_family, time_reference_z, widowhood_coefficients
from india_series.replication.default_chain import default_chain
from india_series.replication.printed import Paper
from india_series.replication.tolerances import YEARS
from india_series.steps.census import census_date
from india_series.steps.marital_status import not_widowed, smam
from india_series.steps.periods import SEXES
from india_series.steps.srs_life_tables import srs_table

WIVES_AGES = tuple(range(20, 60, 5))
# Multiples of NFHS-2's shares remarried.
REMARRIAGE = {"none": 0.0, "nfhs_2": 1.0, "nfhs_2_plus_10": 1.1, "nfhs_2_plus_20": 1.2}
REPLACED_CENSUS = 1991
TREND_CENSUSES = (1971, 1981, 2001)  # they also have 1961


@dataclass(frozen=True)
class Husbands:
    """Survival from 20 as each of `WIVES_AGES` reports it, and the dates to which it refers."""

    survival: Array
    dates: Array

    def expectancy(self, age: int, family: str) -> Array:
        tables = model_family(family, "male")
        wanted = tables.expectancy(age)
        return floats(
            [
                look_up(survivorship(tables, 20, wives + 5), survival, wanted)
                for wives, survival in zip(WIVES_AGES, self.survival, strict=True)
            ]
        )


def _widowed(chain: Chain, census: int) -> Array:
    return 1 - not_widowed(chain, census, "female")[0, 1 : 1 + len(WIVES_AGES)]


def husbands(chain: Chain, census: int, remarriage: float = 1, on_trend: bool = False) -> Husbands:
    """With `on_trend`, the shares widowed are read off the line through the other censuses."""
    widowed = _widowed(chain, census)
    if on_trend:
        others = [_widowed(chain, other) for other in TREND_CENSUSES]
        widowed = widowed_on_trend(others, TREND_CENSUSES, census)
    shares = 1 - ever_widowed(widowed, remarriage * remarried_shares("India", WIVES_AGES))
    female, male = smam(chain, census, "female")[0], smam(chain, census, "male")[0]
    survival = spouse_survivorship(shares, female, male, widowhood_coefficients("female")[2])
    years = years_before_census(shares, WIVES_AGES, female, male, time_reference_z())
    return Husbands(survival, census_date(chain, census) - years)


def replicate(paper: Paper) -> None:
    chain, e20 = default_chain("main"), paper["table_5"]
    for census in range(1971, 2011, 10):
        label = f"census {census}"
        men = husbands(chain, census, on_trend=census == REPLACED_CENSUS)
        for age in (40, 45):
            group = WIVES_AGES.index(age)
            for name, values in (("e0", men.expectancy(0, "South Asian")), ("date", men.dates)):
                column = f"{name} {age}-{age + 4}"
                paper["table_4"].put(label, column, values[group], YEARS, "primary")
        at_20 = men.expectancy(20, "South Asian")[WIVES_AGES.index(45)]
        e20.put("India", label, at_20, YEARS, "primary")


def widowhood_trends(chain: Chain) -> pd.DataFrame:
    """Their figures 2 to 5, carried on to the last census."""
    versions = [(census, "reported") for census in range(1971, chain.last_census + 1, 10)]
    lines = []
    for (census, widowed), variant in product(
        sorted([*versions, (REPLACED_CENSUS, "trend")]), REMARRIAGE
    ):
        men = husbands(chain, census, REMARRIAGE[variant], on_trend=widowed == "trend")
        for family in ("South Asian", "West"):
            by_age = WIVES_AGES, men.dates, men.expectancy(20, family), men.expectancy(0, family)
            lines += [(census, widowed, variant, family, *row) for row in zip(*by_age, strict=True)]
    labels = ["census", "widowed", "remarriage", "family", "age"]
    return pd.DataFrame(lines, columns=[*labels, "reference_year", "e20", "e0"])


def srs_adult_mortality(chain: Chain) -> pd.DataFrame:
    """The SRS's e20 and 45q15 for each of its life tables, which their figures set alongside."""
    lines = []
    for sex, start in product(SEXES, range(1971, chain.last_census, 5)):
        table = srs_table(chain, start, sex)
        dying = 1 - survivorship(table, 15, 60)
        lines.append((sex, start, start + 5, table.expectancy(20)[0], dying[0]))
    return pd.DataFrame(lines, columns=["sex", "start", "end", "e20", "q15_to_60"])
