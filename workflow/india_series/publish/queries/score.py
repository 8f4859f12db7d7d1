"""`score`: how a sealed forecast and the official projection did against a census."""

import re
import shlex
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from india_series.errors import InputError, collected_warnings, warn
from india_series.geography.areas import INDIA
from india_series.readers.account import collected_lines, each_file
from india_series.readers.states.censuses import read_counts
from india_series.readers.states.figures import Count
from india_series.reconstruction.forecast.scoring import scores
from india_series.reconstruction.forecast.sealed import FIRST, Sealed, read_sealed
from india_series.settings.config import load_settings
from india_series.settings.files import Entry, file_entries
from india_series.settings.yaml_files import typed
from india_series.storage.tables import csv_bytes

_LARGE = 10e6
_KEY = "inputs.state_censuses"
_ADVICE = re.compile(r"in the config:\s+inputs:\s+state_censuses:\s+- (\{.*\})")


def score(files: Sequence[str], forecast: str | None = None, as_csv: bool = False) -> str:
    sealed = read_sealed(Path(forecast) if forecast else FIRST)
    with collected_lines() as lines, collected_warnings() as warnings:
        counts = _read([entry for file in files for entry in _entries(file)], sealed.year)
    notes = [str(line) for line in dict.fromkeys(lines) if line.part and str(line) not in warnings]
    for text in [*warnings, *notes * as_csv]:
        warn(re.sub(rf"listed under {_KEY}, but (.*)\. See inputs\.csv", r"\1", text))
    if not counts:
        raise InputError(f"{', '.join(files)}: holds no counts of India or of its states")
    table = scores(counts, sealed)
    if as_csv:
        return csv_bytes(table, "%.2f").decode().rstrip("\n")
    summary = [*_summary(table), *(f"Note: {text}" for text in notes)]
    return "\n".join([_title(sealed), "", *_totals(table), "", *summary])


def _entries(file: str) -> list[Entry]:
    """A path, or an entry as the config would list it, such as `{path: a.csv, unit: 1000}`."""
    if not file.startswith("{") or Path(file).exists():
        return file_entries([file], "score")
    try:
        given = {"inputs": {"state_censuses": [yaml.load(file, yaml.BaseLoader)]}}
    except yaml.YAMLError:
        raise InputError(f"{file}: is no file, nor an entry such as {{path: a.csv}}") from None
    return load_settings(overrides=typed(given), source=file).state_inputs["state_censuses"]


def _read(entries: Sequence[Entry], year: int) -> list[Count]:
    """The readers' advice is for the config, so it is put as this command would take it."""
    whole = [entry | {"scale_to_totals": False} for entry in entries]
    try:
        return list(chain(*each_file(whole, partial(_counts, year), _KEY).values()))
    except InputError as error:
        text = _ADVICE.sub(lambda found: f"with: score {shlex.quote(found[1])}", str(error))
        raise InputError(text.replace(", scale_to_totals: false", "")) from None


def _counts(year: int, entry: Entry) -> list[Count]:
    """A table that names no census is taken for the one that was forecast."""
    try:
        return read_counts(entry, with_india=True)
    except InputError as error:
        if "does not say which census" not in str(error):
            raise
    return read_counts(entry | {"census": year}, with_india=True)


def _title(sealed: Sealed) -> str:
    return (
        f"The forecast for {sealed.about('date')}, sealed on {sealed.about('sealed_on')} at commit "
        f"{sealed.about('commit')[:7]}.\nThe official projection is the Technical Group's of 2020. "
        "Errors are in per cent of the count."
    )


def _everyone(table: pd.DataFrame) -> pd.DataFrame:
    return table[(table["sex"] == "both") & table["age"].isna()]


def _totals(table: pd.DataFrame) -> Iterator[str]:
    rows = _everyone(table)

    def written(column: str, form: str) -> list[str]:
        return ["" if np.isnan(value) else format(value, form) for value in rows[column]]

    columns = {
        "Counted": written("counted", ",.0f"),
        "Forecast": written("forecast", ",.0f"),
        "Error": written("error", "+.1f"),
        "In interval": ["" if pd.isna(x) else "yes" if x else "no" for x in rows["inside"]],
        "Official": written("official", ",.0f"),
        "Its error": written("official_error", "+.1f"),
    }
    names = ["Area", *rows["area"]]
    cells = [[head, *texts] for head, texts in columns.items()]
    for at, name in enumerate(names):
        figures = (column[at].rjust(max(map(len, column))) for column in cells)
        yield "  ".join([name.ljust(max(map(len, names))), *figures])


def _summary(table: pd.DataFrame) -> Iterator[str]:
    totals = _everyone(table).set_index("area_code")
    states = totals.drop(index=INDIA, errors="ignore")
    large = states["counted"] > _LARGE
    for size, rows in {"over": states[large], "under": states[~large]}.items():
        if len(rows):
            ours, official = rows[["error", "official_error"]].abs().mean()
            yield f"States of {size} 10 million ({len(rows)}): {_means(ours, official)}."
        if len(rows) and INDIA in totals.index:
            figures = ["counted", "forecast", "official"]
            shares = rows[figures] / totals.loc[[INDIA], figures].to_numpy()
            errors = shares[figures[1:]].div(shares["counted"], axis=0) - 1
            yield f"  Their shares of India: {_means(*(100 * errors.abs().mean()))}."
    yield from _held("totals", totals)
    by_age = table[(table["sex"] != "both") & table["age"].notna()]
    if len(by_age):
        yield f"Counts by sex and age: mean absolute error {by_age['error'].abs().mean():.2f}%."
        yield from _held("counts by sex and age", by_age)


def _means(ours: float, official: float) -> str:
    beside = "" if np.isnan(official) else f", and the official projection's {official:.2f}%"
    return f"mean absolute error {ours:.2f}%{beside}"


def _held(what: str, rows: pd.DataFrame) -> Iterator[str]:
    if len(inside := rows["inside"].dropna()):
        yield f"The 90% intervals hold {inside.sum():,} of {len(inside):,} {what}."
