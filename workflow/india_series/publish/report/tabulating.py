"""The report's tables, as rows of text and of figures with their intervals."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from itertools import zip_longest
from typing import Any

from india_series.names import decimals, period_label
from india_series.publish.tables.cells import Entry

Row = Mapping[Any, Any]
MAIN_RATES = {
    ("tfr", "both"): "Total fertility",
    ("cbr", "both"): "Birth rate",
    ("cdr", "both"): "Death rate",
    ("imr", "both"): "Infant mortality",
    ("q5", "both"): "Under-five mortality",
    ("e0", "male"): "Life expectancy, males",
    ("e0", "female"): "Life expectancy, females",
    ("sex_ratio_at_birth", "both"): "Boys born per girl",
    ("net_migrants", "both"): "Net migrants, thousands",
}


@dataclass(frozen=True)
class Table:
    headings: list[str]
    rows: list[list[str | Entry]]
    links: list[str] = field(default_factory=list)  # where each row's first cell leads
    notes: dict[str, str] = field(default_factory=dict)  # by their letters in the column Notes

    def html_rows(self) -> Iterator[str]:
        """Escaped already. A template is too slow over so many cells."""
        kinds = ["text flags" if heading == "Notes" else "text" for heading in self.headings]
        for row, link in zip_longest(self.rows, self.links):
            cells = [_cell(*pair) for pair in zip(row, kinds, strict=True)]
            if link:
                cells[0] = f'<td class="text"><a href="{escape(link)}">{escape(str(row[0]))}</a>'
            yield f"<tr>{''.join(cells)}"


def _cell(cell: str | Entry, kind: str) -> str:
    if isinstance(cell, str):
        return f'<td class="{kind}">{escape(cell)}'
    interval = f' <small class="range">{cell.interval}</small>' if cell.interval else ""
    return f"<td>{cell.value}{interval}"


def split_flags(text: str) -> list[str]:
    return list(dict.fromkeys(filter(None, text.split(";"))))


def meaning_of(flag: str, meanings: Mapping[str, str]) -> str:
    return (meanings.get(flag) or f"{flag.replace('_', ' ').capitalize()}.").replace("`", "")


def with_notes(table: Table, at: int, flags: Sequence[str], meanings: Mapping[str, str]) -> Table:
    """Each row's flags as the letters of notes, in a column put at `at` if there are any."""
    present = split_flags(";".join(flags))
    if not present:
        return table
    letters = {flag: chr(ord("a") + i % 26) * (1 + i // 26) for i, flag in enumerate(present)}
    marks = (" ".join(sorted(letters[flag] for flag in split_flags(own))) for own in flags)
    return replace(
        table,
        headings=[*table.headings[:at], "Notes", *table.headings[at:]],
        rows=[[*row[:at], mark, *row[at:]] for row, mark in zip(table.rows, marks, strict=True)],
        notes={letter: meaning_of(flag, meanings) for flag, letter in letters.items()},
    )


def number(value: float, places: int) -> str:
    return "" if math.isnan(value) else f"{round(value, places) + 0:,.{places}f}"


def entry(value: float, places: int, lower: float = math.nan, upper: float = math.nan) -> Entry:
    dash = " to " if lower < 0 else "–"
    interval = "" if math.isnan(lower) else number(lower, places) + dash + number(upper, places)
    return Entry(number(value, places), interval, printed=False)


def rate(row: Row) -> Entry:
    """Numbers of persons are in thousands."""
    scale = 1000 if row["unit"] == "persons" else 1
    value, lower, upper = (row[column] / scale for column in ("value", "lower", "upper"))
    return entry(value, decimals(row["indicator"]), lower, upper)


def period(row: Row) -> str:
    return period_label(row["start"], row["end"])


def in_words(row: Row) -> str:
    """Such as 2.61 (2.50–2.72)."""
    shown = rate(row)
    return f"{shown.value} ({shown.interval})" if shown.interval else shown.value


def main_rates(
    rates: Iterable[Row], columns: Mapping[str, str], meanings: Mapping[str, str]
) -> Table:
    """A row for each distinct value of `columns`, which gives the heading of each."""
    found: dict[tuple[str, ...], dict[tuple[str, str], Row]] = {}
    for row in rates:
        own = found.setdefault(tuple(str(row[column]) for column in columns), {})
        own[row["indicator"], row["sex"]] = row
    rows: list[list[str | Entry]] = [
        [*label, *(rate(own[key]) for key in MAIN_RATES)] for label, own in found.items()
    ]
    flags = [";".join(row["flags"] for row in own.values()) for own in found.values()]
    table = Table([*columns.values(), *MAIN_RATES.values()], rows)
    return with_notes(table, len(columns), flags, meanings)


def by_period(rates: Iterable[Row], meanings: Mapping[str, str]) -> Table:
    """One area's main rates."""
    in_order = sorted(rates, key=lambda row: row["start"])
    return main_rates(in_order, {"start": "From", "end": "To"}, meanings)
