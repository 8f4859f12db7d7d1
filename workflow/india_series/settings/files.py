"""Find the files that a config names."""

import glob
from pathlib import Path
from typing import Any

from india_series.errors import InputError

Entry = dict[str, Any]
_TABLE_SUFFIXES = {".csv", ".tsv", ".txt", ".xls", ".xlsx", ".gz"}


def file_entries(
    listed: str | list[str | Entry], place: str, frames: dict[str, Any] | None = None
) -> list[Entry]:
    """One `{path: ..., ...}` for each file behind the listed paths, folders and globs."""
    entries: dict[str, Entry] = {}
    for item in [listed] if isinstance(listed, str) else listed:
        entry = {"path": item} if isinstance(item, str) else item
        if frames and entry["path"] in frames:
            entries[entry["path"]] = entry | {"frame": frames[entry["path"]]}
            continue
        for path in _files(entry["path"], place):
            entries[str(path)] = entries.get(str(path), {}) | entry | {"path": str(path)}
    return list(entries.values())


def _files(text: str, place: str) -> list[Path]:
    path = Path(text).expanduser()
    if path.is_file():
        return [path]
    pattern = glob.iglob(str(path), recursive=True)  # noqa: PTH207 (patterns may be absolute)
    matches = [path] if path.is_dir() else map(Path, pattern)
    found = {
        file
        for match in matches
        for file in (filter(_is_table, match.rglob("*")) if match.is_dir() else [match])
        # Hidden files and spreadsheets' lock files lie beside real ones.
        if file.is_file() and not file.name.startswith((".", "~$"))
    }
    if not found or not text.strip():
        cause = "holds no CSV file or workbook" if path.is_dir() else "was not found"
        raise InputError(f"{place}: '{text}' {cause}")
    return sorted(found)


def _is_table(path: Path) -> bool:
    return path.suffix.lower() in _TABLE_SUFFIXES
