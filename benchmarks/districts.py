"""What the districts add to the panel."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Figure, build


def measure(folder: Path) -> Iterator[Figure]:
    panel = build(folder, "panel", config={})
    both = build(folder, "panel", "districts", config={})
    yield Figure("`districts` adds to `panel`", both.floors - panel.floors, "floors", 1)
    yield Figure("Their memory", both.megabytes, "MB", 1000)
