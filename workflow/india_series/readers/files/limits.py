"""How large a user's file may be. Light enough to import before any job starts."""

from pathlib import Path

from india_series.errors import InputError

MAX_BYTES = 200_000_000
MAX_ROWS = 5_000_000
MAX_CELLS = 60_000_000  # empty ones included, since a few stray cells can span a vast sheet


def check_size(file: str | Path, size: int, state: str = "") -> None:
    if size > MAX_BYTES:
        raise InputError(
            f"{file}: larger than the limit of {MAX_BYTES // 10**6} MB{state}. "
            "Split it into several files"
        )


def check_extent(place: str, rows: int, columns: int = 1) -> None:
    for count, limit, name in ((rows, MAX_ROWS, "rows"), (rows * columns, MAX_CELLS, "cells")):
        if count > limit:
            raise InputError(
                f"{place}: more than the limit of {limit:,} {name}. Split it into several files"
            )
