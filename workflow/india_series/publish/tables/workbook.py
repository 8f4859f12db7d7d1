"""The series, the reconstructed rates, Bhat's tables and the sources as one workbook."""

from datetime import datetime
from io import BytesIO
from pathlib import Path

import xlsxwriter

from india_series.home import resource
from india_series.names import PRINTED, TABLES
from india_series.publish.tables.cells import Cell, places, read_cells, shown

_BASIS = f"Where the basis is 'printed', the number {PRINTED}."
_WIDEST = 60
_RECONSTRUCTED = {
    "reconstruction": "India, reconstructed by cohort",
    "states": "The states, reconstructed by cohort",
}


class _Workbook:
    def __init__(self, target: BytesIO) -> None:
        self.book = xlsxwriter.Workbook(target, {"in_memory": True})
        # Any fixed date will do: the present one would change the bytes of every build.
        self.book.set_properties({"title": "India series", "created": datetime(2000, 1, 1)})
        style = self.book.add_format
        self._title = style({"bold": True, "font_size": 13})
        self._header = style({"bold": True, "bottom": 1, "bg_color": "#E8EEF4"})
        self._prose = style({"text_wrap": True, "valign": "top"})
        self._numbers = [style({"num_format": text}) for text in ("#,##0", "0.0", "0.00", "0.000")]

    def add(
        self, name: str, title: str, note: str, header: list[str], rows: list[list[Cell]]
    ) -> None:
        sheet = self.book.add_worksheet(name)
        sheet.write_string(0, 0, title, self._title)
        sheet.write_string(1, 0, note)
        widths = [
            max(map(len, map(shown, set(column)))) for column in zip(header, *rows, strict=True)
        ]
        prose = self._prose if max(widths) > _WIDEST else None
        for column, heading in enumerate(header):
            sheet.set_column(column, column, min(widths[column], _WIDEST) + 4)
            sheet.write_string(2, column, heading, self._header)
        for row, cells in enumerate(rows, start=3):
            for column, cell in enumerate(cells):
                if isinstance(cell, float):
                    sheet.write_number(row, column, cell, self._numbers[places(cell)])
                elif isinstance(cell, int):
                    sheet.write_number(row, column, cell)
                elif cell:
                    sheet.write_string(row, column, cell, prose)  # never a formula or a link
        sheet.freeze_panes(3, 1)
        sheet.autofilter(2, 0, 2 + len(rows), len(header) - 1)


def series_workbook(
    series_file: Path, rate_files: list[Path], table_files: list[Path], supplied: list[str]
) -> bytes:
    content = BytesIO()
    workbook = _Workbook(content)
    bounds = "Lower and upper bound the 90% interval."
    series = read_cells(series_file)
    workbook.add("series", "India's integrated series", f"{bounds} {_BASIS}", *series)
    for path in rate_files:
        name = path.parent.name
        workbook.add(name, _RECONSTRUCTED[name], f"{bounds} {_BASIS}", *read_cells(path))
    for name, title in TABLES.items():
        tables = {
            path.parents[1].name: read_cells(path) for path in table_files if path.stem == name
        }
        header = ["scenario", *next(iter(tables.values()))[0]]
        rows = [[scenario, *row] for scenario, (_, own) in tables.items() for row in own]
        workbook.add(name, title, _BASIS, header, rows)
    header, rows = read_cells(resource("sources.csv"))
    rows += [[file, "Supplied by the user", *[""] * 4] for file in supplied]
    workbook.add("sources", "Sources", "Cite the publishers as well.", header, rows)
    workbook.book.close()
    return content.getvalue()
