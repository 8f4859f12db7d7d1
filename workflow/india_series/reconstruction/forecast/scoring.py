"""Set a census's counts against a sealed forecast and the official projection."""

import shlex
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from india_series.errors import InputError, warn
from india_series.geography.areas import INDIA, areas, state_of, units_of
from india_series.methods.arrays import Array
from india_series.readers.states.figures import Count, parted
from india_series.reconstruction.forecast.sealed import ALL_AGES, Sealed
from india_series.reconstruction.model.projection import AGES, SEXES

_KEYS = ["area_code", "area", "sex", "age", "until"]
_FIGURES = ["counted", "forecast", "lower", "upper", "official"]
_FOLD = 3  # a count so many times over or under the forecast is in some other unit
_APART = 0.005  # two tables of one area may differ so much, by rounding or by unstated ages
Codes = tuple[str, ...]  # of today's states, or India's alone


def scores(counts: Sequence[Count], sealed: Sealed) -> pd.DataFrame:
    """A row for each area, sex and age group. Errors are in per cent of the count.

    A sum of sealed rows, such as a state of 2011 that was split since, has no interval.
    """
    tables = _by_area(_of_this_census(counts, sealed))
    rows = [row for codes, own in tables.items() for row in _rows(codes, own, sealed)]
    if not rows:
        raise InputError(f"{counts[0].file}: holds no area that the forecast has")
    table = pd.DataFrame(rows, columns=[*_KEYS, *_FIGURES])
    counted = table["counted"].where(table["counted"] > 0)
    inside = table["counted"].between(table["lower"], table["upper"]).astype("boolean")
    return table.astype({"age": "Int64", "until": "Int64"}).assign(
        error=100 * (table["forecast"] / counted - 1),
        official_error=100 * (table["official"] / counted - 1),
        inside=inside.mask(table["lower"].isna()),
    )


def _of_this_census(counts: Sequence[Count], sealed: Sealed) -> list[Count]:
    """A census may be taken some months early or late."""
    years = sorted({count.census for count in counts})
    others = [year for year in years if abs(year - sealed.year) > 1]
    if others == years:
        raise InputError(
            f"{counts[0].file}: holds the census of {' and '.join(map(str, years))}, but the "
            f"forecast is for {sealed.about('date')}"
        )
    for year in others:
        warn(f"the counts of {year} are passed over: the forecast is for {sealed.about('date')}")
    if set(years) - set(others) != {sealed.year}:
        warn(f"the forecast is for {sealed.about('date')}, and is not moved to the counts' year")
    return [count for count in counts if count.census not in others]


def _by_area(counts: Sequence[Count]) -> dict[Codes, list[Count]]:
    """India first. It is the states' sum if it is not given."""
    _check_once(counts)
    of_states = parted(replace(c, census=0) for c in counts if c.state != INDIA)
    found: dict[Codes, list[Count]] = defaultdict(list)
    for count in of_states:
        found[tuple(sorted({state_of(unit, "today") for unit in count.units}))].append(count)
    whole = {
        codes: _added(own, [unit for code in codes for unit in units_of(code, "today")])
        for codes, own in sorted(found.items())
    }
    for codes in [codes for codes, own in whole.items() if not own]:
        warn(f"{_name(codes)} is not scored, since only a part of it is given")
    india = _added(of_states, units_of(INDIA, "today"))
    given = [count for count in counts if count.state == INDIA]
    sums = [count.persons.sum() for count in (*india, *given)]
    if india and given and abs(sums[0] / sums[-1] - 1) > _APART:
        warn(f"the states add to {sums[0]:,.0f}, but India's own count is {sums[-1]:,.0f}")
    return {(INDIA,): [*india, *given], **whole}


def _check_once(counts: Sequence[Count]) -> None:
    first: dict[tuple[Codes, bool], Count] = {}
    for count in counts:
        other = first.setdefault((count.units, len(count.ages) > 1), count)
        if abs(count.persons.sum() - other.persons.sum()) > _APART * other.persons.sum():
            raise InputError(
                f"{count.file}: {areas()[count.state].name} has {count.persons.sum():,.0f} people, "
                f"but {other.persons.sum():,.0f} in {other.file}. Give each area once"
            )


def _added(counts: Iterable[Count], units: Sequence[str]) -> list[Count]:
    """The sum of each kind of table whose parts make up these units."""
    kinds = defaultdict(list)
    for count in counts:
        kinds[count.ages].append(count)
    return [
        replace(parts[0], persons=np.sum([part.persons for part in parts], axis=0))
        for parts in kinds.values()
        if sorted(unit for part in parts for unit in part.units) == sorted(units)
    ]


def _name(codes: Codes) -> str:
    return " and ".join(areas()[code].name for code in codes)


def _rows(codes: Codes, counts: Sequence[Count], sealed: Sealed) -> Iterator[list[object]]:
    tables = {len(count.ages) > 1: count for count in counts}
    if not tables:
        return
    if not set(codes) <= set(sealed.codes):
        warn(f"{_name(codes)} is not scored, since the forecast lacks it")
        return
    totals = (tables.get(False) or tables[True]).persons.sum(axis=1)
    expected = sum(sealed.cells[code, "both", ALL_AGES][0] for code in codes)
    if not expected / _FOLD < totals.sum() < expected * _FOLD:
        entry = shlex.quote(f"{{path: {counts[0].file}, unit: 1000}}")
        raise InputError(
            f"{counts[0].file}: {_name(codes)} has {totals.sum():,.0f} people, where the forecast "
            f"has {expected:,.0f}. If the table is in thousands, say so with: score {entry}"
        )
    groups: dict[tuple[int | None, int | None], Array] = {(None, None): totals}
    if by_age := tables.get(True):  # the forecast shares out those of unstated age, as the fits do
        scaled = by_age.persons * (totals / np.maximum(by_age.persons.sum(axis=1), 1))[:, None]
        spans = zip(by_age.ages, (*by_age.ages[1:], None), strict=True)
        groups |= zip(spans, scaled.T, strict=True)
    for sex, ((age, until), persons) in product((*SEXES, "both"), groups.items()):
        ages = [ALL_AGES] if age is None else [at for at in AGES if age <= at < (until or np.inf)]
        cells = [sealed.cells[code, sex, at] for code in codes for at in ages]
        value, lower, upper, official = np.sum(cells, axis=0).tolist()
        bounds = [lower, upper] if len(cells) == 1 else [np.nan, np.nan]
        counted = persons.sum() if sex == "both" else persons[SEXES.index(sex)]
        yield ["+".join(codes), _name(codes), sex, age, until, counted, value, *bounds, official]
