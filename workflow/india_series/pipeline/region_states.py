"""Whether `regions` needs the states' series, which must be known before any job starts.

A checkpoint would revise the plan in mid-run, which neither a dry run nor a cluster's groups can
show. Imports are late, since the Snakefile reads this.
"""

from collections.abc import Iterator, Mapping
from pathlib import Path

from india_series.errors import InputError
from india_series.pipeline.freshness import Contents
from india_series.pipeline.region_batches import BATCH_FILE
from india_series.pipeline.stamps import Stamp
from india_series.settings.files import Entry


def hold_indian_area(batches: Mapping[str, Stamp]) -> bool:
    """Batches that are up to date answer at once. Other files are read until one says yes."""
    contents, unread = Contents(), []
    for batch, stamp in batches.items():
        path = Path(BATCH_FILE.format(batch=batch))
        if not contents.are_fresh(stamp, [], [path]):
            unread += stamp.settings["entries"]
        elif any(_stored_codes(path)):
            return True
    unread.sort(key=lambda entry: Path(entry["path"]).stat().st_size)
    return any(code for entry in unread for code in _codes(entry))


def _stored_codes(path: Path) -> list[str]:
    import pyarrow.parquet as pq

    with pq.ParquetFile(path) as file:
        return list(file.read(["state_code"], use_threads=False)["state_code"].to_pylist())


def _codes(entry: Entry) -> Iterator[str]:
    from india_series.readers.account import unaccounted
    from india_series.readers.area_files import read_area_file

    try:
        with unaccounted():
            blocks = read_area_file(entry).blocks
    except InputError:
        return  # the job that reads it will say why
    for block in blocks:
        yield from block.keys["state_code"]
