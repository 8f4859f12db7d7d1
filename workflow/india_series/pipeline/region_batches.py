"""The files and jobs of `regions`. The Snakefile reads this, so it imports nothing heavy."""

import zlib
from pathlib import Path

from india_series.errors import plain_errors
from india_series.readers.files.limits import check_size
from india_series.settings.files import Entry

TABLES = (
    "estimates",
    "left_out",
    "widowhood_by_age",
    "fertility_by_age",
    "intercensal_by_age",
    "orphanhood_by_age",
    "children_by_age",
)
BATCH_FILE = "results/.regions/batch_{batch}.parquet"
NO_FILES = (
    "There is nothing to estimate: no files are listed under regions.files. "
    "Add your downloads to config/config.yaml, as in: regions: {files: [downloads/]}"
)
_FILES_PER_JOB = 40  # a job costs Snakemake about as much as a file costs to read
_MOST_JOBS = 16


def batches_of_files(entries: list[Entry]) -> dict[str, list[Entry]]:
    """The listed files in a few batches. A file keeps its batch when others come and go."""
    with plain_errors():
        for entry in entries:
            check_size(entry["path"], Path(entry["path"]).stat().st_size)
    count = min(2 ** (len(entries) // _FILES_PER_JOB).bit_length(), _MOST_JOBS)
    batches: dict[str, list[Entry]] = {}
    for entry in sorted(entries, key=lambda entry: entry["path"]):
        number = zlib.crc32(entry["path"].encode(errors="replace")) % count
        batches.setdefault(str(number), []).append(entry)
    return dict(sorted(batches.items()))
