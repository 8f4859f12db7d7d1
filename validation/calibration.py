"""How often the 90% intervals hold the truth, when the errors come from the stated ranges."""

import tempfile
from concurrent.futures import ProcessPoolExecutor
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
from india_series.uncertainty.draws import column_name, simulate
from india_series.uncertainty.sampler import Sampler
from india_series.uncertainty.weights import census_weights, effective_sample_size, interval
from validation.observation import CENSUSES, Faults, observe
from validation.population import SEX_RATIO_AT_BIRTH, SEXES, YEARS, Population, span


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


def _trial(seed: int, draws: int, number: int) -> list[dict[str, Any]]:
    defaults = load_settings()
    errors = _Errors(defaults, seed, number)
    population = _population(errors("child_mortality_before_srs", 0))
    with tempfile.TemporaryDirectory() as folder:
        config = observe(population, errors.faults(), Path(folder))
        config["assumptions"] = _analyst(population, errors, config["assumptions"]["birth_rates"])
        closed = {"seed": seed + 1 + number, "ranges": {"net_migrants": None}}
        settings = load_settings(overrides=config | {"uncertainty": closed})
        scenario, records = settings.scenarios["main"], Records(settings.inputs)
        outcomes = simulate(scenario, records, settings.draws.sampling, range(draws))
    columns = {name: values[~outcomes.failed] for name, values in outcomes.columns.items()}
    weights = census_weights(columns, settings.draws.census_error)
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
                    "weighted": weighted,
                    "unweighted": unweighted,
                    "effective_draws": effective_sample_size(weights),
                }
            )
    return rows


def coverage(populations: int, draws: int, seed: int = 1991, processes: int = 1) -> pd.DataFrame:
    """A row for each population and number of the series: did its intervals hold the truth?"""
    trial = partial(_trial, seed, draws)
    if processes == 1:
        trials = list(map(trial, range(populations)))
    else:
        with ProcessPoolExecutor(processes) as pool:
            trials = list(pool.map(trial, range(populations)))
    return pd.DataFrame([row for rows in trials for row in rows])


def coverage_table(held: pd.DataFrame) -> str:
    rows = [
        ["Indicator", "Held", "Before 1971", "From 1971", "Held, unweighted"],
        ["---", *["---:"] * 4],
    ]
    for name, part in [*held.groupby("indicator", sort=False), ("All", held)]:
        early = part["start"] < 1971
        shares = (
            part["weighted"],
            part["weighted"][early],
            part["weighted"][~early],
            part["unweighted"],
        )
        rows.append([str(name), *(f"{share.mean():.1%}" for share in shares)])
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return f"{table}\n\nMedian effective sample size: {held['effective_draws'].median():,.0f}"
