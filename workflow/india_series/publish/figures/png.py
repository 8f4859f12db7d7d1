"""A canvas as PNG, painted by matplotlib's renderer."""

import struct
import threading
import warnings
import zlib
from functools import cache, lru_cache
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.path import Path
from matplotlib.textpath import TextPath, text_to_path
from matplotlib.transforms import Affine2D
from PIL import Image

from india_series.methods.arrays import floats
from india_series.publish.figures.canvas import HATCH, SHARE_BEFORE, Canvas, Markers, Shape, Words
from india_series.publish.figures.style import FONTS, Pen

_DPI = 150
_SCALE = _DPI / 72
_one_at_a_time = threading.Lock()  # matplotlib's settings and fonts are global
_SETTINGS = ("agg.", "font.", "hatch.", "mathtext.", "path.", "text.")


def as_png(canvas: Canvas) -> bytes:
    size = int(canvas.width * _SCALE + 1e-6), int((canvas.top + canvas.below) * _SCALE + 1e-6)
    with _one_at_a_time, mpl.rc_context(_defaults()):
        # The SVG keeps such text whole; docs/results.md names the fonts that the PNG needs.
        warnings.filterwarnings("ignore", r"Glyph \d+|Matplotlib currently does not support")
        renderer = RendererAgg(*size, _DPI)  # type: ignore[no-untyped-call]
        pixels = np.asarray(renderer.buffer_rgba())  # type: ignore[no-untyped-call]
        pixels.fill(255)
        _paint(canvas, renderer)
    return _encoded(Image.frombuffer("RGBA", size, pixels).tobytes("raw", "RGB"), *size)


@cache
def _defaults() -> dict[Any, Any]:
    """A user's matplotlibrc must not change the results."""
    return {key: mpl.rcParamsDefault[key] for key in mpl.rcParams if key.startswith(_SETTINGS)}


def _paint(canvas: Canvas, renderer: Any) -> None:
    to_pixels = Affine2D().translate(0, canvas.below).scale(_SCALE)
    for mark in canvas.marks:
        if isinstance(mark, Shape):
            context, face = _context(renderer, mark.edge), mark.face and to_rgba(mark.face)
            if mark.hatched:
                context.set_hatch("////")
                context.set_hatch_color(to_rgba(HATCH.colour))
                context.set_hatch_linewidth(HATCH.width)
            renderer.draw_path(context, mark.path, to_pixels, face)
        elif isinstance(mark, Markers):
            context, scale = _context(renderer, mark.edge), Affine2D().scale(_SCALE * mark.size)
            context.set_snap(False)
            places, face = Path(mark.points), to_rgba(mark.face)
            renderer.draw_markers(context, mark.outline, scale, places, to_pixels, face)
        else:
            _write(mark, renderer, canvas.below)


def _write(words: Words, renderer: Any, below: float) -> None:
    outline, width = _line(words.text, words.bold)
    place = Affine2D().translate(-width * SHARE_BEFORE[words.across], 0).scale(words.size)
    if words.angle:
        place.rotate_deg(words.angle)
    place.translate(words.at[0], words.at[1] + below).scale(_SCALE)
    context = _context(renderer, None)
    context.set_snap(False)
    renderer.draw_path(context, outline, place, to_rgba(words.colour))


def _context(renderer: Any, pen: Pen | None) -> Any:
    context = renderer.new_gc()
    context.set_linewidth(pen.width if pen else 0)
    if pen:
        context.set_foreground(to_rgba(pen.colour), isRGBA=True)
        if pen.dashes != "-":
            context.set_dashes(0, [length * pen.width for length in pen.dashes[1]])
    return context


@lru_cache(maxsize=2000)
def _line(text: str, bold: bool) -> tuple[Path, float]:
    """The letters one point high, and their width.

    Latin letters are outlined once each. In other scripts a letter's shape depends on the next.
    """
    pieces = [_piece(piece, bold) for piece in (text if text.isascii() else [text])]
    starts = np.cumsum([0, *(width for _, _, width in pieces)])
    points = np.concatenate([x[0] + (at, 0) for x, at in zip(pieces, starts, strict=False)])
    codes = np.concatenate([codes for _, codes, _ in pieces])
    return Path(points, codes if len(codes) else None), float(starts[-1])


@lru_cache(maxsize=2000)
def _piece(text: str, bold: bool) -> tuple[Any, Any, float]:
    """Its points, their codes and its width."""

    def width(words: str) -> float:
        return text_to_path.get_text_width_height_descent(words, _font(bold), ismath=False)[0]

    advance = width(f"|{text}|") - width("||")  # the ink's width alone would lose the margins
    if text.isspace():
        return np.empty((0, 2)), np.empty(0, Path.code_type), advance
    # An area's name may hold dollar signs, which would be set as mathematics.
    letters = TextPath((0, 0), text.replace("$", r"\$"), prop=_font(bold), usetex=False)
    return floats(letters.vertices), np.asarray(letters.codes), advance


@cache
def _font(bold: bool) -> FontProperties:
    installed = {font.name for font in fontManager.ttflist}
    family = [name for name in FONTS if name in installed]
    return FontProperties(family=family, weight="bold" if bold else "normal", size=1)


def _encoded(pixels: bytes, width: int, height: int) -> bytes:
    """Pillow tries five filters on every row, which takes thrice as long and saves nothing here."""
    rows = np.zeros((height, 1 + 3 * width), np.uint8)  # each starts with its filter: none
    rows[:, 1:] = np.frombuffer(pixels, np.uint8).reshape(height, -1)
    per_metre = round(_DPI / 0.0254)
    chunks = (
        b"IHDR" + struct.pack(">2I5B", width, height, 8, 2, 0, 0, 0),
        b"pHYs" + struct.pack(">2IB", per_metre, per_metre, 1),
        b"IDAT" + zlib.compress(rows.data, 1),
        b"IEND",
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )
