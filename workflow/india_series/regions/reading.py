"""The job that reads one batch of a user's files."""

from india_series.errors import InputError
from india_series.pipeline.jobs import Job
from india_series.readers.area_files import read_area_file
from india_series.readers.blocks import joined
from india_series.regions.store import write_blocks


def run(job: Job) -> None:
    blocks, notes = [], []
    for entry in job.settings["entries"]:
        found = read_area_file(entry)
        if not any(len(block.values) for block in found.blocks):
            raise InputError(f"{entry['path']}: has none of the age groups that the methods use")
        blocks += found.blocks
        notes += found.notes
        for block in found.blocks:
            censuses = ", ".join(map(str, sorted(set(block.keys["census"]) - {0})))
            job.notes.append(
                f"{entry['path']}: {block.kind}, {len(block.keys)} populations {censuses}"
            )
    write_blocks(job.output(), joined(blocks).values(), notes)
