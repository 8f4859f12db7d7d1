"""Small national tables: census totals and the SRS's yearly rates."""

from collections.abc import Callable, Iterator
from datetime import date

import numpy as np

from india_series.errors import refuse
from india_series.geography.areas import INDIA
from india_series.methods.arrays import Array, floats
from india_series.readers.account import NoTableError
from india_series.readers.cells import facets
from india_series.readers.cells.ages import parse_age
from india_series.readers.cells.areas import UNNAMED, read_areas, settle_area_column
from india_series.readers.cells.dates import decimal_year, read_dates
from india_series.readers.cells.grid import BOTH, figure
from india_series.readers.cells.headers import Header, find_header
from india_series.readers.cells.table import Entry, Mask, Table, parse_year, read_table
from india_series.readers.cells.totals import leeway
from india_series.readers.cells.units import OUT_OF, UNITS, base_said
from india_series.readers.cells.unread import differing_columns, no_table, note_sheet, note_unread
from india_series.readers.cells.vocabulary import RATES, SEXES
from india_series.readers.files.sheets import sheets_of

__all__ = ["SRS_RATES", "Figures", "Key", "census_totals", "decimal_year", "srs"]

Key = tuple[int | str, ...]
SRS_RATES = tuple(name for name in RATES.names if name != "lx")
_LIMITS = {"cbr": (5, 70), "cdr": (1, 70), "tfr": (0.5, 10)}  # the others are 1 to 500 per 1,000


class Figures(dict[Key, Array]):
    """A file's figures. `places` has the sheet and row of each, and of each age within one."""

    def __init__(self) -> None:
        super().__init__()
        self.places: dict[Key, str] = {}
        self._rows: dict[Key, int] = {}

    def keep(self, key: Key, value: float, table: Table, position: int) -> None:
        row = table.rows[position]
        here = f"{table.sheet.place}, row {row + 1}"
        first, place = self._rows.setdefault(key, row), self.places.setdefault(key, here)
        if self.setdefault(key, floats(value)) != value:
            values = f"{figure(value)} here and {figure(float(self[key]))} in {place}"
            cause = f"duplicates disagree for {' '.join(map(str, key))}: {values}"
            if place == here:
                cause += ". Two columns give it: pass over one with columns in the file's entry"
            elif place.startswith(f"{table.sheet.place}, row"):
                cause += differing_columns(table, first, row)
            raise table.error(position, cause)


def national_tables(
    entry: Entry, fits: Callable[[Header], bool], lead: str, needs: str, usual: str
) -> Iterator[Table]:
    """The file's tables that fit, with only the rows for all India. The rest is accounted for."""
    passed_over, sheets = [], sheets_of(entry)
    for sheet in sheets:
        if (header := find_header(sheet, fits)) is None:
            passed_over.append((sheet, no_table(sheet, entry, f"It needs {needs}", usual)))
            continue
        table = read_table(sheet, header, entry, lead, parse_age if lead == "age" else parse_year)
        if not len(table.rows):
            passed_over.append((sheet, sheet.error(header.first_row, "no data follows the header")))
        elif lack := _keep_national(table):
            passed_over.append((sheet, sheet.error(header.first_row, lack)))
        else:
            yield table
            note_unread(table)
    if len(passed_over) == len(sheets):
        raise min((fault for _, fault in passed_over), key=lambda e: isinstance(e, NoTableError))
    for sheet, fault in passed_over:
        note_sheet(sheet, fault)


def _keep_national(table: Table) -> str | None:
    """What the table lacks, if it has nothing on India as a whole."""
    settle_area_column(table)
    columns = table.header.columns
    place, areas = read_areas(table)
    india = np.array([area.state_code == INDIA or area.name == UNNAMED for area in areas])
    whole = facets.read_residences(table, [column.residence for column in columns.values()]) == 0
    whole = np.broadcast_to(whole, (len(table.rows), len(columns))) & india[place][:, None]
    if not whole.any():
        return "holds no figures for India as a whole, with rural and urban together"
    if others := [area.name for area, ours in zip(areas, india, strict=True) if not ours]:
        names = ", ".join(others[:5]) + f" and {len(others) - 5} more" * (len(others) > 5)
        reason = "only India's rows are read here. States' figures go under inputs.state_rates, "
        table.note(names, "unused", f"{reason}state_censuses or state_mortality")
    if not whole[india[place]].all():
        table.note("rural and urban figures", "unused", "only those for all India are needed")
    _keep(table, whole)
    return None


def _keep(table: Table, cells: Mask) -> None:
    """Only the rows and columns that hold any of these figures."""
    table.rows = table.rows[cells.any(axis=1)]
    for index, wanted in zip(list(table.header.columns), cells.any(axis=0), strict=True):
        if not wanted:
            del table.header.columns[index]
            table.consulted.add(index)


def only_measures(table: Table, names: tuple[str, ...]) -> None:
    for index, column in list(table.header.columns.items()):
        if column.measure not in names:
            del table.header.columns[index]


def years_of(table: Table, key: str) -> list[int]:
    codes, years = table.key(key, parse_year, "a year")
    return [years[code] for code in codes]


def census_totals(entry: Entry) -> Figures:
    def fits(header: Header) -> bool:
        sexes = {column.sex for column in header.columns.values() if column.measure == "count"}
        dated = "date" in header.keys or "date" in entry
        return "census" in header.keys and dated and {"male", "female"} <= sexes

    figures, needs = Figures(), "the columns census, date, male and female"
    for table in national_tables(entry, fits, "census", needs, "male"):
        only_measures(table, ("count",))
        columns = {i: c for i, c in table.header.columns.items() if c.unit not in OUT_OF}
        counts, in_cells = table.figures_in_units(list(columns))
        scale = facets.persons_per_unit(
            table, facets.read_units(table, [*columns.values()], in_cells)
        )
        # A table in lakhs or millions is rounded to its last decimal.
        decimals = next(
            (d for d in range(7) if np.allclose(counts, counts.round(d), 0, 1e-9, True)), 7
        )
        rounding = scale.max() / 10**decimals / 2 if scale.max() > 1 else 0
        counts = np.round(counts * scale, 6)
        days = read_dates(table) if table.has("date") else None
        for position, year in enumerate(years_of(table, "census")):
            when = decimal_year(days[position] if days else date.fromisoformat(entry["date"]))
            if abs(when - year - 0.5) > 1.5:
                raise table.error(
                    position, f"the date is not within a year of the census of {year}"
                )
            figures.keep((year, "date"), when, table, position)
            row = {"both": np.nan}
            for column, count in zip(columns.values(), counts[position], strict=True):
                row[sex := column.sex or "both"] = count
                if sex in SEXES[:BOTH] and not count >= 1e6:
                    cause = (
                        f"the total of {sex}s must be given in persons, or with the entry's unit"
                    )
                    raise table.error(position, cause)
                if sex in SEXES[:BOTH]:
                    figures.keep((year, sex), count, table, position)
            _check_persons(table, position, row, rounding)
    return figures


def _check_persons(table: Table, position: int, row: dict[str, float], rounding: float) -> None:
    sexes = row["male"] + row["female"]
    others = np.nansum([count for sex, count in row.items() if sex not in SEXES])
    miss = min(abs(row["both"] - sexes), abs(row["both"] - sexes - others))
    sums = f"males and females add to {figure(sexes)}, not to their total of {figure(row['both'])}"
    if miss > 3 * rounding + leeway(floats(sexes), floats(rounding)):
        raise table.error(position, sums)
    if miss > 0:
        table.note(f"row {table.rows[position] + 1}", "used", f"{sums}. That is taken for rounding")
    if others:
        table.note("those of neither sex", "unused", "the estimates are of males and females")


def srs(entry: Entry) -> Figures:
    def fits(header: Header) -> bool:
        return "census" in header.keys and bool(header.measures & set(SRS_RATES))

    figures, needs = Figures(), f"the column year and any of {', '.join(SRS_RATES)}"
    faults = []
    for table in national_tables(entry, fits, "census", needs, "OUR HEADING"):
        only_measures(table, SRS_RATES)
        columns = table.header.columns
        both = facets.read_sexes(table, [column.sex for column in columns.values()]) == BOTH
        if not both.any():
            raise table.error(0, "holds rates for one sex only, and those of both are needed")
        if not both.all():
            table.note("rates by sex", "unused", "only those of both sexes together are needed")
        _keep(table, np.broadcast_to(both, (len(table.rows), len(columns))))
        rates = _per_thousand(table)
        for position, year in enumerate(years_of(table, "census")):
            for column, rate in zip(columns.values(), rates[position], strict=True):
                low, high = _LIMITS.get(column.measure, (1, 500))
                if rate < low or rate > high:
                    cause = f"{column.measure} must be {low} to {high}, not {figure(rate)}"
                    faults.append(str(table.error(position, cause)))
                elif not np.isnan(rate):
                    figures.keep((year, column.measure), rate, table, position)
    refuse(faults[:10])
    return figures


def _per_thousand(table: Table) -> Array:
    """The rates per 1,000 and the TFR per woman, whatever the table gives them out of."""
    columns = list(table.header.columns.values())
    rates, in_cells = table.figures_in_units(list(table.header.columns), counts=False)
    is_tfr = np.array([column.measure == "tfr" for column in columns])
    # A title's "per cent" may be about a change, so only "per 100" and its like count.
    said = base_said(" ".join(line for line in table.title if "per 100" in line.casefold()))
    bases = np.array([OUT_OF.get(name or "", np.nan) for name in UNITS])
    base = bases[facets.read_units(table, columns, in_cells)]
    base = np.where(np.isnan(base), np.where(is_tfr, 1, OUT_OF.get(said or "", 1000)), base)
    scale = np.where(is_tfr, 1, 1000) / base
    for column in np.flatnonzero((scale != 1).any(axis=0)):
        ours = "per woman" if is_tfr[column] else "per 1,000"
        table.note(columns[column].measure, "changed", f"turned into a rate {ours}")
    if "unit" in table.entry:
        table.note("the entry's unit", "unused", "it is for counts, not rates", warning=True)
    return np.where(scale != 1, np.round(rates * scale, 9), rates)
