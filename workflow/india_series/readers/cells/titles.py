"""What a table's entry, the name of its sheet and its title say of all its figures."""

import re
from collections.abc import Collection
from pathlib import Path

from india_series.readers.cells.headers import Column, parse_column
from india_series.readers.cells.spans import SPAN, YEAR, Span, parse_span, span_of
from india_series.readers.cells.table import Table
from india_series.readers.cells.vocabulary import QUALIFIER, measure_in
from india_series.readers.files.text import folded, quoted, words

ENTRY, SHEET, TITLE = "the entry", "the sheet's name", "the title"
_PAIRS = {
    "sex": {"male": r"\b(males?|men)\b", "female": r"(?<!per )(?<!000 )\b(females?|wom[ae]n)\b"},
    "residence": {"rural": r"\brural\b", "urban": r"\burban\b"},
}
_NAME = re.compile(r"\b(both|ratio|ministry|department|development)\b|^sources?\b")
# Not the district of Bangalore Urban.
_RESIDENCE = re.compile(
    r"(?:^|[(,:;-] ?|\b(?:rates?|in|for|birth) )(?:rural|urban)\b"
    r"|\b(?:rural|urban) (?:population|areas?|india|males?|females?|only|birth|death|infant)\b"
)
_CENSUS = re.compile(rf"census(?: of \w+| year)? ({YEAR.pattern})|({YEAR.pattern}) census")
# A line that dates the document, and not its figures.
_PUBLISHED = re.compile(
    r"\b(since|report|bulletin|handbook|prospects|revision|edition|source|as on|copyright"
    r"|(publish|print|export|updat|download|generat|creat|prepar|releas|extract|access)\w*)\b"
    r"|\b\d\d? (\d\d?|(jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)\w*) \d{4}|\d{4} \d\d \d\d\b"
)
_CHILDREN = re.compile(r"\b(aged?|ages|group|under|below|above|over) [0-9]|\b0 (to )?[0-9]{1,2}\b")


def sources(table: Table) -> dict[str, Column]:
    """The earlier prevail. A title says nothing of whom rows are about once captions part them."""
    entry, name = table.entry, table.sheet.name
    year = entry.get("year", entry.get("census"))
    if year and not parse_span(str(year)):
        raise table.sheet.error(0, f"the entry's year {quoted(year)} is no year or period")
    said = entry.get("sex"), entry.get("residence"), parse_span(str(year))
    title = of_lines(table.title)
    return {
        ENTRY: Column(entry.get("measure", "count"), *said),
        SHEET: parse_column((name,)) or of_lines([name]),
        TITLE: Column(title.measure, span=title.span) if table.captions else title,
    }


def of_lines(lines: list[str]) -> Column:
    placed = any(_RESIDENCE.search(folded(line)) for line in lines)
    residence = _one_of("residence", lines) if placed else None
    return Column(measure_in(lines) or "count", _one_of("sex", lines), residence, _span(lines))


def _one_of(facet: str, lines: list[str]) -> str | None:
    text = " ".join(line for line in map(words, lines) if not _NAME.search(line))
    found = [name for name, pattern in _PAIRS[facet].items() if re.search(pattern, text)]
    return found[0] if len(found) == 1 else None


def _span(lines: list[str]) -> Span | None:
    dating = [folded(line) for line in lines if not _PUBLISHED.search(words(line))]
    spans = {span_of(match) for line in dating for match in SPAN.finditer(line)}
    years = {int(m[1] or m[2]) for line in lines for m in _CENSUS.finditer(words(line))}
    found = spans or {Span(year, year) for year in years}
    return found.pop() if len(found) == 1 else None


def note_unread_words(table: Table, read: dict[str, Collection[str]], remarks: list[str]) -> None:
    """`read` has the sexes and residences found. `remarks` are footnotes and unread labels."""
    whole = [facet for facet, names in read.items() if set(names) <= {"both", "total"}]
    unsaid = [facet for facet in whole if facet not in table.entry]
    by_age = table.has("age") or table.header.ages_across or table.header.measures != {"count"}
    heads = [*table.title, table.sheet.name]
    for line in dict.fromkeys([*heads, Path(table.sheet.file).stem, *remarks]):
        found = [name for facet in unsaid if (name := _one_of(facet, [line]))]
        if line in heads or len(line) < 30:
            patterns = [QUALIFIER] if by_age else [QUALIFIER, _CHILDREN]
            found += [match[0] for each in patterns if (match := each.search(words(line)))]
        if found:
            reason = (
                f"says {quoted(found[0])}, but the figures were read as those of all the people. "
                "If they are not, give the entry's sex or residence, or take the table out"
            )
            table.note(quoted(line), "unused", reason, warning=True)
