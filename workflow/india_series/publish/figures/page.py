"""A figure as a grid of panels. Margins are fixed, since fitting them costs a second drawing."""

import textwrap
from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from india_series.methods.arrays import Array, floats
from india_series.names import PRINTED
from india_series.publish.figures.labels import place_labels
from india_series.publish.figures.style import GREY, LABEL_SIZE, Pen

_WIDTH = 7.0  # inches: a journal's two columns
STAND_INS = f"This {PRINTED}."


class Panel:
    def __init__(self, axes: Axes) -> None:
        self.axes = axes
        self._lines: list[Array] = []
        self._names: list[str] = []
        self._pens: list[Pen] = []
        self._levels: list[float] = []

    def line(
        self,
        name: str,
        x: Iterable[float],
        y: Iterable[float],
        pen: Pen,
        marked: bool = True,
        joined: bool = True,
    ) -> None:
        """Draw and name a line. Missing values are passed over."""
        points = np.column_stack([floats(list(x)), floats(list(y))])
        points = points[np.isfinite(points).all(axis=1)]
        if len(points):
            self.axes.plot(
                *points.T,
                color=pen.colour,
                linestyle=pen.dashes if joined else "",
                linewidth=pen.width,
                marker=pen.marker if marked else "",
                markersize=3.2 if joined else 4.5,
                zorder=2 + pen.width / 10,
            )
            self._lines.append(points)
            self._names.append(name)
            self._pens.append(pen)

    def level(self, value: float) -> None:
        self.axes.axhline(value, color=GREY.colour, linewidth=0.5, zorder=1)
        self._levels.append(value)

    def name_lines(self, inches: Array) -> None:
        corner, far = np.array([self.axes.get_xlim(), self.axes.get_ylim()]).T
        scale = 72 * inches / (far - corner)
        levels = [floats([[corner[0], y], [far[0], y]]) for y in self._levels]
        lines = [(line - corner) * scale for line in [*self._lines, *levels]]
        self.axes.autoscale(False)
        for index, place in place_labels(lines, self._names, 72 * inches).items():
            colour = self._pens[index].colour
            x, y = place.centre / scale + corner
            self.axes.text(
                x, y, self._names[index], color=colour, size=LABEL_SIZE, ha="center", va="center"
            )
            if place.leader is not None:
                self.axes.plot(*(place.leader / scale + corner).T, color=colour, linewidth=0.4)


class Page:
    """Sizes are in inches. `left` is each panel's room for the labels of its vertical axis."""

    def __init__(
        self, title: str, rows: int = 1, columns: int = 1, height: float = 2.7, left: float = 0.62
    ) -> None:
        self._columns, self._left, self._cell = columns, left, height + 0.75
        self._size = np.array([_WIDTH, rows * self._cell + 0.72])
        self._panel = np.array([_WIDTH / columns - left - 0.14, height])
        self._figure = Figure(figsize=tuple(self._size))
        self._panels: list[Panel] = []
        self._write(title, self._size[1] - 0.08, size=10, weight="bold", va="top")

    def panel(self, title: str, across: str, up: str) -> Panel:
        """The next panel, with what its two axes measure."""
        row, column = divmod(len(self._panels), self._columns)
        corner = [
            column * _WIDTH / self._columns + self._left,
            self._size[1] - 0.62 - row * self._cell - self._panel[1],
        ]
        axes = self._figure.add_axes((*(corner / self._size), *(self._panel / self._size)))
        axes.set(title=title, xlabel=across, ylabel=up)
        axes.margins(0.05, 0.1)
        # Placing these by hand spares matplotlib measuring every tick's label.
        axes.xaxis.set_label_coords(0.5, -0.25 / self._panel[1])
        axes.yaxis.set_label_coords(-0.42 / self._panel[0], 0.5)
        for axis, ticks in ((axes.xaxis, 5 if self._columns > 1 else 9), (axes.yaxis, 6)):
            axis.set_major_locator(MaxNLocator(ticks, steps=[1, 2, 5, 10]))
        self._panels.append(Panel(axes))
        return self._panels[-1]

    def finish(self, *notes: str) -> Figure:
        for panel in self._panels:
            panel.name_lines(self._panel)
        text = textwrap.fill(" ".join(filter(None, notes)), 135)
        self._write(text, 0.06, size=6.8, color="#444444", va="bottom")
        return self._figure

    def _write(self, text: str, height: float, **style: str | float) -> None:
        self._figure.text(0.01, height / self._size[1], text, **style)  # type: ignore[arg-type]
