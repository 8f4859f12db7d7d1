"""Small national tables: census totals, the SRS's yearly rates and its life tables."""

import re
from collections.abc import Callable, Iterator
from datetime import date, datetime

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.methods.life_table import abridged_ages
from india_series.readers.cells.ages import parse_age
from india_series.readers.cells.areas import settle_area_column
from india_series.readers.cells.grid import figure
from india_series.readers.cells.headers import Header, find_header
from india_series.readers.cells.table import Entry, Table, parse_year, read_table
from india_series.readers.cells.vocabulary import RATES, RESIDENCE, RESIDENCES, SEX, SEXES
from india_series.readers.files.sheets import sheets_of
from india_series.readers.files.text import folded

Key = tuple[int | str, ...]
Figures = dict[Key, Array]
SRS_RATES = tuple(name for name in RATES.names if name != "lx")
_LIMITS = {"cbr": (5, 70), "cdr": (1, 70), "tfr": (0.5, 10)}  # the others are 1 to 500 per 1,000
_DATE_FORMATS = ("%Y-%m-%d", "%d-%m-%Y", "%m-%d-%Y", "%d-%b-%Y", "%d-%B-%Y", "%b-%d-%Y", "%B-%d-%Y")


def decimal_year(day: date) -> float:
    return day.year + (day.month - 1 + (day.day - 1) / 31) / 12


def _tables(entry: Entry, fits: Callable[[Header], bool], lead: str, needs: str) -> Iterator[Table]:
    """The file's tables that fit, with only the rows for all India."""
    sheets, found = sheets_of(entry), False
    for sheet in sheets:
        if header := find_header(sheet, fits):
            table = read_table(
                sheet, header, entry, lead, parse_age if lead == "age" else parse_year
            )
            if len(table.rows):
                _keep_national(table)
                found = True
                yield table
    if not found:
        raise sheets[0].error(0, f"no table was found here or below. It needs {needs}, and rows")


def _keep_national(table: Table) -> None:
    settle_area_column(table)
    keep = np.ones(len(table.rows), dtype=bool)
    if table.has("residence"):
        keep &= table.choice("residence", RESIDENCE, RESIDENCES) == 0
    for key in table.header.keys.keys() & {"area", "country", "state", "state_name"}:
        codes, texts = table.texts(table.header.keys[key][0])
        keep &= np.array([folded(text) in ("india", "all india", "0", "00") for text in texts])[
            codes
        ]
    if not keep.any():
        raise table.error(0, "holds no rows for India as a whole")
    table.rows = table.rows[keep]
    for index in [index for index, column in table.header.columns.items() if column.residence]:
        del table.header.columns[index]
    if not table.header.columns:
        raise table.error(0, "holds no columns for India as a whole")


def _years(table: Table, key: str) -> list[int]:
    codes, years = table.key(key, parse_year, "a year")
    return [years[code] for code in codes]


def _keep(figures: Figures, key: Key, value: float, table: Table, position: int) -> None:
    if figures.setdefault(key, floats(value)) != value:
        what = " ".join(map(str, key))
        cause = f"duplicates disagree for {what}: {figure(value)} and {figure(float(figures[key]))}"
        raise table.error(position, cause)


def census_totals(entry: Entry) -> Figures:
    def fits(header: Header) -> bool:
        sexes = {column.sex for column in header.columns.values() if column.measure == "count"}
        return {"census", "date"} <= header.keys.keys() and {"male", "female"} <= sexes

    figures: Figures = {}
    for table in _tables(entry, fits, "census", "the columns census, date, male and female"):
        columns = {index: column.sex or "both" for index, column in table.header.columns.items()}
        counts, dates = table.figures(list(columns)), _dates(table)
        for position, year in enumerate(_years(table, "census")):
            row = dict(zip(columns.values(), counts[position], strict=True))
            if abs(dates[position] - year - 0.5) > 1.5:
                raise table.error(
                    position, f"the date is not within a year of the census of {year}"
                )
            _keep(figures, (year, "date"), dates[position], table, position)
            for sex in SEXES[:2]:
                if not row[sex] >= 1e6:
                    raise table.error(position, f"the total of {sex}s must be given in persons")
                _keep(figures, (year, sex), row[sex], table, position)
            if abs(row.get("both", np.nan) - row["male"] - row["female"]) > 0:
                raise table.error(position, "males and females do not add to their total")
    return figures


def _dates(table: Table) -> list[float]:
    """One format must fit every row, and no other may fit with another meaning."""
    codes, texts = table.texts(table.header.keys["date"][0], fill_down=False)
    plain = [
        re.sub(r"[/., ]+", "-", re.sub(r"[ t]\d\d?:\d\d.*", "", folded(text))) for text in texts
    ]
    readings, furthest = set(), 0
    for pattern in _DATE_FORMATS:
        days = []
        try:
            for text in plain:
                days.append(datetime.strptime(text, pattern).date())
        except ValueError:
            furthest = max(furthest, len(days))
        else:
            readings.add(tuple(days))
    if len(readings) != 1:
        code = 0 if readings else furthest
        fault = "could have its day or its month first" if readings else "is not a date"
        raise table.error(
            np.argmax(codes == code), f"'{texts[code]}' {fault}. Write it as 2011-03-01"
        )
    (days_read,) = readings
    return [decimal_year(days_read[code]) for code in codes]


def srs(entry: Entry) -> Figures:
    def fits(header: Header) -> bool:
        return "census" in header.keys and bool(header.measures & set(SRS_RATES))

    figures: Figures = {}
    for table in _tables(
        entry, fits, "census", f"the column year and any of {', '.join(SRS_RATES)}"
    ):
        columns = {
            index: column.measure
            for index, column in table.header.columns.items()
            if column.measure in SRS_RATES and column.sex in (None, "both")
        }
        if table.has("sex"):
            table.rows = table.rows[table.choice("sex", SEX, SEXES) == SEXES.index("both")]
        rates = table.figures(list(columns), counts=False)
        for position, year in enumerate(_years(table, "census")):
            for name, rate in zip(columns.values(), rates[position], strict=True):
                low, high = _LIMITS.get(name, (1, 500))
                if rate < low or rate > high:
                    raise table.error(
                        position, f"{name} must be {low} to {high}, not {figure(rate)}"
                    )
                if not np.isnan(rate):
                    _keep(figures, (year, name), rate, table, position)
    return figures


def _period_end(text: str) -> int | None:
    if match := re.fullmatch(r"([0-9]{4}) ?(?:-|to) ?([0-9]{2}|[0-9]{4})", folded(text)):
        return int(match[1]) + (int(match[2]) - int(match[1])) % 100
    return None


def srs_life_tables(entry: Entry) -> Figures:
    def fits(header: Header) -> bool:
        keys = header.keys.keys()
        return "lx" in header.measures and "age" in keys and bool(keys & {"last_year", "period"})

    figures: Figures = {}
    for table in _tables(entry, fits, "age", "the columns first_year, last_year, sex, age and lx"):
        columns = {i: each.sex for i, each in table.header.columns.items() if each.measure == "lx"}
        survivors = table.figures(list(columns), counts=False)
        age, ages = table.key("age", parse_age, "an age")
        if table.has("last_year"):
            ends = _years(table, "last_year")
        else:
            codes, periods = table.key("period", _period_end, "a period such as 2011-15")
            ends = [periods[code] for code in codes]
        sexes = table.choice("sex", SEX, SEXES) if table.has("sex") else np.full(len(ends), 2)
        cells: Figures = {}
        positions: dict[Key, dict[int, int]] = {}
        for (position, column), value in np.ndenumerate(survivors):
            key = (ends[position] - 4, list(columns.values())[column] or SEXES[sexes[position]])
            if key[1] != "both" and not np.isnan(value):
                _keep(cells, (*key, ages[age[position]].start), value, table, position)
                positions.setdefault(key, {})[ages[age[position]].start] = position
        if not positions:
            raise table.error(0, "holds no life table for males or females")
        figures |= {key: _life_table(table, key, cells, rows) for key, rows in positions.items()}
    return figures


def _life_table(table: Table, key: Key, cells: Figures, positions: dict[int, int]) -> Array:
    ages = abridged_ages(70)
    if missing := [age for age in ages if age not in positions]:
        cause = f"the {key[1]} table that ends in {int(key[0]) + 4} lacks age {missing[0]}"
        raise table.error(max(positions.values()), cause)
    survivors = floats([cells[*key, age] for age in ages])
    if (wrong := (np.diff(survivors) >= 0) | (survivors[1:] < survivors[:-1] / 4)).any():
        age = ages[np.argmax(wrong) + 1]
        raise table.error(positions[age], f"lx must fall with age, and stay plausible, at {age}")
    return survivors / survivors[0]
