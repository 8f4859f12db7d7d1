"""Find a table's header, under any title and over any number of rows, and read its columns."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache

from india_series.errors import InputError
from india_series.readers.cells.ages import ALL_AGES, NOT_STATED, Age, parse_age
from india_series.readers.cells.numbers import is_number
from india_series.readers.cells.units import PERSONS_PER_UNIT, UNIT, spelled
from india_series.readers.cells.vocabulary import (
    BARE_COUNT,
    FILLER,
    KEYS,
    MEASURE,
    OTHER_SEXES,
    RATE_FILLER,
    RATES,
    RESIDENCE_IN_HEADER,
    SEX_IN_HEADER,
)
from india_series.readers.files.sheets import Sheet
from india_series.readers.files.text import cell_text, folded, words

YEAR = re.compile(r"(?<![0-9])(1[89]|20)[0-9]{2}(?![0-9])")
_SEARCHED_ROWS = 60
WIDEST = 2000
_NOTE_MARK = re.compile(r"(?<=\D)\s*(\[\w{1,2}\]|[⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜ]+)$")


@dataclass(frozen=True)
class Column:
    """What a column of figures holds. None is left to the rows to say, or else means all."""

    measure: str = "count"
    sex: str | None = None
    residence: str | None = None
    census: int | None = None
    age: Age | None = None
    unit: str | None = None


@dataclass(frozen=True)
class Header:
    first_row: int
    body_row: int
    labels: list[str]
    keys: dict[str, list[int]]  # the columns that say whom a row is about
    columns: dict[int, Column]
    renamed: dict[int, str | None] = field(default_factory=dict)  # by the entry's `columns`

    @property
    def ages_across(self) -> bool:
        return sum(column.age is not None for column in self.columns.values()) >= 3

    @property
    def measures(self) -> set[str]:
        return {column.measure for column in self.columns.values()}


def find_header(sheet: Sheet, fits: Callable[[Header], bool]) -> Header | None:
    """The first run of rows that reads as a header and that `fits`."""
    top = _Top(sheet)

    def has_key(cells: list[str]) -> bool:
        return any(_key(top.ours(cell) or "") for cell in cells) or lists_ages(cells)

    def has_figures(cells: list[str]) -> bool:
        of_words = not any(is_number(cell) and not YEAR.fullmatch(cell) for cell in cells)
        return of_words and any(parse_column((top.ours(cell) or "",)) for cell in cells)

    for heads, least in ((has_key, 2), (has_figures, 1)):
        for row in range(min(len(sheet.cells), _SEARCHED_ROWS)):
            filled = [cell for cell in top[row] if cell]
            if len(filled) >= least and heads(filled):
                for header in (_stacked(top, row, below=True), _stacked(top, row, below=False)):
                    if header.columns and fits(header):
                        return header
    return None


class _Top:
    """A sheet's rows as text, converted only when they are asked for."""

    def __init__(self, sheet: Sheet) -> None:
        self._cells, self.height = sheet.cells, len(sheet.cells)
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

    def below(self, row: int, column: int) -> list[str]:
        return [text for cell in self._cells[row : row + 30, column] if (text := cell_text(cell))]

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
    return header


def _spans(top: _Top, cells: list[str], keys: dict[int, str]) -> bool:
    """Whether a row above the keys' own holds headings such as Rural and Urban."""
    filled = {index: cell for index, cell in enumerate(cells) if cell}
    named = all(
        index not in keys and (top.is_renamed(cell) or parse_column((cell,)))
        for index, cell in filled.items()
    )
    return bool(filled) and named


def _continues(cells: list[str], keys: dict[int, str]) -> bool:
    # "Marital status" may span the columns of figures, with "Total" under it.
    under_keys = [cells[index] for index, key in keys.items() if cells[index] and key != "status"]
    if any(parse_age(cell) or is_number(cell) for cell in under_keys):
        return False
    figures = any(is_number(spelled(cell)) and not YEAR.fullmatch(cell) for cell in cells)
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
        elif meant and (column := parse_column(meant)):
            header.columns[index] = column
    for columns in header.keys.values():  # the column that the user names is the one
        if named := [index for index in columns if index in header.renamed]:
            columns[:] = columns if columns is header.keys.get("area") else named
    return header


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
        elif cells and not header.labels[index] and all(map(YEAR.fullmatch, cells)):
            dated = any(column.census for column in header.columns.values())
            if not dated and not keys.keys() & {"census", "period", "last_year", "age"}:
                keys["census"] = [index]


@lru_cache(maxsize=4096)
def parse_column(headings: tuple[str, ...]) -> Column | None:
    """None if any word is unknown: `Illiterate Males` must never pass for `Males`."""
    headings = tuple(spelled(_NOTE_MARK.sub("", part)) for part in headings)
    ages = [age for part in headings if (age := parse_age(part)) and age.start >= 0]
    named = [part for part in headings if not ((age := parse_age(part)) and age.start >= 0)]
    text = re.sub(r"\b(pop|tot|total)(?=(fe)?males?\b|total\b)", r"\1 ", words(" ".join(named)))
    text = re.sub(r"\b([a-z]) ([a-z]) (r)\b", r"\1\2\3", text)  # I.M.R.
    if len(ages) > 1 or not (text or ages):
        return None
    if re.fullmatch(r"age (not stated|unknown)", text):
        return Column(age=NOT_STATED)
    measure, text = _measure(text)
    unit, text = UNIT.take(text)
    if measure in (*RATES.names, "q5"):
        text = RATE_FILLER.sub("", text)
    text = re.sub(r"(?<=[a-z])(?=[0-9])", " ", text)
    if year := YEAR.search(text):
        text = text.replace(year[0], " ", 1)
    residence, text = RESIDENCE_IN_HEADER.take(" ".join(text.split()))
    sex, text = SEX_IN_HEADER.take(text)
    if rest := FILLER.sub("", text).strip():
        age = ALL_AGES if rest == "ages" else parse_age(rest)
        if age is None or ages:
            return None
        ages = [age]
    if folded(headings[-1]).strip(".") in ("no", "of", "in"):  # "No." numbers the rows
        return None
    census = int(year[0]) if year else None
    return Column(measure or "count", sex, residence, census, ages[0] if ages else None, unit)


def _measure(text: str) -> tuple[str | None, str]:
    """A heading may give both a name and its abbreviation, as in `Infant mortality rate (IMR)`."""
    for terms in (MEASURE, RATES):
        measure, rest = terms.take(text)
        if measure:
            while (again := terms.take(rest))[0] == measure:
                rest = again[1]
            return measure, rest
    return None, text
