"""Remove our results that the config no longer asks for, so that none outlives its inputs."""

import os
import stat
from collections.abc import Collection, Iterator
from pathlib import Path

from india_series.pipeline.console import some
from india_series.storage.first_release import adopt_results
from india_series.storage.receipts import forget, our_content, recorded


def leftovers(wanted: Collection[Path]) -> list[Path]:
    return [path for path in recorded() if path not in wanted]


def remove_leftovers(wanted: Collection[Path]) -> Iterator[str]:
    """Yields what went, and what stays because it may be a user's."""
    unproven = [path for path in adopt_results() if path not in wanted]
    removed, changed = [], []
    for path in leftovers(wanted):
        if our_content(path):
            path.unlink()
            removed.append(path)
        elif path.exists():
            changed.append(path)
        forget(path)
    if removed:
        yield f"Removed, as the config no longer asks for them: {some(removed)}"
    if changed:
        yield f"Kept, as you changed them, but no longer updated: {some(changed)}"
    if unproven:
        yield f"Kept, as they may be yours, but no longer updated: {some(unproven)}"


def delete_results(results: list[Path], dry: bool) -> Iterator[str]:
    """For `--delete-all-output`. What a user changed or made read-only stays."""
    if not dry:
        adopt_results()
    present = [path for path in sorted(results) if os.path.lexists(path)]
    ours = [path for path in present if our_content(path) and path.stat().st_mode & stat.S_IWUSR]
    for path in [] if dry else ours:
        path.unlink()
        forget(path)
    if ours:
        yield f"{'Would delete' if dry else 'Deleted'} {some(ours)}"
    if kept := [path for path in present if path not in ours]:
        yield f"Kept, as they may hold your changes or are read-only: {some(kept)}"
