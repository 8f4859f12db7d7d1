"""The rows under a header: which of them hold data, and their keys and figures."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.readers.cells.ages import ALL_AGES, parse_age
from india_series.readers.cells.headers import YEAR, Header
from india_series.readers.cells.numbers import decimal_mark, is_missing, is_number, parse_number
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
_LARGEST = 1e13


def distinct(cells: Cells) -> tuple[Index, list[str]]:
    """Each cell's place in a list of texts, so that a label is read once however often it comes."""
    codes, found = pd.factorize(cells)
    return codes, [cell_text(cell) for cell in found]


def _where(cells: Cells, test: Callable[[str], object]) -> Mask:
    codes, texts = distinct(cells)
    return np.array([bool(test(text)) for text in texts], dtype=bool)[codes]


def parse_year(text: str) -> int | None:
    """A year, perhaps with a footnote's mark."""
    bare = folded(text).strip(" *$#@†").removesuffix(".0")
    bare = re.sub(r"^([12])[,. ]([0-9]{3})$", r"\1\2", bare)  # formatted like the counts beside it
    return int(bare) if YEAR.fullmatch(bare) else None


@dataclass
class Table:
    sheet: Sheet
    header: Header
    entry: Entry
    rows: Index  # the sheet's rows that hold data

    def has(self, key: str) -> bool:
        return key in self.header.keys

    def error(self, position: int | np.integer, cause: str) -> InputError:
        return self.sheet.error(self.rows[position], cause)

    def texts(self, column: int, fill_down: bool = True) -> tuple[Index, list[str]]:
        """A column of labels. An empty cell repeats the one above, as under a merged cell."""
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
        if len(columns) > 1:
            raise self.sheet.error(self.header.first_row, f"two columns give the {name}. Keep one")
        codes, texts = self.texts(columns[0], fill_down=name != "age")
        meanings = []
        for code, text in enumerate(texts):
            if (meaning := parse(text)) is None:
                found = quoted(text) if text else "an empty cell"
                cause = f"{found} under {quoted(self.header.labels[columns[0]])} is not {wanted}"
                raise self.error(np.argmax(codes == code), cause)
            meanings.append(meaning)
        return codes, meanings

    def choice(self, name: str, terms: Terms, order: tuple[str, ...]) -> Index:
        """Each row's place in `order`."""
        wanted = ", ".join(terms.names).replace("_", " ").replace("count", "total")
        codes, names = self.key(name, terms.of, f"one of: {wanted}")
        return np.array([order.index(found) for found in names], dtype=np.intp)[codes]

    def figures(self, columns: list[int], counts: bool = True) -> Array:
        """Numbers by row and column, NaN where a cell is empty. Rates may also be NA or a dash."""
        cells = self.sheet.cells[self.rows[:, None], columns].ravel()
        kinds = set(map(type, cells)) if self.sheet.name else {str}
        if kinds <= {int, float}:
            values = cells.astype(np.float64)
        else:
            if bool in kinds:  # or TRUE would be taken for 1
                cells = np.array([str(c) if isinstance(c, bool) else c for c in cells], object)
            codes, found = pd.factorize(cells)
            values = self._numbers(found, codes, len(columns), counts)[codes]
        if (wrong := (values < 0) | (values > _LARGEST)).any():
            position, column = divmod(int(np.argmax(wrong)), len(columns))
            cell = cells[np.argmax(wrong)]
            fault = "is negative" if folded(cell).startswith("-") else "is not a number"
            fault = "is too large" if np.inf > values[np.argmax(wrong)] > 0 else fault
            label = quoted(self.header.labels[columns[column]])
            raise self.error(position, f"{quoted(cell)} under {label} {fault}")
        return values.reshape(len(self.rows), len(columns))

    def _numbers(self, found: Cells, codes: Index, width: int, counts: bool) -> Array:
        """Infinity stands for what is no number."""
        plain = np.array([type(c) is str and c.isdecimal() and len(c) < 20 for c in found], bool)
        values = np.empty(len(found))
        values[plain] = found[plain].astype(np.float64)
        others = found[~plain]
        texts = [cell for cell in others if isinstance(cell, str)]
        decimal = self.sheet.decimal or decimal_mark(texts, self.sheet.delimiter, counts)
        if decimal is None and (values[plain] >= 1000).any():
            decimal = "."  # this table does not group its thousands
        if decimal is None:
            code = next(code for code, cell in enumerate(found) if "." in cell_text(cell))
            raise self.error(
                np.argmax(codes == code) // width,
                f"the point in {quoted(found[code])} may mark decimals or thousands. List the "
                "file as {path: ..., decimal: '.'} for decimals, or with ',' for thousands",
            )

        def number(cell: object) -> float:
            if (value := parse_number(cell, decimal)) is not None:
                return value
            return np.nan if not cell_text(cell) or (not counts and is_missing(cell)) else np.inf

        values[~plain] = [number(cell) for cell in others]
        return values


def read_table(
    sheet: Sheet, header: Header, entry: Entry, lead: str | None, parse: Callable[[str], object]
) -> Table:
    """`lead` is the key that every row of data has, and `parse` reads it."""
    body = np.arange(header.body_row, len(sheet.cells))
    figures = sheet.cells[header.body_row :, list(header.columns)]
    keys = [columns[0] for columns in header.keys.values()]
    first = header.keys[lead][0] if lead else next(iter(header.columns))
    known = _where(sheet.cells[body, first], parse if lead else is_number)
    _refuse_cut_row(sheet, header, known)
    keep = known.copy()
    headings = {tuple(map(folded, row)) for row in sheet.cells[header.first_row : header.body_row]}
    last = len(known) - 1 - int(np.argmax(known[::-1])) if known.any() else -1
    for position in np.flatnonzero(~known & (figures != "").any(axis=1)):
        row = tuple(map(folded, sheet.cells[body[position]]))
        filled = [cell for cell in row if cell]
        if not filled or row in headings or _NOTE.match(filled[0]):
            continue
        if len(filled) == 1 and not is_number(filled[0]):
            continue
        says_total = any(parse_age(row[column]) == ALL_AGES for column in {0, *keys})
        if lead and says_total and not (lead == "age" and row[first]):
            continue  # a sum of unlike rows
        if position < last or any(is_number(row[column]) for column in header.columns):
            keep[position] = True
            if lead:
                break  # it will be refused, and one such row is enough
    table = Table(sheet, header, entry, body[keep])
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
