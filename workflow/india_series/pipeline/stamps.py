"""Stamps: one small file for each rule, holding all that decides its result but its inputs.

Snakemake misses edits to imported code, config read inside a rule, and files replaced by older
ones. A stamp is rewritten only when its content changes, so as an input it catches all three. It
is also the job's only view of the config, so a rule cannot use a setting that it does not declare.
"""

import json
import sys
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from india_series.errors import InputError
from india_series.pipeline.code_digests import code_digests, digest

STAMPS = Path("results/.stamps")
_LIBRARIES = ("matplotlib", "numpy", "pandas", "pyarrow", "python-calamine", "scipy", "xlsxwriter")


@cache
def library_versions() -> dict[str, str]:
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return {"python": python} | {name: version(name) for name in _LIBRARIES}


def stamp_path(name: str) -> Path:
    return STAMPS / f"{name}.json"


def stamp_text(modules: list[str], files: Iterable[str | Path], settings: dict[str, Any]) -> str:
    """`modules[0]` holds the job's `run`. `files` are data that the job reads for itself."""
    try:
        digests = [[Path(file).name, digest(Path(file))] for file in files]
    except OSError as error:
        raise InputError(f"{error.filename}: {error.strerror}") from None
    code = code_digests(*modules)
    content = {"module": modules[0], "settings": settings, "files": digests, "code": code}
    return json.dumps(content | {"libraries": library_versions()})


def is_current(path: Path, text: str) -> bool:
    return path.is_file() and path.read_bytes() == text.encode()


def write_stamp(path: Path, text: str) -> None:
    if not is_current(path, text):
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(".partial")
        partial.write_bytes(text.encode())
        partial.replace(path)
