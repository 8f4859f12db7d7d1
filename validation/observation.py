"""Take censuses and an SRS of a simulated population, with faults, as a user's input files."""

import csv
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from india_series.home import resource
from validation.population import AGES, SEX_RATIO_AT_BIRTH, SEXES, Array, Population, span

CENSUSES = range(1931, 2012, 10)
Row = list[Any]


@dataclass(frozen=True)
class Faults:
    heaping: float = 0  # the share of those within two years of a multiple of ten who report it
    remarriage: float = 0  # the share of the widowed who report themselves married
    undercount: Callable[[int, str], float] = lambda census, sex: 0  # missed for each one counted
    miscount: Callable[[int, str], float] = lambda census, sex: (
        0
    )  # a proportional error, at all ages
    srs_child_level: Callable[[int], float] = lambda decade: 1  # true over reported hazards
    srs_adult_level: Callable[[int, str], float] = lambda decade, sex: 1
    srs_correction: float = 1  # how much of the default correction the infant rates need


def observe(population: Population, faults: Faults, folder: Path) -> dict[str, Any]:
    """Write every national table, and return the config that runs the chain on them."""
    counts = {census: _census(population, faults, census) for census in CENSUSES}
    tables: dict[str, tuple[str, Iterable[Row]]] = {
        "census": (
            "census,sex,age,count",
            (
                [census, sex, label, total]
                for census in CENSUSES
                for sex, by_age in zip(SEXES, counts[census], strict=True)
                for label, total in _grouped(by_age, 0, 80)
            ),
        ),
        "census_totals": (
            "census,date,male,female",
            (
                [census, f"{census}-03-01", *counts[census].sum(axis=1).round()]
                for census in CENSUSES
            ),
        ),
        "marital_status": (
            "census,sex,age,never_married,married,widowed,divorced_separated,unit",
            _marital_status(population, faults),
        ),
        "srs": (
            "year,cbr,cdr,tfr,imr,death_rate_0_4,stillbirth,perinatal,neonatal",
            _srs(population, faults),
        ),
        "srs_life_tables": ("first_year,last_year,sex,age,lx", _life_tables(population, faults)),
    }
    for name, (header, rows) in tables.items():
        with (folder / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file).writerows([header.split(","), *rows])
    birth_rates = {
        str(year): float(population.truth("cbr", "both", year, year + 5))
        for year in range(1931, 2011, 5)
    }
    return {
        "inputs": {name: [str(folder / f"{name}.csv")] for name in tables},
        "assumptions": {
            "birth_rates": birth_rates,
            "sex_ratio_at_birth": SEX_RATIO_AT_BIRTH,
            "male_lead_in_e0": "estimated",
        },
    }


def _grouped(by_age: Array, first: int, open_age: int) -> list[tuple[str, int]]:
    closed = [
        (f"{age}-{age + 4}", by_age[age : age + 5].sum()) for age in range(first, open_age, 5)
    ]
    return [
        (label, round(total))
        for label, total in [*closed, (f"{open_age}+", by_age[open_age:].sum())]
    ]


def _heaped(by_age: Array, share: float) -> Array:
    heaped = by_age.copy()
    for attractive in range(10, 100, 10):
        near = [attractive + step for step in (-2, -1, 1, 2)]
        heaped[..., near] -= share * by_age[..., near]
        heaped[..., attractive] += share * by_age[..., near].sum(axis=-1)
    return heaped


def _census(population: Population, faults: Faults, census: int) -> Array:
    counts = population.counts(census)
    omission = np.loadtxt(
        resource("census/omission_by_age.csv"), delimiter=",", skiprows=1, usecols=2
    )
    for own, sex in enumerate(SEXES):
        missed = counts[own] * omission.reshape(2, -1)[own, np.minimum(AGES // 5, 12)]
        share = faults.undercount(census, sex)
        counts[own] -= missed * (counts[own].sum() * share / (1 + share) / missed.sum())
        counts[own] *= 1 + faults.miscount(census, sex)
    return _heaped(counts, faults.heaping)


def _marital_status(population: Population, faults: Faults) -> Iterator[Row]:
    for census in CENSUSES[1:]:
        single, widowed = population.marital_shares(census)
        widowed = widowed * (1 - faults.remarriage)
        shares = np.array([single, 1 - single - widowed, widowed])
        counts = _heaped(shares * population.counts(census), faults.heaping)[..., :65]
        for own, sex in enumerate(SEXES):
            for groups in zip(*(_grouped(status[own], 15, 60) for status in counts), strict=True):
                yield [census, sex, groups[0][0], *(total for _, total in groups), 0, "persons"]


def _srs(population: Population, faults: Faults) -> Iterator[Row]:
    for year in range(1971, 2011):
        cbr, cdr, tfr, imr, q5 = (
            population.truth(name, "both", year, year + 1)
            for name in ("cbr", "cdr", "tfr", "imr", "q5")
        )
        level = faults.srs_child_level(year - (year - 1) % 10)
        at_1, at_5 = ((1 - risk / 1000) ** (1 / level) for risk in (imr, q5))
        # Faults of the kind that the default correction undoes: 10 early deaths missed in each
        # 1,000 births before 1976, then 3 stillbirths counted as deaths until 1988.
        stillbirth = float(np.interp(year, [1976, 1988], [17.5, 13.5]))
        added = 10 if year < 1976 else -3 if year < 1988 else 0
        stillbirth += min(added, 0)
        seen_at_1 = at_1 + faults.srs_correction * added / 1000
        seen_imr, seen_q5 = 1 - seen_at_1, 1 - at_5 * seen_at_1 / at_1
        death_rate = seen_q5 / (5 - 2 * seen_imr - 2.75 * seen_q5)
        rates = [cbr, cdr, tfr, 1000 * seen_imr, 1000 * death_rate, stillbirth, stillbirth + 40, 45]
        yield [year, *(f"{rate:.6f}" for rate in rates)]


def _life_tables(population: Population, faults: Faults) -> Iterator[Row]:
    for period in range(1971, 2011, 5):
        decade = period - (period - 1) % 10
        for own, sex in enumerate(SEXES):
            true = population.survivors[own, span(period, period + 5)].mean(axis=0)
            for age in (0, 1, *range(5, 71, 5)):
                child = true[min(age, 5)]
                adult = (true[age] / child) ** (1 / faults.srs_adult_level(decade, sex))
                seen = child ** (1 / faults.srs_child_level(decade)) * adult
                yield [period, period + 4, sex, age, round(100_000 * seen)]
