"""How often the 90% intervals hold the truth, when the errors come from the stated ranges."""

import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from india_series.methods.model_tables import look_up
from india_series.names import indicator_of
from india_series.readers.models import model_family
from india_series.readers.records import Records
from india_series.settings.assumptions import Scenario
from india_series.settings.config import Settings, load_settings
from india_series.steps.series import SERIES
from india_series.steps.variable_r import census_q15_ratio
from india_series.uncertainty.draws import column_name, pilot_proposal, simulate
from india_series.uncertainty.sampler import Sampler
from india_series.uncertainty.weights import draw_weights, effective_sample_size, interval
from validation.bias import chain_on, tfr_ranges
from validation.observation import CENSUSES, Faults, observe
from validation.population import (
    BRIDES_AGE,
    SEX_RATIO_AT_BIRTH,
    SEXES,
    YEARS,
    Population,
    some_fertility,
    span,
)
from validation.reconstruction.markdown import markdown


class _Errors:
    """One draw from each stated range: what is in fact so, where the analyst assumes `centre`."""

    def __init__(self, defaults: Settings, seed: int, number: int) -> None:
        self._sampler = Sampler(defaults.draws.sampling | {"seed": seed}, range(number, number + 1))
        stated = defaults.draws.census_error
        normal = np.random.default_rng([seed, number]).normal
        self._census = {
            census: normal(0, stated["total"])
            + normal(0, stated["sex_ratio"]) * np.array([-0.5, 0.5])
            for census in CENSUSES
        }

    def __call__(
        self, key: str, centre: float, year: int | None = None, sex: str | None = None
    ) -> float:
        return float(self._sampler.vary(key, year, sex, np.array([centre]))[0])

    def faults(self) -> Faults:
        def miscount(census: int, sex: str) -> float:
            overcount = self("overcount_1941", 0) / 320e6 if census == 1941 else 0
            return overcount + self._census[census][SEXES.index(sex)]

        return Faults(
            undercount=lambda census, sex: self("undercount", 0, census, sex),
            miscount=miscount,
            srs_child_level=lambda decade: self("srs_child_level", 1, decade),
            srs_adult_level=lambda decade, sex: self("srs_adult_level", 1, decade, sex),
            srs_correction=self("srs_correction", 1),
        )


def _population(weight: float) -> Population:
    """Child mortality before 1971 lies `weight` of the way from Scenario I to Scenario II."""
    trend, risks = Population(), {}
    for name, age in (("imr", 1), ("q5", 5)):
        path = getattr(trend, name).copy()
        west = [
            look_up(family.expectancy(5), trend.truth("e5", sex, 1941, 1951), family.dying_by(age))
            for sex in SEXES
            if (family := model_family("West", sex))
        ]
        start, end = (
            np.average(west, weights=[SEX_RATIO_AT_BIRTH, 1]),
            path[span(1971, 1981)].mean(),
        )
        for step, decade in enumerate((1941, 1951, 1961)):
            gap = start + (end - start) * step / 3 - path[span(decade, decade + 10)].mean()
            path[span(decade if step else YEARS[0], decade + 10)] += weight * gap
        risks[name] = path
    return Population(**risks)


def _with_own_fertility(population: Population, errors: _Errors, seed: list[int]) -> Population:
    """Another path of the TFR, and a mean age that misses Bhat's equation by one draw."""
    tfr = some_fertility(np.random.default_rng(seed))
    daughters = tfr / (1 + SEX_RATIO_AT_BIRTH)
    mean_age = 0.9 * BRIDES_AGE + daughters * (40 - BRIDES_AGE) / 7.3 + 4.5
    for period in range(1941, 2011, 5):
        years = span(period if period > 1941 else YEARS[0], period + 5)
        mean_age[years] += errors("mean_age_error", 0, period)
    return replace(population, tfr=tfr, mean_age=mean_age)


def _analyst(population: Population, errors: _Errors, birth_rates: dict[str, float]) -> Scenario:
    """Assumptions that are each wrong by one draw."""

    def lead(decade: int) -> float:
        male, female = (population.truth("e0", sex, decade, decade + 10) for sex in SEXES)
        return float(male - female)

    return {
        "birth_rates": {
            year: errors("birth_rates", rate, int(year)) for year, rate in birth_rates.items()
        },
        "sex_ratio_at_birth": {
            str(year): errors("sex_ratio_at_birth", SEX_RATIO_AT_BIRTH, year)
            for year in range(1931, 2011, 5)
        },
        "male_lead_in_e0": {
            str(decade): errors("male_lead_in_e0", lead(decade), decade)
            for decade in (1941, 1951, 1961)
        },
        "child_woman_ratio_error": {
            str(year): errors("child_woman_ratio_error", 0, year) for year in range(1941, 2011, 5)
        },
    }


def _trial(seed: int, draws: int, varied: bool, number: int) -> list[dict[str, Any]]:
    defaults = load_settings()
    errors = _Errors(defaults, seed, number)
    population = _population(errors("child_mortality_before_srs", 0))
    if varied:
        population = _with_own_fertility(population, errors, [seed, number, 1])
    with tempfile.TemporaryDirectory() as folder:
        config = observe(population, errors.faults(), Path(folder))
        config["assumptions"] = _analyst(population, errors, config["assumptions"]["birth_rates"])
        closed = {"seed": seed + 1 + number, "ranges": {"net_migrants": None}}
        settings = load_settings(overrides=config | {"uncertainty": closed})
        scenario, records = settings.scenarios["main"], Records(settings.inputs)
        given, census_error = (
            (scenario, records, settings.draws.sampling),
            settings.draws.census_error,
        )
        outcomes = simulate(*given, range(draws), proposal=pilot_proposal(*given, census_error))
    columns = {name: values[~outcomes.failed] for name, values in outcomes.columns.items()}
    weights = draw_weights(columns, census_error, outcomes.tied)
    rows = []
    for quantity in SERIES:
        for key in quantity.keys(scenario["last_census"]):
            indicator, start, sex = indicator_of(quantity.name), int(str(key[1])), str(key[2])
            truth = population.truth(indicator, sex, start, start + quantity.years.span)
            bounds = interval(columns[column_name(key)], weights)
            weighted, unweighted = (bounds[:, 0] <= truth) & (truth <= bounds[:, 2])
            rows.append(
                {
                    "indicator": indicator,
                    "start": start,
                    "population": number,
                    "weighted": weighted,
                    "unweighted": unweighted,
                    "effective_draws": effective_sample_size(weights[0]),
                }
            )
    return rows


def q15_range(populations: int = 100) -> dict[str, dict[str, float]]:
    """How far errors of the stated size in the censuses' totals move the ratio, in 1951-71."""
    defaults, population, found = load_settings(), Population(), []
    for number in range(populations):
        faults = Faults(miscount=_Errors(defaults, 0, number).faults().miscount)
        with tempfile.TemporaryDirectory() as folder:
            chain = chain_on(population, faults, Path(folder))
            found.append([census_q15_ratio(chain, decade, "adjusted") for decade in (1951, 1961)])
    return {"q15_ratio_error": {"sd": round(np.var(found, axis=0).mean() ** 0.5, 2)}}


def coverage(
    populations: int, draws: int, seed: int = 7351, processes: int = 1, varied: bool = False
) -> pd.DataFrame:
    """A row for each population and number of the series: did its intervals hold the truth?

    Unless `varied`, all share one history of fertility, and so one error of the method itself.
    """
    trial = partial(_trial, seed, draws, varied)
    if processes == 1:
        trials = list(map(trial, range(populations)))
    else:
        with ProcessPoolExecutor(processes) as pool:
            trials = list(pool.map(trial, range(populations)))
    return pd.DataFrame([row for rows in trials for row in rows])


def coverage_table(title: str, held: pd.DataFrame) -> str:
    """Markdown. Standard errors are over populations, since one's numbers miss together."""
    rows = [
        [title, "Held", "Standard error", "Before 1971", "From 1971", "Worst period"],
        ["---", *["---:"] * 5],
    ]
    for name, part in [*held.groupby("indicator", sort=False), ("All", held)]:
        hits, early = part["weighted"], part["start"] < 1971
        error = hits.groupby(part["population"]).mean().sem()
        shares = hits.mean(), error, hits[early].mean(), hits[~early].mean()
        by_period = hits.groupby(part["start"]).mean()
        worst = f"{by_period.min():.0%} from {by_period.idxmin()!s}"
        rows.append([str(name), *map("{:.1%}".format, shares), "" if name == "All" else worst])
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return f"{table}\n\nMedian effective sample size: {held['effective_draws'].median():,.0f}"


def coverage_tables(populations: int, draws: int, processes: int = 1) -> str:
    ranges = (tfr_ranges() | q15_range()).items()
    measured = [[f"{key} {name}", x] for key, each in ranges for name, x in each.items()]
    parts = [markdown(["Range", "Measured"], measured)]
    for title, varied in (("One history of fertility", False), ("A history for each", True)):
        held = coverage(populations, draws, processes=processes, varied=varied)
        parts.append(coverage_table(title, held))
    return "\n\n".join(parts)
