"""The projection and the life table in a batch, against the same arithmetic in plain Python."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.measuring import Figure, quickest
from india_series.methods.arrays import Array
from india_series.methods.fertility import FERTILE_GROUPS, brass_schedule
from india_series.methods.life_table import abridged_ages, from_death_rates
from india_series.methods.model_tables import matching_table
from india_series.methods.projection import advance, births_in_step
from india_series.readers.models import model_family

_BATCH, _LOOPED, _STEPS = 5000, 200, 14
_GIRLS = 1 / 2.05
_AGES = abridged_ages(80)
_SEPARATION = [0.3, 1.4, *[2.5] * 15]
Numbers = list[float]


def _project(women: Array, men: Array, female: Array, male: Array, rates: Array) -> Array:
    for _ in range(_STEPS):
        births = births_in_step(women, female, rates)
        women = advance(women, female, births * _GIRLS)
        men = advance(men, male, births * (1 - _GIRLS))
    return women + men


def _project_plainly(
    women: Numbers, men: Numbers, female: Numbers, male: Numbers, rates: Numbers
) -> Numbers:
    def advanced(people: Numbers, lived: Numbers, births: float) -> Numbers:
        closed = [people[i] * lived[i + 1] / lived[i] for i in range(len(people) - 2)]
        oldest = (people[-2] + people[-1]) * lived[-1] / (lived[-2] + lived[-1])
        return [births * lived[0] / 5, *closed, oldest]

    for _ in range(_STEPS):
        births = 0.0
        for i, rate in enumerate(rates, start=FERTILE_GROUPS.start):
            births += 2.5 * (women[i] + women[i - 1] * female[i] / female[i - 1]) * rate
        women = advanced(women, female, births * _GIRLS)
        men = advanced(men, male, births * (1 - _GIRLS))
    return [her + him for her, him in zip(women, men, strict=True)]


def _expectancies(rates: Array) -> Array:
    return from_death_rates(_AGES, rates, _SEPARATION).expectancies()


def _expectancies_plainly(rates: Numbers) -> Numbers:
    survivors, lived = [1.0], []
    for i, separation in enumerate(_SEPARATION):
        width = _AGES[i + 1] - _AGES[i]
        dying = width * rates[i] / (1 + (width - separation) * rates[i])
        survivors.append(survivors[i] * (1 - dying))
        lived.append(width * survivors[-1] + separation * (survivors[i] - survivors[-1]))
    lived.append(survivors[-1] / rates[-1])
    ahead, expectancies = 0.0, []
    for i in reversed(range(len(lived))):
        ahead += lived[i]
        expectancies.append(ahead / survivors[i])
    return expectancies[::-1]


def _compare(
    name: str, batched: Callable[..., Array], plain: Callable[..., Numbers], *arrays: Array
) -> Iterator[Figure]:
    batch = [np.asfortranarray(array) for array in arrays]  # as the chain lays them out
    runs: list[Any] = list(zip(*(array[:_LOOPED].tolist() for array in arrays), strict=True))
    np.testing.assert_allclose(batched(*batch)[:_LOOPED], [plain(*run) for run in runs], 1e-10)
    each = quickest(lambda: batched(*batch), 30) / _BATCH
    looped = quickest(lambda: [plain(*run) for run in runs], 30) / _LOOPED
    yield Figure(f"{name}, in a batch of {_BATCH:,}", 1e6 * each, "µs")
    yield Figure("A plain loop, over that", looped / each, "times", 10, at_least=True)


def measure(_folder: Path) -> Iterator[Figure]:
    female, male = (
        matching_table(family, family.expectancy(0), np.linspace(30, 70, _BATCH))
        for family in (model_family("West", sex) for sex in ("female", "male"))
    )
    lived = female.five_year_groups(), male.five_year_groups()
    fertility = brass_schedule(np.linspace(27, 30, _BATCH))
    name = f"A two-sex projection of {_STEPS} steps"
    yield from _compare(name, _project, _project_plainly, *lived, *lived, fertility)
    rates = -np.diff(female.survivors, append=0) / female.years_lived
    yield from _compare("An abridged life table", _expectancies, _expectancies_plainly, rates)
