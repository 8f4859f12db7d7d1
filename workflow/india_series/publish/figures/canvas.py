"""Lines, shapes and words at positions in points, which `svg` and `png` write out.

Matplotlib's figures and axes make a dozen objects for every tick and measure each label several
times. They would take several times as long as all the rest of a build's drawing.
"""

from dataclasses import dataclass
from functools import cache
from math import cos, radians, sin
from typing import Literal

import numpy as np
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats
from india_series.publish.figures.style import INK, LABEL_SIZE, Pen

Across = Literal["left", "center", "right"]
LINE_HEIGHT = 1.2  # in font sizes
SHARE_BEFORE = {"left": 0.0, "center": 0.5, "right": 1.0, "bottom": 0.0, "top": 1.0}
HATCH = Pen("#777777", "-", width=0.4)
_CAPITALS = 0.73


@dataclass(frozen=True)
class Shape:
    path: Path
    face: str | None
    edge: Pen | None
    hatched: bool


@dataclass(frozen=True)
class Markers:
    points: Array
    outline: Path  # one point wide
    size: float
    face: str
    edge: Pen


@dataclass(frozen=True)
class Words:
    """One line of text. `across` says which part of its baseline lies at `at`."""

    at: tuple[float, float]
    text: str
    across: Across
    size: float
    colour: str
    bold: bool
    angle: float


class Canvas:
    """Positions run from the lower left corner. What is drawn later lies on top."""

    def __init__(self, width: float, top: float) -> None:
        self.width, self.top = width, top
        self.below = 0.0  # how far the figure reaches below the corner
        self.marks: list[Shape | Markers | Words] = []

    def stroke(self, lines: ArrayLike, pen: Pen) -> None:
        """One line of points, or several of the same length."""
        points = floats(lines)
        codes = np.full(points.shape[:-1], Path.LINETO)
        codes[..., :1] = Path.MOVETO
        self.shape(Path(points.reshape(-1, 2).round(2), codes.ravel()), None, pen)

    def polygon(self, corners: ArrayLike, face: str, edge: Pen | None = None) -> None:
        points = floats(corners).round(2)
        self.shape(Path(np.vstack([points, points[:1]]), closed=True), face, edge)

    def box(self, corner: ArrayLike, size: ArrayLike, face: str, edge: Pen | None = None) -> None:
        self.polygon(floats(corner) + floats(size) * [(0, 0), (1, 0), (1, 1), (0, 1)], face, edge)

    def shape(self, path: Path, face: str | None, edge: Pen | None, hatch: str = "") -> None:
        if len(path):
            self.marks.append(Shape(path, face, edge, bool(hatch)))

    def markers(self, points: Array, marker: str, size: float, face: str, edge: Pen) -> None:
        if len(points):
            self.marks.append(Markers(points.round(2), _outline(marker), size, face, edge))

    def text(
        self,
        at: ArrayLike,
        words: str,
        across: Across = "left",
        up: Literal["bottom", "center", "top"] = "center",
        size: float = LABEL_SIZE,
        colour: str = INK,
        bold: bool = False,
        angle: float = 0,
    ) -> None:
        """`across` and `up` say which part of the words lies at `at`."""
        lines, (x, y) = words.split("\n"), floats(at).tolist()
        height = size * (_CAPITALS + LINE_HEIGHT * (len(lines) - 1))
        first = height * (1 - SHARE_BEFORE[up]) - size * _CAPITALS
        for number, line in enumerate(lines):
            if line.strip():
                rise, turn = first - number * size * LINE_HEIGHT, radians(angle)
                place = round(x - rise * sin(turn), 2), round(y + rise * cos(turn), 2)
                self.marks.append(Words(place, line, across, size, colour, bold, angle))


@cache
def _outline(marker: str) -> Path:
    style = MarkerStyle(marker)
    return style.get_transform().transform_path(style.get_path())
