"""The series, the reconstructed rates, the panel, Bhat's tables and the sources as one workbook."""

from collections.abc import Mapping
from datetime import datetime
from io import BytesIO
from pathlib import Path

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

from india_series.home import resource
from india_series.names import PRINTED, TABLES
from india_series.publish.tables import wide
from india_series.publish.tables.cells import Cell, places, read_cells, shown
from india_series.publish.tables.long_sheets import FIRST_ROW, LongSheet, with_rows

_BASIS = f"Where the basis is 'printed', the number {PRINTED}."
_WIDEST = 60
_RECONSTRUCTED = {
    "reconstruction": "India, reconstructed by cohort",
    "states": "The states, reconstructed by cohort",
    "panel": "India and today's states, year by year",
}
_PANEL = (
    "Where the kind is 'forecast', every figure in the row is one. panel_columns has the units."
)


class _Workbook:
    def __init__(self, target: BytesIO) -> None:
        self.book = xlsxwriter.Workbook(target, {"in_memory": True})
        # Any fixed date will do: the present one would change the bytes of every build.
        self.book.set_properties({"title": "India series", "created": datetime(2000, 1, 1)})
        self.long_sheets: dict[int, LongSheet] = {}
        style = self.book.add_format
        self._title = style({"bold": True, "font_size": 13})
        self._header = style({"bold": True, "bottom": 1, "bg_color": "#E8EEF4"})
        self._prose = style({"text_wrap": True, "valign": "top"})
        self._numbers = [style({"num_format": text}) for text in ("#,##0", "0.0", "0.00", "0.000")]

    def _sheet(
        self, name: str, title: str, note: str, widths: Mapping[str, int], rows: int
    ) -> Worksheet:
        """With all but its rows. `widths` are by heading."""
        sheet = self.book.add_worksheet(name)
        sheet.write_string(0, 0, title, self._title)
        sheet.write_string(1, 0, note)
        for column, (heading, width) in enumerate(widths.items()):
            sheet.set_column(column, column, min(max(width, len(heading)), _WIDEST) + 4)
            sheet.write_string(2, column, heading, self._header)
        sheet.freeze_panes(3, list(widths).index("year") + 1 if name == "panel" else 1)
        sheet.autofilter(2, 0, 2 + rows, len(widths) - 1)
        return sheet

    def add_long(self, name: str, title: str, note: str, table: LongSheet) -> None:
        lengths = (max(map(len, column)) for column in table.columns)
        widths = dict(zip(table.header, lengths, strict=True))
        sheet = self._sheet(name, title, note, widths, len(table.columns[0]))
        for column, style in enumerate(self._numbers):
            sheet.write_number(FIRST_ROW - 1, column, 0, style)
        self.long_sheets[len(self.book.worksheets())] = table

    def add(
        self, name: str, title: str, note: str, header: list[str], rows: list[list[Cell]]
    ) -> None:
        columns = zip(header, *rows, strict=True)
        widths = {str(column[0]): max(map(len, map(shown, set(column)))) for column in columns}
        prose = self._prose if max(widths.values()) > _WIDEST else None
        sheet = self._sheet(name, title, note, widths, len(rows))
        for row, cells in enumerate(rows, start=3):
            for column, cell in enumerate(cells):
                if isinstance(cell, float):
                    sheet.write_number(row, column, cell, self._numbers[places(cell)])
                elif isinstance(cell, int):
                    sheet.write_number(row, column, cell)
                elif cell:
                    sheet.write_string(row, column, cell, prose)  # never a formula or a link


def series_workbook(
    series_file: Path, rate_files: list[Path], table_files: list[Path], supplied: list[str]
) -> bytes:
    content = BytesIO()
    workbook = _Workbook(content)
    bounds = "Lower and upper bound the 90% interval."
    series = read_cells(series_file)
    workbook.add("series", "India's integrated series", f"{bounds} {_BASIS}", *series)
    decimals = {variable: wide.places(variable) for variable in wide.VARIABLES}
    for path in rate_files:
        name = path.parent.name
        note = f"{bounds} {_PANEL if name == 'panel' else _BASIS}"
        workbook.add_long(name, _RECONSTRUCTED[name], note, LongSheet.read(path, decimals))
    for name, title in TABLES.items():
        tables = {
            path.parents[1].name: read_cells(path) for path in table_files if path.stem == name
        }
        header = ["scenario", *next(iter(tables.values()))[0]]
        rows = [[scenario, *row] for scenario, (_, own) in tables.items() for row in own]
        workbook.add(name, title, _BASIS, header, rows)
    if any(path.parent.name == "panel" for path in rate_files):
        labels: list[list[Cell]] = [[x, wide.label(x)] for x in [*wide.LABELS, *wide.VARIABLES]]
        workbook.add("panel_columns", "The panel's columns", "", ["column", "meaning"], labels)
    header, rows = read_cells(resource("sources.csv"))
    rows += [[file, "Supplied by the user", *[""] * 4] for file in supplied]
    workbook.add("sources", "Sources", "Cite the publishers as well.", header, rows)
    workbook.book.close()
    return with_rows(content.getvalue(), workbook.long_sheets)
