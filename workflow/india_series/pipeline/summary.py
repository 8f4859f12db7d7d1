"""The short table that ends a run. It reads the CSV by hand, to keep an idle run quick."""

import csv
from collections import Counter
from pathlib import Path
from textwrap import shorten

from india_series.names import PRINTED, decimals, period_label

HEADLINE_COLUMNS = {
    ("tfr", "both"): "TFR",
    ("cbr", "both"): "CBR",
    ("cdr", "both"): "CDR",
    ("imr", "both"): "IMR",
    ("q5", "both"): "q5",
    ("e0", "male"): "e0 male",
    ("e0", "female"): "e0 female",
}
_PLACES = {
    "series.csv": "the series, for every scenario",
    "scenarios": "Bhat's tables and figures, by scenario",
    "sweeps.csv": "the sweeps",
    "replication.csv": "the five papers, cell by cell",
    "regions/estimates.csv": "states and districts",
    "regions/left_out.csv": "what could not be estimated for them, and why",
    "uncertainty": "intervals and what drives them",
    "report.html": "the report",
}
_MOST_SHOWN = 4


def headline_table(series: Path, scenario: str) -> list[list[str]]:
    """A header, then a row for each decade. An asterisk marks a number that a stand-in reaches."""
    decades: dict[str, dict[tuple[str, str], str]] = {}
    with series.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            start, end = int(row["start"]), int(row["end"])
            if row["scenario"] == scenario and end - start == 10:
                text = f"{float(row['value']):.{decimals(row['indicator'])}f}"
                mark = "*" if row["basis"] == "printed" else ""
                cells = decades.setdefault(period_label(start, end), {})
                cells[row["indicator"], row["sex"]] = text + mark
    rows = [
        [decade, *map(cells.__getitem__, HEADLINE_COLUMNS)] for decade, cells in decades.items()
    ]
    return [["Decade", *HEADLINE_COLUMNS.values()], *rows]


def account_summary(account: Path) -> list[str]:
    """How many of the listed files were used, and the first few things that were not."""
    with account.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    files = Counter(row["status"] for row in rows if not row["part"])
    parts = Counter(row["status"] for row in rows if row["part"] and row["status"] != "used")
    counts = [
        f"{count} {noun}{'s' * (count > 1)} {status.replace('_', ' ')}"
        for noun, statuses in (("file", files), ("part", parts))
        for status, count in sorted(statuses.items(), reverse=True)
    ]
    notable = [row for row in rows if row["part"] or row["status"] != "used"]
    lines = [
        shorten(f"{', '.join(filter(None, [row['file'], row['part']]))}: {row['reason']}", 200)
        for row in notable[:_MOST_SHOWN]
    ]
    lines += [f"and {len(notable) - _MOST_SHOWN} more"] * (len(notable) > _MOST_SHOWN)
    heading = f"Your inputs: {', '.join(counts)}. See {account}"
    return [heading, *(f"  {line}" for line in lines), ""] if rows else []


def summary(scenario: str, current: set[str]) -> str:
    """`current` are the files that the run's targets cover. Any others may be out of date."""
    lines = [""]
    if (series := "results/series.csv") in current:
        lines.append(f"India, scenario {scenario} (rates per 1,000; e0 in years)")
        for decade, *cells in headline_table(Path(series), scenario):
            padded = (cell if cell.endswith("*") else f"{cell} " for cell in cells)
            lines.append(f"{decade:<9}{''.join(f'{cell:>10}' for cell in padded)}".rstrip())
        lines += [f"* {PRINTED}", ""]
    if (diagnostics := "results/uncertainty/diagnostics.csv") in current:
        with Path(diagnostics).open(encoding="utf-8", newline="") as file:
            lines += [f"{row['scenario']}: {row['summary']}" for row in csv.DictReader(file)] + [""]
    if (account := "results/inputs.csv") in current:
        lines += account_summary(Path(account))
    lines += [
        f"results/{name:<23}{what}"
        for name, what in _PLACES.items()
        if any(path.startswith(f"results/{name}") for path in current)
    ]
    return "\n".join(lines)
