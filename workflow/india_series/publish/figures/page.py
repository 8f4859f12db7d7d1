"""A figure as a title, a grid of panels and a note."""

import textwrap

from india_series.names import PRINTED
from india_series.publish.figures.canvas import LINE_HEIGHT, Canvas
from india_series.publish.figures.panel import Panel

INCH = 72
WIDTH = 7 * INCH  # a journal's two columns
STAND_INS = f"This {PRINTED}."
_NOTE_SIZE = 6.8


class Sheet:
    """A title above `height` points of drawing, and a note below."""

    def __init__(self, title: str, height: float) -> None:
        self.top = height
        self.canvas = Canvas(WIDTH, self.top + 24)
        self.canvas.text((5, self.top + 17), title, up="top", size=10, bold=True)
        self.panels: list[Panel] = []

    def finish(self, *notes: str) -> Canvas:
        for panel in self.panels:
            panel.finish()
        text = textwrap.fill(" ".join(filter(None, notes)), 135)
        self.canvas.text((5, -4), text, up="top", size=_NOTE_SIZE, colour="#444444")
        self.canvas.below = 8 + LINE_HEIGHT * _NOTE_SIZE * len(text.splitlines())
        return self.canvas


class Page(Sheet):
    """Sizes are in inches. `left` is each panel's room for the labels of its vertical axis.

    `indent` is further room before the first column.
    """

    def __init__(
        self,
        title: str,
        rows: int = 1,
        columns: int = 1,
        height: float = 2.7,
        left: float = 0.62,
        indent: float = 0,
    ) -> None:
        self._columns, self._cell = columns, (height + 0.75) * INCH
        self._left, self._step = (indent + left) * INCH, (WIDTH - indent * INCH) / columns
        self._size = self._step - left * INCH - 10, height * INCH
        super().__init__(title, rows * self._cell)

    def panel(self, title: str, across: str, up: str) -> Panel:
        """The next panel, with what its two axes measure."""
        row, column = divmod(len(self.panels), self._columns)
        width, height = self._size
        left, top = column * self._step + self._left, self.top - 21 - row * self._cell
        self.canvas.text((left, top + 6), title, up="bottom", size=8.5, bold=True)
        self.canvas.text((left + width / 2, top - height - 19), across, "center", "top", 8)
        self.canvas.text((left - 31, top - height / 2), up, "center", "bottom", 8, angle=90)
        ticks = 5 if self._columns > 1 else 9
        self.panels.append(Panel(self.canvas, (left, top - height), self._size, ticks))
        return self.panels[-1]
