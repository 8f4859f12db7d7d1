"""Folders of `results/` that are links, perhaps to a disk that a rename cannot reach."""

import shutil
from collections.abc import Iterable
from pathlib import Path

from india_series.errors import InputError
from india_series.storage.receipts import RESULTS

PARTIAL = RESULTS / ".partial"


def _links_above(result: Path) -> list[Path]:
    """The nearest comes first."""
    return [folder for folder in result.parents if folder != RESULTS and folder.is_symlink()]


def prepare_folders(results: Iterable[Path]) -> None:
    """Clear away what a killed run left, here and behind each link."""
    shutil.rmtree(PARTIAL, ignore_errors=True)
    for link in {link for result in results for link in _links_above(result)}:
        if not link.is_dir():
            raise InputError(
                f"{link}: is a link to {link.readlink()}, where there is no folder. "
                "Connect that disk, or remove the link"
            )
        shutil.rmtree(link / PARTIAL.name, ignore_errors=True)
        (link / PARTIAL.name).mkdir()  # also since Snakemake fails on a link to an empty folder


def within_reach(written: Path, result: Path) -> Path:
    """Move a finished file to the disk on which the result lies."""
    if not (links := _links_above(result)):
        return written
    near = links[0] / PARTIAL.name / result.relative_to(links[0])
    near.parent.mkdir(parents=True, exist_ok=True)
    return Path(shutil.move(written, near))
