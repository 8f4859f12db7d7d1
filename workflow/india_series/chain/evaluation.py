"""The context in which formulas run. All they read passes through it, which gives the lineage."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from india_series.chain.cells import (
    ALL_RUNS,
    ASSUMPTION,
    CELL,
    SOURCE,
    STAND_IN,
    Cell,
    Key,
    Mask,
    Value,
)
from india_series.chain.runs import Runs
from india_series.errors import InputError
from india_series.methods.arrays import Array, blend, floats
from india_series.methods.checks import impossible_as_nan
from india_series.readers.records import Record, Records
from india_series.settings.catalogue import REPLACEABLE

Formula = Callable[..., Value]
Branch = Callable[[], Array]
Lacking = dict[str, list[Key]]  # by the config key that would supply them


class UnavailableError(LookupError):
    """A cell's inputs are not at hand, and the chain can do without it."""


@dataclass
class _Trace:
    links: dict[Key, Mask] = field(default_factory=dict)
    printed: Mask = field(default_factory=lambda: ~ALL_RUNS)
    runs: Mask = field(
        default_factory=lambda: ALL_RUNS
    )  # those for which the branch in hand counts


class Chain:
    """Cells computed on demand for one batch of runs.

    `cells` may start with values, which then stand in place of their formulas. With `only_step`,
    the formulas of other modules are never run: their cells must be among those given. With
    `lacking`, a missing input is noted there and an earlier year's read instead, to find the rest.
    """

    def __init__(
        self,
        runs: Runs,
        records: Records | None = None,
        cells: dict[Key, Cell] | None = None,
        only_step: str | None = None,
        lacking: Lacking | None = None,
    ) -> None:
        self.runs = runs
        self.last_census = runs.last_census
        self.cells = cells or {}
        self._records = records or Records()
        self._only_step = only_step
        self._lacking = lacking
        self._trace = _Trace()

    def value(self, formula: Formula, key: Key) -> Value:
        cell = self._cell(formula, key)
        self._link((CELL, *key), cell.printed)
        return cell.value

    def exists(self, formula: Formula, key: Key) -> bool:
        try:
            self._cell(formula, key)
        except UnavailableError:
            return False
        return True

    def assume(
        self, key: str, year: int | None = None, sex: str | None = None, **words: float | Branch
    ) -> Array:
        """An assumption's value in each run. `words` gives the meaning of each name it may hold.

        Write the key as a literal: stamps find these calls, and give a step no other assumptions.
        """
        self._link((ASSUMPTION, key, year, sex))
        values = self.runs.values(key, year, sex)
        result = floats([np.nan if isinstance(value, str) else value for value in values])
        for word in dict.fromkeys(value for value in values if isinstance(value, str)):
            meaning = words[word]
            branch = meaning if callable(meaning) else partial(floats, [meaning])
            chosen = np.array([value == word for value in values])
            result = self.where(chosen, branch, partial(floats, result))
        return self.runs.vary(key, year, sex, result) if self.runs.vary else result

    def says(self, key: str, word: str, year: int | None = None) -> Mask:
        """The runs in which an assumption holds this word."""
        self._link((ASSUMPTION, key, year, None))
        return np.array([value == word for value in self.runs.values(key, year, None)])

    def read(self, table: str, *key: int | str) -> Array:
        """An input figure, as a batch of one. Write the table's name as a literal."""
        record = self._records.table(table).get(key) or self._instead(table, key)
        label = " ".join(map(str, key))
        shown = f"{label} = {record.value:.10g}" if record.value.ndim == 0 else label
        if record.stand_in:
            self._link((STAND_IN, record.file, shown), ALL_RUNS)
        else:
            self._link((SOURCE, record.file, shown))
        return record.value[None]

    def _instead(self, table: str, key: tuple[int | str, ...]) -> Record:
        lacking = {} if self._lacking is None else self._lacking
        if table in REPLACEABLE:
            lacking.setdefault(f"inputs.{table}", []).append(key)
        else:  # a fixed table is read as the default of an assumption
            names = [link[1] for link in self._trace.links if link[0] == ASSUMPTION]
            lacking.setdefault(f"assumptions.{names[-1]}" if names else table, []).append(key[:1])
        records = self._records.table(table)
        alike = [other for other in records if other[1:] == key[1:]]
        if self._lacking is None or not alike:
            raise InputError(what_lacks(self.runs, lacking))
        return records[max(alike)]

    def holds(self, table: str, *key: int | str, supplied: bool = False) -> bool:
        """Whether the table has this figure; with `supplied`, whether a user gave it."""
        record = self._records.table(table).get(key)
        return record is not None and (record.supplied or not supplied)

    def cite(self, file: str, part: str = "") -> None:
        """Record the use of a model table or a set of coefficients."""
        self._link((SOURCE, file, part))

    def where(self, runs: Mask, then: Branch, otherwise: Branch) -> Array:
        """One branch for the marked runs and another for the rest, each traced for its own."""
        if runs.all() or not runs.any():
            return then() if runs.all() else otherwise()
        chosen, rest = self._for_runs(runs, then), self._for_runs(~runs, otherwise)
        if max(chosen.ndim, rest.ndim) == 2:
            runs = runs[:, None]
            chosen, rest = (part.reshape(len(part), -1) for part in (chosen, rest))
        return np.where(runs, chosen, rest)

    def blend(self, weight: Array, first: Branch, second: Branch) -> Array:
        """Weigh two numbers. A branch that has no weight in a run is no part of its lineage."""

        def between() -> Array:
            return blend(first(), second(), weight)

        return self.where(weight == 0, first, lambda: self.where(weight == 1, second, between))

    def _for_runs(self, runs: Mask, branch: Branch) -> Array:
        outer = self._trace.runs
        self._trace.runs = outer & runs
        try:
            return branch()
        finally:
            self._trace.runs = outer

    def _link(self, link: Key, printed: Mask | None = None) -> None:
        trace = self._trace
        trace.links[link] = trace.links[link] | trace.runs if link in trace.links else trace.runs
        if printed is not None:
            trace.printed = trace.printed | (printed & trace.runs)

    def _cell(self, formula: Formula, key: Key) -> Cell:
        if key not in self.cells:
            if self._only_step not in (None, formula.__module__):
                raise UnavailableError(f"{key} is not among this rule's inputs")
            outer, self._trace = self._trace, _Trace()
            try:
                # A run that leaves the model tables carries NaN on; the series step reports it.
                with np.errstate(all="ignore"), impossible_as_nan():
                    value = formula(self, *key[1:])
                self.cells[key] = Cell(value, self._trace.links, self._trace.printed)
            finally:
                self._trace = outer
        return self.cells[key]


def what_lacks(runs: Runs, lacking: Lacking) -> str:
    lines = []
    for place, keys in lacking.items():
        years = sorted({str(key[0]) for key in keys})
        parts = dict.fromkeys(str(part).replace("_", " ") for key in keys for part in key[1:])
        lines.append(f"{place} for {', '.join(years)}" + f" ({', '.join(parts)})" * bool(parts))
    needs = f"scenario {next(iter(runs.scenarios))}: last_census {runs.last_census} needs figures"
    return f"{needs} that are missing. Give, in the config: {'; '.join(lines)}"
