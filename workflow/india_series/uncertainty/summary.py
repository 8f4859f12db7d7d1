"""Turn the draws into intervals, drivers and answers to Bhat's open questions."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.names import SERIES_KEY, indicator_of
from india_series.uncertainty.draws import Chunk, column_name
from india_series.uncertainty.drivers import variances
from india_series.uncertainty.proposal import Proposal
from india_series.uncertainty.sampler import Sampler
from india_series.uncertainty.weights import (
    GAPS,
    STATED,
    draw_weights,
    effective_sample_size,
    interval,
)

ENOUGH_EFFECTIVE_DRAWS = 500
_DRAWS_FOR_DRIVERS = 20_000
_VALUES_AT_ONCE = 10_000_000
_KEY = ["scenario", *SERIES_KEY]
Row = dict[str, Any]


class _Sample:
    """One scenario's draws, less those that failed. Columns are read as needed, to spare memory."""

    def __init__(self, scenario: str, chunks: list[Chunk], census_error: dict[str, float]) -> None:
        self.scenario, self._chunks = scenario, chunks
        self.metadata = [chunk.metadata for chunk in chunks]
        self.names = chunks[0].names
        self.kept = ~self._read(["failed"], None)["failed"].astype(bool)
        self.causes = sum((Counter(chunk["causes"]) for chunk in self.metadata), Counter[str]())
        if not self.kept.any():
            raise InputError(
                f"scenario {scenario}: all {len(self.kept):,} draws fell outside the model tables "
                f"({self.described_causes()}). Narrow uncertainty.ranges"
            )
        tied = self.metadata[0]["tied"]
        self.weights = draw_weights(self.starting(*GAPS, STATED), census_error, tied)

    def columns(self, names: list[str], most: int | None = None) -> dict[str, Array]:
        return {name: values[self.kept[:most]] for name, values in self._read(names, most).items()}

    def starting(self, *prefixes: str) -> dict[str, Array]:
        return self.columns([name for name in self.names if name.startswith(prefixes)])

    def described_causes(self) -> str:
        return ", ".join(f"{count:,} in {name}" for name, count in sorted(self.causes.items()))

    def _read(self, names: list[str], most: int | None) -> dict[str, Array]:
        tables, rows = [], 0
        for chunk in self._chunks:
            if most is None or rows < most:
                tables.append(chunk.read(names))
                rows += len(tables[-1])
        return {
            name: np.concatenate([table[name].to_numpy() for table in tables])[:most]
            for name in names
        }


def _intervals(sample: _Sample, points: pd.DataFrame) -> pd.DataFrame:
    names, step = list(points.index), max(1, _VALUES_AT_ONCE // len(sample.kept))
    bounds = [
        interval(values, sample.weights).ravel()
        for first in range(0, len(names), step)
        for values in sample.columns(names[first : first + step]).values()
    ]
    table = points[[*_KEY, "value"]].copy()
    parts = ["lower", "median", "upper"]
    table[[*parts, *(f"unweighted_{part}" for part in parts)]] = np.array(bounds)
    table[["unit", "basis"]] = points[["unit", "basis"]]
    table["note"] = [_why_outside(row) for row in table.itertuples()]
    return table


def _why_outside(row: Any) -> str:
    def holds(lower: float, upper: float) -> bool:
        return lower - 1e-9 <= row.value <= upper + 1e-9

    if holds(row.lower, row.upper):
        return ""
    side = "above" if row.value > row.upper else "below"
    if holds(row.unweighted_lower, row.unweighted_upper):
        return f"The estimate is {side} its interval: draws like it fit the censuses poorly"
    return f"The estimate is {side} its interval: the stated ranges lie mostly to one side of it"


def _drivers(sample: _Sample, points: pd.DataFrame, sampling: dict[str, Any]) -> pd.DataFrame:
    kept = sample.kept[:_DRAWS_FOR_DRIVERS]
    sampler = Sampler(sampling, range(len(kept)), Proposal(**sample.metadata[0]["proposal"]))
    streams = sorted({tuple(s) for chunk in sample.metadata for s in chunk["streams"]}, key=str)
    scores = {stream: sampler.score(*stream)[kept] for stream in streams}
    outcomes = np.array(list(sample.columns(list(points.index), len(kept)).values()))
    parts = variances(scores, outcomes, sample.weights[1, : kept.sum()])
    by_assumption = np.array(list(parts.values())).reshape(len(parts), len(points))
    total = by_assumption.sum(axis=0)
    table = points.iloc[np.tile(np.arange(len(points)), len(parts))][[*_KEY, "unit", "basis"]]
    table.insert(len(_KEY), "assumption", np.repeat(np.array(list(parts), dtype=str), len(points)))
    table.insert(len(_KEY) + 1, "effect", ndtri(0.95) * np.sqrt(by_assumption).ravel())
    table.insert(
        len(_KEY) + 2, "share", (by_assumption / np.where(total > 1e-20, total, np.inf)).ravel()
    )
    cell = np.tile(np.arange(len(points)), len(parts))
    return table.iloc[np.lexsort((-table["effect"].round(9), cell))]


def _questions(sample: _Sample, points: pd.DataFrame) -> Iterator[Row]:
    def answer(question: str, start: int, end: int, amount: Array, least: float, cell: str) -> Row:
        lower, median, upper = interval(amount, sample.weights)[0]
        return {
            "scenario": sample.scenario,
            "question": question,
            "start": start,
            "end": end,
            "probability": sample.weights[0, amount >= least].sum(),
            "unweighted_probability": sample.weights[1, amount >= least].sum(),
            "median": median,
            "lower": lower,
            "upper": upper,
            "basis": points.loc[cell, "basis"],
        }

    cells = [
        "series_tfr 1941 both",
        *(f"series_five_year_tfr {year} both" for year in (1956, 1961)),
    ]
    forties, *sixty = sample.columns(cells).values()
    yield answer(
        "tfr_rose_by_half_a_birth", 1941, 1966, np.mean(sixty, axis=0) - forties, 0.5, cells[0]
    )
    for name, completeness in sample.starting("srs_completeness").items():
        decade = int(name.split()[1])
        births = f"series_cbr {decade} both"
        missed = 100 * (1 - completeness)
        yield answer("srs_missed_5_percent_of_births", decade, decade + 10, missed, 5, births)


def _diagnostics(sample: _Sample, intervals: pd.DataFrame) -> Row:
    draws, failed = len(sample.kept), int((~sample.kept).sum())
    effective = effective_sample_size(sample.weights[0])
    outside = int((intervals["note"] != "").sum())
    summary = f"The intervals rest on {draws:,} draws, with an effective size of {effective:,.0f}."
    if failed:
        summary += (
            f" Of these, {failed:,} combined assumptions that no population could have, and were "
            f"set aside ({sample.described_causes()})."
        )
    if effective < ENOUGH_EFFECTIVE_DRAWS:
        summary += (
            f" Warning: under {ENOUGH_EFFECTIVE_DRAWS} effective draws make the intervals "
            "unreliable; raise uncertainty.draws."
        )
    if outside:
        summary += f" Estimates outside their interval: {outside} (see uncertainty/intervals.csv)."
    return {
        "scenario": sample.scenario,
        "draws": draws,
        "failed": failed,
        "effective_sample_size": effective,
        "estimates_outside": outside,
        "summary": summary,
    }


def summarise_draws(
    rows: pd.DataFrame,
    draws: dict[str, list[Chunk]],
    sampling: dict[str, Any],
    census_error: dict[str, float],
) -> dict[str, pd.DataFrame]:
    """The result tables by name, from the series step's rows and each scenario's draws."""
    series = rows.assign(indicator=rows["quantity"].map(indicator_of))
    series.index = pd.Index(
        map(column_name, zip(series["quantity"], series["start"], series["sex"], strict=True))
    )
    tables: dict[str, list[pd.DataFrame]] = {}
    for scenario, chunks in draws.items():
        sample = _Sample(scenario, chunks, census_error)
        points = series[series["scenario"] == scenario].astype({"start": "int64", "end": "int64"})
        intervals = _intervals(sample, points)
        for name, table in {
            "intervals": intervals,
            "drivers": _drivers(sample, points, sampling),
            "questions": pd.DataFrame(list(_questions(sample, points))),
            "diagnostics": pd.DataFrame([_diagnostics(sample, intervals)]),
        }.items():
            tables.setdefault(name, []).append(table)
    return {name: pd.concat(parts, ignore_index=True) for name, parts in tables.items()}
