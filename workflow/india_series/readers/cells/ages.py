"""Age labels, as censuses print them and as spreadsheets mangle them."""

import re
from collections.abc import Iterable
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

_ALL = re.compile(r"(grand |sub ?)?totals?( all)?|_?t|all|sum|कुल|योग|सभी( आयु)?")
_UNSTATED = re.compile(
    r"not (stated|known|reported|specified|given)|un(known|stated|specified)|n\.? ?s|a\.?n\.?s|unk"
    r"|अज्ञात|(आयु )?नहीं बताई गई"
)
_UNITS = re.compile(r"(?<![a-z])(age[sd]?|groups?|years?|yrs?|y|old|of)(?![a-z])|वर्ष|[()_:]")
_NOTE_MARK = re.compile(r"(?<=.)\s*(\[\w{1,2}\]|[*†‡#$@]+)$")
_N = r"([0-9]{1,3})(?:\.0+)?"
_RANGE = re.compile(rf"{_N} ?(?:-+|to|t|~|\.\.|से| ) ?{_N}")
_UP_TO = re.compile(rf"{_N} ?(?:-|to|and|but)? ?(?:under|below|less than|<) ?{_N}")
_INTERVAL = re.compile(
    r"([\[(]) ?(-1|-inf|[0-9]{1,3})(?:\.0)? ?[,;] ?([0-9]{1,3}|\+?inf)(?:\.0)? ?([])\[])"
)
_IN_MONTHS = re.compile(r"(?:([0-9]{1,2}) ?(?:-|to) ?|(?:under|<|less than) ?)([0-9]{1,2}) ?months")
_BEYOND = re.compile(rf"(?:over|above|more than|older than|greater than|>) ?{_N}|open")
_FROM = re.compile(
    rf"{_N} ?(?:\+|plus|(?:and|&|or|\+) ?(?:over|above|older|more|up|upwards?|\+)|over|above"
    rf"|-|- ?(?:inf|999|w|ω)|(?:और|से|व) अधिक)|(?:>=|≥|ge) ?{_N}"
)
_UNDER = re.compile(rf"(?:under|below|less than|<|lt) ?{_N}")
_AT_MOST = re.compile(rf"(?:up ?to|<=|≤|le) ?{_N}|{_N} (?:and|or|&) (?:under|below|less|younger)")
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_DATE_GROUPS = {(1, 4), (5, 9), (10, 14)}


def parse_age(cell: object) -> Age | None:
    """None if the cell is no age."""
    return _parse(folded(cell))


def _plain(label: str) -> str:
    text = re.sub(r"\bone\b", "1", _NOTE_MARK.sub("", label[:80]))
    if re.fullmatch(r"[0-9]\.[0-9]+e\+?0?[012]", text):
        return f"{float(text):g}"
    # R turns the headings 0-4 and 80+ into X0.4 and X80.
    text = re.sub(r"^x(\d+)(\.?)(\d*)$", lambda m: m[1] + ("-" + m[3] if m[2] else ""), text)
    return " ".join(_UNITS.sub(" ", text).split()).rstrip(". ")


@lru_cache(maxsize=4096)
def _parse(label: str) -> Age | None:
    if match := _INTERVAL.fullmatch(label):
        start = 0 if match[2][0] == "-" else int(match[2]) + (match[1] == "(")
        end = OPEN if "inf" in match[3] else int(match[3]) + (match[4] == "]")
        return Age(start, end if end <= _OLDEST else OPEN) if start < min(end, _OLDEST) else None
    text = _plain(label)
    if _ALL.fullmatch(text):
        return ALL_AGES
    if _UNSTATED.fullmatch(text):
        return NOT_STATED
    if match := re.fullmatch(_N, text):
        start, end = int(match[1]), int(match[1]) + 1
    elif match := _FROM.fullmatch(text):
        start = int(match[1] or match[2])
        return Age(start, OPEN) if start <= _OLDEST else None
    elif match := _RANGE.fullmatch(text):
        start, end = int(match[1]), int(match[2]) + 1
    elif match := _UP_TO.fullmatch(text):
        start, end = int(match[1]), int(match[2])
    elif match := _UNDER.fullmatch(text):
        start, end = 0, int(match[1])
    elif match := _AT_MOST.fullmatch(text):
        start, end = 0, int(match[1] or match[2]) + 1
    elif match := _IN_MONTHS.fullmatch(text):
        first, last = int(match[1] or 0), int(match[2]) + bool(match[1])
        start, end = (first // 12, last // 12) if first % 12 == last % 12 == 0 else (0, 0)
    else:
        return _from_date(label)
    return Age(start, end) if start < end <= _OLDEST else None


def open_group_after(cell: object, others: Iterable[Age]) -> Age | None:
    """`Over 80` may or may not hold those aged 80, which the group before it settles."""
    match = _BEYOND.fullmatch(_plain(folded(cell)))
    ends = [age.end for age in others if 0 < age.end < OPEN]
    if match and ends and (not match[1] or max(ends) - int(match[1]) in (0, 1)):
        return Age(max(ends), OPEN)
    return None


def as_meant(ages: Iterable[Age]) -> dict[Age, Age]:
    """The groups whose labels mean something else beside the others, and what they mean.

    0, 5, 10 are the starts of groups, and in 0-5, 5-10 each group stops short of its last age.
    """
    stated = sorted({age for age in ages if age.start >= 0})
    closed = [age for age in stated if age.end != OPEN]
    starts = {age.start for age in stated}
    shared = {age.start for age in stated if age.end > age.start + 1}
    if len(ranges := [age for age in closed if age.end > age.start + 1]) >= 3:
        unshared = [age for age in ranges if age.end - 1 not in shared and age != closed[-1]]
        if any(age.start for age in unshared) or len(unshared) > 1:
            return {}
        # "Under 5" is 0-4 already.
        return {age: Age(age.start, age.end - 1) for age in ranges if age not in unshared}
    older = [age.start for age in closed if age.start >= 5]
    if any(age.start for age in ranges) or len(older) < 3 or any(start % 5 for start in older):
        return {}
    step = 5 if any(start % 10 for start in older) else 10
    meant = {Age(start, start + 1): Age(start, start + step) for start in older}
    if (young := sorted(starts - {*older, stated[-1].start})) in ([0], [0, 1]):
        meant[Age(young[-1], young[-1] + 1)] = Age(young[-1], step)
    if stated[-1].end != OPEN and older[-1] >= 60:
        meant[stated[-1]] = Age(older[-1], OPEN)
    return meant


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
