"""The states' reconstruction, and how its time grows with the number of areas."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from benchmarks.measuring import Figure, build, quickest
from india_series.methods.threads import one_thread
from india_series.pipeline.haste import collect_rarely
from india_series.readers.states.figures import Count, Rate, StateFigures
from india_series.reconstruction.in_memory import Fits
from india_series.reconstruction.states.estimating import estimate_states
from india_series.reconstruction.states.reconstructing import figures_and_nation, state_histories
from india_series.settings.given import settings_of
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.states import StatePriors
from india_series.settings.states import state_settings

Listed = TypeVar("Listed", Count, Rate)


def _split(figures: StateFigures, parts: int) -> StateFigures:
    """Each state as so many equal ones, which still add up to India."""
    suffixes = [f"-{part}" for part in range(parts)]

    def copies(listed: Sequence[Listed]) -> tuple[Listed, ...]:
        return tuple(
            replace(each, state=each.state + end, units=tuple(unit + end for unit in each.units))
            for each in listed
            for end in suffixes
        )

    return StateFigures(
        tuple(
            replace(state, code=state.code + end, parent=state.parent and state.parent + end)
            for state in figures.states
            for end in suffixes
        ),
        tuple(replace(count, persons=count.persons / parts) for count in copies(figures.counts)),
        copies(figures.rates),
        yearly=copies(figures.yearly),
    )


def measure(folder: Path) -> Iterator[Figure]:
    both = build(folder, "reconstruction", "states", config={})
    yield Figure("`reconstruction` and `states`", both.floors, "floors", 4)
    yield Figure("Their memory", both.megabytes, "MB", 1000)
    collect_rarely()  # as a build does
    given = state_settings(settings_of(None))
    figures, nation = figures_and_nation(given, Fits(settings_of(None)).india)

    def fit(areas: StateFigures) -> None:
        with one_thread():
            found, left_out = estimate_states(
                areas, nation, [], typed(StatePriors, given["priors"])
            )
            if left_out:
                raise SystemExit(f"not every area was fitted: {left_out}")
            state_histories(found)

    many, few = quickest(lambda: fit(_split(figures, 10)), 1), quickest(lambda: fit(figures), 3)
    yield Figure("370 areas, over 37: time", many / few, "times", 12)
