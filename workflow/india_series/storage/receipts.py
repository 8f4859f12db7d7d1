"""The record of what runs wrote: a receipt for each result, under `results/.receipts/`.

It tells a result that is up to date from a stale one, and a file of ours from a user's.
"""

import json
import shutil
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field
from itertools import count
from pathlib import Path
from typing import Any

from india_series.storage.digests import digest_if_file

RESULTS = Path("results")
RECEIPTS = RESULTS / ".receipts"
LAST_CONFIG = RECEIPTS / "config"  # without .json, which would make it a receipt
SET_ASIDE = RESULTS / "set_aside"


@dataclass(frozen=True)
class Receipt:
    content: str  # the result's digest
    built_from: str = ""  # one digest of its code, settings, data and inputs
    replaces: str | None = None  # our earlier content, which stays if a kill forestalls the rename
    warnings: list[str] = field(default_factory=list)  # its job's, and those of all before it
    files: list[list[str]] = field(default_factory=list)  # the name and digest of each data file


def _place(result: Path) -> Path:
    return RECEIPTS / f"{result.relative_to(RESULTS)}.json"


def _read(place: Path) -> Receipt | None:
    try:
        return Receipt(**json.loads(place.read_bytes()))
    except (OSError, TypeError, ValueError):
        return None


def receipt_of(result: Path) -> Receipt | None:
    return _read(_place(result)) if result.is_relative_to(RESULTS) else None


def write_receipt(result: Path, receipt: Receipt) -> None:
    _write(_place(result), asdict(receipt))


def note_config(files: Iterable[Path], overrides: dict[str, Any]) -> None:
    """What the last run's command added to `config/config.yaml`, which a query cannot know."""
    here = Path.cwd()
    names = [str(file.relative_to(here) if file.is_relative_to(here) else file) for file in files]
    _write(LAST_CONFIG, {"files": names, "overrides": overrides})


def _write(place: Path, content: dict[str, Any]) -> None:
    text = json.dumps(content)
    if place.is_file() and place.read_bytes() == text.encode():
        return
    place.parent.mkdir(parents=True, exist_ok=True)
    partial = place.with_suffix(".partial")
    partial.write_text(text, encoding="utf-8")
    partial.replace(place)


def recorded() -> Iterator[Path]:
    """Every result that has a receipt."""
    for place in sorted(RECEIPTS.rglob("*.json")):
        yield RESULTS / place.relative_to(RECEIPTS).with_suffix("")


def our_content(result: Path) -> str | None:
    """The file's digest, if it is still what a run wrote there."""
    receipt, found = receipt_of(result), digest_if_file(result)
    ours = receipt and not result.is_symlink() and found in (receipt.content, receipt.replaces)
    return found if ours else None


def forget(result: Path) -> None:
    """Drop a result's receipt, and the folders that are then empty."""
    _place(result).unlink()
    for path in (result, _place(result)):
        for folder in path.parents:
            if folder in (RESULTS, RECEIPTS) or folder.is_symlink() or not folder.is_dir():
                break
            if any(folder.iterdir()):
                break
            folder.rmdir()


def set_aside(path: Path) -> Path:
    """Move what a user put or changed at a result's place, and say where to."""
    first = SET_ASIDE / path.relative_to(RESULTS)
    places = (first.with_stem(f"{first.stem} ({n})") if n > 1 else first for n in count(1))
    free = next(place for place in places if not (place.exists() or place.is_symlink()))
    free.parent.mkdir(parents=True, exist_ok=True)
    return Path(shutil.move(path, free))  # its folder may be a link to another disk


def chain_files(results: Path) -> set[tuple[str, str]]:
    """The name and digest of each table that the steps in a results folder read."""
    receipts = map(_read, (results / RECEIPTS.name).glob("steps/*.json"))
    listed = [receipt.files for receipt in receipts if receipt]
    # Folders from before there were receipts list them in their stamps.
    stamps = results.glob(".stamps/steps.*.json")
    listed += [json.loads(stamp.read_bytes())["files"] for stamp in stamps]
    return {(name, digest) for files in listed for name, digest in files}
