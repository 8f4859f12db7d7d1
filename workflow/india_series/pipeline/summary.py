"""What ends a run: the headline figures, the account of inputs, and where to look."""

import csv
import re
from collections import Counter
from pathlib import Path
from textwrap import fill, shorten

from india_series.names import PRINTED
from india_series.pipeline.headlines import (
    KEY,
    chain_table,
    on_console,
    panel_table,
    reconstruction_table,
)

_PLACES = {
    "report.html": "the report: open it first",
    "panel/indicators.csv": "India and every state by year, with intervals: cite this",
    "districts/indicators.csv": "the districts of 2011, by year",
    "districts/maps": "maps of their fertility and sex ratio in the census of 2011",
    "reconstruction/rates.csv": "India, by five-year periods",
    "states/rates.csv": "the states of 2011, by five-year periods",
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


def _tables(scenario: str, current: set[str]) -> list[str]:
    """The panel holds the reconstruction, whose own table is shown only in its absence."""
    panel, others = [], []
    if (path := "results/panel/indicators.csv") in current:
        panel = on_console("India, with 90% intervals", panel_table(Path(path)))
    elif (path := "results/reconstruction/rates.csv") in current:
        title = "India by the cohort reconstruction, in every second five-year period"
        others += on_console(title, reconstruction_table(Path(path)))
    if (path := "results/series.csv") in current:
        title = f"India by Bhat's chain, scenario {scenario}"
        others += on_console(title, chain_table(Path(path), scenario))
    if others:
        starred = any("*" in line for line in others)
        others[-1:] = [*KEY, *[f"* {PRINTED}"] * starred, ""]
    return panel + others


def _draws(diagnostics: Path) -> list[str]:
    """Where in the chain each draw was set aside is left to the file."""
    with diagnostics.open(encoding="utf-8", newline="") as file:
        texts = [f"The chain, {row['scenario']}: {row['summary']}" for row in csv.DictReader(file)]
    return [*(fill(re.sub(r" \(\d[^)]*\)", "", text), 96) for text in texts), ""]


def summary(scenario: str, current: set[str]) -> str:
    """`current` are the files that the run's targets cover. Any others may be out of date."""
    lines = ["", *_tables(scenario, current)]
    if (diagnostics := "results/uncertainty/diagnostics.csv") in current:
        lines += _draws(Path(diagnostics))
    if (account := "results/inputs.csv") in current:
        lines += account_summary(Path(account))
    lines += [
        f"results/{name:<26}{what}"
        for name, what in _PLACES.items()
        if any(path.startswith(f"results/{name}") for path in current)
    ]
    return "\n".join(lines)
