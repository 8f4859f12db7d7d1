"""Numbers in any convention of grouping and decimal mark, settled once for a whole table."""

import math
import re
from collections.abc import Iterable

from india_series.readers.files.text import cell_text, folded

_NIL = {"-", "--", "---", "nil", "zero", "शून्य"}
_MISSING = re.compile(
    r"[.:*@…]*|#?n ?[./]? ?[ar]\.?|<na>|nan|null|none|not (available|applicable|reported)|no data"
)
_NOTE_MARK = re.compile(r"(?<=[0-9]) ?([*†‡#@$]+|\[\w{1,2}\]|\([a-z*]\))$")
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜ"
_EITHER = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    mark = rf"[{group} '’]"
    grouped = (
        rf"[1-9][0-9]{{0,2}}(?:{mark}[0-9]{{3}})+|[1-9][0-9]?(?:{mark}[0-9]{{2}})+{mark}[0-9]{{3}}"
    )
    return re.compile(
        rf"([+-]?)({grouped}|[0-9]*)(?:[{decimal}]([0-9]*))?(e[+-]?[0-9]{{1,2}})? ?%?"
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def _bare(cell: object) -> str:
    """Without a footnote's mark. A raised digit goes first, since folding makes it a plain one."""
    return _NOTE_MARK.sub("", folded(cell_text(cell).rstrip(_SUPERSCRIPTS)))


def parse_number(cell: object, decimal: str = ".") -> float | None:
    """None if the cell is no number. Both 1,234,567 and 12,34,567 are numbers; 1,23 is not."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell) if math.isfinite(cell) else None
    text = _bare(cell)
    match = _PATTERNS[decimal].fullmatch(text) if len(text) < 40 else None
    if not match or not (match[2] or match[3]):
        return None
    return float(f"{match[1]}{re.sub('[^0-9]', '', match[2])}.{match[3] or 0}{match[4] or ''}")


def is_number(cell: object) -> bool:
    return any(parse_number(cell, decimal) is not None for decimal in _PATTERNS)


def is_missing(cell: object) -> bool:
    """Whether the cell holds one of the usual signs for a figure that is not available."""
    return bool(_MISSING.fullmatch(folded(cell))) or is_nil(cell)


def is_nil(cell: object) -> bool:
    """Among counts these mean that there is nobody, and among rates that there is no figure."""
    return folded(cell) in _NIL


def decimal_mark(texts: Iterable[str], delimiter: str, counts: bool) -> str | None:
    """The mark that most of the cells demand. None if 1.234 could be a count either way."""
    votes, doubtful = {".": 0, ",": 0}, set()
    for text in texts:
        if either := _EITHER.fullmatch(_bare(text).rstrip("% ")):
            doubtful.add(either[1])
            continue
        fits = [mark for mark in votes if parse_number(text, mark) is not None]
        if len(fits) == 1:
            votes[fits[0]] += 1
    if any(votes.values()):
        return max(votes, key=votes.__getitem__)
    if not counts:
        return "," if delimiter == ";" and "." not in doubtful else "."
    if "." not in doubtful:
        return "."
    return "," if delimiter == ";" and "," not in doubtful else None
