"""Compare two scenarios, or two results folders."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from india_series.errors import InputError
from india_series.names import SERIES_KEY, decimals, period_label
from india_series.publish.queries.results import require, stored_steps
from india_series.publish.tables.series import point_estimates
from india_series.settings.assumptions import Scenario
from india_series.storage.receipts import chain_files
from india_series.storage.tables import read_table

_NOISE = 1e-9


def diff(first: str, second: str, results: str | Path = "results", top: int = 20) -> str:
    """The assumptions that differ, and the `top` numbers that moved most (0 for all)."""
    folders = [_results_folder(Path(name)) for name in (first, second)]
    if folders[0] and folders[1]:
        return _between_folders(folders[0], folders[1], top)
    if any(folders) or any("/" in name for name in (first, second)):
        missing = second if folders[0] else first
        raise InputError(
            f"no finished results in {missing}/. Give two scenarios, or two folders built with: "
            "india-series run series"
        )
    scenarios = stored_steps(Path(results)).scenarios
    for name in (first, second):
        require("scenario", name, scenarios)
    old, new = (_series(Path(results), name) for name in (first, second))
    lines = _assumptions(scenarios[first], scenarios[second]) + _numbers(old, new, top)
    return "\n".join([f"{first} -> {second}", *lines])


def _results_folder(path: Path) -> Path | None:
    built = (
        folder for folder in (path, path / "results") if (folder / "steps/series.parquet").is_file()
    )
    return next(built, None)


def _series(results: Path, scenario: str) -> pd.DataFrame:
    return point_estimates(read_table(results / "steps/series.parquet"), [scenario])


def _between_folders(first: Path, second: Path, top: int) -> str:
    old, new = stored_steps(first).scenarios, stored_steps(second).scenarios
    lines = [f"{first} -> {second}"]
    if changed := sorted({name for name, _ in chain_files(first) ^ chain_files(second)}):
        lines.append(f"Input files that differ: {', '.join(changed)}")
    for folder, own, other in ((first, old, new), (second, new, old)):
        if alone := [name for name in own if name not in other]:
            lines.append(f"Scenarios only in {folder}: {', '.join(alone)}")
    for name in old:
        if name in new and ":" not in name:  # a sweep's points are compared in sweeps.csv
            numbers = _numbers(_series(first, name), _series(second, name), top)
            lines += ["", f"== {name}", *_assumptions(old[name], new[name]), *numbers]
    return "\n".join(lines)


def _assumptions(old: Scenario, new: Scenario) -> list[str]:
    def text(value: Any) -> str:
        return json.dumps(value).replace('"', "")

    changed = [
        f"  {key}: {text(old.get(key))} -> {text(new.get(key))}"
        for key in sorted(old.keys() | new.keys())
        if old.get(key) != new.get(key)
    ]
    return ["Assumptions that differ:", *changed] if changed else ["The assumptions are the same."]


def _numbers(old: pd.DataFrame, new: pd.DataFrame, top: int) -> list[str]:
    both = old.merge(new, on=SERIES_KEY, suffixes=("_old", "_new"))
    both["change"] = both["value_new"] - both["value_old"]
    both["percent"] = 100 * both["change"] / both["value_old"].abs()
    moved = both[both["change"].abs() > _NOISE]
    moved = moved.sort_values("percent", key=lambda percent: -percent.abs(), kind="stable")
    lines = [
        f"{len(moved)} of {len(both)} numbers moved" + (", largest first:" if len(moved) else ".")
    ]
    for row in moved.head(top or len(moved)).to_dict("records"):
        digits = decimals(row["indicator"]) + 1
        lines.append(
            f"  {row['indicator']:<12}{row['sex']:<7}{period_label(row['start'], row['end']):<10}"
            f"{row['value_old']:>8.{digits}f} ->{row['value_new']:>8.{digits}f}"
            f"{row['change']:>+9.{digits}f}{row['percent']:>+8.2f}%"
        )
    if 0 < top < len(moved):
        lines.append(f"  and {len(moved) - top} more; --top 0 lists them all")
    if alone := len(old) + len(new) - 2 * len(both):
        lines.append(f"{alone} numbers are in one of the two only.")
    return lines
