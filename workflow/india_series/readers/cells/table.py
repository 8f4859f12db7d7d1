"""The rows under a header: which of them hold data, and their keys and figures."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from india_series.errors import InputError
from india_series.geography.finding import state_code
from india_series.methods.arrays import Array
from india_series.readers.account import Status, UnfitError, config_lines, note
from india_series.readers.cells.ages import ALL_AGES, parse_age
from india_series.readers.cells.headers import Header
from india_series.readers.cells.numbers import (
    decimal_mark,
    is_missing,
    is_nil,
    is_number,
    parse_number,
)
from india_series.readers.cells.units import (
    PERSONS_PER_UNIT,
    UNIT,
    UNITS,
    multiples_said,
    spelled,
    split_unit,
)
from india_series.readers.cells.vocabulary import Terms
from india_series.readers.files.sheets import Cells, Sheet
from india_series.readers.files.text import cell_text, folded, quoted

Entry = dict[str, Any]
Index = NDArray[np.intp]
Mask = Any  # an array of booleans; numpy's stubs take `all(axis=...)` for a possible scalar
T = TypeVar("T")
# A spreadsheet's error, such as #REF!, marks a broken row and not a comment.
_NOTE = re.compile(
    r"[*†]|#(?!#|n/a|div/0|value!|ref!|num!|name\?|null!)|(foot)?notes?\b|sources?\b|footnote|स्रोत"
)
ASIDE = re.compile(
    r"^[*†#]|\b(cont(inue)?'?d|concld|notes?|sources?|page|states|union territories|uts)\b",
    re.IGNORECASE,
)
_SUMMARY = re.compile(r"(median|mean|average|(% |per ?cent(age)? )?(change|decline))\b.*|.* ratio")
_BROKEN = re.compile(r"#[a-z#]|[0-9.,]+[^ ]{1,2}$")
_LARGEST = 1e13
_MOST_STRAY_ROWS = 20_000


def distinct(cells: Cells) -> tuple[Index, list[str]]:
    """Each cell's place in a list of texts, so that a label is read once however often it comes."""
    codes, found = pd.factorize(cells)
    return codes, [cell_text(cell) for cell in found]


def _where(cells: Cells, test: Callable[[str], object]) -> Mask:
    codes, texts = distinct(cells)
    return np.array([bool(test(text)) for text in texts], dtype=bool)[codes]


@dataclass
class Table:
    sheet: Sheet
    header: Header
    entry: Entry
    rows: Index  # the sheet's rows that hold data
    # The text around the figures, by the sheet's row: titles, then comments and footnotes.
    prose: dict[int, str] = field(default_factory=dict)
    lone: set[int] = field(default_factory=set)  # those rows of prose that are a single cell
    # Rows with a faulty key, its name and the cause. They stop only what needs those rows.
    faults: list[tuple[Mask, str, Callable[[int], str]]] = field(default_factory=list)
    records: Index | None = None  # in the UN's exports, the record that each row of the sheet is of
    consulted: set[int] = field(default_factory=set)  # the columns that have been read

    def has(self, key: str) -> bool:
        return key in self.header.keys

    @property
    def title(self) -> list[str]:
        """The prose above the first figures."""
        first = self.rows[0] if len(self.rows) else self.header.body_row
        return [text for row, text in self.prose.items() if row < first]

    @property
    def captions(self) -> dict[int, str]:
        """The prose that parts the rows, and so may say whom those under it are about."""
        between = {row: self.prose[row] for row in self.lone if self.rows[0] < row < self.rows[-1]}
        return {row: text for row, text in sorted(between.items()) if not ASIDE.search(text)}

    def error(self, position: int | np.integer, cause: str) -> InputError:
        return self.sheet.error(self.rows[position], cause)

    def fail(self, wrong: Mask, key: str, cause: Callable[[int], str]) -> None:
        """`wrong` marks positions among the rows, and `cause` says what is wrong at one."""
        if wrong.all():
            raise UnfitError(str(self.error(0, cause(0))))
        if wrong.any():
            self.faults.append((wrong, key, cause))

    def number_fault(self, position: int, column: int) -> str:
        cell = self.sheet.cells[self.rows[position], column]
        value = parse_number(split_unit(cell)[0]) or 0
        fault = "negative" if value < 0 else "too large" if value > _LARGEST else "not a number"
        return f"{quoted(cell)} under {quoted(self.header.labels[column])} is {fault}"

    def note(self, part: str, status: Status, reason: str, *, warning: bool = False) -> None:
        note(self.sheet.file, self.sheet.part(part), status, reason, warning=warning)

    def texts(self, column: int, fill_down: bool = True) -> tuple[Index, list[str]]:
        """A column of labels. An empty cell repeats the one above, as under a merged cell."""
        self.consulted.add(column)
        codes, texts = distinct(self.sheet.cells[self.rows, column])
        if fill_down and "" in texts:
            filled = np.array([bool(text) for text in texts])[codes]
            codes = codes[np.maximum.accumulate(np.where(filled, np.arange(len(codes)), 0))]
            codes, used = pd.factorize(codes)
            texts = [texts[code] for code in used]
        return codes, texts

    def key(
        self, name: str, parse: Callable[[str], T | None], wanted: str
    ) -> tuple[Index, list[T]]:
        """A key column's meanings, and each row's place among them."""
        columns = self.header.keys[name]
        codes, texts = self.texts(columns[0], fill_down=name != "age")
        label = quoted(self.header.labels[columns[0]])
        meanings = list(map(parse, texts))
        for other in columns[1:]:
            places, more = self.texts(other, fill_down=name != "age")
            pairs = set(zip(codes.tolist(), places.tolist(), strict=True))
            if any(meanings[first] != parse(more[second]) for first, second in pairs):
                heading = self.header.labels[other]
                raise self.sheet.error(
                    self.header.first_row,
                    f"two columns give the {name}, {label} and {quoted(heading)}. Keep one, "
                    f"{config_lines(self.entry, columns={heading: None})}",
                )

        def cause(position: int) -> str:
            text = texts[codes[position]]
            return f"{quoted(text) if text else 'an empty cell'} under {label} is not {wanted}"

        self.fail(np.array([meaning is None for meaning in meanings])[codes], name, cause)
        any_meaning = next(meaning for meaning in meanings if meaning is not None)
        return codes, [any_meaning if meaning is None else meaning for meaning in meanings]

    def choice(self, name: str, terms: Terms) -> tuple[Index, list[str]]:
        return self.key(name, terms.of, f"one of: {', '.join(terms.names)}")

    def figures(self, columns: list[int], counts: bool = True) -> tuple[Array, Index]:
        """Numbers by row and column, and the place in `UNITS` of a cell's own unit (`1.2 lakh`).

        They are NaN where there is none, and infinite where faulty. Among counts a dash is nil.
        """
        self.consulted.update(columns)
        cells = self.sheet.cells[self.rows[:, None], columns].ravel()
        shape = len(self.rows), len(columns)
        kinds = set(map(type, cells)) if self.sheet.name else {str}
        units = np.broadcast_to(np.intp(0), len(cells))
        if kinds <= {int, float}:
            values = cells.astype(np.float64)
        else:
            if bool in kinds:  # or TRUE would be taken for 1
                cells = np.array([str(c) if isinstance(c, bool) else c for c in cells], object)
            codes, found = pd.factorize(cells)
            values, own_units = self._numbers(found, codes, len(columns), counts)
            values, units = values[codes], own_units[codes] if own_units.any() else units
        wrong = (values < 0) | (values > _LARGEST)
        return np.where(wrong, np.inf, values).reshape(shape), units.reshape(shape)

    def _says_multiple(self) -> bool:
        headed = any(column.unit in PERSONS_PER_UNIT for column in self.header.columns.values())
        return (
            headed or self.entry.get("unit", 1) > 1 or any(map(multiples_said, self.prose.values()))
        )

    def _numbers(self, found: Cells, codes: Index, width: int, counts: bool) -> tuple[Array, Index]:
        """Infinity stands for what is no number."""
        plain = np.array([type(c) is str and c.isdecimal() and len(c) < 20 for c in found], bool)
        values, units = np.empty(len(found)), np.zeros(len(found), dtype=np.intp)
        values[plain] = found[plain].astype(np.float64)
        others = list(map(split_unit, found[~plain]))
        units[~plain] = [UNITS.index(unit) for _, unit in others]
        texts = [cell for cell, _ in others if isinstance(cell, str)]
        decimal = self.sheet.decimal or decimal_mark(texts, self.sheet.delimiter, counts)
        if decimal is None and (values[plain] >= 1000).any():
            decimal = "."  # this table does not group its thousands
        if decimal is None and not plain.any() and (units.any() or self._says_multiple()):
            decimal = "."  # thousands are given to three decimals
        if decimal is None:
            code = next(code for code, cell in enumerate(found) if "." in cell_text(cell))
            raise self.error(
                np.argmax(codes == code) // width,
                f"the point in {quoted(found[code])} may mark decimals or thousands. Give decimal "
                f"as ',' for thousands or '.' for decimals {config_lines(self.entry, decimal='.')}",
            )

        def number(cell: object) -> float:
            if (value := parse_number(cell, decimal)) is not None:
                return value
            return 0 if counts and is_nil(cell) else np.nan if is_missing(cell) else np.inf

        values[~plain] = [number(cell) for cell, _ in others]
        if counts and (nil := next(filter(is_nil, texts), None)):
            self.note(f"the mark {quoted(nil)}", "used", "read as nobody")
        return values, units


def read_table(
    sheet: Sheet, header: Header, entry: Entry, lead: str | None, parse: Callable[[str], object]
) -> Table:
    """`lead` is the key that every row of data has, and `parse` reads it."""
    body = np.arange(header.body_row, len(sheet.cells))
    figures = sheet.cells[header.body_row :, list(header.columns)]
    keys = [columns[0] for columns in header.keys.values()]
    first = header.keys[lead][0] if lead else next(iter(header.columns))
    known = _where(sheet.cells[body, first], parse if lead else is_number)
    for column in keys[: 0 if lead else 1]:  # a header of years that is printed again
        known &= sheet.cells[body, column] != (header.labels[column] or None)
    _refuse_cut_row(sheet, header, known)
    keep, strays = known.copy(), 0
    headings = {tuple(map(folded, row)) for row in sheet.cells[header.first_row : header.body_row]}
    last = len(known) - 1 - int(np.argmax(known[::-1])) if known.any() else -1
    for position in np.flatnonzero(~known & (figures != "").any(axis=1)):
        line = tuple(map(folded, sheet.cells[body[position]]))
        filled = [cell for cell in line if cell]
        if not filled or line in headings or (_NOTE.match(filled[0]) and not state_code(filled[0])):
            continue
        if len(filled) == 1 and not is_number(filled[0]):
            continue
        if all(UNIT.of(spelled(cell).replace("in ", "")) for cell in filled):
            continue  # a row of units
        if lead and _SUMMARY.fullmatch(line[first]):
            note(sheet.file, sheet.part(f"the row {quoted(line[first])}"), "unused", "is a summary")
            continue
        says_total = any(parse_age(line[column]) == ALL_AGES for column in {0, *keys})
        if lead and says_total and not (lead == "age" and line[first]):
            continue  # a sum of unlike rows
        is_data = any(is_number(line[at]) or _BROKEN.match(line[at]) for at in header.columns)
        if position < last or is_data or state_code(filled[0]):
            keep[position] = True
            if lead and (strays := strays + 1) > _MOST_STRAY_ROWS:
                raise sheet.error(body[np.argmax(keep & ~known)], f"most rows give no {lead}")
    table = Table(sheet, header, entry, body[keep])
    for row in [*range(header.body_row), *body[~keep][:200], *body[~keep][200:][-200:]]:
        cells = [text for cell in sheet.cells[row, :50] if (text := cell_text(cell))]
        if cells and (len(cells) == 1 or not header.first_row <= row < header.body_row):
            table.prose[int(row)] = " ".join(map(spelled, sheet.cells[row, :50])).strip()
            table.lone |= {int(row)} if len(cells) == 1 else set()
    if lead == "age":
        _drop_loose_totals(table)
    return table


def _drop_loose_totals(table: Table) -> None:
    """A total that names no sex or area, where all other rows do, is a sum of unlike rows."""
    cells, keys = table.sheet.cells, table.header.keys
    totals = _where(cells[table.rows, keys["age"][0]], lambda text: parse_age(text) == ALL_AGES)
    loose = np.zeros_like(totals)
    for key in keys.keys() & {"sex", "census", "residence", "status", "area", "country", "state"}:
        empty = cells[table.rows, keys[key][0]] == ""
        if not empty[~totals].any():
            loose |= empty
    table.rows = table.rows[~loose]


def _refuse_cut_row(sheet: Sheet, header: Header, known: Mask) -> None:
    if sheet.ends_mid_row and len(known) > 1 and known[-2]:
        before, last = sheet.cells[-2:]
        lacks_figures = any(last[c] == "" and before[c] != "" for c in header.columns)
        if lacks_figures and (known[-1] or before[0].startswith(last[0])):
            raise sheet.error(len(sheet.cells) - 1, "the file is cut off in the middle of this row")
