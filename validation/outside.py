"""Find the yardsticks that may not be shipped, in and under a folder of the user's."""

from collections.abc import Mapping
from pathlib import Path

BESIDE_CHECKOUT = Path(__file__).parents[2] / "shared/outside"


def find(folder: Path, patterns: Mapping[str, str]) -> dict[str, list[Path]]:
    return {name: sorted(folder.rglob(pattern)) for name, pattern in patterns.items()}


def skipped(folder: Path, patterns: Mapping[str, str], found: Mapping[str, list[Path]]) -> str:
    """Why no comparison can be made, or nothing."""
    lacking = ", ".join(patterns[name] for name, paths in found.items() if not paths)
    where = f"{folder} lacks" if folder.is_dir() else "give --outside FOLDER, a folder that holds"
    return lacking and f"Skipped the comparisons with outside figures: {where} {lacking}"
