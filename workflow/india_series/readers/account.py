"""The account of a user's inputs: what was used, what was changed, and what was not used and why.

Readers call `note` wherever they are. Whoever wants the lines collects them, as with warnings.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeVar

import yaml

from india_series.errors import InputError, collected_warnings, refuse, warn
from india_series.settings.files import Entry

Status = Literal["used", "changed", "unused", "left_out"]
T = TypeVar("T")
# Files of these kinds may hold the very table that the user meant to give.
_DATA_SUFFIXES = {".zip", ".7z", ".rar", ".dta", ".sav", ".rds", ".rda", ".parquet", ".dbf"}
_USERS_KEYS = ("path", "census", "date", "area", "decimal", "encoding", "unit", "sex", "columns")


class Line(NamedTuple):
    """A row of results/inputs.csv. `part` is empty for the file as a whole."""

    file: str
    part: str
    status: Status
    reason: str

    def __str__(self) -> str:
        return f"{', '.join(filter(None, [self.file, self.part]))}: {self.reason}"


class NoTableError(InputError):
    """The file holds nothing like a table, so it may be a note that lies beside the data."""


_lines: ContextVar[list[Line] | None] = ContextVar("lines", default=None)


def note(file: str, part: str, status: Status, reason: str, *, warning: bool = False) -> None:
    """`reason` says why and what to do. `warning` is for whatever may make a number wrong."""
    line = Line(file, part, status, reason)
    if (lines := _lines.get()) is not None:
        lines.append(line)
    if warning:
        warn(str(line))


@contextmanager
def collected_lines() -> Iterator[list[Line]]:
    """This thread's lines. They also reach whoever collects further out."""
    lines: list[Line] = []
    token = _lines.set(lines)
    try:
        yield lines
    finally:
        _lines.reset(token)
        if (outer := _lines.get()) is not None:
            outer += lines


@contextmanager
def unaccounted() -> Iterator[None]:
    """Drop all lines and warnings: for our own tables, and for a trial reading."""
    token = _lines.set(None)
    try:
        with collected_warnings():
            yield
    finally:
        _lines.reset(token)


def each_file(entries: Iterable[Entry], read: Callable[[Entry], T], use: str) -> dict[str, T]:
    """What `read` gives for each file, by its path. `use` is the config key that lists them.

    Every file gets its line, a note in a folder is passed over, and all faults are named at once.
    """
    found, faults, passed_over = {}, [], []
    for entry in entries:
        for other in entry.get("beside", []):
            reason = "is not a CSV file or a workbook. If it holds a table, save that as CSV"
            note(other, "", "unused", reason, warning=Path(other).suffix.lower() in _DATA_SUFFIXES)
        try:
            found[entry["path"]] = read(entry | {"listed_under": use})
        except InputError as error:
            if isinstance(error, NoTableError) and entry.get("among_others"):
                passed_over.append(entry["path"])
            else:
                faults += faults_in(error)
        else:
            note(entry["path"], "", "used", f"listed under {use}")
    refuse(faults)
    for path in passed_over:
        note(path, "", "unused", "holds no table, so it was taken for a note and passed over")
    return found


def faults_in(error: InputError) -> list[str]:
    """The several faults that `refuse` has named at once, so that they can join others."""
    first, *listed = re.split(r"\n  (?! )", str(error))
    return listed if first.endswith(" things to mend:") else [str(error)]


def config_lines(entry: Entry, **keys: Any) -> str:
    """The end of a sentence: the config that lists this file with these keys too."""
    section, name = entry.get("listed_under", "regions.files").split(".")
    return f"in the config:\n    {section}:\n      {name}:\n        - {entry_text(entry, **keys)}"


def entry_text(entry: Entry, **keys: Any) -> str:
    given = {key: entry[key] for key in _USERS_KEYS if key in entry}
    if "columns" in keys:
        keys["columns"] = given.get("columns", {}) | keys["columns"]
    style = {"default_flow_style": True, "sort_keys": False, "allow_unicode": True}
    return yaml.safe_dump(given | keys, width=10_000, **style).strip()  # type: ignore[call-overload]
