"""The unit of a table's figures, wherever it is written: title, heading, footnote or cell."""

import re

from india_series.readers.cells.vocabulary import Terms
from india_series.readers.files.text import cell_text, folded, words

PERSONS_PER_UNIT = {
    "hundreds": 1e2,
    "thousands": 1e3,
    "myriads": 1e4,
    "lakhs": 1e5,
    "millions": 1e6,
    "crores": 1e7,
    "billions": 1e9,
}
OUT_OF = {"percent": 1e2, "per_thousand": 1e3, "per_lakh": 1e5}
SHARES = ("share", *OUT_OF)
_MULTIPLES = {
    "myriads": r"myriads|tens? (of )?thousands?",
    "lakhs": r"lakhs?|lacs?|hundreds? (of )?thousands?|लाख",
    "hundreds": r"hundreds?",
    "thousands": r"thousands?|000 ?s?|ths|thsd|thous|हजार|हज़ार",
    "millions": r"millions?|mn|mio",
    "crores": r"crores?|करोड़",
    "billions": r"billions?",
}
UNIT = Terms(
    per_lakh=r"per (100 ?000|1 00 000|lakh|hundred thousand)",
    per_thousand=r"per (1 ?000|(in )?thousands?|mille|000)|‰",
    percent=r"%|per ?cent(age)?s?|pct|per (100|hundred)",
    share=r"shares?|proportions?|prop",
    **_MULTIPLES,
)
UNITS = (None, *UNIT.names)

_PEOPLE = r"persons?|people|population|inhabitants|individuals"
_ZEROS = re.compile(
    r"(?:(?<![\w.,])['\u2018’`]|(?<=\()|(?<=\bin ))"
    r"(0{2,3}(?:[, ]?0{2,3})?)(?:['’]?s)?(?![\w,.-]\d|\w)"
    r"|(?<![\w.,])(000)['’]?s\b"
    r"|(?:(?<=[(\[])|\b(?:units? ?[:=]?|units of|in|x) ?|[×*] ?)"
    r"1(0{0,2}(?:[,. ]?0{2,3}){1,2})(?:'?s)?"
    rf"(?= ?(?:$|[)\].;]|{_PEOPLE}))",
    re.IGNORECASE,
)
_MULTIPLE = "|".join(_MULTIPLES.values())
_SAID = re.compile(
    rf"(?:^|\bin |\b(?:{_PEOPLE}|figures|numbers?|units?|values) )(?P<unit>{_MULTIPLE})"
    rf"(?:$| (?:(?:of )?(?:{_PEOPLE})|unless|except|and|as|at|by|for|में)(?!\w))"
)
_MENTIONED = re.compile(r"(?<!per )(?<!nearest )(?<![0-9] )\b(thousand|lakh|lac|million|crore)s?\b")
_IN_CELL = re.compile(r"(.*[0-9]) ?([^0-9 .,][^0-9]*)")


def spelled(cell: object) -> str:
    """The cell with `'000`, `(00s)` and `unit: 1,000` as words, lest they pass for ages."""

    def word(match: re.Match[str]) -> str:
        scale = 10.0 ** match[match.lastindex or 0].count("0")
        name = next((name for name, size in PERSONS_PER_UNIT.items() if size == scale), None)
        return f" in {name} " if name else match[0]

    text = cell_text(cell)
    if isinstance(cell, str) and re.match(r"\s*'000s?\s*$", cell):
        return "thousands"
    return " ".join(_ZEROS.sub(word, text).split()) if "00" in text else text


def multiples_said(text: str) -> set[str]:
    """What a title or footnote gives the figures in. `Females per thousand males` gives none."""
    phrases = map(words, re.split(r"[()\[\],;:=]|\. | [-–—] ", spelled(text)))
    return {UNIT.of(said["unit"]) or "" for each in phrases for said in _SAID.finditer(each)}


def mentions_multiple(text: str) -> bool:
    return bool(_MENTIONED.search(words(text)))


def base_said(text: str) -> str | None:
    """What a title or footnote gives rates out of, if it names just one of `OUT_OF`."""
    found, rest = set(), words(text)
    while (taken := UNIT.take(rest))[0]:
        found.add(taken[0])
        rest = taken[1]
    found &= OUT_OF.keys()
    return found.pop() if len(found) == 1 else None


def split_unit(cell: object) -> tuple[object, str | None]:
    """`1.2 lakh` as its number and its unit. Any other cell comes back as it is."""
    if isinstance(cell, str) and (match := _IN_CELL.fullmatch(folded(cell))):
        short = {"k": "thousands", "m": "millions", "cr": "crores"}
        if unit := short.get(match[2]) or UNIT.of(match[2]):
            return match[1], unit
    return cell, None


def named_unit(text: str) -> str | None:
    """A cell of a column of units. It is empty for plain persons, and None if not known."""
    plain = rf"|{_PEOPLE}|nr|no|numbers?( of ({_PEOPLE}))?|counts?|units?|absolute|[01]|ps"
    plain += "|years|(births |children )?per woman"
    powers = {"2": "hundreds", "3": "thousands", "6": "millions"}  # as SDMX writes them
    if re.fullmatch(plain, words(text)):
        return ""
    return powers.get(text) or UNIT.take(words(spelled(f"({text})")))[0]
