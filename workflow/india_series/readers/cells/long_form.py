"""Any table in one long form: each figure with its area, span, sex, residence, age and measure."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

import numpy as np

from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.readers.account import NoTableError, UnfitError
from india_series.readers.cells.ages import Age, parse_age
from india_series.readers.cells.areas import Area, drop_subdistricts, settle_area_column
from india_series.readers.cells.facets import Facet, Facets, of_kin
from india_series.readers.cells.headers import Column, Header
from india_series.readers.cells.scales import persons_per_unit, rate_scales, read_units
from india_series.readers.cells.spans import Span, is_year, parse_span
from india_series.readers.cells.table import Entry, Index, Table, read_table
from india_series.readers.cells.titles import note_unread_words, sources
from india_series.readers.cells.units import SHARES
from india_series.readers.cells.unread import note_sheet, remarks_of
from india_series.readers.cells.vocabulary import NOT_COUNTS
from india_series.readers.files.sheets import Sheet
from india_series.readers.files.text import quoted


@dataclass(frozen=True)
class LongForm:
    table: Table
    columns: list[int]
    values: Array  # by row and column, in persons or per 1,000; NaN if none, infinite if faulty
    unit: Index  # as written, by its place in `UNITS`
    area: Facet[Area]
    span: Facet[Span]
    sex: Facet[str]
    residence: Facet[str]
    age: Facet[Age]
    measure: Facet[str]


def each_sheet(sheets: list[Sheet], read: Callable[[Sheet], None]) -> None:
    """A sheet that holds no table of the kind stops the file only if none does."""
    unfit: list[tuple[Sheet, InputError]] = []
    for sheet in sheets:
        try:
            read(sheet)
        except UnfitError as fault:
            unfit.append((sheet, fault))
    if len(unfit) == len(sheets):
        faults = (fault for _, fault in unfit)
        raise min(faults, key=lambda e: ("no data follows" not in str(e), type(e) is NoTableError))
    for sheet, reason in unfit:
        note_sheet(sheet, reason)


def table_of(sheet: Sheet, header: Header, entry: Entry, measures: Collection[str]) -> Table:
    """The rows and columns of these measures."""
    down = {column.measure for column in header.indicators.values() if column}
    for index, column in list(header.columns.items()):
        if column.measure not in measures and not (down and column.measure in ("count", "rate")):
            del header.columns[index]
        elif (
            column.measure not in NOT_COUNTS and column.span and not (down or is_year(column.span))
        ):
            del header.columns[index]  # a change between two censuses
    lead = next((key for key in ("age", "census", "period") if key in header.keys), None)
    lead = None if header.ages_across and lead != "age" else lead
    table = read_table(sheet, header, entry, lead, parse_age if lead == "age" else parse_span)
    if len(table.rows) and down:
        codes, texts = table.texts(header.keys["measure"][0])
        wanted = [bool((c := header.indicators.get(t)) and c.measure in measures) for t in texts]
        for text in [text for text, kept in zip(texts, wanted, strict=True) if not kept][:20]:
            unknown = header.indicators.pop(text, None) is None and text not in sheet.renamed
            reason = "is not known. Give its meaning with columns in the file's entry"
            reason = reason if unknown else "no estimate from this table takes it"
            table.note(f"the indicator {quoted(text)}", "unused", reason, warning=unknown)
        table.rows = table.rows[np.array(wanted)[codes]]
    if not len(table.rows):  # C-14 comes with an empty template
        cause = "no data follows the header, so the table is empty or cut off"
        kind = NoTableError if sheet.file.lower().endswith((".txt", ".md")) else UnfitError
        raise kind(str(sheet.error(header.first_row, cause)))
    settle_area_column(table)
    drop_subdistricts(table)
    return table


def long_form(table: Table, dated: bool = True, usual_unit: str | None = None) -> LongForm:
    """Nothing that is wrong with a row or a cell is raised here, since it may not be needed."""
    columns, of_rates = _wanted_columns(table), table.header.measures <= NOT_COUNTS
    counts = np.array([not of_rates and c.measure not in NOT_COUNTS for c in columns.values()])
    values, in_cells = _figures(table, list(columns), counts)
    facets = Facets(table, list(columns.values()), sources(table))
    area = facets.areas()
    span = facets.spans(area.names, dated)
    sex, residence, measure = facets.sexes(), facets.residences(), facets.measures()
    age, unit = facets.ages(in_groups=not of_rates), read_units(facets, in_cells)
    if of_rates:
        scale = rate_scales(table, measure, unit, values)
    else:
        scale = np.where(counts, persons_per_unit(table, unit, usual_unit), 1)
    if (scale != 1).any():
        values = np.where(scale != 1, np.round(values * scale, 6), values)
    if not any(each.official and each.level != "country" for each in area.names):
        by_sex = {} if of_kin(table) or measure.names == ["tfr"] else {"sex": sex.names}
        note_unread_words(table, by_sex | {"residence": residence.names}, remarks_of(table))
    return LongForm(table, list(columns), values, unit, area, span, sex, residence, age, measure)


def _wanted_columns(table: Table) -> dict[int, Column]:
    """Where shares stand beside their counts, the counts."""
    columns = table.header.columns
    shares = {i for i, c in columns.items() if c.unit in SHARES and c.measure not in NOT_COUNTS}
    counted = {column.measure for index, column in columns.items() if index not in shares}
    return {i: c for i, c in columns.items() if not (i in shares and c.measure in counted)}


def _figures(table: Table, columns: list[int], counts: Index) -> tuple[Array, Index]:
    """A dash is nil among counts, but not among rates and mean ages."""
    if counts.all() or not counts.any():
        return table.figures(columns, bool(counts.all()))
    shape = len(table.rows), len(columns)
    figures, units = np.empty(shape), np.empty(shape, dtype=np.intp)
    for chosen, are_counts in ((counts, True), (~counts, False)):
        own = np.array(columns)[chosen].tolist()
        figures[:, chosen], units[:, chosen] = table.figures(own, are_counts)
    return figures, units
