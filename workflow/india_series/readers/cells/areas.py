"""Which area each row of a table is about."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from india_series.geography import areas as geography
from india_series.geography.areas import INDIA
from india_series.geography.finding import (
    districts_named,
    name_key,
    said_borders,
    state_code,
    take_state,
)
from india_series.readers.account import UnfitError
from india_series.readers.cells.headers import parse_column
from india_series.readers.cells.table import Index, Table
from india_series.readers.cells.vocabulary import ANY_SEX, LEVEL, PARENT, RESIDENCE, take_measure
from india_series.readers.files.text import folded, quoted, words

UNNAMED = "unnamed"
_OFFICIAL = re.compile(
    r"(state|ut|district) ?[-–:] ?(.+?)(?: ?\( ?(\d+) ?\)| (\d\d))?[ *]*", re.IGNORECASE
)
_NUMBER = re.compile(r"([0-9]+|[0-9]{1,3}(?:[, ][0-9]{3})+)(?:[.,]0{1,2})?")
_DISTRICT_CODE = re.compile(r"([0-9]{1,2})-([0-9]{1,3})")
# The states that table C-8 of 2001 and table C-13 of 2011 name differently.
_NAMES_IN = {
    2001: {"uttaranchal", "orissa", "pondicherry"},
    2011: {"uttarakhand", "odisha", "puducherry", "nct of delhi"},
}
_AREA_KEYS = (
    *("area_code", "country", "state", "state_name", "within"),
    *("district", "district_name", "area", "level"),
)
_OF_ANY_TITLE = re.compile(
    r"\b(\d+|of|in|for|by|the|table|state|india|census|populations?|ages?|sex|groups?|five|single"
    r"|years?|distribution|(fe)?males?|total|rural|urban|marital|status|srs|estimates?|vital|rates?"
    r"|abridged|life|tables|per|thousands?|lakhs?|000s?|live|births|cent|to|and|residence|annual)\b"
)
_WHOLE = ("total", "all", "all districts", "state total")


@dataclass(frozen=True)
class Area:
    code: str  # the table's own, or else made of names
    name: str
    level: str
    in_india: bool = False  # known to be, so that India's census dates hold
    census_mark: int | None = None  # the census that its codes and name point to
    official: bool = False  # coded and named as in the Census of India's own tables
    coded: bool = False
    parent: str = ""  # the code or name of what it lies in, below the country
    country: str = ""  # if it is not India
    state_code: str = ""  # of the Indian state that it is, or lies in


@dataclass
class _Labels:
    """What one row says of its area."""

    codes: dict[str, str]
    names: list[str]  # from the widest down, without the country
    country: str
    level: str | None
    official: re.Match[str] | None
    names_district: bool


def code_key(code: str) -> str:
    """The same however a spreadsheet saved it: `09-005` as `9-5`, and `0101` as `101.0`."""
    parts = [_digits(part) or part for part in folded(code).split("-")]
    return "-".join(part.lstrip("0") or "0" if part.isdecimal() else part for part in parts)


def _digits(text: str) -> str | None:
    if re.fullmatch(r"[0-9](\.[0-9]+)?e\+?0?[0-9]", text := folded(text)):
        text = f"{float(text):.12g}"
    match = _NUMBER.fullmatch(text)
    return re.sub("[, ]", "", match[1]) if match and len(text) < 30 else None


def settle_area_column(table: Table) -> None:
    """Some columns show by their entries what they are, whatever their heading.

    UNdata and table C-8 head their Total, Rural and Urban with the word Area.
    """
    header, keys = table.header, table.header.keys
    taken = {*header.columns, *header.renamed, *(i for own in keys.values() for i in own)}
    unknown = [index for index in range(len(header.labels)) if index not in taken]
    for column in [*keys.get("area", []), *unknown]:
        if column in unknown and not isinstance(table.sheet.cells[table.rows[0], column], str):
            continue
        texts = table.texts(column)[1][:9]
        table.consulted.discard(column)
        for key, terms in (("residence", RESIDENCE), ("sex", ANY_SEX)):
            found = set(map(terms.of, texts))
            telling = found & {"rural", "urban", "male", "female"} and max(map(len, texts)) > 1
            across = any(getattr(each, key) for each in header.columns.values())
            if key not in keys and None not in found:
                if column not in unknown and key == "residence":
                    keys["area"].remove(column)
                    keys[key] = [column]
                    break
                if column in unknown and telling and not across:
                    keys[key] = [column]
    for column in [column for column in keys.get("area", []) if _groups_states(table, column)]:
        keys["area"].remove(column)
        table.note(f"column {quoted(header.labels[column])}", "unused", "only groups the states")
    if keys.get("area") == []:
        del keys["area"]
    if "parent" in keys and not any(map(PARENT.of, table.texts(keys["parent"][0])[1])):
        keys["within"] = keys.pop("parent")


def _groups_states(table: Table, column: int) -> bool:
    """A region may hold several states, as the South does, or be a part of one."""
    own = table.header.keys.get("state_name") or table.header.keys.get("state")
    if not own or "region" not in words(table.header.labels[column]):
        return False
    (region, regions), (state, states) = table.texts(column), table.texts(own[-1])
    if len(set(zip(region.tolist(), state.tolist(), strict=True))) > len(states):
        return False
    return all(not _digits(s) for s in states) and (column < own[-1] or len(regions) < len(states))


def drop_subdistricts(table: Table) -> None:
    below = np.zeros(len(table.rows), dtype=bool)
    for column in table.header.keys.get("subdistrict", []):
        codes, texts = table.texts(column, fill_down=False)
        below |= np.array([bool((_digits(text) or text).strip("0")) for text in texts])[codes]
    advice = "To read them, keep only their rows, and head their names 'area'"
    if below.all():
        cause = "holds only tehsils or towns. Head their names 'area' to read them"
        raise UnfitError(str(table.error(0, cause)))
    if below.any():
        table.note("tehsils and towns", "unused", f"their rows were not read. {advice}")
    table.rows = table.rows[~below]


def read_areas(table: Table) -> tuple[Index, list[Area]]:
    """The areas, and each row's place among them."""
    columns, combined = [], np.zeros(len(table.rows), dtype=np.intp)
    in_states = any(map(table.has, ("state", "state_name", "within")))
    for key in _AREA_KEYS:
        for column in table.header.keys.get(key, []):
            codes, texts = table.texts(column, fill_down=not _may_be_empty(table, key, in_states))
            columns.append((key, codes, texts))
            combined = pd.factorize(combined * len(texts) + codes)[0]
    firsts = np.unique(combined, return_index=True)[1]
    cells = [[(key, texts[codes[first]]) for key, codes, texts in columns] for first in firsts]
    for key, codes, texts in columns:
        if key == "level":
            _check_levels(table, codes, texts)
    labels = list(map(_labels, cells))
    states = _state_names(labels)
    named = table.entry.get("area") or (None if columns else _state_in_title(table))
    areas: dict[tuple[str, ...], tuple[int, Area]] = {}
    places = []
    for each in labels:
        area = _area(each, states, named)
        same = (
            code_key(area.code) * area.coded,
            *map(name_key, (area.name, area.parent, area.country)),
        )
        places.append(areas.setdefault(same, (len(areas), area))[0])
    found = [area for _, area in areas.values()]
    if (given := table.entry.get("area")) and all(area.name != given for area in found):
        reason = "the file names its own areas. Take the key out"
        table.note("the entry's area", "unused", reason, warning=True)
    return np.array(places, dtype=np.intp)[combined], found


def _state_in_title(table: Table) -> str | None:
    """Only if it says nothing else of the place: `Idukki, Kerala` is not the state."""
    said = {}
    for lines in ([table.sheet.name], table.title * (not table.captions)):
        code, rest = take_state(re.sub(r"(?i)\bindia\b", "", " ".join(lines)))
        rest = _OF_ANY_TITLE.sub(" ", take_measure(words(rest))[1]).strip()
        if code not in (None, INDIA):
            said[geography.areas()[code or ""].name] = not rest or bool(parse_column((rest,)))
    name = next((name for name, plainly in said.items() if plainly), None)
    for other in said:
        reason = f"names the area as {name}" if other == name else f"names {other}, but is not read"
        reason += ". If that is wrong, give the entry's area"
        table.note("the title", "used", reason, warning=other != name)
    return name


def state_area(code: str) -> Area:
    return _area(_labels([("area", geography.areas()[code].name)]), {}, None)


def _may_be_empty(table: Table, key: str, in_states: bool) -> bool:
    """Beside a state, an empty district is the state itself. A state has no parent to give."""
    if key == "within" or (table.has("level") and key in ("state", "state_name")):
        return not _is_merged(table, table.header.keys[key][0])
    return (
        key.startswith("district")
        and in_states
        and not _is_merged(table, table.header.keys[key][0])
    )


def _is_merged(table: Table, column: int) -> bool:
    """Whether each label stands only in the first of its rows."""
    cells = table.sheet.cells[table.rows, column]
    return (
        table.has("age") and not ((cells[1:] != "") & (cells[:-1] != "")).any() and cells[0] != ""
    )


def _check_levels(table: Table, codes: Index, texts: list[str]) -> None:
    wrong = np.array([bool(text) and not LEVEL.of(text) for text in texts])[codes]
    cause = "is not country, state or district"
    table.fail(wrong, "area", lambda at: f"{quoted(texts[codes[at]])} {cause}")


def _labels(cells: list[tuple[str, str]]) -> _Labels:
    codes, said = {}, {}
    named: list[tuple[str, str]] = []
    for key, text in cells:
        digits = _digits(text)
        if key in ("country", "level"):
            said[key] = text
        elif key == "area_code" or (key in ("state", "district") and digits):
            codes[key] = digits or text
        elif text and not (named and folded(text) in _WHOLE):
            named.append((key, text))
    official = _OFFICIAL.fullmatch(named[-1][1]) if named else None
    level = LEVEL.of(said.get("level") or (official[1] if official else ""))
    names_district = any(key.startswith("district") for key, _ in named)
    names = [match[2] if (match := _OFFICIAL.fullmatch(text)) else text for _, text in named]
    if len(names) > 1 and state_code(names[0]) == INDIA:
        said["country"] = names.pop(0)
    repeated = len(names) > 1 and name_key(names[-1]) == name_key(names[-2])
    if repeated and not (level == "district" or (names_district and len(names) == 2)):
        names.pop()
    country = said.get("country", "")
    if names and name_key(names[0]) == name_key(country) and (len(names) > 1 or not names_district):
        names.pop(0)
    if "state" not in codes and (both := _DISTRICT_CODE.fullmatch(codes.get("area_code", ""))):
        codes = {"state": both[1], "district": both[2]}
    codes = {key: code for key, code in codes.items() if code}
    return _Labels(codes, names, country, level, official, names_district)


def _state_names(labels: list[_Labels]) -> dict[int, set[str]]:
    """The names that the table gives with each state's code."""
    names: dict[int, dict[str, str]] = {}
    for each in labels:
        own = each.codes.get("area_code", "")
        if state := each.codes.get("state") or (own if own.isdecimal() else ""):
            below = each.names_district or each.level == "district"
            below = below or int(each.codes.get("district", 0)) > 0
            if len(each.names) > below:
                name = each.names[0]  # Orissa is Odisha, and undivided Bihar is no part of Bihar
                key = state_code(name) or (said_borders(name) or [name_key(name)])[0]
                names.setdefault(int(state), {})[key] = name
    return {code: set(found.values()) for code, found in names.items()}


def _area(labels: _Labels, states: dict[int, set[str]], given: str | None) -> Area:
    codes, names, level = labels.codes, labels.names, labels.level
    indian = state_code(labels.country) == INDIA
    foreign = "" if indian else labels.country
    if len(codes.get("state", "....")) < 4 and len(codes.get("district", "")) < 6:
        return _coded(labels, states.get(int(codes["state"]), set()), foreign)
    code = codes.get("area_code") or "-".join(codes.values())
    code = code.zfill(2) if code.isdecimal() else code
    name = names[-1] if names else labels.country or given or code or UNNAMED
    if not foreign and state_code(name) == INDIA:
        return Area(code or name, name, "country", True, coded=bool(code), state_code=INDIA)
    if labels.names_district or "district" in codes or len(names) > 1:
        level = level or "district"
    level = level or ("country" if name in (UNNAMED, labels.country) else "state")
    state = (
        "" if foreign or (level == "district" and len(names) < 2) else state_code([*names, name][0])
    )
    # A code is the Census of India's only if the name bears that out.
    agrees = bool(state) and code == state and level == "state"
    return Area(
        code or "-".join([*names[:-1], name]),  # district names repeat between states
        name,
        level,
        in_india=not foreign and (indian or agrees or bool(labels.official)),
        coded=bool(code),
        parent="-".join(names[:-1]),
        country=foreign,
        state_code=_of_2011(state, name) if state and level == "district" else state or "",
    )


def _coded(labels: _Labels, state_names: set[str], foreign: str) -> Area:
    """An area under a state's code, which is the Census of India's unless its name says not."""
    state, district = f"{int(labels.codes['state']):02d}", labels.codes.get("district", "")
    name, official = [labels.country, *labels.names][-1], labels.official
    code = state + (f"-{int(district):03d}" if int(district or 0) else "")
    within = len(labels.names) > 1 or labels.names_district or len(state_names) > 1
    within &= labels.names_district or [*map(state_code, labels.names)] != [state]
    if within and code == state and not official:
        own = labels.codes.get("area_code")
        area = Area(own or f"{state}-{name}", name, labels.level or "district", coded=bool(own))
    else:
        whole = state == INDIA and state_code(name or "India") == INDIA
        level = "district" if code != state else "country" if whole else "state"
        area = Area(code, name if labels.names or (whole and name) else code, level, coded=True)
    its_name = min(state_names) if len(state_names) == 1 else None
    named = state_code(its_name) if its_name else None
    if foreign or (its_name and not _bears_out(named, state) and not official):
        parent = (its_name or state) * (area.level == "district")
        known = "" if foreign else named or ""
        indian = bool(labels.country) and not foreign
        return replace(area, parent=parent, country=foreign, state_code=known, in_india=indian)
    known = named or (state if state in geography.areas() else "")
    return replace(
        area,
        in_india=True,
        census_mark=_census_mark(district, name, official),
        official=bool(official) or area.level == "country",
        parent=state * (area.level == "district"),
        state_code=_of_2011(known, name) if known and area.level == "district" else known,
    )


def _bears_out(named: str | None, code: str) -> bool:
    """Telangana may stand under its own code, or under Andhra Pradesh's as in 2011."""
    return named in geography.areas() and code in (named, geography.state_of(named or "", "2011"))


def _of_2011(state: str, district: str) -> str:
    """A district listed under one of today's states has its series in that of 2011."""
    if state == INDIA:
        return state
    own = [each.unit for each in districts_named(district, state)]
    return geography.state_of(own[0] if own else geography.units_of(state, "today")[-1], "2011")


def _census_mark(district: str, name: str, official: re.Match[str] | None) -> int | None:
    """In 2001 a district's code is its two-digit serial in the state. In 2011 it has three."""
    number, serial = int(district or 0), official[3] or official[4] if official else None
    if not (official or folded(name) == "india"):
        return None
    if len(district) == 3 or (number and serial and int(serial) != number):
        return 2011
    if district.startswith("0") and len(district) == 2:
        return 2001
    return next((year for year, names in _NAMES_IN.items() if folded(name) in names), None)
