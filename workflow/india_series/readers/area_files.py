"""Read any file of areas' tables: recognise what each sheet holds, and check it."""

from collections.abc import Callable
from dataclasses import dataclass, field

from india_series.errors import InputError, warn
from india_series.readers.account import Line, UnfitError, collected_lines, note
from india_series.readers.cells.areas import UNNAMED
from india_series.readers.cells.grid import AreaError, Grid, Population, read_grid
from india_series.readers.cells.headers import Header, find_header
from india_series.readers.cells.long_form import each_sheet, long_form, table_of
from india_series.readers.cells.table import Entry, Table
from india_series.readers.cells.unread import (
    NO_FIGURES,
    looks_like_table,
    no_table,
    note_unread,
    unread_columns,
)
from india_series.readers.cells.vocabulary import MEASURE, RATES, STATUSES
from india_series.readers.files.sheets import Sheet, sheets_of
from india_series.readers.layouts.blocks import Block
from india_series.readers.layouts.census_tables import age_table, marital_table
from india_series.readers.layouts.official_tables import NEEDED, unrelated_table
from india_series.readers.layouts.survey_tables import children_table, orphanhood_table, q5_table
from india_series.readers.layouts.undata import choose_records, settle_prospects

Reader = Callable[[Grid], list[Block]]
Needed = Callable[[Population], bool]
_NEEDS = (
    "A table needs a column named age, and counts under males and females, or under count beside "
    f"a column named sex. {NEEDED}"
)
_OF_PARENTS = [name for name in MEASURE.names if name.endswith(("alive", "dead", "age"))]
_MEASURES: dict[Reader, set[str]] = {
    age_table: {"count"},
    marital_table: {"count", *STATUSES},
    children_table: {"count", "respondents", "born", "alive", "dead"},
    orphanhood_table: {"count", "respondents", *_OF_PARENTS},
    q5_table: {"q5"},
}
_MOST_WARNINGS = 8  # of one file's areas; the rest are named together


@dataclass
class AreaFile:
    blocks: list[Block] = field(default_factory=list)
    left_out: dict[Population, AreaError] = field(default_factory=dict)
    lines: list[Line] = field(default_factory=list)
    of_many: bool = False  # whether it is an export in which each census stands alone

    @property
    def notes(self) -> list[str]:
        return notes_of(self.lines)


def notes_of(lines: list[Line]) -> list[str]:
    """The lines that explain a missing estimate, as regions/left_out.csv gives them."""
    return [
        str(line)
        for line in lines
        if line.status in ("left_out", "unused")
        and not ("column " in line.part or line.reason == NO_FIGURES)
    ]


def read_area_file(entry: Entry, needed: Needed | None = None) -> AreaFile:
    """A faulty area is left out if the file has others. A file with nothing usable is refused.

    If only some are `needed`, a fault elsewhere is a mere note, as is one of a rural or urban part.
    """
    found = AreaFile()
    with collected_lines() as found.lines:
        each_sheet(sheets_of(entry), lambda sheet: _read_sheet(sheet, entry, found, needed))
        for population, cut in found.left_out.items():
            # The Census's own tables are whole, so this is a broken download, and lacks more areas.
            if population.area.official and "cut off" in str(cut):
                raise cut
        areas = {each.area.name for each in found.left_out}
        areas.update(name for block in found.blocks for name in block.keys["area"].unique())
        if found.left_out and not (found.blocks and (found.of_many or len(areas) > 1)):
            raise next(iter(found.left_out.values()))
        _note_left_out(entry["path"], found.left_out)
    return found


def _note_left_out(file: str, left_out: dict[Population, AreaError]) -> None:
    for number, (population, fault) in enumerate(left_out.items()):
        reason = f"left out until this is mended: {str(fault).removeprefix(f'{file}, ')}"
        note(file, str(population), "left_out", reason, warning=number < _MOST_WARNINGS)
    if rest := list(map(str, left_out))[_MOST_WARNINGS:]:
        names = "; ".join(rest[:60]) + "; and others" * (len(rest) > 60)
        warn(f"{file}: {len(rest)} more are left out, with their reasons in inputs.csv: {names}")


def _reader(header: Header) -> Reader | None:
    measures = header.measures
    if "age" not in header.keys and not header.ages_across:
        return q5_table if "q5" in measures else None
    if "born" in measures:
        return children_table
    if any(measure.endswith(("alive", "dead")) for measure in measures):
        return orphanhood_table
    if "status" in header.keys or measures & set(STATUSES):
        return marital_table
    return age_table if "count" in measures and not measures & set(RATES.names) else None


def _read_sheet(sheet: Sheet, entry: Entry, found: AreaFile, needed: Needed | None) -> None:
    if (unrelated := unrelated_table(sheet)) and (sheet.name or looks_like_table(sheet)):
        raise UnfitError(str(sheet.error(*unrelated)))
    header = find_header(sheet, lambda each: bool(_reader(each)))
    if header is None or (reader := _reader(header)) is None:
        raise no_table(sheet, entry, _NEEDS, ("count", "q5"))
    table = table_of(sheet, header, entry, _MEASURES[reader])
    usual_unit = settle_prospects(table)
    choose_records(table)
    grid = read_grid(long_form(table, reader is not q5_table, usual_unit))
    found.of_many |= table.has("record_type") or table.has("variant")
    found.blocks += _sound_blocks(grid, reader, found.left_out, needed)
    _note_columns(table, grid)


def _note_columns(table: Table, grid: Grid) -> None:
    areas = [population.area for population in grid.populations]
    # What else the Census's own tables hold is known to be no part of the count.
    official = all(area.official for area in areas)
    rows = grid.rows.max(axis=(1, 2, 3))
    telling = [
        index
        for index in unread_columns(table)
        if areas[0].name == UNNAMED
        or len(set(zip(areas, table.sheet.cells[rows, index], strict=True))) > len(set(areas))
    ]
    note_unread(table, known_layout=official, telling=telling)


def _sound_blocks(
    grid: Grid, reader: Reader, left_out: dict[Population, AreaError], needed: Needed | None
) -> list[Block]:
    """Read all at once. Only if that fails is each census of each area tried alone."""
    members: dict[Population, list[int]] = {}
    for index, population in enumerate(grid.populations):
        members.setdefault(population.whole, []).append(index)

    def leave_out(fault: AreaError) -> None:
        faulty, whole = fault.population, fault.population.whole
        if needed is None or (
            needed(faulty) and (faulty == whole or whole not in grid.populations)
        ):
            left_out.setdefault(whole, fault)
            members.pop(whole, None)
            return
        note(
            grid.table.sheet.file, str(faulty), "unused", f"is not needed, and has a fault: {fault}"
        )
        if own := [index for index in members.pop(whole, []) if grid.populations[index] != faulty]:
            members[whole] = own

    for fault in grid.faults:
        leave_out(fault)
    tried_alone = False
    while members:
        chosen = sorted(index for own in members.values() for index in own)
        sound = grid if len(chosen) == len(grid.populations) else grid[chosen]
        try:
            blocks = reader(sound)
        except AreaError as fault:
            leave_out(fault)
            for own in [] if tried_alone else list(members.values()):
                try:
                    reader(grid[own])
                except AreaError as its_own:
                    leave_out(its_own)
                except InputError:
                    continue  # it lacks what the table as a whole may have
            tried_alone = True
        else:
            _note_remarks(sound)
            return blocks
    return []


def _note_remarks(grid: Grid) -> None:
    warnings = 0
    for (part, _), (status, reason, warning) in grid.remarks.items():
        warnings += warning
        grid.table.note(part, status, reason, warning=warning and warnings <= _MOST_WARNINGS)
    if warnings > _MOST_WARNINGS:
        warn(
            f"{grid.table.sheet.place}: inputs.csv has {warnings - _MOST_WARNINGS} more such doubts"
        )
