"""Lines, shapes and words at positions in points, handed straight to matplotlib's renderer.

Matplotlib's axes make a dozen objects for every tick and measure each label several times, which
triples the time of a build's drawing, and takes seconds for a page of 35 states.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats
from india_series.publish.figures.style import INK, LABEL_SIZE, Pen, fonts

Across = Literal["left", "center", "right"]
LINE_HEIGHT = 1.2  # in font sizes
_CAPITALS = 0.73
_SHARE_BEFORE = {"left": 0.0, "center": 0.5, "right": 1.0, "bottom": 0.0, "top": 1.0}


class Canvas(Artist):
    """Positions run from the lower left corner. What is drawn later lies on top."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__()
        self._width, self._height, self._below = width, height, 0.0
        self._marks: list[Callable[[Any, Affine2D], None]] = []

    def on_figure(self, below: float) -> Figure:
        """The figure reaches this far below the corner."""
        self._below = below
        figure = Figure(figsize=(self._width / 72, (self._height + below) / 72))
        figure.add_artist(self)
        return figure

    def draw(self, renderer: Any) -> None:
        to_pixels = Affine2D().translate(0, self._below).scale(renderer.points_to_pixels(1))
        for mark in self._marks:
            mark(renderer, to_pixels)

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
        def mark(renderer: Any, to_pixels: Affine2D) -> None:
            context = _context(renderer, edge)
            if hatch:
                context.set_hatch(hatch)
                context.set_hatch_color(to_rgba("#777777"))
                context.set_hatch_linewidth(0.4)
            renderer.draw_path(context, path, to_pixels, face and to_rgba(face))

        if len(path.vertices):  # type: ignore[arg-type]
            self._marks.append(mark)

    def markers(self, points: Array, marker: str, size: float, face: str, edge: Pen) -> None:
        def mark(renderer: Any, to_pixels: Affine2D) -> None:
            context = _context(renderer, edge)
            scale = Affine2D().scale(renderer.points_to_pixels(size))
            context.set_snap(False)
            places = Path(points.round(2))
            renderer.draw_markers(context, _marker(marker), scale, places, to_pixels, to_rgba(face))

        if len(points):
            self._marks.append(mark)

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
        lines = words.split("\n")
        height = size * (_CAPITALS + LINE_HEIGHT * (len(lines) - 1))
        first = height * (1 - _SHARE_BEFORE[up]) - size * _CAPITALS
        upward = floats([-np.sin(np.radians(angle)), np.cos(np.radians(angle))])

        def mark(renderer: Any, to_pixels: Affine2D) -> None:
            context = _context(renderer, Pen(colour, "-", width=0))
            in_pixels: bool = isinstance(renderer, RendererAgg)
            for number, line in enumerate(lines):
                x, y = (floats(at) + upward * (first - number * size * LINE_HEIGHT)).round(2)
                if not line.strip():
                    continue
                if in_pixels:
                    outline, width = _outline(line, bold)
                    place = Affine2D().translate(-width * _SHARE_BEFORE[across], 0).scale(size)
                    context.set_snap(False)
                    place.rotate_deg(angle).translate(x, y)
                    renderer.draw_path(context, outline, place + to_pixels, to_rgba(colour))
                else:  # SVG keeps text as text, and aligns it in whatever font the reader has
                    anchor, flipped = _anchor(across), self._height - y
                    anchor.set_position((x, y + self._below))
                    font = _font(size, bold)
                    renderer.draw_text(context, x, flipped, line, font, angle, mtext=anchor)

        self._marks.append(mark)


def text_width(words: str, size: float = LABEL_SIZE, bold: bool = False) -> float:
    return size * _outline(words, bold)[1] if words.strip() else 0


def _context(renderer: Any, pen: Pen | None) -> Any:
    context = renderer.new_gc()
    context.set_linewidth(pen.width if pen else 0)
    if pen:
        context.set_foreground(to_rgba(pen.colour), isRGBA=True)
        if pen.dashes != "-":
            context.set_dashes(0, [length * pen.width for length in pen.dashes[1]])
    return context


@cache
def _marker(name: str) -> Path:
    style = MarkerStyle(name)
    return style.get_transform().transform_path(style.get_path())


@cache
def _font(size: float, bold: bool) -> FontProperties:
    weight = "bold" if bold else "normal"
    return FontProperties(family=[*fonts(), "sans-serif"], weight=weight, size=size)


@cache
def _anchor(across: Across) -> Text:
    return Text(horizontalalignment=across, rotation_mode="anchor")


@lru_cache(maxsize=2000)
def _outline(line: str, bold: bool) -> tuple[Path, float]:
    """The letters one point high, and their width. Most words recur from figure to figure."""
    # An area's name may hold dollar signs, which would be set as mathematics.
    letters = TextPath((0, 0), line.replace("$", r"\$"), prop=_font(1, bold), usetex=False)
    points, codes = floats(letters.vertices), np.asarray(letters.codes)
    across = points[codes != Path.CLOSEPOLY, 0]
    width = across.min() + across.max() if len(across) else 0
    return Path(points, codes if len(codes) else None), float(width)
