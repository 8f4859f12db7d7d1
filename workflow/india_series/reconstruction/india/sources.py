"""The national tables as observations: censuses by age, early totals and the SRS."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import product
from math import ceil
from typing import Any

import numpy as np

from india_series.errors import InputError
from india_series.methods.age_groups import close_at, scale_to
from india_series.readers.records import Records
from india_series.reconstruction.model.observations import Observation, check_leave_out
from india_series.reconstruction.model.projection import AGES, SEXES, STEP_DATE, TABLE_AGES
from india_series.steps.periods import SERIES_START, SRS_START

WEEKS = 0.25  # in years: a census this near a period's end counts as taken then
_LEAST_END = 2021
_LATEST_CENSUS = 2061
_FIRST_RAW_AGES = 1961  # our table for 1951 is graduated, which hides its cohorts
SRS_RATES = ("tfr", "cbr", "cdr", "imr")
LIFE_TABLE_SOURCES = {"srs_q5": (0, 5), "srs_45q5": (5, 50), "srs_20q50": (50, 70)}


def read_sources(records: Records, leave_out: Collection[str]) -> tuple[range, list[Observation]]:
    """The periods, which reach 2021 or the last census, and every observation within them."""
    counts = list(_censuses(records))
    steps = ceil((max(seen.date for seen in counts) - STEP_DATE - SERIES_START - WEEKS) / 5)
    periods = range(SERIES_START, max(SERIES_START + 5 * steps, _LEAST_END), 5)
    of_srs = range(SRS_START, periods.stop, 5)
    found = [*counts, *_srs_rates(records, of_srs), *_life_tables(records, of_srs)]
    known = sorted({name for seen in found for name in names_of(seen)}, key=_whole_sources_first)
    check_leave_out(leave_out, known, "reconstruction")
    return periods, [replace(seen, used=names_of(seen).isdisjoint(leave_out)) for seen in found]


def _whole_sources_first(name: str) -> tuple[bool, str]:
    return name[-4:].isdigit(), name


def names_of(seen: Observation) -> frozenset[str]:
    """Those by which `leave_out` can name it."""
    groups = [seen.source, seen.source.partition("_")[0]]
    groups += ["srs_life_tables"] * (seen.source in LIFE_TABLE_SOURCES)
    return frozenset([*groups, *(f"{group}_{seen.year}" for group in groups)])


def _censuses(records: Records) -> Iterator[Observation]:
    ages, totals = records.table("census"), records.table("census_totals")
    for year in sorted({int(key[0]) for key in (*ages, *totals)}):
        if year < SERIES_START:
            continue
        file = (ages.get((year, "male")) or totals[year, "male"]).file
        if year > _LATEST_CENSUS:
            raise InputError(f"{file}: the census of {year} is after {_LATEST_CENSUS}")
        if not (dated := totals.get((year, "date"))):
            raise InputError(
                f"{file}: the census of {year} has no date. Give its date and its totals by sex in "
                "a file under inputs.census_totals (columns census, date, male and female), or "
                f"list this file as {{path: {file}, date: {year}-03-01}} with its true date"
            )
        for sex in SEXES:
            table = ages.get((year, sex))
            total = ages.get((year, sex, "total")) or totals.get((year, sex))
            persons = float((total or ages[year, sex]).value.sum())
            whole = Observation(
                "census_total", "population", year, sex, persons, float(dated.value)
            )
            if table is None or (year < _FIRST_RAW_AGES and not table.supplied):
                yield whole
                continue
            counts = scale_to(close_at(table.value, AGES[-1]), persons).tolist()
            for age, count in zip(AGES, counts, strict=False):
                until = age + 5 if age < AGES[len(counts) - 1] else None
                yield replace(whole, source="census", value=count, age=age, until=until)


def _srs_rates(records: Records, periods: range) -> Iterator[Observation]:
    """The mean of each period's years, or of those that are reported."""
    srs = records.table("srs")
    for rate in SRS_RATES:
        for start in periods:
            if years := [year for year in range(start, start + 5) if (year, rate) in srs]:
                mean = float(np.mean([srs[year, rate].value for year in years]))
                yield Observation(f"srs_{rate}", rate, start, "both", mean, float(np.mean(years)))


def _life_tables(records: Records, periods: range) -> Iterator[Observation]:
    """Three risks of dying for each table, per 1,000, which need no closing of its open group."""
    tables = records.table("srs_life_tables")
    for source, ages in LIFE_TABLE_SOURCES.items():
        for start, sex in product(periods, SEXES):
            if table := tables.get((start, sex)):
                younger, older = (table.value[TABLE_AGES.index(age)] for age in ages)
                risk = float(1000 - 1000 * older / younger)
                yield Observation(source, source.removeprefix("srs_"), start, sex, risk, start + 2)


def figures_used(records: Records, section: Mapping[str, Any]) -> set[tuple[int | str, ...]]:
    """The table and key of each figure that is fitted, or shown in `fit` if it is left out."""
    keys: set[tuple[int | str, ...]] = set()
    for seen in read_sources(records, section["leave_out"])[1]:
        if seen.measure == "population":
            keys |= {("census_totals", seen.year, part) for part in (seen.sex, "date")}
            keys |= {("census", seen.year, seen.sex, "total")}
            keys |= {("census", seen.year, seen.sex)} if seen.source == "census" else set()
        elif seen.source in LIFE_TABLE_SOURCES:
            keys.add(("srs_life_tables", seen.year, seen.sex))
        else:
            keys |= {("srs", year, seen.measure) for year in range(seen.year, seen.year + 5)}
    return {key for key in keys if key[1:] in records.table(str(key[0]))}
