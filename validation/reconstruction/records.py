"""A simulated country's censuses and SRS, with faults that drift, as a user's input files."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from india_series.readers.comparators import post_enumeration_omission
from india_series.readers.national import Key
from validation.observation import CENSUSES, Faults, _grouped, _heaped, _marital_status
from validation.population import AGES, FIRST_YEAR, SEXES, Array, _fertility_schedule, span
from validation.reconstruction.country import YEARS, Country, by_sex, path, wander

Row = list[Any]


class Enumeration:
    """Each fault moves along a line of its own from 1941 to 2031, and varies by census about it."""

    def __init__(self, country: Country, random: np.random.Generator) -> None:
        def drifting(first: tuple[float, float], last: tuple[float, float]) -> Array:
            line = path([1941, 2031], [random.uniform(*first), random.uniform(*last)])
            return line * np.exp(by_sex(random, 0.1, 0.1, 10))

        self._country, self._random = country, random
        self._heaping = drifting((0.15, 0.5), (0, 0.15))
        self._children_older = drifting((0.1, 0.6), (0, 0.4))
        self._old_older = drifting((0, 0.15), (0, 0.08))
        self._children_missed = drifting((0, 0.08), (0, 0.08))
        # Years added to each age, at a knot every ten years of age: at the start, and at the end.
        self._shifts = random.normal(0, 0.25, (2, 1, 11)) + random.normal(0, 0.15, (2, 2, 11))
        self._missed = random.normal(0, 0.008) + random.normal(0, 0.003, 2)

    def census(self, year: int, later: float = 0) -> Array:
        """By sex and single age, taken this part of a year after 1 March."""
        at, random = year - FIRST_YEAR, self._random
        true = (1 - later) * self._country.counts(year) + later * self._country.counts(year + 1)
        counts = true * (1 - self._children_missed[:, at, None] * np.exp(-AGES / 4))
        for own, sex in enumerate(SEXES):
            knots = np.average(self._shifts[:, own], 0, [2031 - year, max(year - 1941, 0)])
            shift = np.interp(AGES, range(0, 101, 10), knots + random.normal(0, 0.06, 11))
            shift += self._children_older[own, at] * np.interp(AGES, [0, 4, 12], [0.3, 1, 0])
            counts[own] = _moved(counts[own], shift)
            boasting = counts[own] * self._old_older[own, at] * np.interp(AGES, [50, 70], [0, 1])
            counts[own] += _moved(boasting, np.full(len(AGES), 7.0)) - boasting
            counts[own] = _heaped(counts[own], self._heaping[own, at])
            checked = post_enumeration_omission().get((min(year, 2011), sex), 1.75) / 100
            counts[own] *= true[own].sum() / counts[own].sum() * (1 - checked - self._missed[own])
        return counts * (1 + random.normal(0, 0.008) + random.normal(0, 0.003, (2, 1)))


def _moved(by_age: Array, years: Array) -> Array:
    """Everyone reports an age that is this much higher, on average."""
    reported = np.clip(AGES + years, 0, AGES[-1])
    return np.maximum(1 - np.abs(AGES[:, None] - reported), 0) @ by_age


class Registration:
    """An SRS that misses births and deaths, by shares that wander, and has sampling noise."""

    def __init__(self, country: Country, random: np.random.Generator) -> None:
        self._country, self._random = country, random
        self._births = 0.97 * np.exp(wander(random, 0.06, 35))
        child, adult = by_sex(random, 0.05, 0.01, 35), by_sex(random, 0.06, 0.035, 30)
        slope = wander(random, 0.03, 35)[:, None] * np.clip((AGES - 50) / 20, -1, 1)
        levels = np.exp(np.where(AGES < 5, child[..., None], adult[..., None] + slope))
        self._hazards = -np.diff(np.log(country.survivors)) * levels
        self._levels = levels
        # The sample's ages are not the country's, which moves its crude rates.
        self._crude = np.exp([wander(random, sd, 35) for sd in (0.045, 0.055, 0.025)])

    def rates(self, end: int) -> Iterator[Row]:
        for year in range(1971, end):
            at, true = year - FIRST_YEAR, self._country.truth
            cbr, cdr, tfr = (true(name, "both", year, year + 1) for name in ("cbr", "cdr", "tfr"))
            reported = self._country.counts(year) * np.minimum(self._hazards[:, at], 1)
            cdr *= reported.sum() / (reported / self._levels[:, at]).sum()
            imr, q5 = (-np.expm1(-self._hazards[:, at, :age].sum(1)).mean() for age in (1, 5))
            rates = [cbr * self._births[at], cdr, 1000 * imr] * self._crude[:, at]
            rates = [*rates, tfr * self._births[at], 1000 * q5 / (5 - 2 * imr - 2.75 * q5)]
            yield [year, *rates * np.exp(self._random.normal(0, [0.01, 0.02, 0.04, 0.02, 0.04]))]

    def life_tables(self, end: int) -> Iterator[Row]:
        for start in range(1971, end - 4, 5):
            ages = [0, 1, *range(5, 71 if start < 1996 else 86, 5)]
            for own, sex in enumerate(SEXES):
                hazards = self._hazards[own, span(start, start + 5), : ages[-1]].mean(axis=0)
                grouped = np.add.reduceat(hazards, ages[:-1])
                grouped *= np.exp(self._random.normal(0, 0.03, len(grouped)))
                for age, alive in zip(ages, np.exp(-np.cumsum([0, *grouped])), strict=True):
                    yield [start, start + 4, sex, age, round(100_000 * alive)]

    def spans(self) -> Iterator[tuple[Key, float]]:
        """The figures of India's `srs_spans`, which no file can replace."""
        random, boys = self._random, np.exp(wander(self._random, 0.02, 35))
        for first in range(1998, 2023, 3):
            ratio = self._country.truth("sex_ratio_at_birth", "both", first, first + 3)
            ratio *= boys[first + 1 - FIRST_YEAR] * np.exp(random.normal(0, 0.006))
            yield (first + 2, first, "girls_per_1000_boys_at_birth", "both", "value"), 1000 / ratio
        for own, sex in enumerate(SEXES):
            hazards = self._hazards[own, span(2020, 2025)]
            e0 = 0.5 + np.exp(-np.cumsum(hazards.mean(axis=0))).sum() + random.normal(0, 0.25)
            q5 = -1000 * np.expm1(-hazards[-1, :5].sum()) * np.exp(random.normal(0, 0.04))
            yield (2024, 2020, "e0", sex, "value"), e0
            yield (2024, 2024, "q5", sex, "value"), q5

    def mothers(self) -> Iterator[tuple[Key, Array]]:
        """Fertility by age in 2024. A sum of regions has no one schedule, and reports none."""
        if "mean_age" in vars(self._country):
            mean = self._country.mean_age[span(2024, 2025)] + self._random.normal(0, 0.3)
            yield (2024, "per_1000"), _fertility_schedule(mean)[0, 15:50].reshape(-1, 5).sum(axis=1)


def observe(
    country: Country,
    random: np.random.Generator,
    folder: Path,
    later_census: bool = False,
    srs: Registration | None = None,
) -> dict[str, Any]:
    """Write every national table, and return its config. The later census is of 1 October 2027.

    The ages of 1931-51 are in a file of their own, the first under `inputs.census`.
    """
    enumeration, srs = Enumeration(country, random), srs or Registration(country, random)
    counts = {f"{year}-03-01": enumeration.census(year) for year in CENSUSES}
    counts |= {"2027-10-01": enumeration.census(2027, 7 / 12)} if later_census else {}
    ages: list[Row] = [
        [int(date[:4]), sex, label, persons]
        for date, both in counts.items()
        for sex, by_age in zip(SEXES, both, strict=True)
        for label, persons in _grouped(by_age, 0, 80)
    ]
    end = 2027 if later_census else 2025

    def written(name: str, header: str, rows: Any) -> str:
        pd.DataFrame(rows, columns=header.split()).to_csv(folder / f"{name}.csv", index=False)
        return str(folder / f"{name}.csv")

    totals = [[date[:4], date, *both.sum(axis=1).round()] for date, both in counts.items()]
    marital = "census sex age never_married married widowed divorced_separated unit"
    inputs = {
        "census": [
            written("early", "census sex age count", [row for row in ages if row[0] < 1961]),
            written("census", "census sex age count", [row for row in ages if row[0] >= 1961]),
        ],
        "census_totals": written("totals", "census date male female", totals),
        "marital_status": written("marital", marital, _marital_status(country, Faults(0.2, 0.2))),
        "srs": written("srs", "year cbr cdr imr tfr death_rate_0_4", srs.rates(end)),
        "srs_life_tables": written("lx", "first_year last_year sex age lx", srs.life_tables(end)),
    }
    guessed = wander(random, 1.5)[np.isin(YEARS, range(1931, 2011, 5))]
    birth_rates = {
        str(year): float(country.truth("cbr", "both", year, year + 5) + error)
        for year, error in zip(range(1931, 2011, 5), guessed, strict=True)
    }
    assumed = {"birth_rates": birth_rates, "male_lead_in_e0": "estimated", "srs_correction": "off"}
    return {"inputs": inputs, "assumptions": assumed}
