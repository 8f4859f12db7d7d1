"""Part a sheet in which one table follows another, under its own headings or caption."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from india_series.geography.finding import state_code
from india_series.readers.cells.headers import AREA_KEYS, Header, find_header
from india_series.readers.cells.table import ASIDE
from india_series.readers.cells.titles import of_lines
from india_series.readers.cells.vocabulary import ANY_SEX, RESIDENCE
from india_series.readers.files.sheets import Cells, Sheet
from india_series.readers.files.text import cell_text


def parted(sheet: Sheet, fits: Callable[[Header], bool]) -> Iterator[Sheet]:
    while (header := find_header(sheet, fits)) and (halves := _halves(sheet, header)):
        first, sheet = halves
        yield first
    yield sheet


def _halves(sheet: Sheet, header: Header) -> list[Sheet]:
    """The first table and the rest, which keeps the titles that its own do not contradict."""
    cells, head = sheet.cells, sheet.cells[header.first_row : header.body_row]
    lone = (cells != "").sum(axis=1) <= 1
    column = min((own[0] for own in header.keys.values()), default=0)
    level = int(np.argmax(head[:, column] != ""))
    headed = np.roll(cells[:, column] == (head[level, column] or None), -level)
    first = header.body_row + int(np.argmin([*lone[header.body_row :], False]))
    for row in np.flatnonzero(~lone & (headed | np.roll(lone, 1))).tolist():
        if row <= first:
            continue
        start = row - int(np.argmin(lone[:row][::-1]))
        own = cells[row : row + len(head)] if headed[row] else head
        said = _facets(cells[start:row], header)
        if said or not np.array_equal(own, head):
            above = [*cells[sheet.start : header.first_row], *cells[header.body_row : first]]
            kept = [line for line in above if not _facets(line, header) & said]
            top, body = [*kept, *cells[start:row], *own], row + len(own) * int(headed[row])
            rest = np.vstack([np.full_like(cells[: body - len(top)], ""), *top, cells[body:]])
            alone = len(header.measures) == 1 and "measure" not in said
            measure = min(header.measures) if alone else sheet.measure
            later = replace(sheet, cells=rest, start=body - len(top), measure=measure)
            return [replace(sheet, cells=cells[:start]), later]
    return []


def _facets(cells: Cells, header: Header) -> set[str]:
    """Those of which these lines speak."""
    lines = [text for text in map(cell_text, cells.ravel()) if text and not ASIDE.match(text)]
    said = of_lines([] if header.keys.keys() & {"census"} and "".join(lines).isdecimal() else lines)
    found = {
        "measure": said.measure != "count",
        "span": said.span,
        "sex": said.sex or any(ANY_SEX.of(line) for line in lines if not RESIDENCE.of(line)),
        "residence": said.residence or any(map(RESIDENCE.of, lines)),
        "area": not header.keys.keys() & AREA_KEYS and any(map(state_code, lines)),
    }
    return {facet for facet, is_said in found.items() if is_said}
