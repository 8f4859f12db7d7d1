"""What ends a run: the headline figures, the account of inputs, and where to look."""

import csv
from collections import Counter
from pathlib import Path
from textwrap import shorten

from india_series.names import PRINTED
from india_series.pipeline.headlines import chain_table, on_console, reconstruction_table

_PLACES = {
    "report.html": "the report: read it first",
    "reconstruction/rates.csv": "India, fitted to every census by age",
    "states/rates.csv": "every state, from 1971",
    "regions/summary.csv": "your districts and other areas",
    "regions/maps": "their maps",
    "regions/estimates.csv": "the same areas, by every method",
    "regions/left_out.csv": "what could not be estimated for them, and why",
    "series.csv": "Bhat's chain, for every scenario",
    "scenarios": "its tables and figures",
    "uncertainty": "its intervals and what drives them",
    "sweeps.csv": "the sweeps",
    "replication.csv": "the five papers, cell by cell",
}
_MOST_SHOWN = 4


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
        table = chain_table(Path(series), scenario)
        lines += [*on_console(f"India, scenario {scenario}, by Bhat's chain", table), ""]
    if (rates := "results/reconstruction/rates.csv") in current:
        table = reconstruction_table(Path(rates))
        lines += [*on_console("India, by the cohort reconstruction", table), ""]
    if any("*" in line for line in lines):
        lines[-1:] = [f"* {PRINTED}", ""]
    if (diagnostics := "results/uncertainty/diagnostics.csv") in current:
        with Path(diagnostics).open(encoding="utf-8", newline="") as file:
            lines += [f"{row['scenario']}: {row['summary']}" for row in csv.DictReader(file)] + [""]
    if (account := "results/inputs.csv") in current:
        lines += account_summary(Path(account))
    lines += [
        f"results/{name:<26}{what}"
        for name, what in _PLACES.items()
        if any(path.startswith(f"results/{name}") for path in current)
    ]
    return "\n".join(lines)
