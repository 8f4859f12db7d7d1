"""India's cohort reconstruction, and its solver on Burkina Faso."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Figure, build, floor_seconds, quickest
from validation.reconstruction import burkina_faso


def measure(folder: Path) -> Iterator[Figure]:
    india = build(folder, "reconstruction", config={})
    yield Figure("`reconstruction`, with its sensitivity", india.floors, "floors", 4)
    yield Figure("Its memory", india.megabytes, "MB", 600)
    if burkina_faso.FOLDER.is_dir():
        floors = quickest(burkina_faso.posterior_tfr) / floor_seconds()
        yield Figure("The solver on popReconstruct's Burkina Faso", floors, "floors", 1)
