"""Find the files that a config names."""

import glob
from pathlib import Path
from typing import Any

from india_series.errors import InputError

Entry = dict[str, Any]
_TABLE_SUFFIXES = {".csv", ".tsv", ".txt", ".xls", ".xlsx", ".xlsm", ".xlsb", ".ods", ".gz"}
# A glob may name a table with any ending but these.
_OTHER_SUFFIXES = {".pdf", ".md", ".doc", ".docx", ".png", ".jpg", ".jpeg", ".svg", ".geojson"}


def file_entries(
    listed: str | list[str | Entry], place: str, frames: dict[str, Any] | None = None
) -> list[Entry]:
    """One `{path: ..., ...}` for each file behind the listed paths, folders and globs.

    A file that was found with others has `among_others`, and the first lists as `beside` those
    that are no tables.
    """
    entries: dict[str, Entry] = {}
    beside: dict[str, str] = {}
    for item in [listed] if isinstance(listed, str) else listed:
        entry = {"path": item} if isinstance(item, str) else item
        if frames and entry["path"] in frames:
            entries[entry["path"]] = entry | {"frame": frames[entry["path"]]}
            continue
        tables, others = _files(entry["path"], place)
        for path in map(str, tables):
            entries[path] = entries.get(path, {}) | entry | {"path": path}
            if len(tables) > 1:
                entries[path]["among_others"] = True
        beside |= dict.fromkeys(map(str, others), str(tables[0]))
    for other, path in beside.items():
        if other not in entries:
            entries[path].setdefault("beside", []).append(other)
    return list(entries.values())


def _files(text: str, place: str) -> tuple[list[Path], list[Path]]:
    """Those that may hold tables, and the rest."""
    path = Path(text).expanduser()
    if path.is_file():
        return [path], []
    pattern = glob.iglob(str(path), recursive=True)  # noqa: PTH207 (patterns may be absolute)
    matches = [path] if path.is_dir() else map(Path, pattern)
    found: dict[Path, bool] = {}
    for match in matches:
        for file in match.rglob("*") if match.is_dir() else [match]:
            suffix, named = file.suffix.lower(), file == match
            is_table = suffix not in _OTHER_SUFFIXES if named else suffix in _TABLE_SUFFIXES
            # Hidden files and spreadsheets' lock files lie beside real ones.
            hidden = any(part.startswith(".") for part in file.relative_to(match).parts)
            if (
                file.is_file()
                and not file.name.startswith((".", "~$"))
                and (is_table or not hidden)
            ):
                found[file] = found.get(file, False) or is_table
    tables = sorted(file for file, is_table in found.items() if is_table)
    if not tables or not text.strip():
        cause = "holds no CSV file or workbook" if path.is_dir() or found else "was not found"
        raise InputError(f"{place}: '{text}' {cause}")
    return tables, sorted(found.keys() - set(tables))
