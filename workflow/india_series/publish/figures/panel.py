"""One chart. Marks are given in its own units, and placed once their extent is known."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats
from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.labels import place_labels
from india_series.publish.figures.style import GREY, INK, LABEL_SIZE, SHADE, Pen

_AXIS, _LEVEL, _GRID = Pen(INK, "-", width=0.6), replace(GREY, width=0.5), Pen(SHADE, "-", "", 0.4)
_TICK = 3.5
_FILLS, _LINES, _DOTS = range(3)
Numbers = Iterable[float]


@dataclass
class Scale:
    """An axis. Panels that hold the same one have the same limits."""

    margin: float
    most_ticks: int
    limits: tuple[float, float] | None = None
    names: Sequence[str] | None = None  # of rows 0, 1, 2 and so on, in place of numbers
    marked: Sequence[float] | None = None  # in place of round numbers
    unsigned: bool = False
    seen: list[float] = field(default_factory=list)

    def ends(self) -> tuple[float, float]:
        if self.names is not None:
            return -0.7, max(len(self.names), 1) - 0.3
        low, high = min(self.seen, default=0), max(self.seen, default=1)
        room = self.margin * (high - low) if high - low > 1e-9 else 0.05 * abs(high) or 1
        return self.limits or (low - room, high + room)

    def ticks(self) -> dict[float, str]:
        if self.names is not None:
            return dict(enumerate(self.names))
        low, high = self.ends()
        round_ones = MaxNLocator(self.most_ticks, steps=[1, 2, 5, 10]).tick_values(low, high)
        values = [x for x in self.marked or floats(round_ones).round(9) + 0.0 if low <= x <= high]
        places = max((len(f"{x:.9f}".rstrip("0").partition(".")[2]) for x in values), default=0)
        form = f",.{places}f" if high >= 10_000 else f".{places}f"
        return {x: format(abs(x) if self.unsigned else x, form).replace("-", "−") for x in values}


class Panel:
    """`corner` and `size` are in points. Missing values are passed over."""

    def __init__(self, canvas: Canvas, corner: ArrayLike, size: ArrayLike, ticks: int = 5) -> None:
        self._canvas, self.corner, self.size = canvas, floats(corner), floats(size)
        self.x, self.y = Scale(0.05, ticks), Scale(0.1, 6)
        self.numbered = [True, True]  # whether each axis has labels
        self.label_size = LABEL_SIZE
        self._marks: list[tuple[float, Array, Callable[[Array], None]]] = []
        self._named: list[tuple[str, Array, Pen]] = []
        self._levels: list[tuple[int, float]] = []

    def line(
        self, name: str, x: Numbers, y: Numbers, pen: Pen, marked: bool = True, joined: bool = True
    ) -> None:
        def paint(points: Array) -> None:
            if joined:
                self._canvas.stroke(points, pen)
            if marked and pen.marker:
                edge, size = Pen(pen.colour, "-", width=1), 3.2 if joined else 4.5
                self._canvas.markers(points, pen.marker, size, pen.colour, edge)

        if len(points := _finite(x, y)):
            self._add(_LINES + pen.width / 10, points, paint)
            self._named.append((name, points, pen))

    def dots(
        self, x: Numbers, y: Numbers, colour: str, size: float, hollow: ArrayLike = False
    ) -> None:
        points, edge = _columns(x, y), Pen(colour, "-", width=min(1, size / 4))
        for face, chosen in ((colour, np.logical_not(hollow)), ("white", np.asarray(hollow, bool))):
            own = points[np.isfinite(points).all(axis=1) & chosen]
            self._add(_DOTS, own, lambda at, f=face: self._canvas.markers(at, "o", size, f, edge))  # type: ignore[misc]

    def band(self, x: Numbers, lower: Numbers, upper: Numbers, colour: str = SHADE) -> None:
        rows = _finite(x, lower, upper)
        self.area(np.vstack([rows[:, [0, 1]], rows[::-1, [0, 2]]]), colour)

    def area(self, corners: ArrayLike, colour: str) -> None:
        self._add(_FILLS, floats(corners), lambda at: self._canvas.polygon(at, colour))

    def segments(self, x0: Numbers, y0: Numbers, x1: Numbers, y1: Numbers, pen: Pen) -> None:
        ends = _finite(x0, y0, x1, y1).reshape(-1, 2)
        self._add(_LINES, ends, lambda at: self._canvas.stroke(at.reshape(-1, 2, 2), pen))

    def level(self, value: float, upright: bool = False) -> None:
        """A thin line right across."""
        (self.x if upright else self.y).seen.append(value)
        self._levels.append((int(not upright), value))

    def note(self, words: str, across: float, up: float) -> None:
        """Words centred at these shares of the panel."""
        self._canvas.text(self.corner + self.size * (across, up), words, "center", size=8)

    def finish(self) -> None:
        low, high = floats([self.x.ends(), self.y.ends()]).T

        def placed(points: ArrayLike) -> Array:
            return self.corner + (floats(points) - low) * self.size / (high - low)

        levels = [np.where(np.arange(2) == axis, at, [low, high]) for axis, at in self._levels]
        if self.y.names:
            rows = [[(low[0], row), (high[0], row)] for row in range(len(self.y.names))]
            self._canvas.stroke(placed(rows), _GRID)
        for _, points, paint in sorted(self._marks, key=lambda mark: mark[0]):
            paint(placed(points))
        for level in levels:
            self._canvas.stroke(placed(level), _LEVEL)
        self._axes(placed)
        if any(name for name, _, _ in self._named):
            lines = [*(points for _, points, _ in self._named), *levels]
            self._name_lines([placed(line) - self.corner for line in lines])

    def _add(self, depth: float, points: Array, paint: Callable[[Array], None]) -> None:
        if len(points):
            for scale, values in zip((self.x, self.y), points.T, strict=True):
                scale.seen += [values.min(), values.max()]
            self._marks.append((depth, points, paint))

    def _axes(self, placed: Callable[[ArrayLike], Array]) -> None:
        (left, bottom), (right, top) = self.corner, self.corner + self.size
        self._canvas.stroke([(left, top), (left, bottom), (right, bottom)], _AXIS)
        size, ticks = self.label_size, []
        length = _TICK * size / LABEL_SIZE
        for value, label in self.x.ticks().items():
            x = placed([value, 0])[0]
            ticks.append([(x, bottom), (x, bottom - length)])
            if self.numbered[0]:
                self._canvas.text((x, bottom - 2 * length), label, "center", "top", size)
        length *= self.y.names is None
        for value, label in self.y.ticks().items():
            y = placed([0, value])[1]
            ticks.append([(left, y), (left - length, y)])
            if self.numbered[1]:
                self._canvas.text((left - length - 3, y), label, "right", size=size)
        self._canvas.stroke(floats(ticks).reshape(-1, 2, 2), _AXIS)

    def _name_lines(self, lines: list[Array]) -> None:
        names = [name for name, _, _ in self._named]
        for index, place in place_labels(lines, names, self.size).items():
            colour = self._named[index][2].colour
            self._canvas.text(self.corner + place.centre, names[index], "center", colour=colour)
            if place.leader is not None:
                self._canvas.stroke(self.corner + place.leader, Pen(colour, "-", width=0.4))


def _columns(*columns: Numbers) -> Array:
    return np.column_stack([floats(list(column)) for column in columns])


def _finite(*columns: Numbers) -> Array:
    rows = _columns(*columns)
    return rows[np.isfinite(rows).all(axis=1)]
