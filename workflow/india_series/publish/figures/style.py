"""One look for every figure: Okabe and Ito's hues, darkened, each with its own dash and marker."""

import threading
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from PIL import Image

LABEL_SIZE = 7.5
_DPI = 150
_one_at_a_time = threading.Lock()  # matplotlib's settings and fonts are global
_DEVANAGARI = ("Noto Sans Devanagari", "Lohit Devanagari", "Nirmala UI", "Kohinoor Devanagari")
_SETTINGS: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "india-series",
}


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


@cache
def fonts() -> list[str]:
    installed = {font.name for font in fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _DEVANAGARI if name in installed)]


def save(draw: Callable[[], Figure], paths: Iterable[Path]) -> None:
    """Draw once, and write each file in the format of its suffix, with no date in it."""
    pixels = {}
    with _one_at_a_time, mpl.rc_context():
        mpl.rcdefaults()  # a user's matplotlibrc must not change the results
        mpl.rcParams.update(_SETTINGS | {"font.sans-serif": fonts()})
        # The SVG keeps such text whole; docs/results.md names the fonts that the PNG needs.
        warnings.filterwarnings("ignore", r"Glyph \d+|Matplotlib currently does not support")
        figure = draw()
        for path in paths:
            if path.suffix == ".svg":
                figure.savefig(path, metadata={"Date": None, "Creator": None})
            else:
                figure.set_dpi(_DPI)
                pixels[path] = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
    for path, (content, size) in pixels.items():  # other threads can draw while this compresses
        image = Image.frombytes("RGB", size, content, "raw", "RGBX")
        image.save(path, dpi=(_DPI, _DPI), compress_level=3)
