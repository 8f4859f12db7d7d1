"""Tables of rates, totals or survivors as a list of figures, from which a reader keeps its own."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from india_series.errors import InputError, refuse
from india_series.methods.arrays import floats
from india_series.readers.account import config_lines
from india_series.readers.cells.ages import ALL_AGES, Age
from india_series.readers.cells.areas import Area
from india_series.readers.cells.grid import figure
from india_series.readers.cells.headers import Header, find_header
from india_series.readers.cells.long_form import LongForm, each_sheet, long_form, table_of
from india_series.readers.cells.spans import Span
from india_series.readers.cells.stacked import parted
from india_series.readers.cells.table import Entry, Table
from india_series.readers.cells.totals import leeway
from india_series.readers.cells.units import SHARES, UNITS
from india_series.readers.cells.unread import duplicate_advice, no_table, note_unread
from india_series.readers.files.sheets import Sheet, sheets_of
from india_series.readers.files.text import folded

Key = TypeVar("Key", bound=Hashable)
_UNSEXED = 0.002  # the sexes of table A-2 omit a territory in some years
_FACETS = ("area", "span", "sex", "residence", "age", "measure")
_FACET_OF_KEY = dict.fromkeys(("census", "period", "first_year", "last_year"), "span")
_LIMITS: dict[str, tuple[float, float]] = {"cbr": (5, 70), "cdr": (1, 70), "tfr": (0.5, 10)}
_LIMITS |= {"q5": (1, 600), "e5": (20, 90), "e0": (15, 95), "count": (0, 1e13), "lx": (0, 1e13)}
_UNITS = {"tfr": "births per woman", "e5": "years", "e0": "years"}


@dataclass(frozen=True)
class Figure:
    area: Area
    span: Span
    sex: str
    residence: str
    age: Age
    measure: str
    value: float
    table: Table
    row: int  # of the sheet
    column: int
    faults: dict[str, str]  # by the facet that could not be read, or `value`

    @property
    def place(self) -> str:
        return f"{self.table.sheet.place}, row {self.row + 1}"

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")


def list_figures(entry: Entry, measures: Collection[str], needs: str) -> list[Figure]:
    """Those of these measures. Columns of dates and of `years` reported are left to the reader."""
    found: list[Figure] = []

    def fits(header: Header) -> bool:
        return bool(header.measures & {*measures}) and (
            "age" in header.keys or "lx" not in measures
        )

    def read(sheet: Sheet) -> None:
        if (header := find_header(sheet, fits)) is None:
            raise no_table(sheet, entry, f"It needs {needs}", measures)
        table = table_of(sheet, header, entry, measures)
        found.extend(_figures(long := long_form(table)))
        labels = list(map(folded, header.labels))
        later = [index for index, label in enumerate(labels) if label == "years"]
        known = "tot_m" in labels or all(area.official for area in long.area.names)
        note_unread(table, [*later, *header.keys.get("date", [])], known)

    each_sheet([part for sheet in sheets_of(entry) for part in parted(sheet, fits)], read)
    return without(found, "measure", lambda name: name not in measures, "not needed here")


def _figures(long: LongForm) -> Iterator[Figure]:
    table, shape = long.table, long.values.shape
    facets = [
        (np.broadcast_to(f.places, shape), f.names) for f in (getattr(long, n) for n in _FACETS)
    ]
    shares = np.broadcast_to(np.isin(long.unit, [UNITS.index(name) for name in SHARES]), shape)
    for position, place in np.argwhere(~np.isnan(long.values)).tolist():
        value, column = float(long.values[position, place]), long.columns[place]
        faults = {
            _FACET_OF_KEY.get(key, key): cause(position)
            for wrong, key, cause in table.faults
            if wrong[position]
        }
        area, span, sex, residence, age, measure = (
            names[places[position, place]] for places, names in facets
        )
        low, high = _LIMITS.get(measure, (1, 500))
        if value == np.inf:
            faults["value"] = table.number_fault(position, column)
        elif value and not low <= value <= high:
            unit = _UNITS.get(measure, "per 1,000")
            faults["value"] = f"{measure} must be {low} to {high} {unit}, not {figure(value)}"
        elif measure == "count" and shares[position, place]:
            faults["value"] = "holds shares, and persons are needed"
        row = int(table.rows[position])
        yield Figure(area, span, sex, residence, age, measure, value, table, row, column, faults)


def without(
    figures: Iterable[Figure],
    facet: str,
    unwanted: Callable[[Any], object],
    reason: str,
    part: str = "",
    warning: bool = False,
) -> list[Figure]:
    """Drop those with an unwanted facet, and say so. One that could not be read may be wanted."""
    kept, dropped = list[Figure](), defaultdict[int, list[Figure]](list)
    for each in figures:
        gone = facet not in each.faults and unwanted(getattr(each, facet))
        (dropped[id(each.table)] if gone else kept).append(each)
    for own in dropped.values():
        names = list(dict.fromkeys(getattr(e, facet) for e in own))
        shown = ", ".join(str(getattr(name, "name", name)) for name in names[:5])
        shown += f" and {len(names) - 5} more" * (len(names) > 5)
        own[0].table.note(part or shown, "unused", reason, warning=warning)
    return kept


def of_wholes(figures: list[Figure]) -> list[Figure]:
    """Those for all ages, rural and urban together. Counts of the two are added if need be."""
    of_rates = any(each.measure != "count" and not each.table.has("age") for each in figures)
    reason = "only figures for all ages are needed"
    figures = without(
        figures, "age", lambda age: age != ALL_AGES, reason, "figures by age", of_rates
    )
    counted: dict[Hashable, list[Figure]] = defaultdict(list)
    for each in (each for each in figures if each.measure == "count"):
        counted[each.area, each.span, each.sex].append(each)
    for own in counted.values():
        if sorted(each.residence for each in own) == ["rural", "urban"]:
            value, faults = own[0].value + own[1].value, own[0].faults | own[1].faults
            figures.append(replace(own[0], residence="total", value=value, faults=faults))
            own[0].table.note("rural and urban counts", "changed", "added together")
    reason = "only those of both together are fitted"
    return without(figures, "residence", "total".__ne__, reason, "rural and urban figures")


def sound(figures: list[Figure], key: Callable[[Figure], Key]) -> dict[Key, Figure]:
    """Now that each is known to be needed, refuse the faulty, and duplicates that disagree."""
    if any(each.measure != "count" for each in figures):
        figures = without(figures, "value", (0.0).__eq__, "taken for blanks", "rates of 0", True)
    refuse([str(each.error(fault)) for each in figures for fault in each.faults.values()][:10])
    found: dict[Key, Figure] = {}
    for each in figures:
        if (first := found.setdefault(key(each), each)).value != each.value:
            table, other = each.table, first.table.sheet.name
            cause = (
                f"duplicates disagree for the {each.measure} of {each.area.name} in {each.span}: "
                f"{figure(each.value)} here and {figure(first.value)} in {first.place}"
            )
            if first.table is table:
                cause += duplicate_advice(table, (first.row, each.row), (first.column, each.column))
            elif other != table.sheet.name:
                cause += (
                    f". To read '{other}' alone, say so {config_lines(table.entry, sheet=other)}"
                )
            raise each.error(cause)
    return found


def totals_by_sex(figures: list[Figure], key: Callable[[Figure], Key]) -> dict[Key, list[Figure]]:
    """The males and females of each population, checked against its persons."""
    by_sex: dict[Key, dict[str, Figure]] = defaultdict(dict)
    for (whom, sex), each in sound(figures, lambda each: (key(each), each.sex)).items():
        by_sex[whom][sex] = each
    found = {}
    for whom, own in by_sex.items():
        first = next(iter(own.values()))
        if not any(each.value for each in own.values()):
            continue  # dashes, for an area that was not counted
        if not {"male", "female"} <= own.keys():
            raise first.error(f"give both males and females ({first.area.name}, {first.span})")
        found[whom] = [own.pop("male"), own.pop("female")]
        sexes, persons = sum(each.value for each in found[whom]), own.pop("both", None)
        if others := sum(each.value for each in own.values()):
            reason = "the estimates are of males and females"
            first.table.note("those of neither sex", "unused", reason)
        if persons and (miss := min(abs(persons.value - sexes - rest) for rest in (0, others))):
            sums = f"males and females add to {figure(sexes)}, not to their total of "
            sums += figure(persons.value)
            # Figures in thousands or lakhs are rounded to their last digit.
            digit = np.gcd.reduce([10**6, *(round(each.value) for each in (persons, *found[whom]))])
            rounded = miss <= 1.5 * digit + leeway(floats(sexes), floats(0))
            if not rounded and not 0 < persons.value - sexes < _UNSEXED * sexes:
                raise persons.error(sums)
            reason = (
                f"{sums}. That is taken for {'rounding' if rounded else 'those of no stated sex'}"
            )
            first.table.note(f"row {persons.row + 1}", "used", reason, warning=not rounded)
    return found
