"""Give a working folder the files to start from, which an installed copy keeps out of sight."""

import os
import shutil
from pathlib import Path

from india_series.errors import InputError
from india_series.home import HOME, USER_CONFIG

EXAMPLES = Path("examples")


def write_config() -> None:
    _copy(USER_CONFIG)
    print(f"Wrote {USER_CONFIG}. Edit it, then build with: india-series run")


def write_examples() -> None:
    _copy(EXAMPLES)
    print(f"Copied the examples to {EXAMPLES}/. Their figures are made up.")


def provide_example(config: Path) -> None:
    """So that the manual's commands work as printed, in any folder."""
    if config.parent == EXAMPLES and (HOME / config).is_file() and not os.path.lexists(EXAMPLES):
        write_examples()


def _copy(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(f"{path} exists already, and was left as it is")
    ours = HOME / path
    for file in sorted(filter(Path.is_file, ours.rglob("*"))) if ours.is_dir() else [ours]:
        (new := file.relative_to(HOME)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, new)  # without the modes, since an install may be read-only
