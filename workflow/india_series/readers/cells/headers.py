"""Find a table's header, under any title and over any number of rows, and read its columns."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import islice, takewhile

from india_series.errors import InputError
from india_series.geography.finding import state_code, take_state
from india_series.readers.cells.ages import ALL_AGES, NOT_STATED, Age, parse_age
from india_series.readers.cells.numbers import is_number
from india_series.readers.cells.spans import SPAN, Span, parse_span, span_of
from india_series.readers.cells.units import PERSONS_PER_UNIT, UNIT, spelled
from india_series.readers.cells.vocabulary import (
    BARE_COUNT,
    FILLER,
    KEYS,
    NOT_COUNTS,
    OTHER_SEXES,
    RATE_FILLER,
    RESIDENCE_IN_HEADER,
    SEX_IN_HEADER,
    measure_in,
    take_measure,
)
from india_series.readers.files.sheets import Sheet
from india_series.readers.files.text import cell_text, folded, words

_SEARCHED_ROWS = 60
WIDEST = 2000
AREA_KEYS = {"state", "state_name", "area", "area_code", "district", "district_name", "country"}
_NOTE_MARK = re.compile(r"(?<=\D)\s*(\[\w{1,2}\]|[⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜ]+)$")


@dataclass(frozen=True)
class Column:
    """What a column of figures holds. None is left to the rows to say, or else means all."""

    measure: str = "count"
    sex: str | None = None
    residence: str | None = None
    span: Span | None = None
    age: Age | None = None
    unit: str | None = None
    state: str | None = None


@dataclass(frozen=True)
class Header:
    first_row: int
    body_row: int
    labels: list[str]
    keys: dict[str, list[int]]  # the columns that say whom a row is about
    columns: dict[int, Column]
    renamed: dict[int, str | None] = field(default_factory=dict)  # by the entry's `columns`
    indicators: dict[str, Column | None] = field(default_factory=dict)  # those under a key, by text

    @property
    def ages_across(self) -> bool:
        return len({column.age for column in self.columns.values()} - {None, ALL_AGES}) >= 3

    @property
    def measures(self) -> set[str]:
        across = {column.measure for column in self.columns.values()}
        down = {column.measure for column in self.indicators.values() if column}
        return across - {"count", "rate"} | down if down - {"count"} else across


def find_header(sheet: Sheet, fits: Callable[[Header], bool]) -> Header | None:
    """The first run of rows that reads as a header and that `fits`."""
    top = _Top(sheet)

    def has_key(cells: list[str]) -> bool:
        # A row of the Primary Census Abstract holds the word DISTRICT, but also its counts.
        counts = any(len(cell) > 4 and cell.isdecimal() for cell in cells)
        return lists_ages(cells) or (not counts and any(_key(top.ours(c) or "") for c in cells))

    def has_figures(cells: list[str]) -> bool:
        of_words = not any(is_number(cell) and not parse_span(cell) for cell in cells)
        return of_words and any(_heading((top.ours(cell) or "",), True) for cell in cells)

    for heads, least in ((has_key, 2), (has_figures, 1)):
        for row in range(sheet.start, min(len(sheet.cells), sheet.start + _SEARCHED_ROWS)):
            filled = [cell for cell in top[row] if cell]
            if len(filled) >= least and heads(filled):
                for below in (True, False)[: len(filled)]:  # a title is no header by itself
                    header = _stacked(top, row, below)
                    if header.columns and fits(header):
                        return header
    return None


class _Top:
    """A sheet's rows as text, converted only when they are asked for."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self._cells, self.height = sheet, sheet.cells, len(sheet.cells)
        self._exact = {cell_text(theirs): ours for theirs, ours in sheet.renamed.items()}
        # Case tells lx from Lx, so it is overlooked only where no heading matches as written.
        seen = set(map(cell_text, self._cells[:_SEARCHED_ROWS].ravel())) if self._exact else set()
        self._loose = {words(t): ours for t, ours in self._exact.items() if t not in seen}
        for theirs, ours in self._exact.items():
            if ours is not None and not (_key(ours) or parse_column((ours,))):
                raise InputError(
                    f"{sheet.file}: columns gives '{theirs}' as '{ours}', which is not one of our "
                    "headings. Use one such as age, sex, census, area, state, count, males or imr, "
                    "or null to pass over the column"
                )

    def __getitem__(self, row: int) -> list[str]:
        return ["'000" if cell == "'000" else cell_text(cell) for cell in self._cells[row, :WIDEST]]

    def below(self, row: int, column: int, rows: int = 30) -> list[str]:
        return [text for cell in self._cells[row : row + rows, column] if (text := cell_text(cell))]

    def is_renamed(self, label: str) -> bool:
        return label in self._exact or (bool(self._loose) and words(label) in self._loose)

    def ours(self, label: str) -> str | None:
        if not self.is_renamed(label):
            return label
        return self._exact[label] if label in self._exact else self._loose[words(label)]


@lru_cache(maxsize=4096)
def _key(label: str) -> str | None:
    return KEYS.of(_NOTE_MARK.sub("", label))


def lists_ages(cells: list[str], singles: bool = True) -> bool:
    """Whether these are age labels. Bare numbers are only if they count up from 0."""
    ages = [(cell, age) for cell in cells if (age := parse_age(cell)) and age.start >= 0]
    starts = list(dict.fromkeys(age.start for _, age in ages))[:5]
    counts_up = starts in ([0, 5, 10, 15, 20], [0, 1, 5, 10, 15], *[[0, 1, 2, 3, 4]] * singles)
    return counts_up or sum(not is_number(cell) for cell, _ in ages) >= 3


def _numbers_columns(cells: list[str]) -> bool:
    numbers = [folded(cell).strip("()-") for cell in cells if cell]
    return len(numbers) > 2 and numbers == [str(n + 1) for n in range(len(numbers))]


def _stacked(top: _Top, row: int, below: bool) -> Header:
    rows, first, body = [top[row]], row, row + 1
    keys = {index: key for index, cell in enumerate(rows[0]) if (key := _key(top.ours(cell) or ""))}
    while first and _spans(top, above := top[first - 1], keys):
        rows.insert(0, above)
        first -= 1
    for lower in range(row + 1, min(row + 8, top.height) if below else 0):
        cells = top[lower]
        if _numbers_columns(cells):
            body = lower + 1
            break
        if sum(map(bool, cells)) > 1:
            if not _continues(cells, keys):
                break
            rows.append(cells)
            body = lower + 1
    header = _read_columns(top, rows, first, body)
    _settle_columns(top, header)
    _settle_keys(top, header)
    _settle_measures(top, header)
    return header


def _spans(top: _Top, cells: list[str], keys: dict[int, str]) -> bool:
    """Whether a row above the keys' own holds headings such as Rural and Urban."""
    filled = {index: cell for index, cell in enumerate(cells) if cell}
    aside = (c[0] == "(" or state_code(c) or at < min(keys, default=0) for at, c in filled.items())
    if len(filled) == 1 and any(aside):
        return False  # a title, wherever it is aligned
    return bool(filled) and all(
        index not in keys and (top.is_renamed(cell) or _heading((cell,), True))
        for index, cell in filled.items()
    )


def _continues(cells: list[str], keys: dict[int, str]) -> bool:
    # "Marital status" may span the columns of figures, with "Total" under it.
    under_keys = [cells[index] for index, key in keys.items() if cells[index] and key != "status"]
    if any(parse_age(cell) or is_number(cell) for cell in under_keys):
        return False
    figures = any(is_number(spelled(cell)) and not parse_span(cell) for cell in cells)
    return not figures or (not under_keys and lists_ages(cells))


def _read_columns(top: _Top, rows: list[list[str]], first: int, body: int) -> Header:
    header = Header(first, body, [], {}, {})
    spanning = [""] * len(rows)
    for index, own in enumerate(zip(*rows, strict=True)):
        label = " ".join(filter(None, own))
        parts = list(filter(None, own))
        if label and not _key(top.ours(label) or ""):
            # A merged heading stands in its first column only, and holds until the next one.
            start = next(level for level, cell in enumerate(own) if cell)
            spanning = [*spanning[:start], *own[start:]]
            label = " ".join(parts := list(filter(None, spanning)))
        header.labels.append(label)
        ours = [top.ours(label)] if top.is_renamed(label) else list(map(top.ours, parts))
        meant = tuple(filter(None, ours)) if None not in ours else ()
        if top.is_renamed(label) or ours != parts:
            header.renamed[index] = " ".join(meant) or None
        if key := _key(" ".join(meant)):
            header.keys.setdefault(key, []).append(index)
            spanning = [""] * len(rows)
        elif meant and (column := _heading(meant, not header.keys.keys() & AREA_KEYS)):
            header.columns[index] = column
    for columns in header.keys.values():  # the column that the user names is the one
        if named := [index for index in columns if index in header.renamed]:
            columns[:] = columns if columns is header.keys.get("area") else named
    return header


def _heading(parts: tuple[str, ...], of_states: bool) -> Column | None:
    """Where no column names the areas, the states may head the figures."""
    state, rest = take_state(" ".join(parts)) if of_states else (None, "")
    column = state and (parse_column((rest,)) if words(rest) else Column())
    return replace(column, state=state) if column else parse_column(parts)


def _unknown(header: Header) -> list[int]:
    taken = {*header.columns, *header.renamed, *(i for own in header.keys.values() for i in own)}
    return [index for index in range(len(header.labels)) if index not in taken]


def _settle_columns(top: _Top, header: Header) -> None:
    """Some headings have their meaning from the others."""
    columns = header.columns
    if not columns:
        columns |= {
            index: Column()
            for index in _unknown(header)
            if BARE_COUNT.fullmatch(words(header.labels[index]))
            and any(map(is_number, top.below(header.body_row, index)))
        }
    of_sexes = [column for column in columns.values() if column.sex in ("male", "female")]
    if len(of_sexes) == 2 and (unit := of_sexes[0].unit or of_sexes[1].unit) in PERSONS_PER_UNIT:
        columns |= {i: replace(c, unit=c.unit or unit) for i, c in columns.items() if c in of_sexes}
    sexes_across = {"male", "female"} <= {column.sex for column in columns.values()}
    of_status = "status" in header.keys or "never_married" in header.measures
    ages_across = header.ages_across and "age" not in header.keys
    for index, column in list(columns.items()):
        if column.measure == "unspecified" and not of_status and ages_across:
            columns[index] = replace(column, measure="count", age=NOT_STATED)
        elif column.measure == "unspecified" and not of_status and sexes_across:
            columns[index] = replace(column, measure="count", sex=column.sex or "unstated")
        elif column.sex in OTHER_SEXES and not sexes_across and index not in header.renamed:
            del columns[index]  # others than what?
        elif column.age and "age" in header.keys:  # "0-6" or "1" is then some other figure
            del columns[index]
    # Only case tells lx from Lx, the years lived. In capitals, lx is the one that comes first.
    survivors = [index for index in columns if columns[index].measure == "lx"]
    capital = [i for i in survivors if re.search(r"L ?[(_]?[xX]", header.labels[i])]
    for index in (i for i in reversed(capital) if i not in header.renamed):
        if list(columns.values()).count(columns[index]) > 1:
            del columns[index]


def _settle_measures(top: _Top, header: Header) -> None:
    """Headings that name no measure take it from a column, the entry, the sheet or the title."""
    keys, columns = header.keys, header.columns
    for index in keys.pop("measure", None) or _unknown(header):
        named = _key(top.ours(header.labels[index]) or "")
        texts = dict.fromkeys(top.below(header.body_row, index, top.height if named else 30))
        found = {t: None if is_number(t) else parse_column((top.ours(t) or "",)) for t in texts}
        if any(column and column.measure in NOT_COUNTS for column in found.values()):
            keys["measure"] = [index]
            texts = dict.fromkeys(top.below(header.body_row, index, top.height))
            header.indicators.update({t: parse_column((top.ours(t) or "",)) for t in texts})
            return
    under = (top[row] for row in range(header.body_row, top.height))
    captions = takewhile(lambda cells: sum(map(bool, cells)) < 2, islice(under, 5))
    above = map(top.__getitem__, range(top.sheet.start, header.first_row))
    title = [" ".join(cells) for cells in (*above, *captions)]
    said = measure_in([top.sheet.name]) or measure_in(title)
    if ("age" in keys or header.ages_across) and said not in ("lx", "e0"):
        said = None  # it may say what the counts are for, and is then named in a warning
    said = top.sheet.measure or said
    own = header.measures - {"count", "rate"}
    for index, column in columns.items():
        people = re.search("population|जनसंख्या", header.labels[index], re.IGNORECASE)
        if said and (column.measure == "rate" or not (own or people or "status" in keys)):
            columns[index] = replace(column, measure=said)


def _settle_keys(top: _Top, header: Header) -> None:
    """Ages show what they are under any heading, and years under none, as in a saved index."""
    keys = header.keys
    if "age" not in keys and "age_start" in keys:
        keys["age"] = keys.pop("age_start")
    for index in _unknown(header):
        cells = top.below(header.body_row, index)
        if "age" not in keys and not header.ages_across and lists_ages(cells, singles=False):
            if sum(parse_age(cell) is not None for cell in cells) > 0.7 * len(cells):
                keys["age"] = [index]
        elif cells and words(header.labels[index]) in ("", "years") and all(map(parse_span, cells)):
            dated = any(column.span for column in header.columns.values())
            if not dated and not keys.keys() & {"census", "period", "last_year", "age"}:
                keys["census"] = [index]


@lru_cache(maxsize=4096)
def parse_column(headings: tuple[str, ...]) -> Column | None:
    """None if any word is unknown: `Illiterate Males` must never pass for `Males`."""
    headings = tuple(spelled(_NOTE_MARK.sub("", part)) for part in headings)
    # `5-9 2001` is no date that a spreadsheet made of an age.
    aged = {p: parse_age(p) for p in headings if not re.search(r"\d \d{4}\b|\d{4} \d+-", p)}
    ages = [age for age in aged.values() if age and age.start >= 0]
    named = [part for part in headings if aged.get(part) not in ages]
    text = re.sub(r"\[YR[0-9]{4}\]|(?<=[0-9]{4}) ?(\([A-Za-z]{1,2}\)|\++)", "", " ".join(named))
    if take_measure(words(text))[0] in NOT_COUNTS:  # e0_2014_18, which has no age
        text = re.sub(r"(?<=[0-9]{4})[_. ](?=[0-9]{2}(?![0-9]))", "-", text)
    span = SPAN.search(folded(text))
    text = words(re.sub(r"(?i)\brural ?(\+|&|and) ?urban\b", "total", text))
    if span:
        text = " ".join(text.replace(words(span[0]), " ", 1).split())
    text = re.sub(r"\b(pop|tot|total)(?=(fe)?males?\b|total\b)", r"\1 ", text)
    text = re.sub(r"\b([a-z]) ([a-z]) (r)\b", r"\1\2\3", text)  # I.M.R.
    if len(ages) > 1 or not (text or ages or span):
        return None
    if re.fullmatch(r"age (not stated|unknown)", text):
        return Column(age=NOT_STATED)
    measure, text = take_measure(text)
    unit, text = UNIT.take(text)
    measure = measure or ("rate" if re.search(r"\brates?\b", text) else None)
    if measure in NOT_COUNTS:
        text = RATE_FILLER.sub("", text)
    text = re.sub(r"(?<=[a-z])(?=[0-9])", " ", "" if span and text == "x" else text)
    residence, text = RESIDENCE_IN_HEADER.take(" ".join(text.split()))
    sex, text = SEX_IN_HEADER.take(text)
    if rest := FILLER.sub("", text).strip():
        age = ALL_AGES if rest == "ages" else parse_age(rest)
        if age is None or ages:
            return None
        ages = [age]
    if folded(headings[-1]).strip(".") in ("no", "of", "in"):  # "No." numbers the rows
        return None
    age = ages[0] if ages else None
    return Column(measure or "count", sex, residence, span and span_of(span), age, unit)
