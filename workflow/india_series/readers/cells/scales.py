"""What each figure must be multiplied by, to be in persons or per 1,000."""

import re

import numpy as np

from india_series.methods.arrays import Array
from india_series.readers.account import config_lines
from india_series.readers.cells import units
from india_series.readers.cells.facets import Facet, Facets, spread
from india_series.readers.cells.table import Index, Table
from india_series.readers.cells.units import OUT_OF, PERSONS_PER_UNIT, SHARES, UNITS
from india_series.readers.cells.unread import remarks_beside
from india_series.readers.files.text import quoted, words

_NOT_PER_THOUSAND = {"tfr": 1.0, "e0": np.nan, "e5": np.nan, "lx": np.nan}
_OF_A_CHANGE = re.compile(r"\b(change|declin|growth|increase|share|confidence|interval)")


def read_units(facets: Facets, in_cells: Index) -> Index:
    """Each figure's place in `UNITS`: by its cell, else by its column, else by its row."""
    table, columns = facets.table, facets.columns
    by_row, names = facets.indicators("unit", "") or facets.same("")
    if table.has("unit"):
        by_row, texts = table.texts(table.header.keys["unit"][0])
        names = [units.named_unit(text) or "" for text in texts]
        for text in texts:
            if units.named_unit(text) is None and not table.entry.keys() & {"unit", "per"}:
                reason = "is not a known unit, and was passed over. Give the entry's unit or per"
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


def rate_scales(table: Table, measures: Facet[str], unit: Index, values: Array) -> Array:
    """To rates per 1,000 and a TFR per woman, whatever the table gives them out of."""
    ours = np.array([_NOT_PER_THOUSAND.get(name, 1e3) for name in measures.names])[measures.places]
    lines = [line for line in _prose(table) if not _OF_A_CHANGE.search(words(line))]
    in_prose = OUT_OF.get(units.base_said(" ".join(lines)) or "", np.nan)
    base = np.array([(OUT_OF | {"share": 1}).get(name or "", np.nan) for name in UNITS])[unit]
    by_prose = np.isnan(base) & (ours == 1e3)
    base = np.where(by_prose, in_prose, base)
    doubt = bool(by_prose.any()) and (len(measures.names) > 1 or in_prose == OUT_OF["percent"])
    if given := table.entry.get("per"):
        theirs = (ours == 1e3) | (measures.names == ["tfr"])
        if (theirs & (base != given) & ~np.isnan(base)).any():
            table.note("the entry's per", "used", "it overrides what the file says", warning=True)
        base, doubt = np.where(theirs, given, base), False
    is_q5 = np.broadcast_to(np.array(measures.names)[measures.places] == "q5", values.shape)
    if np.nanmax(values[is_q5 & np.isfinite(values)], initial=0) < 1:  # they are probabilities
        base = np.where(is_q5 & np.isnan(base), 1, base)
    scale = np.broadcast_to(np.nan_to_num(ours / base, nan=1), values.shape)
    for place in np.unique(np.broadcast_to(measures.places, values.shape)[scale != 1]):
        reason = f"turned into a rate per {'woman' if measures.names[place] == 'tfr' else '1,000'}"
        reason += ", by the title or a note. If that is wrong, give the entry's per" * doubt
        table.note(measures.names[place], "changed", reason, warning=doubt)
    if "unit" in table.entry:
        table.note("the entry's unit", "unused", "it is for counts. Rates take per", warning=True)
    return scale
