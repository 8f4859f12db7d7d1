"""Fill a workbook's long sheets with rows of XML, five times faster than cell by cell.

Only our own CSV results go this way, so the text needs no more than XML's escapes.
"""

import csv
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from html import escape
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from xlsxwriter.utility import xl_col_to_name

from india_series.publish.tables.cells import NUMBER, TEXT_COLUMNS, places

FIRST_ROW = 4
_STAND_IN = re.compile(rf'<row r="{FIRST_ROW}".*?</row>')


@dataclass(frozen=True)
class LongSheet:
    """Its first row is to be written as a stand-in, with a cell in each format of 0 to 3 places."""

    header: list[str]
    columns: list[tuple[str, ...]]
    decimals: Mapping[str, int]  # of the columns whose numbers all have the same

    @classmethod
    def read(cls, path: Path, decimals: Mapping[str, int]) -> "LongSheet":
        with path.open(encoding="utf-8", newline="") as file:
            header, *rows = csv.reader(file)
        return cls(header, list(zip(*rows, strict=True)), decimals)

    def filled(self, sheet: str) -> str:
        (stand_in,) = _STAND_IN.findall(sheet)
        styles = re.findall(r' s="\d+"', stand_in)
        rows = list(map(str, range(FIRST_ROW, FIRST_ROW + len(self.columns[0]))))
        cells = zip(*self._cells(rows, styles), strict=True)
        text = "".join(f'<row r="{n}">{"".join(c)}</row>' for n, c in zip(rows, cells, strict=True))
        extent = f'<dimension ref="A1:{xl_col_to_name(len(self.header) - 1)}{rows[-1]}"/>'
        return re.sub("<dimension .*?/>", extent, sheet, count=1).replace(stand_in, text)

    def _cells(self, rows: Sequence[str], styles: Sequence[str]) -> Iterator[list[str]]:
        for index, (name, texts) in enumerate(zip(self.header, self.columns, strict=True)):
            start, own = f'<c r="{xl_col_to_name(index)}', zip(rows, texts, strict=True)
            if name in self.decimals:
                style = styles[min(self.decimals[name], len(styles) - 1)]
                yield [f'{start}{row}"{style}><v>{text}</v></c>' for row, text in own]
            else:
                content = _content(name in TEXT_COLUMNS, styles)
                yield [f'{start}{row}"{content(text)}</c>' if text else "" for row, text in own]


def _content(is_text: bool, styles: Sequence[str]) -> Callable[[str], str]:
    @cache
    def content(text: str) -> str:
        if is_text or not NUMBER.fullmatch(text):
            return f' t="inlineStr"><is><t>{escape(text, quote=False)}</t></is>'
        style = "" if text.lstrip("-").isdigit() else styles[places(float(text))]
        return f"{style}><v>{text}</v>"

    return content


def with_rows(workbook: bytes, sheets: Mapping[int, LongSheet]) -> bytes:
    """`sheets` go by their place in the workbook, from 1."""
    long = {f"xl/worksheets/sheet{place}.xml": sheet for place, sheet in sheets.items()}
    content = BytesIO()
    with ZipFile(BytesIO(workbook)) as source, ZipFile(content, "w") as target:
        for part in source.infolist():
            data = source.read(part)
            if part.filename in long:
                data = long[part.filename].filled(data.decode()).encode()
            target.writestr(part, data, ZIP_DEFLATED, compresslevel=2)
    return content.getvalue()
