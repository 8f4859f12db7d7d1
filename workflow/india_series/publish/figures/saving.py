"""Write a figure's files."""

from collections.abc import Callable, Iterable
from pathlib import Path

from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.png import as_png
from india_series.publish.figures.svg import as_svg


def save(draw: Callable[[], Canvas], paths: Iterable[Path]) -> None:
    """Draw once, and write each file in the format of its suffix, with no date in it."""
    canvas = draw()
    for path in paths:
        path.write_bytes(as_svg(canvas) if path.suffix == ".svg" else as_png(canvas))
