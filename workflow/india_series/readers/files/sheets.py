"""Any file to grids of cells. The format is told by content, never by the file's name."""

import csv
import gzip
import io
import re
import zipfile
import zlib
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from india_series.errors import InputError, listing
from india_series.readers.account import NoTableError, note
from india_series.readers.files.frames import as_csv
from india_series.readers.files.limits import MAX_BYTES, check_extent, check_size
from india_series.readers.files.text import decode, folded

Cells = NDArray[np.object_]
_DELIMITERS = ",;\t|"
_DAMAGED = "is cut off or damaged. Download or save it again"
_CELL_ADDRESS = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,7})"[^>]*[^/]>')


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str  # empty for a text file
    cells: Cells  # row i is the spreadsheet's row i + 1; an empty cell is ""
    delimiter: str = ""
    ends_mid_row: bool = False
    renamed: dict[str, str | None] = field(default_factory=dict)  # the entry's `columns`
    decimal: str | None = None  # the decimal mark, where it is known beforehand
    measure: str | None = None  # of the columns whose headings name none
    hidden: bool = False
    start: int = 0  # the row from which to look for a header

    @property
    def place(self) -> str:
        return f"{self.file}, sheet '{self.name}'" if self.name else self.file

    def part(self, what: str = "") -> str:
        """How the account of inputs names the sheet, or something in it."""
        return ", ".join(filter(None, [self.name and f"sheet '{self.name}'", what]))

    def error(self, row: int | np.integer, cause: str) -> InputError:
        return InputError(f"{self.place}, row {row + 1}: {cause}")


def sheets_of(entry: dict[str, Any]) -> list[Sheet]:
    """The sheets of an entry's file or DataFrame, with what the entry says of them."""
    if (frame := entry.get("frame")) is None:
        sheets, decimal = read_sheets(entry["path"], entry.get("encoding")), None
    else:
        sheets = _delimited(entry["path"], as_csv(frame), ",")
        decimal = "." if any(dtype.kind == "f" for dtype in frame.dtypes) else None
        if not sheets:
            raise InputError(f"{entry['path']}: is empty")
    said = {"renamed": entry.get("columns", {}), "decimal": entry.get("decimal", decimal)}
    return [
        replace(sheet, measure=entry.get("measure"), **said) for sheet in _chosen(sheets, entry)
    ]


def _chosen(sheets: list[Sheet], entry: dict[str, Any]) -> list[Sheet]:
    """Those that the entry names, or else all that can be seen."""
    named = entry.get("sheet", [])
    wanted = [folded(name) for name in (named if isinstance(named, list) else [named])]
    names = [sheet.name for sheet in sheets]
    if lacking := [name for name in wanted if name not in map(folded, names)]:
        advice = listing(names) if any(names) else "Take sheet out of its entry"
        raise InputError(f"{entry['path']}: has no sheet '{lacking[0]}' with cells in it. {advice}")
    chosen = [s for s in sheets if (folded(s.name) in wanted if wanted else not s.hidden)] or sheets
    for sheet in (sheet for sheet in sheets if all(sheet is not other for other in chosen)):
        reason = (
            "the entry names another" if wanted else "is hidden. To read it, give the entry's sheet"
        )
        note(sheet.file, sheet.part(), "unused", reason, warning=not wanted)
    return chosen


def read_sheets(file: str, encoding: str | None = None) -> list[Sheet]:
    """The sheets that hold anything. A text file is one sheet."""
    content = _unpacked(file)
    if content.startswith((b"PK", b"\xd0\xcf\x11\xe0")):
        sheets = _workbook(file, content)
    else:
        sheets = _delimited(file, decode(file, content, encoding))
    if not sheets:
        raise (NoTableError if file.lower().endswith(".txt") else InputError)(f"{file}: is empty")
    return sheets


def _unpacked(file: str) -> bytes:
    try:
        check_size(file, Path(file).stat().st_size)
        content = Path(file).read_bytes()
    except OSError as error:
        raise InputError(f"{file}: {error.strerror}") from None
    try:
        if content.startswith(b"\x1f\x8b"):
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_BYTES + 1)
            check_size(file, len(content), " once unpacked")
        return _checked_zip(file, content) if content.startswith(b"PK") else content
    except (OSError, EOFError, ValueError, RuntimeError, zlib.error, zipfile.BadZipFile):
        raise InputError(f"{file}: {_DAMAGED}") from None


def _checked_zip(file: str, content: bytes) -> bytes:
    """A workbook as it is, or the one file of an archive, which is how UNdata sends exports."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(file, sum(part.file_size for part in archive.infolist()), " once unpacked")
        names = [name for name in archive.namelist() if not name.endswith("/")]
        if not {"[Content_Types].xml", "mimetype"} & set(names):
            inner = archive.read(names[0]) if len(names) == 1 else b"PK"
            if inner.startswith(b"PK"):
                raise InputError(f"{file}: is an archive. Unpack it and list the files in it")
            return inner
        sheets = {n: archive.read(n) for n in names if re.fullmatch(r"xl/worksheets/[^/]+\.xml", n)}
        for xml in sheets.values():
            _check_span(file, xml)
        if not any(b' t="e"' in xml for xml in sheets.values()):
            return content
        # Calamine gives a formula's error, such as #DIV/0!, as an empty cell. It is made text.
        with zipfile.ZipFile(copy := io.BytesIO(), "w") as mended:
            for name in names:
                own = sheets.get(name, b"").replace(b' t="e"', b' t="str"')
                mended.writestr(name, own or archive.read(name))
    return copy.getvalue()


def _check_span(file: str, xml: bytes) -> None:
    """Calamine lays out a sheet's whole rectangle, and aborts if memory cannot hold it."""
    rows = columns = 0
    for match in _CELL_ADDRESS.finditer(xml):
        letters = match[1]
        rows = max(rows, int(match[2]))
        columns = max(columns, 26 ** (len(letters) - 1) * (letters[0] - 64))
    check_extent(file, rows, columns)


def _workbook(file: str, content: bytes) -> list[Sheet]:
    sheets = []
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for described in workbook.sheets_metadata:
            sheet = workbook.get_sheet_by_name(name := described.name)
            if sheet.end is not None:
                check_extent(f"{file}, sheet '{name}'", sheet.end[0] + 1, sheet.end[1] + 1)
                cells = np.array(sheet.to_python(skip_empty_area=False), dtype=object)
                sheets.append(
                    Sheet(file, name, cells, hidden=described.visible != SheetVisibleEnum.Visible)
                )
    except BaseException as error:
        # A panic in Calamine's Rust code is no `Exception`, and its class cannot be imported.
        if not isinstance(error, CalamineError | OSError) and "Panic" not in type(error).__name__:
            raise
        locked = "password" in str(error).lower()
        cause = "is protected by a password. Save it without one" if locked else _DAMAGED
        raise InputError(f"{file}: {cause}") from None
    return sheets


def _delimited(file: str, text: str, delimiters: str = _DELIMITERS) -> list[Sheet]:
    if not text.strip():
        return []
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    lines = text.count("\n") + (not text.endswith("\n"))
    check_extent(file, lines)
    delimiter, width = _shape(text[:200_000], delimiters)
    cells = _parsed(file, text, delimiter, width, lines)
    before, last = ["", *text[-20_000:].split("\n")][-2:]
    short = bool(last) and _width(last, delimiter) < _width(before, delimiter)
    return [Sheet(file, "", cells, delimiter, short)]


def _parsed(file: str, text: str, delimiter: str, width: int, lines: int) -> Cells:
    content = text.encode(errors="replace")
    while True:
        check_extent(file, lines, width)
        try:
            return pd.read_csv(
                io.BytesIO(content),
                sep=delimiter,
                names=range(width),
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                low_memory=lines > 100_000,
            ).to_numpy()
        except pd.errors.ParserError as error:
            if longer := re.search(r"saw (\d+)", str(error)):
                width = max(int(longer[1]), width + width // 2)
            elif unclosed := re.search(r"starting at row (\d+)", str(error)):
                raise InputError(
                    f"{file}, row {int(unclosed[1]) + 1}: a quotation mark is never closed, "
                    "so the file seems cut off"
                ) from None
            else:
                raise InputError(f"{file}: cannot be read as a table. Save it as CSV") from None


def _width(line: str, delimiter: str) -> int:
    try:
        return len(next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), []))
    except csv.Error:
        return 1


def _shape(start: str, delimiters: str) -> tuple[str, int]:
    """The delimiter that splits most lines alike, and the widest line that it gives."""
    lines = start.split("\n", 120)[:120]

    def evenness(delimiter: str) -> tuple[int, bool]:
        widths = Counter(_width(line, delimiter) for line in lines if delimiter in line)
        # In a tie the commas are decimal ones.
        return max((n for width, n in widths.items() if width > 1), default=0), delimiter != ","

    delimiter = max((mark for mark in delimiters if mark in start), key=evenness, default=",")
    return delimiter, max(line.count(delimiter) for line in lines) + 1
