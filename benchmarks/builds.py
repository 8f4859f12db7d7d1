"""Whole runs of the workflow."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import NO_DRAWS, Figure, build

_SWEEP = {
    "smoothing_weight": [0.2 + 0.005 * step for step in range(20)],
    "child_mortality_before_srs": [step / 10 for step in range(10)],
}


def measure(folder: Path) -> Iterator[Figure]:
    series = build(folder, "series", config=NO_DRAWS)
    yield Figure("`series`, four scenarios, no draws", series.floors, "floors", 2)
    yield Figure("Its memory", series.megabytes, "MB", 500)
    swept = build(folder, "series", config=NO_DRAWS | {"sweeps": {"grid": _SWEEP}})
    yield Figure("A sweep of 200 adds", swept.floors - series.floors, "floors", 1)
    everything = build(folder, config={})
    yield Figure("Everything, with draws and report", everything.floors, "floors", 10)
    yield Figure("Its memory", everything.megabytes, "MB", 1000)
    idle = build(folder, config={}, clean=False)
    yield Figure("A run with nothing to do", idle.floors, "floors", 1)
