"""The account of a user's inputs: what was used, what was changed, and what was not used and why.

Readers call `note` wherever they are. Whoever wants the lines collects them, as with warnings.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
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
_OWN_KEYS = ("listed_under", "among_others", "beside", "frame")  # no part of a user's entry
_CONFIG = re.compile(r"in the config:\n {4}\w+:\n {6}\w+:\n {8}- (.*)")


class Line(NamedTuple):
    """A row of results/inputs.csv. `part` is empty for the file as a whole."""

    file: str
    part: str
    status: Status
    reason: str

    def __str__(self) -> str:
        return f"{', '.join(filter(None, [self.file, self.part]))}: {self.reason}"


class UnfitError(InputError):
    """A sheet holds no table that can be read, which need not stop the others."""


class NoTableError(UnfitError):
    """The file holds nothing like a table, so it may be a note that lies beside the data."""


_lines: ContextVar[list[Line] | None] = ContextVar("lines", default=None)


def note(file: str, part: str, status: Status, reason: str, *, warning: bool = False) -> None:
    """`reason` says why and what to do. `warning` is for whatever may make a number wrong."""
    line = Line(file, part, status, _CONFIG.sub("in the file's entry", reason))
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
        entry = entry | {"listed_under": use}
        try:
            found[entry["path"]] = read(entry)
        except InputError as error:
            if isinstance(error, NoTableError) and entry.get("among_others"):
                passed_over.append(entry["path"])
            else:
                faults += [_tried(fault, entry, read) for fault in faults_in(error)]
        else:
            idle = not found[entry["path"]]
            reason = f"listed under {use}" + ", but none of it is used. See inputs.csv" * idle
            note(entry["path"], "", "unused" if idle else "used", reason, warning=idle)
    refuse(faults)
    for path in passed_over:
        note(path, "", "unused", "holds no table, so it was taken for a note and passed over")
    return found


def _tried(fault: str, entry: Entry, read: Callable[[Entry], object]) -> str:
    """A refusal keeps its lines of config only if the file is read under them."""
    if not (advice := _CONFIG.search(fault)):
        return fault
    advised = yaml.safe_load(advice[1])
    with suppress(InputError), unaccounted():
        if "frame" not in entry and read(entry | advised):
            return fault
    keys = " and ".join(key for key in advised if advised[key] != entry.get(key))
    return _CONFIG.sub(f"with {keys} in the file's entry", fault)


def faults_in(error: InputError) -> list[str]:
    """The several faults that `refuse` has named at once, so that they can join others."""
    first, *listed = re.split(r"\n  (?! )", str(error))
    return listed if first.endswith(" things to mend:") else [str(error)]


def config_lines(entry: Entry, **keys: Any) -> str:
    """The end of a sentence: the config that lists this file with these keys too."""
    section, name = entry.get("listed_under", "regions.files").split(".")
    given = {key: value for key, value in entry.items() if key not in _OWN_KEYS}
    given = {"path": entry["path"]} | {k: v for k, v in given.items() if v is not True}  # defaults
    if "columns" in keys:
        keys["columns"] = given.get("columns", {}) | keys["columns"]
    style = {"default_flow_style": True, "sort_keys": False, "allow_unicode": True}
    text = yaml.safe_dump(given | keys, width=10_000, **style).strip()  # type: ignore[call-overload]
    return f"in the config:\n    {section}:\n      {name}:\n        - {text}"
