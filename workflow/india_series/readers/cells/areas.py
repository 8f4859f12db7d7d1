"""Which area and which census each row of a table is about."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from india_series.errors import InputError
from india_series.readers.cells.headers import YEAR
from india_series.readers.cells.table import Index, Table, parse_year
from india_series.readers.cells.vocabulary import LEVEL, RESIDENCE
from india_series.readers.files.text import folded, quoted, words

UNNAMED = "unnamed"
INDIA = "00"
_OFFICIAL = re.compile(
    r"(state|ut|district) ?[-–:] ?(.+?)(?: ?\( ?(\d+) ?\)| (\d\d))?[ *]*", re.IGNORECASE
)
_CODE = re.compile(r"([0-9]{1,2})(?:-([0-9]{1,3}))?")
# The states that table C-8 of 2001 and table C-13 of 2011 name differently.
_NAMES_IN = {
    2001: {"uttaranchal", "orissa", "pondicherry"},
    2011: {"uttarakhand", "odisha", "puducherry", "nct of delhi"},
}
_AREA_KEYS = ("area_code", "country", "state", "state_name", "district", "district_name", "area")


@dataclass(frozen=True)
class Area:
    code: str
    name: str
    level: str
    in_india: bool = False  # known to be, so that India's census dates hold
    census_mark: int | None = None  # the census that its codes and name point to
    official: bool = False  # coded and named as in the Census of India's own tables


def settle_area_column(table: Table) -> None:
    """UNdata and table C-8 head their Total, Rural and Urban with the word Area."""
    keys = table.header.keys
    for column in list(keys.get("area", [])):
        if "residence" not in keys and all(map(RESIDENCE.of, table.texts(column)[1])):
            keys["residence"] = [column]
            keys["area"].remove(column)
    if keys.get("area") == []:
        del keys["area"]


def drop_subdistricts(table: Table) -> list[str]:
    below = np.zeros(len(table.rows), dtype=bool)
    for column in table.header.keys.get("subdistrict", []):
        codes, texts = table.texts(column, fill_down=False)
        below |= np.array([bool(text.strip("0")) for text in texts])[codes]
    if below.all():
        raise table.error(0, "holds only tehsils or towns. Head their names 'area' to read them")
    table.rows = table.rows[~below]
    return ["rows for tehsils and towns were not read"] if below.any() else []


def read_areas(table: Table) -> tuple[Index, list[Area]]:
    """The areas, and each row's place among them."""
    columns, combined = [], np.zeros(len(table.rows), dtype=np.intp)
    for key in (*_AREA_KEYS, "level"):
        for column in table.header.keys.get(key, []):
            # Beside a state, an empty district means the state itself.
            own_row = key.startswith("district") and (table.has("state") or table.has("state_name"))
            codes, texts = table.texts(column, fill_down=not own_row)
            columns.append((key, codes, texts))
            combined = pd.factorize(combined * len(texts) + codes)[0]
    areas: dict[str, tuple[int, Area]] = {}
    places = []
    for first in np.unique(combined, return_index=True)[1]:
        cells = {}
        for key, codes, texts in columns:
            text = texts[codes[first]]
            named = key in ("state", "district") and not text.isdecimal()
            cells[f"{key}_name" if named else key] = text
        area = _area(table, first, {key: text for key, text in cells.items() if text})
        places.append(areas.setdefault(area.code.casefold(), (len(areas), area))[0])
    return np.array(places, dtype=np.intp)[combined], [area for _, area in areas.values()]


def _area(table: Table, position: int, cells: dict[str, str]) -> Area:
    names = [
        cells[key] for key in ("country", "state_name", "district_name", "area") if key in cells
    ]
    official = _OFFICIAL.fullmatch(names[-1]) if names else None
    name = official[2] if official else names[-1] if names else ""
    state, district = cells.get("state"), cells.get("district")
    if not state and (code := _CODE.fullmatch(folded(cells.get("area_code", "")))):
        state, district = code[1], code[2]
    if state and len(state) < 4 and len(district or "") < 6:
        return _coded(state, district or "", name, official)
    level = LEVEL.of(cells.get("level", official[1] if official else ""))
    if "level" in cells and level is None:
        raise table.error(position, f"{quoted(cells['level'])} is not country, state or district")
    name = name or cells.get("area_code") or district or state or table.entry.get("area") or UNNAMED
    if folded(name) in ("india", "all india", "भारत"):
        return Area(name, name, "country", in_india=True)
    if "district_name" in cells or district:
        # District names repeat between states.
        code_text = cells.get("area_code") or "-".join(
            filter(None, [cells.get("state_name"), name])
        )
        return Area(code_text, name, level or "district", bool(official))
    whole = name == UNNAMED or list(cells.keys() - {"level", "area_code"}) == ["country"]
    level = level or ("country" if whole else "state")
    return Area(cells.get("area_code", name), name, level, bool(official))


def _coded(state: str, district: str, name: str, official: re.Match[str] | None) -> Area:
    """In 2001 a district's code is its two-digit serial in the state. In 2011 it has three."""
    number, serial = int(district or 0), official[3] or official[4] if official else None
    mark = next((year for year, names in _NAMES_IN.items() if folded(name) in names), None)
    if not (official or folded(name) == "india"):
        mark = None
    elif len(district) == 3 or (number and serial and int(serial) != number):
        mark = 2011
    elif district.startswith("0") and len(district) == 2:
        mark = 2001
    code = f"{int(state):02d}" + (f"-{number:03d}" if number else "")
    level = "district" if number else "state" if int(state) else "country"
    return Area(code, name or code, level, True, mark, bool(official) or level == "country")


def read_censuses(table: Table, areas: list[Area], needed: bool) -> tuple[Index, list[int]]:
    """The census years, and each row's place among them. 0 is none, if none is `needed`."""
    given, same = table.entry.get("census"), np.zeros(len(table.rows), dtype=np.intp)
    across = sorted({column.census or 0 for column in table.header.columns.values()})
    if table.has("census"):
        codes, years = table.key("census", parse_year, "a year")
    elif 0 not in across:
        codes, years = same, across
    else:
        year = given or _marked_year(table, areas)
        if year is None and needed:
            raise InputError(
                f"{table.sheet.place}: does not say which census it is from. Add a column named "
                f"census, or list it as {{path: {table.sheet.file}, census: <year>}}"
            )
        return same, [year or 0]
    if given and (other := next((year for year in years if year != given), None)):
        raise table.error(
            np.argmax(codes == years.index(other)),
            f"is from {other}, but the config lists the file with census: {given}",
        )
    return codes, years


def _marked_year(table: Table, areas: list[Area]) -> int | None:
    title = " ".join(map(words, table.sheet.cells[: table.header.first_row, :50].ravel()))
    marks = {area.census_mark for area in areas if area.census_mark}
    stated = (
        rf"(?:census(?: of \w+| year)? |^c ?\d+ [a-z ]+)({YEAR.pattern})|({YEAR.pattern}) census"
    )
    years = {int(m[1] or m[3]) for m in re.finditer(stated, " ".join(title.split()))}
    if len({match[0] for match in YEAR.finditer(title)}) > 1 and not marks:
        years = set()
    if year := parse_year(table.sheet.name):
        years.add(year)
    # Later censuses may keep the codes of 2011, so a stated year comes before the marks.
    found = years or marks
    return found.pop() if len(found) == 1 else None
