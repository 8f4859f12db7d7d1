"""India's two estimates in a few rows each. The CSV is read by hand, to keep an idle run quick."""

import csv
from collections.abc import Callable
from pathlib import Path

from india_series.names import decimals, period_label

Row = dict[str, str]
_COLUMNS = {
    ("tfr", "both"): "TFR",
    ("cbr", "both"): "CBR",
    ("cdr", "both"): "CDR",
    ("imr", "both"): "IMR",
    ("q5", "both"): "q5",
    ("e0", "male"): "e0 male",
    ("e0", "female"): "e0 female",
}


def chain_table(series: Path, scenario: str) -> list[list[str]]:
    def is_decade(row: Row) -> bool:
        return row["scenario"] == scenario and int(row["end"]) - int(row["start"]) == 10

    return _table(series, "Decade", is_decade)


def reconstruction_table(rates: Path) -> list[list[str]]:
    """Every second period: those that end in a census year."""
    return _table(rates, "Period", lambda row: int(row["end"]) % 10 == 1)


def _table(path: Path, heading: str, shown: Callable[[Row], bool]) -> list[list[str]]:
    """A header, then a row for each period. An asterisk marks a number that a stand-in reaches."""
    periods: dict[str, dict[tuple[str, str], str]] = {}
    with path.open(encoding="utf-8", newline="") as file:
        for row in filter(shown, csv.DictReader(file)):
            if (column := (row["indicator"], row["sex"])) in _COLUMNS:
                text = f"{float(row['value']):.{decimals(row['indicator'])}f}"
                cells = periods.setdefault(period_label(int(row["start"]), int(row["end"])), {})
                cells[column] = text + "*" * (row["basis"] == "printed")
    rows = [[period, *map(cells.__getitem__, _COLUMNS)] for period, cells in periods.items()]
    return [[heading, *_COLUMNS.values()], *rows]


def on_console(title: str, table: list[list[str]]) -> list[str]:
    lines = [f"{title} (rates per 1,000; e0 in years)"]
    for period, *cells in table:
        padded = (cell if cell.endswith("*") else f"{cell} " for cell in cells)
        lines.append(f"{period:<9}{''.join(f'{cell:>10}' for cell in padded)}".rstrip())
    return lines


def in_markdown(table: list[list[str]]) -> str:
    header, *rows = table
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "".join(f"| {' | '.join(line)} |\n".replace("*", r"\*") for line in lines)
