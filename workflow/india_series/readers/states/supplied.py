"""Lay a user's figures over the project's own, and account for what is not used as given."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from india_series.errors import InputError, refuse
from india_series.geography.areas import areas
from india_series.readers.account import each_file, faults_in, note
from india_series.readers.cells.grid import figure
from india_series.readers.cells.table import Entry
from india_series.readers.states.censuses import read_counts
from india_series.readers.states.figures import (
    CRUDE_RATES,
    FIRST_YEAR,
    RISKS,
    Count,
    Rate,
    StateFigures,
    by_period,
    unit_totals,
)
from india_series.readers.states.rates import read_rates
from india_series.readers.states.shipped import own_counts, own_migration, own_rates, own_states
from india_series.settings.known_until import KnownUntil

_FOLD = 3  # no state has grown or shrunk so many times over from one census to the next
_APART = 0.01  # a table of ages that is further than this from ours is worth a warning
_TOTAL_APART, _RATE_APART, _EXPECTANCY_APART = 0.025, 0.2, 0.05  # likewise
_EVERYTHING = KnownUntil()
_ADULTS = tuple(risk for risk, (age, _) in RISKS.items() if age >= 5)
_ALSO_DISPLACES = {"q5": ("4q1",), "e5": ("e0", *_ADULTS), "e0": ("e5", *_ADULTS)}


def read_state_tables(
    inputs: Mapping[str, list[Entry]],
    last_year: int = 2026,
    known: KnownUntil = _EVERYTHING,
) -> StateFigures:
    """`inputs` is `settings.state_inputs`. India's reconstruction ends in `last_year`."""
    faults = []
    counts: list[Count] = []
    rates: list[Rate] = []
    for key, entries in inputs.items():
        try:
            if key == "state_censuses":
                counts += chain(*each_file(entries, read_counts, f"inputs.{key}").values())
            else:
                rates += chain(*each_file(entries, read_rates, f"inputs.{key}").values())
        except InputError as error:
            faults += faults_in(error)
    refuse(faults)
    census, srs = known.census, known.srs
    later = [
        *(c.file for c in counts if c.census > census),
        *(r.file for r in rates if r.calendar[-1] > srs),
    ]
    for file in dict.fromkeys(later):
        note(
            file,
            "its later years",
            "unused",
            "they are after reconstruction.known_until",
            warning=True,
        )
    counts = [c for c in counts if c.census <= census]
    rates = [r for r in rates if r.calendar[-1] <= srs]
    merged, refused = _counts_laid_over(
        [count for count in own_counts() if count.census <= census],
        _once([c for c in counts if _within(c.file, c.census, last_year + 1, last_year)]),
    )
    laid = _rates_laid_over(
        [rate for rate in own_rates() if rate.calendar[-1] <= srs and rate.period < last_year],
        _distinct([r for r in rates if _within(r.file, r.middle, last_year, last_year)]),
    )
    fitted = by_period(rate for rate in laid if rate.file or rate.measure != "tfr")
    fitted += own_migration() if census >= 2011 else ()
    yearly = tuple(rate for rate in laid if rate.years == 1 and rate.measure in CRUDE_RATES)
    return StateFigures(own_states(), merged, tuple(fitted), refused, yearly)


def _counts_laid_over(
    own: Sequence[Count], supplied: Sequence[Count]
) -> tuple[tuple[Count, ...], dict[str, str]]:
    """With the reason why any count is impossible, by unit."""
    refused = {unit: why for c in supplied if (why := _impossible(c)) for unit in c.units}
    counts = [count for count in supplied if refused.keys().isdisjoint(count.units)]
    merged = {count.key: count for count in own}
    merged |= {count.key: _in_place_of(merged.get(count.key), count) for count in counts}
    for count in counts:
        _note_scaling(count, merged)
    return tuple(merged.values()), refused


def _name(state: str) -> str:
    return areas()[state].name


def _within(file: str, year: float, end: int, last_year: int) -> bool:
    if year < FIRST_YEAR:
        note(
            file,
            f"years before {FIRST_YEAR}",
            "unused",
            f"the states' series start in {FIRST_YEAR}",
        )
    elif year >= end - 0.5:
        reason = f"India's reconstruction ends in {last_year}. Add a later census of India to go on"
        note(file, f"years from {end}", "unused", reason, warning=True)
    else:
        return True
    return False


def _once(counts: Sequence[Count]) -> list[Count]:
    first: dict[tuple[str, int, bool], Count] = {}
    for count in counts:
        other = first.setdefault(count.key, count)
        if other.ages != count.ages or not np.allclose(other.persons, count.persons, rtol=1e-9):
            raise InputError(
                f"{count.file}: disagrees with {other.file} on {_name(count.state)} in "
                f"{count.census}. List only one of them"
            )
    return list(first.values())


def _distinct(rates: Sequence[Rate]) -> list[Rate]:
    found: dict[tuple[object, ...], Rate] = {}
    for rate in rates:
        other = found.setdefault((rate.key, rate.middle, rate.years), rate)
        if other.value != rate.value:
            raise InputError(
                f"{rate.file}: duplicates disagree for the {rate.measure} of {_name(rate.state)} "
                f"about {rate.middle:g}: {figure(rate.value)} here and {figure(other.value)} in "
                f"{other.file}. Keep one"
            )
    return list(found.values())


def _in_place_of(ours: Count | None, count: Count) -> Count:
    """A total that the Census interpolated is no count for being copied."""
    if ours is None or len(count.ages) > 1:
        return count
    if np.abs(count.persons / ours.persons - 1).max() > _TOTAL_APART:
        given, known = (" and ".join(map(figure, each.persons[:, 0])) for each in (count, ours))
        part = f"{_name(count.state)}, {count.census}"
        reason = f"its males and females are {given}, where ours are {known}. Check the figures"
        note(count.file, part, "used", reason, warning=True)
    return replace(count, counted=ours.counted or (count.persons != ours.persons).any())


def _note_far_rates(own: Sequence[Rate], supplied: Sequence[Rate]) -> None:
    """Against ours for the same five years, or else for those next to them."""
    known = {rate.key: rate for rate in own}
    for rate in supplied:
        near = (known.get((*rate.key[:3], rate.period + step)) for step in (0, -5, 5))
        if ours := next(filter(None, near), None):
            limit = _EXPECTANCY_APART if rate.measure in ("e0", "e5") else _RATE_APART
            if abs(rate.value / ours.value - 1) > limit * (1 if ours.key == rate.key else 2):
                sex = "" if rate.sex == "both" else f" {rate.sex}"
                reason = (
                    f"it is {figure(rate.value)}, where ours for {ours.period}-{ours.period + 4} "
                    f"is {figure(ours.value)}. Check the figure and its unit"
                )
                part = (
                    f"{_name(rate.state)},{sex} {rate.measure} of {rate.period}-{rate.period + 4}"
                )
                note(rate.file, part, "used", reason, warning=True)


def _rates_laid_over(own: Sequence[Rate], supplied: Sequence[Rate]) -> list[Rate]:
    """Years that we lack join ours. One that we have displaces ours for its whole period."""
    if not supplied:
        return list(own)
    ours, theirs, displaced = by_period(own), defaultdict(list), set()
    _note_far_rates(ours, by_period(supplied))
    for rate in by_period(supplied):
        for measure in (rate.measure, *_ALSO_DISPLACES.get(rate.measure, ())):
            theirs[measure, rate.period].append(rate)
    for our in ours:
        for rate in theirs[our.measure, our.period]:
            covered = set(our.units) <= set(rate.units) and rate.sex in (our.sex, "both")
            added = our.measure in CRUDE_RATES and set(our.calendar).isdisjoint(rate.calendar)
            if covered and not added:
                displaced.add(our.key)
                if our.key == rate.key and our.measure != "tfr" and rate.years < our.years:
                    _note_fewer_years(rate, our)
    kept = [rate for rate in own if rate.key not in displaced]
    unfitted = {rate.key for rate in supplied if rate.measure == "tfr"}
    return [*supplied, *(rate for rate in kept if rate.key not in unfitted)]


def _note_fewer_years(rate: Rate, ours: Rate) -> None:
    years = ", ".join(map(str, rate.calendar))
    reason = (
        f"its figure for {years} alone replaces our mean of {ours.years} years, "
        f"{figure(round(ours.value, 2))}. Give the other years too to keep them"
    )
    part = f"{_name(rate.state)}, {rate.measure} of {rate.period}-{rate.period + 4}"
    note(rate.file, part, "used", reason)


def _impossible(count: Count) -> str:
    """Why no fit could follow this count, or nothing. Ages are scaled to any total of ours."""
    totals = unit_totals(own_counts())
    census = min(totals[count.units[0]], key=lambda year: abs(year - count.census))
    given, known = count.persons.sum(axis=1), np.sum([totals[u][census] for u in count.units], 0)
    scaled = len(count.ages) > 1 and census == count.census
    if not count.persons.all():
        cause = "nobody is counted in one of its groups"
    elif not scaled and (np.maximum(given / known, known / given) > _FOLD).any():
        cause = (
            f"{figure(given[0])} males and {figure(given[1])} females cannot be squared with the "
            f"{figure(known[0])} and {figure(known[1])} of {census}. Check the figures, "
            "or give their `unit`"
        )
    else:
        return ""
    reason = f"{_name(count.state)} is left out of the states' results: {cause}"
    note(count.file, f"{_name(count.state)}, {count.census}", "left_out", reason, warning=True)
    return f"{count.file}, {count.census}: {cause}"


def _note_scaling(count: Count, merged: Mapping[tuple[str, int, bool], Count]) -> None:
    """Ages are fitted at the level of their census's total."""
    total = merged.get((*count.key[:2], False))
    if len(count.ages) == 1 or total is None:
        return
    given, wanted = count.persons.sum(axis=1), total.persons[:, 0]
    if (given != wanted).any():
        ours = [each.persons.sum(axis=1) for each in own_counts() if each.key == count.key]
        far = all(np.abs(given / known - 1).max() > _APART for known in (wanted, *ours))
        reason = (
            f"its ages add to {figure(given.sum())} and were scaled to the total of "
            f"{figure(wanted.sum())}. To keep their own level, list the file with "
            "scale_to_totals: false"
        )
        note(count.file, f"{_name(count.state)}, {count.census}", "changed", reason, warning=far)
