"""Content, and never a date, tells one file from another."""

import hashlib
import json
from pathlib import Path


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def digest_if_file(path: Path) -> str | None:
    try:
        return digest(path)
    except (FileNotFoundError, IsADirectoryError, NotADirectoryError):
        return None


def digest_of(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()
