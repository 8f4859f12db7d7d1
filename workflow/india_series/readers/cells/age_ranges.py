"""Age groups that nest and overlap, counted once.

Each group ties two exact ages together. The narrowest groups that join them up give the number
below every age, and each group left over is a check on that.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd

from india_series.methods.arrays import Array
from india_series.readers.cells.ages import ALL_AGES, NOT_STATED, OPEN, Age
from india_series.readers.cells.grid import Grid, Rows, figure
from india_series.readers.cells.table import Index
from india_series.readers.cells.totals import leeway, note_rounding

# Cumulated counts hold those below each age from 0 to 100, then these two.
STATED, UNSTATED = 101, 102
WIDTH = 103


class _BrokenAgesError(Exception):
    def __init__(self, age: Age, cause: str) -> None:
        self.age, self.cause = age, cause


@dataclass(frozen=True)
class _Plan:
    bounds: list[int]
    steps: list[tuple[Age, bool]]  # each group, and whether its start is known before its end
    checks: list[Age]


@lru_cache(maxsize=256)
def _plan(groups: tuple[Age, ...]) -> _Plan:
    joined = {age: {age} for group in groups for age in group}
    links: dict[int, list[Age]] = {age: [] for age in joined}
    for group in sorted(groups, key=lambda group: (group.end - group.start, group)):
        if group.end not in joined[group.start]:
            both = joined[group.start] | joined[group.end]
            joined |= dict.fromkeys(both, both)
            links[group.start].append(group)
            links[group.end].append(group)
    reached, steps = [min(joined)], []
    for age in reached:
        for group in links[age]:
            upward = group.start == age
            if (other := group.end if upward else group.start) not in reached:
                reached.append(other)
                steps.append((group, upward))
    if max(joined) not in reached:
        raise _break(groups, reached)
    used = {group for group, _ in steps}
    return _Plan(sorted(reached), steps, [group for group in groups if group not in used])


def _break(groups: tuple[Age, ...], reached: list[int]) -> _BrokenAgesError:
    ordered = sorted(groups, key=lambda group: (group.start, group.end))
    last = next(group for group in ordered if group.start == min(reached))
    while following := next((group for group in ordered if group.start == last.end), None):
        last = following
    beyond = next(g for g in ordered if g.start not in reached and g.end > last.end)
    if beyond.start < last.end:
        return _BrokenAgesError(beyond, f"ages {last} and {beyond} overlap")
    return _BrokenAgesError(beyond, f"ages leave a gap: {Age(last.end, beyond.start)} is missing")


def cumulate(grid: Grid) -> tuple[Array, Rows]:
    """The grid with its ages cumulated from the youngest given, and the row behind each figure."""
    shape = grid.values.shape[:-1]
    values, rows = (part.reshape(-1, len(grid.ages)) for part in (grid.values, grid.rows))
    below = np.full((len(values), WIDTH), np.nan)
    below_rows = np.broadcast_to(rows.max(axis=1, keepdims=True), below.shape).copy()
    present = ~np.isnan(values)
    pattern = pd.factorize(
        np.array([row.tobytes() for row in np.packbits(present, axis=1)], object)
    )[0]
    order = np.argsort(pattern, kind="stable")
    for series in np.split(order, np.flatnonzero(np.diff(pattern[order])) + 1):
        given = {grid.ages[place]: int(place) for place in np.flatnonzero(present[series[0]])}
        if any(age.start >= 0 for age in given):
            _Alike(grid, series, given).fill(below, below_rows)
    return below.reshape(*shape, WIDTH), below_rows.reshape(*shape, WIDTH)


class _Alike:
    """The series of a grid that have the same age groups."""

    def __init__(self, grid: Grid, series: Index, given: dict[Age, int]) -> None:
        self._grid, self._series, self._given = grid, series, given
        self._where = np.unravel_index(series, grid.values.shape[:-1])
        self._values = grid.values[self._where].T
        self._rounding = grid.rounding[self._where[0]]

    def _refuse(self, member: int | np.integer, age: Age, cause: str) -> Exception:
        return self._grid.error(self._cell(member, age), cause)

    def _cell(self, member: int | np.integer, age: Age) -> tuple[int, ...]:
        return *(axis[member] for axis in self._where), self._given[age]

    def _of(self, age: Age) -> Array:
        return self._values[self._given[age]]

    def fill(self, out: Array, out_rows: Rows) -> None:
        try:
            plan = _plan(tuple(sorted(age for age in self._given if age.start >= 0)))
        except _BrokenAgesError as error:
            raise self._refuse(0, error.age, error.cause) from None
        below, source = {plan.bounds[0]: np.zeros(len(self._series))}, {}
        for group, upward in plan.steps:
            known, new = group if upward else group[::-1]
            below[new] = below[known] + (self._of(group) if upward else -self._of(group))
            source[new] = group
        counts = np.array([below[age] for age in plan.bounds])
        self._check_order(plan, counts, source)
        for group in plan.checks:
            self._check_group(plan.bounds, counts, group)
        counts = np.maximum.accumulate(counts, axis=0)  # rounding must not leave a negative group
        rows = self._grid.rows[self._where].T
        for age, count in zip(plan.bounds, counts, strict=True):
            if age <= 100 or age == OPEN:
                out[self._series, min(age, STATED)] = count
                if age in source:
                    out_rows[self._series, min(age, STATED)] = rows[self._given[source[age]]]
        unstated = np.full(len(self._series), np.nan)
        if NOT_STATED in self._given:
            unstated = self._of(NOT_STATED)
            out_rows[self._series, UNSTATED] = rows[self._given[NOT_STATED]]
        whole = plan.bounds[0] == 0
        if ALL_AGES in self._given:
            unstated = np.nan_to_num(unstated)
            self._check_total(counts[-1] + unstated, len(plan.bounds), whole)
        if whole and (plan.bounds[-1] >= 100 or (ALL_AGES in self._given and plan.bounds[-1] > 70)):
            out[self._series, STATED] = counts[-1]
        out[self._series, UNSTATED] = unstated

    def _slack(self, parts: int, size: Array) -> Array:
        return self._rounding * (parts + 1) + leeway(size, self._rounding)

    def _check_order(self, plan: _Plan, counts: Array, source: dict[int, Age]) -> None:
        falls = np.diff(counts, axis=0) < -self._slack(len(counts), counts[-1] / 10)
        if falls.any():
            member, step = np.argwhere(falls.T)[0]
            groups = [source[age] for age in plan.bounds[step : step + 2] if age in source]
            widest = max(groups, key=lambda group: group.end - group.start)
            cause = f"ages overlap in conflict: {widest} does not fit the groups beside it"
            raise self._refuse(member, widest, cause)

    def _check_group(self, bounds: list[int], counts: Array, group: Age) -> None:
        inner = (
            np.searchsorted(bounds, group.start),
            np.searchsorted(bounds, group.end, "right") - 1,
        )
        outer = (
            np.searchsorted(bounds, group.start, "right") - 1,
            np.searchsorted(bounds, group.end),
        )
        least, most = (counts[last] - counts[first] for first, last in (inner, outer))
        value = self._of(group)
        parts = np.clip(value, least, most)

        def cause(at: int) -> str:
            return (
                f"{group} is {figure(value[at])}, "
                f"but the groups that cover it add to {figure(parts[at])}"
            )

        miss, slack = np.abs(value - parts), self._slack(int(outer[1] - outer[0]), value)
        if (wrong := miss > slack + 1e-12 * counts[-1]).any():
            at = int(np.argmax(wrong))
            raise self._refuse(at, group, f"ages overlap in conflict: {cause(at)}")
        for at in np.flatnonzero(miss > 1e-9 * counts[-1]).tolist():
            note_rounding(self._grid, self._cell(at, group), cause(at))

    def _check_total(self, parts: Array, count: int, whole: bool) -> None:
        """A table that starts above age 0 may count the young in its total."""
        total = self._of(ALL_AGES)
        excess = np.abs(parts - total) if whole else parts - total

        def cause(at: int) -> str:
            return f"the ages add to {figure(parts[at])}, not to their total of {figure(total[at])}"

        if (wrong := excess > self._slack(count, total)).any():
            at = int(np.argmax(wrong))
            cut = whole and not any(age.end == OPEN for age in self._given)
            hint = ". They have no open group, so the file may be cut off" * cut
            raise self._refuse(at, ALL_AGES, cause(at) + hint)
        for at in np.flatnonzero(excess > 1e-9 * total).tolist():
            note_rounding(self._grid, self._cell(at, ALL_AGES), cause(at))


def five_year_groups(below: Array, first: int, end: int) -> Array:
    """Counts from age `first` up to `end`; NaN where the table does not part them so."""
    return np.diff(below[..., first : end + 1 : 5], axis=-1)


def oldest_open_age(below: Array, first: int) -> Index:
    """How far, up to 80, the five-year groups run unbroken from age `first`."""
    known = ~np.isnan(five_year_groups(below, first, 80))
    return first + 5 * np.logical_and.accumulate(known, axis=-1).sum(axis=-1)


def closed_groups(below: Array, open_age: int) -> Array:
    """Those of stated age in five-year groups from 0, the last open at `open_age`."""
    return np.diff(below[..., [*range(0, open_age + 1, 5), STATED]], axis=-1)
