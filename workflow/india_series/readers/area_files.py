"""Read any file of areas' tables: recognise what each sheet holds, and check it."""

from collections.abc import Callable
from dataclasses import dataclass, field

from india_series.errors import InputError
from india_series.readers.cells.ages import parse_age
from india_series.readers.cells.areas import drop_subdistricts, settle_area_column
from india_series.readers.cells.grid import Grid, read_grid
from india_series.readers.cells.headers import Header, find_header
from india_series.readers.cells.table import Entry, read_table
from india_series.readers.cells.vocabulary import RATES, STATUSES
from india_series.readers.files.sheets import Sheet, sheets_of
from india_series.readers.layouts.blocks import Block
from india_series.readers.layouts.census_tables import age_table, marital_table
from india_series.readers.layouts.official_tables import NEEDED, unrelated_table
from india_series.readers.layouts.survey_tables import children_table, orphanhood_table, q5_table
from india_series.readers.layouts.undata import choose_records

Reader = Callable[[Grid, list[str]], list[Block]]


@dataclass
class AreaFile:
    blocks: list[Block] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what the file holds that was not read


def read_area_file(entry: Entry) -> AreaFile:
    """`entry` has `path`, and may have `census`, `date`, `area`, `decimal` and `encoding`."""
    found, faults = AreaFile(), []
    for sheet in sheets_of(entry):
        unrelated = unrelated_table(sheet)
        header = None if unrelated else find_header(sheet, lambda each: bool(_reader(each)))
        if header is None:
            faults.append(sheet.error(*unrelated) if unrelated else _no_header(sheet))
            found.notes.append(f"{sheet.place}: holds no table that is read")
        elif not _read_sheet(sheet, header, entry, found):  # C-14 comes with an empty template
            cause = "no data follows the header, so the table is empty or cut off"
            faults.insert(0, sheet.error(header.first_row, cause))
    if not found.blocks:
        raise faults[0]
    return found


def _no_header(sheet: Sheet) -> InputError:
    return sheet.error(
        0,
        "no header was recognised here or below. A table needs a column named age, and counts "
        f"under male and female or beside a column named sex. {NEEDED}",
    )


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


def _read_sheet(sheet: Sheet, header: Header, entry: Entry, found: AreaFile) -> bool:
    reader = _reader(header)
    assert reader
    wanted = {"q5"} if reader is q5_table else header.measures - {"q5", *RATES.names}
    wanted = {"count"} if reader is age_table else wanted
    for index in [
        index for index, column in header.columns.items() if column.measure not in wanted
    ]:
        del header.columns[index]
    table = read_table(sheet, header, entry, "age" if "age" in header.keys else None, parse_age)
    if not len(table.rows):
        return False
    settle_area_column(table)
    notes = drop_subdistricts(table) + choose_records(table)
    found.blocks += reader(read_grid(table, needs_census=reader is not q5_table), notes)
    found.notes += [f"{sheet.place}: {note}" for note in notes]
    return True
