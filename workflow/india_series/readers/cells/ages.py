"""Age labels, as censuses print them and as spreadsheets mangle them."""

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from india_series.readers.files.text import folded

OPEN = 999
_OLDEST = 150


class Age(NamedTuple):
    """From exact age `start` up to exact age `end`, which is `OPEN` for an open group."""

    start: int
    end: int

    def __str__(self) -> str:
        if self.start < 0:
            return "all ages" if self == ALL_AGES else "age not stated"
        if self.end == OPEN:
            return f"{self.start}+"
        return str(self.start) if self.end == self.start + 1 else f"{self.start}-{self.end - 1}"


ALL_AGES = Age(-1, -1)
NOT_STATED = Age(-2, -2)

_ALL = re.compile(r"(grand |sub ?)?totals?( all)?|all|sum|कुल|योग|सभी( आयु)?")
_UNSTATED = re.compile(
    r"not (stated|known|reported|specified|given)|un(known|stated|specified)|n\.? ?s|a\.?n\.?s|unk"
    r"|अज्ञात|(आयु )?नहीं बताई गई"
)
_UNITS = re.compile(r"(?<![a-z])(age[sd]?|groups?|years?|yrs?|y|old|of)(?![a-z])|वर्ष|[()_:]")
_NOTE_MARK = re.compile(r"(?<=.)\s*(\[\w{1,2}\]|[*†‡#$@]+)$")
_N = r"([0-9]{1,3})(?:\.0+)?"
_RANGE = re.compile(rf"{_N} ?(?:-+|to|से| ) ?{_N}")
_FROM = re.compile(
    rf"{_N} ?(?:\+|plus|(?:and|&|or|\+) ?(?:over|above|older|more|up|upwards?|\+)|over|above"
    rf"|(?:और|से|व) अधिक)|(?:>=|≥) ?{_N}"
)
_UNDER = re.compile(rf"(?:under|below|less than|<) ?{_N}")
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_DATE_GROUPS = {(1, 4), (5, 9), (10, 14)}


def parse_age(cell: object) -> Age | None:
    """None if the cell is no age."""
    return _parse(folded(cell))


@lru_cache(maxsize=4096)
def _parse(label: str) -> Age | None:
    text = " ".join(_UNITS.sub(" ", _NOTE_MARK.sub("", label[:80])).split()).rstrip(". ")
    if _ALL.fullmatch(text):
        return ALL_AGES
    if _UNSTATED.fullmatch(text):
        return NOT_STATED
    if match := re.fullmatch(_N, text):
        start, end = int(match[1]), int(match[1]) + 1
    elif match := _RANGE.fullmatch(text):
        start, end = int(match[1]), int(match[2]) + 1
    elif match := _FROM.fullmatch(text):
        start = int(match[1] or match[2])
        return Age(start, OPEN) if start <= _OLDEST else None
    elif match := _UNDER.fullmatch(text):
        start, end = 0, int(match[1])
    else:
        return _from_date(label)
    return Age(start, end) if start < end <= _OLDEST else None


def _from_date(text: str) -> Age | None:
    """Only 1-4, 5-9 and 10-14 look like dates, so day and month may come in either order."""
    if re.fullmatch(r"[345][0-9]{4}", text):  # a date cell that lost its format
        text = (date(1899, 12, 30) + timedelta(int(text))).isoformat()
    text = re.sub(r"[ t]0?0:00(:00)?$", "", text)
    parts = [
        str(_MONTHS.index(part[:3]) + 1) if part.isalpha() and part[:3] in _MONTHS else part
        for part in re.split(r"[-/., ]+", text.strip("."))
    ]
    if len(parts) not in (2, 3) or not all(re.fullmatch("[0-9]{1,4}", part) for part in parts):
        return None
    if len(parts) == 2 and not re.search("[a-z]", text):
        return None
    numbers = [int(part) for part in parts]
    year = numbers.pop(0 if numbers[0] > 31 else -1) if len(numbers) == 3 else 0
    first, last = sorted(numbers)
    if (first, last, year % 100) == (1, 10, 14) or (first, last) == (10, 2014):
        first, last = 10, 14
    return Age(first, last + 1) if (first, last) in _DATE_GROUPS else None
