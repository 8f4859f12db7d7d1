"""Years and periods, as cells, headings and titles write them."""

import re
from typing import NamedTuple

from india_series.readers.cells.numbers import parse_number
from india_series.readers.files.text import folded

YEAR = re.compile(r"(?<![0-9])(?:1[89]|20)[0-9]{2}(?![0-9])")
SPAN = re.compile(
    rf"(?:fy ?)?({YEAR.pattern})(?: ?(?:-|/|to) ?([0-9]{{4}}|[0-9]{{2}})(?![0-9+]|[-/][0-9]))?"
)
_MARKS = re.compile(r"^census | ?(census|\[\w{1,6}\]|\([a-z]{1,2}\)|\.0+|-01-01( 00:00:00)?)$")


class Span(NamedTuple):
    """Calendar years. A financial year such as 2011-12 counts as its first, with nine months."""

    first: int
    last: int
    financial: bool = False

    def __str__(self) -> str:
        last = self.last + self.financial
        return str(last) if last == self.first else f"{self.first}-{last % 100:02d}"


def span_of(match: re.Match[str]) -> Span:
    first, last = int(match[1]), int(match[2] or match[1])
    last = last if last > 99 else first + (last - first) % 100
    return Span(first, first, True) if last == first + 1 else Span(first, last)


def parse_span(text: str) -> Span | None:
    """A year or a period, perhaps with a footnote's mark."""
    bare = _MARKS.sub("", folded(text.rstrip("⁰¹²³⁴⁵⁶⁷⁸⁹")).strip(" *$#@†‡+^"))
    bare = re.sub(r"^([12])[,. ]([0-9]{3})$", r"\1\2", bare)  # formatted like the counts beside it
    bare = f"{parse_number(bare):g}" if re.fullmatch(r"[12]\.[0-9]+e\+?0?3", bare) else bare
    return span_of(match) if (match := SPAN.fullmatch(bare)) else None


def is_year(span: Span | None) -> bool:
    return span is not None and span.first == span.last and not span.financial
