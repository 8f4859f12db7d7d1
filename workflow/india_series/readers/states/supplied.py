"""Lay a user's figures over the project's own, and account for what is not used as given."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from india_series.errors import InputError, refuse
from india_series.geography.areas import INDIA
from india_series.readers.account import each_file, faults_in, note
from india_series.readers.cells.grid import figure
from india_series.readers.cells.table import Entry
from india_series.readers.states.censuses import read_counts
from india_series.readers.states.figures import FIRST_YEAR, Count, Rate, StateFigures, own_figures
from india_series.readers.states.naming import state_names
from india_series.readers.states.rates import read_rates

_FOLD = 3  # no state has grown or shrunk so many times over from one census to the next
_APART = 0.01  # a table of ages that is further than this from ours is worth a warning
_TOTAL_APART, _RATE_APART, _EXPECTANCY_APART = 0.025, 0.2, 0.05  # likewise


def read_state_tables(inputs: Mapping[str, list[Entry]], last_year: int = 2021) -> StateFigures:
    """`inputs` is `settings.state_inputs`. India's reconstruction ends in `last_year`."""
    own, faults = own_figures(), []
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
    counts = _once([c for c in counts if _within(c.file, c.census, last_year + 1, last_year)])
    rates = _by_period([r for r in rates if _within(r.file, r.middle, last_year, last_year)])
    refused = {count.state: why for count in counts if (why := _impossible(count, own.counts))}
    counts = [count for count in counts if count.state not in refused]
    merged = {count.key: count for count in own.counts}
    merged |= {count.key: _in_place_of(merged.get(count.key), count) for count in counts}
    _note_far_rates(own.rates, rates)
    for count in counts:
        _note_scaling(count, merged)
    laid = {rate.key: rate for rate in (*_not_outdated(own.rates, rates), *rates)}
    return StateFigures(own.states, tuple(merged.values()), tuple(laid.values()), refused)


def _name(state: str) -> str:
    return "India" if state == INDIA else state_names()[state]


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


def _by_period(rates: Sequence[Rate]) -> list[Rate]:
    """Single years and overlapping periods are averaged within each five years."""
    found: dict[tuple[str, str, str, int], dict[tuple[float, int], Rate]] = defaultdict(dict)
    for rate in rates:
        other = found[rate.key].setdefault((rate.middle, rate.years), rate)
        if other.value != rate.value:
            raise InputError(
                f"{rate.file}: duplicates disagree for the {rate.measure} of {_name(rate.state)} "
                f"about {rate.middle:g}: {figure(rate.value)} here and {figure(other.value)} in "
                f"{other.file}. Keep one"
            )
    return [mean_rate(list(alike.values())) for alike in found.values()]


def mean_rate(rates: Sequence[Rate]) -> Rate:
    if len(rates) == 1:
        return rates[0]
    years = [rate.years for rate in rates]
    middle, value = np.average([(r.middle, r.value) for r in rates], axis=0, weights=years).tolist()
    return replace(rates[0], middle=middle, years=min(sum(years), 5), value=value)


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


def _not_outdated(own: Sequence[Rate], supplied: Sequence[Rate]) -> list[Rate]:
    """A user's e0 with no e5 displaces our e5, and a figure for both sexes ours for each."""
    keys = {rate.key for rate in supplied}

    def displaced(rate: Rate) -> bool:
        state, measure, sex, period = rate.key
        measures = ("e5", "e0") if measure in ("e5", "e0") else (measure,)
        return any((state, m, s, period) in keys for m in measures for s in (sex, "both"))

    return [rate for rate in own if not displaced(rate)]


def _impossible(count: Count, own: Sequence[Count]) -> str:
    """Why no fit could follow this count, or nothing. Ages are scaled to any total of ours."""
    totals = [each for each in own if each.state == count.state and len(each.ages) == 1]
    nearest = min(totals, key=lambda each: abs(each.census - count.census))
    given, known = count.persons.sum(axis=1), nearest.persons[:, 0]
    scaled = len(count.ages) > 1 and nearest.census == count.census
    if not count.persons.all():
        cause = "nobody is counted in one of its groups"
    elif not scaled and (np.maximum(given / known, known / given) > _FOLD).any():
        cause = (
            f"{figure(given[0])} males and {figure(given[1])} females cannot be squared with the "
            f"{figure(known[0])} and {figure(known[1])} of {nearest.census}. Check the figures, "
            "or give their `unit`"
        )
    else:
        return ""
    reason = f"{_name(count.state)} is left out of the states' results: {cause}"
    note(count.file, f"{_name(count.state)}, {count.census}", "left_out", reason, warning=True)
    return f"{count.file}, {count.census}: {cause}"


def _note_scaling(count: Count, merged: Mapping[tuple[str, int, bool], Count]) -> None:
    """Ages are fitted at the level of their census's total."""
    total = merged.get((count.state, count.census, False))
    if len(count.ages) == 1 or total is None:
        return
    given, wanted = count.persons.sum(axis=1), total.persons[:, 0]
    if (given != wanted).any():
        ours = [each.persons.sum(axis=1) for each in own_figures().counts if each.key == count.key]
        far = all(np.abs(given / known - 1).max() > _APART for known in (wanted, *ours))
        reason = (
            f"its ages add to {figure(given.sum())} and were scaled to the total of "
            f"{figure(wanted.sum())}. To keep their own level, list the file with "
            "scale_to_totals: false"
        )
        note(count.file, f"{_name(count.state)}, {count.census}", "changed", reason, warning=far)
