"""One look for every figure: Okabe and Ito's hues, darkened, each with its own dash and marker."""

from dataclasses import dataclass
from typing import Any

LABEL_SIZE = 7.5
FONTS = (
    "DejaVu Sans",
    *("Noto Sans Devanagari", "Lohit Devanagari", "Nirmala UI", "Kohinoor Devanagari"),
)


@dataclass(frozen=True)
class Pen:
    colour: str
    dashes: Any
    marker: str = ""
    width: float = 1.1


INK = "#000000"
OURS = Pen(INK, "-", "o", 1.7)
BLUE = Pen("#0072B2", (0, (5, 2)), "s")
RED = Pen("#C04E00", (0, (1, 1.4)), "^")
GREEN = Pen("#007F5C", (0, (6, 2, 1, 2)), "D")
PURPLE = Pen("#A8538A", (0, (2.5, 1.5)), "v")
AMBER = Pen("#946600", (0, (8, 2)), "P")
GREY = Pen("#666666", "-", "", 0.9)
SHADE = "#D9D9D9"
