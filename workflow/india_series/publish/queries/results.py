"""Open a results folder."""

from collections.abc import Collection
from pathlib import Path

from india_series.chain.store import Stored, read_steps
from india_series.errors import InputError, listing
from india_series.storage.digests import digest
from india_series.storage.tables import read_metadata


def stored_steps(results: Path) -> Stored:
    """Every step's cells, provided that they are the ones from which the series was built."""
    series = results / "steps/series.parquet"
    built_from = read_metadata(series)["built_from"] if series.is_file() else {}
    steps = {series.with_name(name): expected for name, expected in built_from.items()}
    if not steps or any(not path.is_file() or digest(path) != steps[path] for path in steps):
        raise InputError(
            f"no finished results in {results}/. Build them with: india-series run series "
            "(in a checkout: ./run series)"
        )
    return read_steps([*steps, series])


def require(kind: str, given: object, choices: Collection[object], advice: str = "") -> None:
    if given not in choices:
        raise InputError(f"no {kind} '{given}'. {listing(choices)}{advice}")
