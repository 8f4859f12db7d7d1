"""Each method's error on clean censuses, and with one fault at a time."""

import tempfile
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np

from india_series.chain.cells import Cell
from india_series.chain.evaluation import Chain
from india_series.chain.runs import Runs
from india_series.readers.records import Records
from india_series.settings.config import load_settings
from india_series.steps.adult_mortality import preferred_e5
from india_series.steps.child_mortality import FAMILIES
from india_series.steps.coverage import undercount
from india_series.steps.fertility import model_mean_age, tfr
from india_series.steps.life_expectancy import e0
from india_series.steps.projection import cbr, cdr
from india_series.steps.two_census import cumulative_survival, preston_bennett
from india_series.steps.variable_r import variable_r_e5
from india_series.steps.widowhood import widowhood_e5
from validation.observation import Faults, observe
from validation.population import SEXES, Array, Population, some_fertility, span

CASES = {
    "Clean": Faults(),
    "Heaping": Faults(heaping=0.4),
    "Undercount": Faults(undercount=lambda census, sex: 0.02 * (census == 1991)),
    "Remarriage": Faults(remarriage=0.2),
}


def chain_on(population: Population, faults: Faults, folder: Path) -> Chain:
    settings = load_settings(overrides=observe(population, faults, folder))
    return Chain(Runs({"main": settings.scenarios["main"]}), Records(settings.inputs))


def errors(population: Population, faults: Faults, chain: Chain) -> dict[str, Array]:
    """Estimate less truth, for each period and sex that a method covers."""

    def by_decade(
        indicator: str, estimate: Callable[[int, str], Array], first: int, end: int, *sexes: str
    ) -> Array:
        return np.array(
            [
                estimate(decade, sex)[0] - population.truth(indicator, sex, decade, decade + 10)
                for decade in range(first, end, 10)
                for sex in sexes or SEXES
            ]
        )

    def two_censuses(method: Callable[[Chain, int, str, str], Array]) -> Array:
        return by_decade(
            "e5", lambda decade, sex: method(chain, decade, sex, "unadjusted"), 1931, 2011
        )

    fertility = [
        tfr(chain, period)[0] / population.truth("tfr", "both", period, period + 5)
        for period in range(1941, 2011, 5)
    ]
    solved = [
        undercount(chain, census, sex)[0] - faults.undercount(census, sex)
        for census in (1971, 1991)
        for sex in SEXES
    ]
    return {
        "Variable-r e5 (years)": two_censuses(variable_r_e5),
        "Preston-Bennett e5 (years)": two_censuses(preston_bennett),
        "Cumulative survival e5 (years)": two_censuses(cumulative_survival),
        "Widowhood e5, men, uncorrected (years)": by_decade(
            "e5", lambda decade, _: widowhood_e5(chain, decade), 1931, 2001, "male"
        ),
        "The chain's e5 before 1971 (years)": by_decade(
            "e5", lambda decade, sex: preferred_e5(chain, decade, sex), 1931, 1971
        ),
        "The chain's e0 (years)": by_decade(
            "e0", lambda decade, sex: e0(chain, decade, sex), 1941, 2011
        ),
        "Solved undercount (points)": 100 * np.array(solved),
        "Smoothed TFR (%)": 100 * (np.array(fertility) - 1),
        "CBR (per 1,000)": by_decade(
            "cbr", lambda decade, _: cbr(chain, decade, "final"), 1941, 2011, "both"
        ),
        "CDR (per 1,000)": by_decade(
            "cdr", lambda decade, sex: cdr(chain, decade, sex, "final"), 1941, 2011, "both"
        ),
    }


def tfr_ranges(histories: int = 16) -> dict[str, dict[str, float]]:
    """What is left of the TFR's error, with clean censuses and the true mean age.

    No later census steadies the last decade, so what its error has beyond the others' is apart.
    """
    random, found = np.random.default_rng(0), []
    for _ in range(histories):
        population = Population(tfr=some_fertility(random))
        with tempfile.TemporaryDirectory() as folder:
            chain = chain_on(population, Faults(), Path(folder))
            for period, family in product(range(1941, 2011, 5), FAMILIES):
                true = population.mean_age[span(period, period + 5)].mean(keepdims=True)
                chain.cells[model_mean_age.name, period, family] = Cell(true)
            ours = [tfr(chain, period)[0] for period in range(1941, 2011, 5)]
        found.append(ours / population.tfr[span(1941, 2011)].reshape(-1, 5).mean(axis=1) - 1)
    error, last = np.hsplit(np.array(found), [-2])
    square = (error**2).mean()
    return {
        "stable_population_error": {"sd": round(square**0.5, 3)},
        "last_decade_tfr_error": {"sd": round(((last**2).mean() - square) ** 0.5, 3)},
    }


def bias_table() -> str:
    """Markdown: the mean error and, in brackets, the largest."""
    population = Population()
    columns = []
    for faults in CASES.values():
        with tempfile.TemporaryDirectory() as folder:
            columns.append(errors(population, faults, chain_on(population, faults, Path(folder))))
    rows = [["Estimate", *CASES], ["---", *["---:"] * len(CASES)]]
    for method in columns[0]:
        found = [column[method] for column in columns]
        rows.append([method, *(f"{e.mean():+.2f} ({e[np.abs(e).argmax()]:+.2f})" for e in found)])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
