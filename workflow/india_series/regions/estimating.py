"""Make every estimate that each area's tables allow."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from india_series.chain.evaluation import Chain
from india_series.methods.checks import impossible_as_nan
from india_series.readers.layouts.blocks import Block
from india_series.regions.age_structure import Ages, count_people, judge_ages
from india_series.regions.births import estimate_births
from india_series.regions.child_survival import ChildSurvival
from india_series.regions.dates import indias_dates
from india_series.regions.fertility import estimate_fertility
from india_series.regions.findings import COLUMNS, Findings
from india_series.regions.flags import flag
from india_series.regions.intercensal import estimate_intercensal
from india_series.regions.marriage import Marital, estimate_marriage_age, estimate_widowhood
from india_series.regions.populations import FEMALE, National, Populations
from india_series.regions.state_series import StateSeries, Tables
from india_series.regions.summary import summary_table
from india_series.regions.surveys import estimate_child_mortality, estimate_orphanhood
from india_series.steps.census import census_date
from india_series.steps.child_mortality import q5
from india_series.steps.intercensal import sex_ratio_at_birth

UNITS = {
    "population": "persons",
    "smam": "years",
    "e20": "years",
    "e5": "years",
    "tfr": "births per woman",
    "cbr": "per 1,000",
    "q5": "per 1,000",
    "whipple": "index",
    "myers": "index",
    "un_accuracy": "index",
    "girls_per_1000_boys": "girls per 1,000 boys",
}


def estimate_areas(
    tables: dict[str, Block],
    settings: dict[str, Any],
    india: National,
    notes: list[str],
    fits: Sequence[Tables] = (),
) -> dict[str, pd.DataFrame]:
    """The result tables, by name. `settings` is the config's `regions`.

    `fits` are the tables of the states' reconstruction and of India's, where areas need them.
    """
    populations = Populations(tables, settings, india)
    findings = Findings(populations)
    # An area with nobody in some group gives NaN, and is then left out with its reason.
    with np.errstate(all="ignore"), impossible_as_nan():
        ages, marital = _describe(findings), Marital(populations)
        series = StateSeries(populations, fits)
        survival = ChildSurvival(populations, series)
        estimate_marriage_age(findings, marital, ages.heaping)
        estimate_widowhood(findings, marital, series, ages.heaping)
        mean_age = estimate_fertility(findings, ages, series, survival, marital.smam[:, FEMALE])
        estimate_births(findings, ages, series, survival, mean_age)
        estimate_intercensal(findings, ages, series)
        if "orphanhood" in tables:
            estimate_orphanhood(findings)
        if "children" in tables:
            estimate_child_mortality(findings)
        summary = summary_table(findings, ages)
    results = {"summary": summary} | {name: findings.table(name) for name in COLUMNS}
    if notes:
        of_areas = results["left_out"].astype({"census": "Int64"})
        of_files = pd.DataFrame({"reason": notes})
        results["left_out"] = pd.concat([of_files, of_areas], ignore_index=True)[of_areas.columns]
    return results


def summarise_areas(
    tables: dict[str, Block], settings: dict[str, Any], india: National, fits: Sequence[Tables]
) -> pd.DataFrame:
    """The table `summary` alone, for areas with no table but their ages."""
    populations = Populations(tables, settings, india)
    findings = Findings(populations)
    with np.errstate(all="ignore"), impossible_as_nan():
        ages, series = _describe(findings), StateSeries(populations, fits)
        no_marriages = np.full(len(populations), np.nan)
        estimate_births(findings, ages, series, ChildSurvival(populations, series), no_marriages)
        return summary_table(findings, ages)


def _describe(findings: Findings) -> Ages:
    ages = Ages(findings.populations)
    findings.populations.flags |= flag("identical_sexes", ages.identical)
    count_people(findings, ages)
    judge_ages(findings, ages)
    return ages


def national_figures(chain: Chain) -> National:
    """What areas borrow from one scenario of India's chain."""

    def by_year(quantity: Any, *sex: str) -> dict[int, float]:
        years = quantity.years.starts(chain.last_census)
        return {year: float(quantity(chain, year, *sex)[0]) for year in years}

    return National(
        indias_dates() | by_year(census_date), by_year(q5, "female"), by_year(sex_ratio_at_birth)
    )
