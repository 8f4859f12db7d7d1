"""Find a table's header, under any title and over any number of rows, and read its columns."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from india_series.readers.cells.ages import ALL_AGES, NOT_STATED, Age, parse_age
from india_series.readers.cells.numbers import is_number
from india_series.readers.cells.vocabulary import (
    FILLER,
    KEYS,
    MEASURE,
    RATES,
    RESIDENCE_IN_HEADER,
    SEX_IN_HEADER,
    UNIT,
)
from india_series.readers.files.sheets import Sheet
from india_series.readers.files.text import cell_text, folded, words

YEAR = re.compile(r"(?<![0-9])(1[89]|20)[0-9]{2}(?![0-9])")
_SEARCHED_ROWS = 60
_WIDEST = 2000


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

    @property
    def ages_across(self) -> bool:
        return sum(column.age is not None for column in self.columns.values()) >= 3

    @property
    def measures(self) -> set[str]:
        return {column.measure for column in self.columns.values()}


def find_header(sheet: Sheet, fits: Callable[[Header], bool]) -> Header | None:
    """The first run of rows that reads as a header and that `fits`."""
    top = _Top(sheet)
    for row in range(min(len(sheet.cells), _SEARCHED_ROWS)):
        filled = [cell for cell in top[row] if cell]
        if len(filled) > 1 and (any(map(_key, filled)) or _lists_ages(filled)):
            for header in (_stacked(top, row, below=True), _stacked(top, row, below=False)):
                if header.columns and fits(header):
                    return header
    return None


class _Top:
    """A sheet's rows as text, converted only when they are asked for."""

    def __init__(self, sheet: Sheet) -> None:
        self._cells, self.height = sheet.cells, len(sheet.cells)

    def __getitem__(self, row: int) -> list[str]:
        return [cell_text(cell) for cell in self._cells[row, :_WIDEST]]


@lru_cache(maxsize=4096)
def _key(label: str) -> str | None:
    return KEYS.of(label)


def _lists_ages(cells: list[str]) -> bool:
    """Whether these are age labels. Bare numbers are only if they count up from 0."""
    ages = [(cell, age) for cell in cells if (age := parse_age(cell)) and age.start >= 0]
    counts_up = [age.start for _, age in ages[:5]] == [0, 1, 2, 3, 4]
    return counts_up or sum(not cell.isdigit() for cell, _ in ages) >= 3


def _numbers_columns(cells: list[str]) -> bool:
    numbers = [cell.strip("()-") for cell in cells if cell]
    return len(numbers) > 2 and numbers == [str(n + 1) for n in range(len(numbers))]


def _stacked(top: _Top, row: int, below: bool) -> Header:
    rows, first, body = [top[row]], row, row + 1
    keys = {index: key for index, cell in enumerate(rows[0]) if (key := _key(cell))}
    while first and _spans(above := top[first - 1], keys):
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
    return _read_columns(rows, first, body)


def _spans(cells: list[str], keys: dict[int, str]) -> bool:
    """Whether a row above the keys' own holds headings such as Rural and Urban."""
    filled = {index: cell for index, cell in enumerate(cells) if cell}
    named = all(index not in keys and parse_column((cell,)) for index, cell in filled.items())
    return bool(filled) and named


def _continues(cells: list[str], keys: dict[int, str]) -> bool:
    # "Marital status" may span the columns of figures, with "Total" under it.
    under_keys = [cells[index] for index, key in keys.items() if cells[index] and key != "status"]
    if any(parse_age(cell) or is_number(cell) for cell in under_keys):
        return False
    figures = any(is_number(cell) and not YEAR.fullmatch(cell) for cell in cells)
    return not figures or (not under_keys and _lists_ages(cells))


def _read_columns(rows: list[list[str]], first: int, body: int) -> Header:
    header = Header(first, body, [], {}, {})
    spanning = [""] * len(rows)
    for index, own in enumerate(zip(*rows, strict=True)):
        label = " ".join(filter(None, own))
        if key := _key(label):
            header.keys.setdefault(key, []).append(index)
            spanning = [""] * len(rows)
        elif label:
            # A merged heading stands in its first column only, and holds until the next one.
            start = next(level for level, cell in enumerate(own) if cell)
            spanning = [*spanning[:start], *own[start:]]
            label = " ".join(filter(None, spanning))
            if column := parse_column(tuple(filter(None, spanning))):
                header.columns[index] = column
        header.labels.append(label)
    if "age" in header.keys:  # then a heading such as "0-6" or "1" is some other figure
        for index in [index for index, column in header.columns.items() if column.age]:
            del header.columns[index]
    return header


@lru_cache(maxsize=4096)
def parse_column(headings: tuple[str, ...]) -> Column | None:
    """None if any word is unknown: `Illiterate Males` must never pass for `Males`."""
    ages = [age for part in headings if (age := parse_age(part)) and age.start >= 0]
    named = [part for part in headings if not ((age := parse_age(part)) and age.start >= 0)]
    text = words(" ".join(named))
    if len(ages) > 1 or not (text or ages):
        return None
    if re.fullmatch(r"age (not stated|unknown)", text):
        return Column(age=NOT_STATED)
    measure, text = MEASURE.take(text)
    if measure is None:
        measure, text = RATES.take(text)
    unit, text = UNIT.take(text)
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
