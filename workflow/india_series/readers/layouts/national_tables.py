"""India's census totals, and the SRS's yearly rates and life tables."""

from collections import defaultdict
from datetime import date

import numpy as np

from india_series.geography.areas import INDIA
from india_series.methods.arrays import Array, floats
from india_series.methods.life_table import abridged_ages
from india_series.readers.cells.areas import UNNAMED
from india_series.readers.cells.dates import decimal_year, read_dates
from india_series.readers.cells.grid import figure
from india_series.readers.cells.table import Entry
from india_series.readers.cells.vocabulary import RATES
from india_series.readers.files.own_tables import rows
from india_series.readers.layouts.listed_figures import (
    Figure,
    list_figures,
    of_wholes,
    sound,
    totals_by_sex,
    without,
)
from india_series.settings.catalogue import TABLES

Key = tuple[int | str, ...]
_OLD_AGES = (70, 75, 80, 85)
SRS_RATES = tuple(name for name in RATES.names if name != "lx")


class Figures(dict[Key, Array]):
    """A file's figures. `places` has the sheet and row of each, and of each age within one."""

    def __init__(self) -> None:
        super().__init__()
        self.places: dict[Key, str] = {}

    def keep(self, key: Key, value: float | Array, at: Figure) -> None:
        self[key], self.places[key] = floats(value), at.place


def _of_india(entry: Entry, measures: tuple[str, ...], needs: str) -> list[Figure]:
    return without(
        list_figures(entry, measures, needs),
        "area",
        lambda area: area.name != UNNAMED and (area.state_code, area.level) != (INDIA, "country"),
        "only India's rows are read here. States' figures go under inputs.state_rates, "
        "state_censuses or state_mortality",
    )


def census_totals(entry: Entry) -> Figures:
    """A census that we have keeps our date, unless another is given."""
    known = {int(row["census"]) for row in rows(TABLES["census_totals"].path)}
    found = of_wholes(_of_india(entry, ("count",), "the columns census, male and female"))
    reason = f"the first census read is that of {min(known)}"
    found = without(found, "span", lambda span: span.first < min(known) - 2, reason)
    figures, totals = Figures(), totals_by_sex(found, lambda each: each.span.first)
    for year, sexes in totals.items():
        first, given = sexes[0], entry.get("date")
        anothers = given and int(given[:4]) in totals.keys() - {year}
        day = date.fromisoformat(given) if given and not anothers else None
        if first.table.has("date"):
            day = read_dates(first.table, fill_down=True)[first.table.rows.searchsorted(first.row)]
        if day and abs(decimal_year(day) - year - 0.5) > 1.5:
            raise first.error(f"the date is not within a year of the census of {year}")
        if day:
            figures.keep((year, "date"), decimal_year(day), first)
        elif year not in known:
            raise first.error(f"the census of {year} needs a date, in a column or in the entry")
        for each in sexes:
            if each.value < 1e6:
                cause = "must be given in persons, or with the entry's unit"
                raise each.error(f"the total of {each.sex}s {cause}")
            figures.keep((year, each.sex), each.value, each)
    return figures


def srs(entry: Entry) -> Figures:
    found = of_wholes(_of_india(entry, SRS_RATES, f"a year and any of {', '.join(SRS_RATES)}"))
    reason = "only those of both sexes together are needed"
    found = without(found, "sex", "both".__ne__, reason, "rates by sex")
    reason = "India's rates are read for single years"
    found = without(found, "span", lambda span: span.first != span.last, reason, warning=True)
    figures = Figures()
    for key, each in sound(found, lambda each: (each.span.first, each.measure)).items():
        figures.keep(key, each.value, each)
    return figures


def srs_life_tables(entry: Entry) -> Figures:
    """Only the survivors are read."""
    needs = "the columns period (or first_year and last_year), sex, age and lx"
    found = _of_india(entry, ("lx",), needs)
    reason = "only those of both together are fitted"
    found = without(found, "residence", "total".__ne__, reason, "rural and urban figures")
    reason = "only each sex's own table is needed. Give it in a column, or in the entry"
    found = without(found, "sex", lambda sex: sex not in ("male", "female"), reason, "both sexes")
    reason = "a life table that is not for five years. Give periods such as 2006-10"
    found = without(found, "span", lambda s: s.last - s.first not in (4, 5), reason, warning=True)
    reason = "every table is closed by one rule"
    found = without(found, "age", lambda age: age.start > 85, reason, "ages over 85")
    figures, tables = Figures(), defaultdict[Key, dict[int, Figure]](dict)
    cells = sound(found, lambda each: (each.span.last - 4, each.sex, each.age.start))
    for (year, sex, age), each in cells.items():
        tables[year, sex][age], figures.places[year, sex, age] = each, each.place
        if each.span.first < year and not age:  # as the SRS's own first one, and the UN's
            reason = f"taken for {year}-{each.span.last % 100:02d}"
            each.table.note(f"life table {each.span}", "changed", reason)
    for key, own in tables.items():
        figures.keep(key, _survivors(own, abridged_ages(70), 4), own[0])
        if own.keys() >= {*_OLD_AGES}:
            figures.keep((*key, "old"), _survivors(own, _OLD_AGES, 10), own[70])
        elif max(own) > 70:
            own[0].table.note("ages over 70", "unused", "they are used only if lx runs to 85")
    return figures


def _survivors(cells: dict[int, Figure], ages: tuple[int, ...], steepest: int) -> Array:
    last = cells[max(cells)]
    if missing := [age for age in ages if age not in cells]:
        cause = f"the {last.sex} table that ends in {last.span.last} lacks age {missing[0]}"
        raise last.error(cause)
    survivors = floats([cells[age].value for age in ages])
    if (wrong := (np.diff(survivors) >= 0) | (survivors[1:] < survivors[:-1] / steepest)).any():
        at = int(np.argmax(wrong)) + 1
        raise cells[ages[at]].error(
            f"lx must fall with age, and stay plausible, at {ages[at]}: it is "
            f"{figure(survivors[at])} after {figure(survivors[at - 1])}"
        )
    return survivors / survivors[0]
