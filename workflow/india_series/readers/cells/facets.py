"""Whom each figure of a table counts, and in what unit: by its row, its column or the title."""

import re
from typing import TypeVar

import numpy as np

from india_series.methods.arrays import Array
from india_series.readers.account import config_lines
from india_series.readers.cells import units
from india_series.readers.cells.ages import (
    ALL_AGES,
    OPEN,
    Age,
    as_meant,
    open_group_after,
    parse_age,
)
from india_series.readers.cells.headers import Column
from india_series.readers.cells.table import Index, Table
from india_series.readers.cells.units import PERSONS_PER_UNIT, SHARES, UNITS
from india_series.readers.cells.unread import remarks_beside
from india_series.readers.cells.vocabulary import (
    ANY_SEX,
    OTHER_SEXES,
    PARENT,
    RESIDENCE,
    RESIDENCE_IN_HEADER,
    RESIDENCES,
    SEX_IN_HEADER,
    SEXES,
    STATUS,
)
from india_series.readers.files.text import quoted, words

T = TypeVar("T")
ALL_SEXES = (*SEXES, *OTHER_SEXES)
_SEX_IN_TITLE = {"male": r"\b(males?|men)\b", "female": r"\b(females?|women)\b"}
# Not the Ministry of Rural Development, nor the district of Bangalore Urban.
_RESIDENCE_IN_TITLE = re.compile(
    r"(?:^|[(,:;-] ?)(rural|urban)(?= ?(?:$|[),:;]|[0-9]))"
    r"|\b(rural|urban) (?:population|areas?|india|males?|females?|only)\b"
)


def spread(by_row: Index, names: list[T], by_column: list[T | None]) -> tuple[Index, list[T]]:
    """Each figure's place in a list of names: its column's name if it has one, else its row's."""
    own = [name for name in by_column if name is not None]
    listed = own if len(own) == len(by_column) else [*names, *own]
    places = {name: place for place, name in enumerate(dict.fromkeys(listed))}
    across = np.array([-1 if name is None else places[name] for name in by_column])[None, :]
    if len(own) == len(by_column):
        return across, list(places)
    down = np.array([places[name] for name in names])[by_row][:, None]
    return np.where(across >= 0, across, down) if own else down, list(places)


def _same(table: Table, place: int = 0) -> Index:
    return np.full(len(table.rows), place, dtype=np.intp)


def _placed(by_row: Index, order: tuple[str, ...], by_column: list[str | None]) -> Index:
    index, names = spread(by_row, list(order), by_column)
    return np.array([order.index(name) for name in names])[index]


def read_sexes(table: Table, by_column: list[str | None], by_title: bool = True) -> Index:
    """Each figure's place in `ALL_SEXES`."""
    given = table.entry.get("sex")
    if table.has("parent"):
        return table.choice("parent", PARENT, SEXES)[:, None]
    of_mothers = table.header.measures & {"born", "alive", "dead"}
    if of_mothers and (table.has("sex") or given):
        by_column = [None] * len(by_column)  # `women` is then the mothers, of sons or daughters
    if table.has("sex"):
        by_row = table.choice("sex", ANY_SEX, ALL_SEXES)
    else:
        sex = given or SEX_IN_HEADER.of(table.sheet.name)
        if not (sex or any(by_column) or of_mothers) and by_title and not table.captions:
            sex = _sex_in_title(table)
        by_row = _same(table, ALL_SEXES.index(sex or "both"))
    sexes = _placed(by_row, ALL_SEXES, by_column)
    if given and (others := sexes[sexes != SEXES.index(given)]).size:
        cause = f"has figures for {ALL_SEXES[others[0]]}, but the config lists it with sex: {given}"
        raise table.sheet.error(table.header.first_row, cause)
    return sexes


def _sex_in_title(table: Table) -> str | None:
    title = " ".join(map(words, [*table.title, table.sheet.name]))
    found = [sex for sex, pattern in _SEX_IN_TITLE.items() if re.search(pattern, title)]
    if len(found) != 1 or re.search(r"\bboth\b|ratio", title):
        return None
    table.note(
        "the title", "used", f"says that all are {found[0]}s. If not, list it with sex: both"
    )
    return found[0]


def read_residences(table: Table, by_column: list[str | None]) -> Index:
    """Each figure's place in `RESIDENCES`."""
    if table.has("residence"):
        return _placed(table.choice("residence", RESIDENCE, RESIDENCES), RESIDENCES, by_column)
    residence = RESIDENCE_IN_HEADER.of(table.sheet.name)
    title = " ".join(table.title).casefold()
    if not (residence or any(by_column) or table.captions) and ("rural" in title) != (
        "urban" in title
    ):
        said = filter(None, (_RESIDENCE_IN_TITLE.search(line.casefold()) for line in table.title))
        if match := next(said, None):
            residence = match[1] or match[2]
            reason = f"says that all are {residence}. If not, add a column named residence"
            table.note("the title", "used", reason)
    return _placed(_same(table, RESIDENCES.index(residence or "total")), RESIDENCES, by_column)


def read_measures(table: Table, columns: list[Column]) -> tuple[Index, list[str]]:
    named = [None if column.measure == "count" else column.measure for column in columns]
    if table.has("status"):
        wanted = "never married, married, widowed, divorced, separated, unspecified or total"
        return spread(*table.key("status", STATUS.of, wanted), named)
    return spread(_same(table), ["count"], named)


def read_ages(table: Table, across: list[Age | None]) -> tuple[Index, list[Age]]:
    by_row, ages = _same(table), [ALL_AGES]
    if table.has("age"):
        plain = list(filter(None, map(parse_age, table.texts(table.header.keys["age"][0])[1])))
        by_row, ages = table.key(
            "age",
            lambda text: parse_age(text) or open_group_after(text, plain),
            "an age such as 7, 5-9 or 80+",
        )
    if meant := as_meant([*ages, *filter(None, across)]):
        shown = [f"{label} as {age}" for label, age in sorted(meant.items())]
        reason = f"read {', '.join(shown[:2])} and so on, up to {shown[-1]}"
        last = max(meant.values())
        if early := last.end == OPEN and last.start < 80:
            reason += f". If the table is not cut off there, write its last age as {last}"
        table.note("ages", "changed", reason, warning=early)
    across = [age and meant.get(age, age) for age in across]
    return spread(by_row, [meant.get(age, age) for age in ages], across)


def read_units(table: Table, columns: list[Column], in_cells: Index) -> Index:
    """Each figure's place in `UNITS`: by its cell, else by its column, else by its row."""
    by_row, names = _same(table), [""]
    if table.has("unit"):
        by_row, texts = table.texts(table.header.keys["unit"][0])
        names = [units.named_unit(text) or "" for text in texts]
        for text in texts:
            if units.named_unit(text) is None and "unit" not in table.entry:
                reason = "is not a known unit, so 1 was taken for one person. Give the entry's unit"
                table.note(f"the unit {quoted(text)}", "unused", reason, warning=True)
    index, names = spread(by_row, names, [column.unit for column in columns])
    found = np.array([UNITS.index(name or None) for name in names])[index]
    return np.where(in_cells > 0, in_cells, found) if in_cells.any() else found


def persons_per_unit(table: Table, unit: Index, usual: str | None = None) -> Array:
    """What each count must be multiplied by. `usual` is the layout's own, if nothing is said."""
    present = {UNITS[place] for place in np.unique(unit)}
    said = {name for name in present if name in PERSONS_PER_UNIT}
    in_prose = _unit_in_prose(table) if None in present else None
    if None in present and not in_prose and not said:
        in_prose = usual
    scales = {"": PERSONS_PER_UNIT.get(in_prose or "", 1.0), **PERSONS_PER_UNIT}
    said |= {in_prose} if in_prose else set()
    if given := table.entry.get("unit"):
        scales = dict.fromkeys(scales, float(given))
        other = [name for name in sorted(said - {usual}) if PERSONS_PER_UNIT[name] != given]
        reason = f"each 1 is {given:,.12g} persons, as the config says"
        reason += f", though the file says {other[0]}" if other else ""
        table.note("counts", "changed" if given != 1 else "used", reason, warning=bool(other))
    elif said:
        reason = f"read in {' and '.join(sorted(said))}. If that is wrong, give the entry's unit"
        # "Percentage distribution (population in thousands)" may head either.
        in_shares = any(column.unit in SHARES for column in table.header.columns.values())
        doubt = (
            bool(in_prose) and not in_shares and units.base_said(" ".join(table.title)) == "percent"
        )
        reason += ". The title also speaks of percentages" * doubt
        table.note("counts", "changed", reason, warning=doubt)
    elif None in present and (line := next(filter(units.mentions_multiple, _prose(table)), None)):
        reason = "may give a unit, but 1 was taken for one person. Give the entry's unit"
        table.note(quoted(line), "unused", reason, warning=True)
    return np.array([scales.get(name or "", 1.0) for name in UNITS])[unit]


def _prose(table: Table) -> list[str]:
    if table.has("record_type"):  # a footnote of the UN's exports is about some one country
        return table.title
    return [*table.prose.values(), table.sheet.name, *remarks_beside(table)]


def _unit_in_prose(table: Table) -> str | None:
    said = sorted(set[str]().union(*map(units.multiples_said, _prose(table))))
    if len(said) > 1 and "unit" not in table.entry:
        lines_of = config_lines(table.entry, unit=int(PERSONS_PER_UNIT[said[0]]))
        cause = f"the titles and notes give both {said[0]} and {said[1]}. Say which {lines_of}"
        raise table.sheet.error(table.header.first_row, cause)
    return said[0] if said else None
