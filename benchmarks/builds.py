"""Whole runs of the workflow."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import NO_DRAWS, Figure, build, clean_build

_SWEEP = {
    "smoothing_weight": [0.2 + 0.005 * step for step in range(20)],
    "child_mortality_before_srs": [step / 10 for step in range(10)],
}


def measure(floor: float, folder: Path) -> Iterator[Figure]:
    series = clean_build(folder, "series", config=NO_DRAWS)
    yield Figure("`series`, four scenarios, no draws", series.seconds / floor, "floors", 2)
    yield Figure("Its memory", series.megabytes, "MB", 500)
    swept = clean_build(folder, "series", config=NO_DRAWS | {"sweeps": {"grid": _SWEEP}})
    yield Figure("A sweep of 200 adds", (swept.seconds - series.seconds) / floor, "floors", 1)
    everything = clean_build(folder, config={})
    yield Figure("Everything, with draws and report", everything.seconds / floor, "floors", 8)
    yield Figure("Its memory", everything.megabytes, "MB", 1000)
    idle = sorted(build(folder).seconds for _ in range(3))[1]
    yield Figure("A run with nothing to do", idle / floor, "floors", 1)
