"""The national tables as observations: censuses by age, early totals and the SRS."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import ceil, inf
from typing import Any

import numpy as np

from india_series.errors import InputError
from india_series.methods.age_groups import close_at, scale_to
from india_series.readers.records import Records
from india_series.reconstruction.india.known import KnownRecords
from india_series.reconstruction.model.observations import Observation, check_leave_out
from india_series.reconstruction.model.projection import AGES, SEXES, STEP_DATE, TABLE_AGES
from india_series.settings.known_until import LATEST_YEAR, KnownUntil
from india_series.steps.periods import SERIES_START, SRS_START

WEEKS = 0.25  # in years: a census this near a period's end counts as taken then
_FIRST_RAW_AGES = 1961  # our table for 1951 is graduated, which hides its cohorts
SRS_RATES = ("tfr", "cbr", "cdr", "imr")
_RISKS = {"q5": (0, 5), "45q5": (5, 50), "20q50": (50, 70)}
LIFE_TABLE_SOURCES = tuple(f"srs_{measure}" for measure in (*_RISKS, "10q70", "e0"))
_SOURCES = (*(f"srs_{rate}" for rate in SRS_RATES), *LIFE_TABLE_SOURCES, "srs_sex_ratio_at_birth")


@dataclass(frozen=True)
class SrsFigure(Observation):
    years: tuple[int, ...] = ()  # the calendar years that it is the mean of
    table: str = ""  # of the records


def period_of(year: float) -> int:
    return int(year - (year - 1) % 5)


def read_sources(records: Records, leave_out: Collection[str]) -> tuple[range, list[Observation]]:
    """The periods, to the last that holds a figure, and every observation."""
    counts = list(_censuses(records))
    of_srs = [*_srs_rates(records), *_life_tables(records), *_spans(records)]
    counted = ceil((max(seen.date for seen in counts) - STEP_DATE - SERIES_START - WEEKS) / 5)
    end = max(SERIES_START + 5 * counted, *(period_of(seen.years[-1]) + 5 for seen in of_srs))
    found = [*counts, *of_srs]
    names = {*_SOURCES, *(name for seen in found for name in names_of(seen))}
    until = records.until if isinstance(records, KnownRecords) else KnownUntil()
    in_time = [name for name in leave_out if not _is_later(name, until)]
    check_leave_out(in_time, sorted(names, key=_whole_sources_first), "reconstruction")
    marked = [replace(seen, used=names_of(seen).isdisjoint(leave_out)) for seen in found]
    return range(SERIES_START, end, 5), marked


def _is_later(name: str, until: KnownUntil) -> bool:
    """Whether it names a figure that is not yet known, and so is left out already."""
    source, _, year = name.rpartition("_")
    if source in ("census", "census_total"):
        return year.isdecimal() and int(year) > until.census
    of_srs = source in (*_SOURCES, "srs", "srs_life_tables")
    return of_srs and year.isdecimal() and int(year) + 4 > until.srs


def _whole_sources_first(name: str) -> tuple[bool, str]:
    return name[-4:].isdigit(), name


def names_of(seen: Observation) -> frozenset[str]:
    """Those by which `leave_out` can name it."""
    groups = [seen.source, seen.source.partition("_")[0]]
    groups += ["srs_life_tables"] * (seen.source in LIFE_TABLE_SOURCES)
    years = {seen.year, period_of(seen.date)} if isinstance(seen, SrsFigure) else {seen.year}
    return frozenset([*groups, *(f"{group}_{year}" for group in groups for year in years)])


def _censuses(records: Records) -> Iterator[Observation]:
    ages, totals = records.table("census"), records.table("census_totals")
    for year in sorted({int(key[0]) for key in (*ages, *totals)}):
        if year < SERIES_START:
            continue
        file = (ages.get((year, "male")) or totals[year, "male"]).file
        if year > LATEST_YEAR:
            raise InputError(f"{file}: the census of {year} is after {LATEST_YEAR}")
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


def _figure(
    table: str, measure: str, year: int, sex: str, value: float, years: Sequence[int]
) -> SrsFigure:
    middle = float(np.mean(years))
    return SrsFigure(
        f"srs_{measure}", measure, year, sex, value, middle, years=tuple(years), table=table
    )


def _srs_rates(records: Records) -> Iterator[SrsFigure]:
    """The mean of each period's years, or of those that are reported."""
    srs = records.table("srs")
    for rate, start in product(SRS_RATES, range(SRS_START, LATEST_YEAR, 5)):
        if years := [year for year in range(start, start + 5) if (year, rate) in srs]:
            mean = float(np.mean([srs[year, rate].value for year in years]))
            yield _figure("srs", rate, start, "both", mean, years)


def _life_tables(records: Records) -> Iterator[SrsFigure]:
    """The risks of dying in each table, per 1,000, which need no closing of its open group."""
    tables = records.table("srs_life_tables")
    cells = product([*_RISKS, "10q70"], range(SRS_START, LATEST_YEAR, 5), SEXES)
    for risk, start, sex in cells:
        table = tables.get((start, sex) if risk in _RISKS else (start, sex, "old"))
        if table and table.file == tables[start, sex].file:  # a user's table replaces ours whole
            at = [TABLE_AGES.index(age) for age in _RISKS[risk]] if risk in _RISKS else [0, 2]
            younger, older = table.value[at]
            value = float(1000 - 1000 * older / younger)
            yield _figure("srs_life_tables", risk, start, sex, value, range(start, start + 5))


def _spans(records: Records) -> Iterator[SrsFigure]:
    """Moving means, of which we take the latest and then those that share no year with it.

    A figure of mortality is taken only where most of its years follow the last life table.
    """
    tabled = max(int(key[0]) for key in records.table("srs_life_tables")) + 4
    spans, taken_from = records.table("srs_spans"), dict[tuple[str, str], float]()
    for key in sorted(spans, reverse=True):
        last, first, name, sex = int(key[0]), int(key[1]), str(key[2]), str(key[3])
        of_births, value = name == "girls_per_1000_boys_at_birth", float(spans[key].value)
        if last < taken_from.get((name, sex), inf) and (of_births or first + last > 2 * tabled):
            taken_from[name, sex] = first
            measure, value = ("sex_ratio_at_birth", 1000 / value) if of_births else (name, value)
            yield _figure("srs_spans", measure, first, sex, value, range(first, last + 1))


def figures_used(records: Records, section: Mapping[str, Any]) -> set[tuple[int | str, ...]]:
    """The table and key of each figure that is fitted, or shown in `fit` if it is left out."""
    known = KnownRecords(records, KnownUntil.of(section.get("known_until")))
    keys: set[tuple[int | str, ...]] = set()
    for seen in read_sources(known, section["leave_out"])[1]:
        if not isinstance(seen, SrsFigure):
            keys |= {("census_totals", seen.year, part) for part in (seen.sex, "date")}
            keys |= {("census", seen.year, seen.sex, "total")}
            keys |= {("census", seen.year, seen.sex)} if seen.source == "census" else set()
        elif seen.table == "srs_life_tables":
            keys.add((seen.table, seen.year, seen.sex, *["old"] * (seen.measure == "10q70")))
        elif seen.table == "srs":
            keys |= {(seen.table, year, seen.measure) for year in seen.years}
    return {key for key in keys if key[1:] in records.table(str(key[0]))}
