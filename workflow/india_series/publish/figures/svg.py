"""A canvas as SVG. Text stays text, and is aligned in whatever font the reader has."""

import re
from functools import cache
from html import escape

import numpy as np
from matplotlib.colors import to_hex, to_rgba
from matplotlib.path import Path

from india_series.methods.arrays import Array, floats
from india_series.publish.figures.canvas import HATCH, Canvas, Markers, Shape, Words
from india_series.publish.figures.style import FONTS, INK, Pen

_COMMANDS = {1: "M{:g} {:g}", 2: "L{:g} {:g}", 4: "C{:g} {:g}"}  # by matplotlib's code
_ANCHORS = {"left": "", "center": ' text-anchor="middle"', "right": ' text-anchor="end"'}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_HATCHING = (
    '<pattern id="hatch" width="4.2" height="4.2" patternUnits="userSpaceOnUse" '
    f'patternTransform="rotate(45)"><path d="M0 0h{HATCH.width}v4.2H0z" fill="{HATCH.colour}"/>'
    "</pattern>"
)


def as_svg(canvas: Canvas) -> bytes:
    width, height = canvas.width, round(canvas.top + canvas.below, 2)
    outlines: dict[str, int] = {}
    elements = []
    for mark in canvas.marks:
        if isinstance(mark, Shape):
            elements.append(_shape(mark, canvas.top))
        elif isinstance(mark, Markers):
            elements.append(_markers(mark, canvas.top, outlines))
        else:
            elements.append(_words(mark, canvas.top))
    families = ", ".join(f"'{name}'" for name in FONTS)
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{width:g}pt" height="{height:g}pt" viewBox="0 0 {width:g} {height:g}" '
        f'font-family="{families}, sans-serif" stroke-linejoin="round">',
        f"<defs>{_HATCHING}",
        *(f'<path id="m{number}" d="{outline}"/>' for outline, number in outlines.items()),
        f'</defs><rect width="{width:g}" height="{height:g}" fill="#ffffff"/>',
        *elements,
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


def _shape(shape: Shape, top: float) -> str:
    data = _data(shape.path, floats(shape.path.vertices), top)
    hatching = f'<path d="{data}" fill="url(#hatch)"/>' if shape.hatched else ""
    return f'<path d="{data}"{_paint(shape.face, shape.edge)}/>{hatching}'


def _markers(markers: Markers, top: float, outlines: dict[str, int]) -> str:
    outline = _data(markers.outline, floats(markers.outline.vertices) * markers.size, 0)
    name = f"#m{outlines.setdefault(outline, len(outlines))}"
    uses = (
        f'<use xlink:href="{name}" x="{x:g}" y="{y:g}"/>' for x, y in _down(markers.points, top)
    )
    return f"<g{_paint(markers.face, markers.edge)}>{''.join(uses)}</g>"


def _words(words: Words, top: float) -> str:
    x, y = words.at[0], round(top - words.at[1], 2)
    style = _ANCHORS[words.across] + ' font-weight="bold"' * words.bold
    if words.colour != INK:
        style += _paint(words.colour, None)
    if words.angle:
        style += f' transform="rotate({-words.angle:g} {x:g} {y:g})"'
    text = escape(_NOT_IN_XML.sub(" ", words.text), quote=False)
    return f'<text x="{x:g}" y="{y:g}" font-size="{words.size:g}"{style}>{text}</text>'


def _down(points: Array, top: float) -> list[list[float]]:
    """Measured downwards, as SVG has it."""
    return ((points * (1, -1) + (0, top)).round(2) + 0.0).tolist()


def _data(path: Path, points: Array, top: float) -> str:
    parts, before = [], 0
    for code, point in zip(np.asarray(path.codes).tolist(), _down(points, top), strict=True):
        goes_on = code == before != 1  # SVG repeats the last line or curve without being told
        parts.append((" {:g} {:g}" if goes_on else _COMMANDS.get(code, "z")).format(*point))
        before = code
    return "".join(parts)


@cache
def _paint(face: str | None, edge: Pen | None) -> str:
    paint = _colour("fill", face) if face else ' fill="none"'
    if edge:
        paint += f'{_colour("stroke", edge.colour)} stroke-width="{edge.width:g}"'
        if edge.dashes != "-":
            lengths = " ".join(f"{length * edge.width:g}" for length in edge.dashes[1])
            paint += f' stroke-dasharray="{lengths}"'
    return paint


def _colour(part: str, colour: str) -> str:
    opacity = to_rgba(colour)[3]
    return f' {part}="{to_hex(colour)}"' + f' {part}-opacity="{opacity:.3g}"' * (opacity < 1)
