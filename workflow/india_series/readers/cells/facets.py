"""Each facet of a figure: from its heading or its row, or else from the entry, sheet or title."""

from collections.abc import Hashable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from india_series.readers.account import UnfitError, config_lines
from india_series.readers.cells.ages import (
    ALL_AGES,
    OPEN,
    Age,
    as_meant,
    open_group_after,
    parse_age,
)
from india_series.readers.cells.areas import Area, read_areas, state_area
from india_series.readers.cells.dates import read_dates
from india_series.readers.cells.headers import Column
from india_series.readers.cells.spans import YEAR, Span, is_year, parse_span
from india_series.readers.cells.table import Index, Table, distinct
from india_series.readers.cells.titles import ENTRY, TITLE
from india_series.readers.cells.vocabulary import ANY_SEX, NOT_COUNTS, PARENT, RESIDENCE, STATUS

T = TypeVar("T", bound=Hashable)
ByRow = tuple[Index, list[T]]  # each row's place in a list of names


class Facet(NamedTuple, Generic[T]):
    places: Index  # of each figure among the names; it broadcasts over rows and columns
    names: list[T]

    def placed(self, order: tuple[T, ...]) -> Index:
        return np.array([order.index(name) for name in self.names])[self.places]


def spread(by_row: Index, names: list[T], by_column: list[T | None]) -> Facet[T]:
    """Each figure's place in a list of names: its column's name if it has one, else its row's."""
    own = [name for name in by_column if name is not None]
    listed = own if len(own) == len(by_column) else [*names, *own]
    places = {name: place for place, name in enumerate(dict.fromkeys(listed))}
    across = np.array([-1 if name is None else places[name] for name in by_column])[None, :]
    if len(own) == len(by_column):
        return Facet(across, list(places))
    down = np.array([places[name] for name in names])[by_row][:, None]
    return Facet(np.where(across >= 0, across, down) if own else down, list(places))


@dataclass
class Facets:
    table: Table
    columns: list[Column]
    sources: dict[str, Column]

    def same(self, name: T) -> ByRow[T]:
        return np.zeros(len(self.table.rows), dtype=np.intp), [name]

    def indicators(self, facet: str, usual: T) -> ByRow[T] | None:
        """What a column of indicators says, as in `Life expectancy, female`."""
        header = self.table.header
        if not any(_said(each, facet) for each in header.indicators.values()):
            return None
        codes, texts = self.table.texts(header.keys["measure"][0])
        return codes, [_said(header.indicators.get(text), facet) or usual for text in texts]

    def settle(self, facet: str, down: ByRow[T] | None, usual: T) -> Facet[T]:
        """The first source that speaks prevails, and any other that disagrees is named."""
        across, key = [_said(column, facet) for column in self.columns], self._key(facet)
        given = f"{key}: {self.table.entry.get(key)}"
        said = {by: name for by, each in self.sources.items() if (name := _said(each, facet))}
        down, taken = down or self.indicators(facet, usual), None
        if down is None and not all(across) and facet != "measure":  # the header has settled it
            taken = next((by for by in said if by != TITLE or not any(across)), None)
        elif down and any(across) and (clash := _clash(down[1], across, usual)):
            reason = f"its rows say {clash[0]} under a heading that says {clash[1]}, which prevails"
            self.table.note(f"the {key}", "used", reason, warning=True)
        found = spread(*(down or self.same(said[taken] if taken else usual)), across)
        read = ", ".join(map(str, found.names[:4]))
        for by, name in said.items():
            if not _among(name, found.names) and by == ENTRY:
                verb = "is from" if facet == "span" else "has figures for"
                cause = f"{verb} {read}, but the config lists it with {given}"
                raise self.table.sheet.error(self.table.header.first_row, cause)
            if not _among(name, found.names):
                reason = f"says {name}, but the figures were read as {read}"
                self.table.note(by, "unused", reason, warning=True)
            elif by == ENTRY != taken and len(found.names) > 1:
                reason = f"the file gives its own, and all were read. Take {given} out"
                self.table.note(f"the entry's {key}", "unused", reason, warning=True)
            elif by != ENTRY and (by == taken or (facet == "measure" and by == TITLE)):
                reason = f"gives the {key} as {name}. If that is wrong, give it in the entry"
                self.table.note(by, "used", reason)
        return found

    def _key(self, facet: str) -> str:
        of_rates = self.table.header.measures & NOT_COUNTS
        keys = [key for key in ("year", "census") if key in self.table.entry]
        return [*keys, "year" if of_rates else "census"][0] if facet == "span" else facet

    def areas(self) -> Facet[Area]:
        across = [state_area(each.state) if each.state else None for each in self.columns]
        return spread(*read_areas(self.table), across)

    def sexes(self) -> Facet[str]:
        table, given = self.table, self.table.entry.get("sex")
        if table.has("parent"):
            return spread(*table.choice("parent", PARENT), [None])
        down = table.choice("sex", ANY_SEX) if table.has("sex") else None
        if of_kin(table):  # `women` is then the mothers, of sons or daughters
            across = [None if down or given else column.sex for column in self.columns]
            by_sheet = [each.sex for by, each in self.sources.items() if by != TITLE and each.sex]
            return spread(*(down or self.same([*by_sheet, "both"][0])), across)
        found = self.settle("sex", down, "both")
        if given and (others := [sex for sex in found.names if sex != given]):
            cause = f"has figures for {others[0]}, but the config lists it with sex: {given}"
            raise table.sheet.error(table.header.first_row, cause)
        return found

    def residences(self) -> Facet[str]:
        down = self.table.choice("residence", RESIDENCE) if self.table.has("residence") else None
        return self.settle("residence", down, "total")

    def measures(self) -> Facet[str]:
        wanted = "never married, married, widowed, divorced, separated, unspecified or total"
        down = self.table.key("status", STATUS.of, wanted) if self.table.has("status") else None
        return self.settle("measure", down, "count")

    def ages(self, in_groups: bool) -> Facet[Age]:
        """Unless `in_groups` they are exact, as in a life table."""
        table, across = self.table, [column.age for column in self.columns]
        by_row, ages = self.indicators("age", ALL_AGES) or self.same(ALL_AGES)
        if table.has("age"):
            plain = list(filter(None, map(parse_age, table.texts(table.header.keys["age"][0])[1])))
            by_row, ages = table.key(
                "age",
                lambda text: parse_age(text) or open_group_after(text, plain),
                "an age such as 7, 5-9 or 80+",
            )
        if meant := as_meant([*ages, *filter(None, across)] * in_groups):
            shown = [f"{label} as {age}" for label, age in sorted(meant.items())]
            reason = f"read {', '.join(shown[:2])} and so on, up to {shown[-1]}"
            last = max(meant.values())
            if early := last.end == OPEN and last.start < 80:
                reason += f". If the table is not cut off there, write its last age as {last}"
            table.note("ages", "changed", reason, warning=early)
        across = [age and meant.get(age, age) for age in across]
        return spread(by_row, [meant.get(age, age) for age in ages], across)

    def spans(self, areas: list[Area], needed: bool) -> Facet[Span]:
        """Later censuses may keep the codes of 2011, so the marks in codes come last."""
        table, marks = self.table, {area.census_mark for area in areas if area.census_mark}
        mark = marks.pop() if len(marks) == 1 else 0
        down, others = self._spans_down(), (*self.sources.values(), *self.columns)
        if table.has("date") and not (down or mark or any(each.span for each in others)):
            codes, years = pd.factorize(np.array([day.year for day in read_dates(table, True)]))
            down = codes, [Span(year, year) for year in years.tolist()]
        found = self.settle("span", down, Span(mark, mark))
        if needed and Span(0, 0) in found.names:
            key = self._key("span")
            year = [*YEAR.findall(" ".join([Path(table.sheet.file).stem, *table.title])), 2011][0]
            raise UnfitError(
                f"{table.sheet.place}: does not say which {key} it is from. Its headings are "
                f"{', '.join(filter(None, table.header.labels[:30]))}. Add a column named {key}. "
                f"Or, if it is from {year}, say so {config_lines(table.entry, **{key: int(year)})}"
            )
        if financial := next((span for span in found.names if span.financial), None):
            reason = f"each counts as the year in which it starts, {financial} as {financial.first}"
            table.note("financial years", "changed", reason)
        return found

    def _spans_down(self) -> ByRow[Span] | None:
        table = self.table
        if not table.header.measures & NOT_COUNTS:
            if table.has("period") and not table.has("census"):
                column = table.header.keys["period"][0]
                if all(map(_census, distinct(table.sheet.cells[table.rows, column])[1])):
                    table.header.keys["census"] = [column]
            return table.key("census", _census, "a year") if table.has("census") else None
        wanted = "a year, or a period such as 2006-10"
        if table.has("last_year") and (table.has("first_year") or "lx" in table.header.measures):
            first = "first_year" if table.has("first_year") else "last_year"
            (at, starts), (to, ends) = (
                table.key(k, parse_span, wanted) for k in (first, "last_year")
            )
            codes, pairs = pd.factorize(at * len(ends) + to)
            earlier = 4 * (first == "last_year")  # a life table is for five years
            both = (divmod(pair, len(ends)) for pair in pairs)
            return codes, [Span(starts[a].first - earlier, ends[b].last) for a, b in both]
        key = next(filter(table.has, ("period", "census")), None)
        return table.key(key, parse_span, wanted) if key else None


def of_kin(table: Table) -> bool:
    return any(name.endswith(("born", "alive", "dead")) for name in table.header.measures)


def _census(text: str) -> Span | None:
    return span if is_year(span := parse_span(text)) else None


def _said(column: Column | None, facet: str) -> Any:
    name = getattr(column, facet, None)
    return None if name in ("count", "rate") else name


def _among(name: Any, names: list[Any]) -> bool:
    if isinstance(name, Span):
        return bool(name.first <= max(s.last for s in names) and min(names).first <= name.last)
    return name in names


def _clash(down: list[T], across: list[T | None], usual: T) -> tuple[T, T] | None:
    pairs = ((row, head) for row in down for head in across if head and row != usual)
    return next(((row, head) for row, head in pairs if not _among(row, [head])), None)
