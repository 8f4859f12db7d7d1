"""Read the user's files of areas, in batches, and bring them together."""

from india_series.pipeline.job import Job
from india_series.regions.combining import combine
from india_series.regions.reading import read_files
from india_series.regions.store import read_blocks, write_blocks


def read_regions(job: Job) -> None:
    write_blocks(job.output(), *read_files(job.settings["entries"], job.notes))


def combine_regions(job: Job) -> None:
    batches = list(map(read_blocks, job.inputs[""]))
    notes = [note for _, more in batches for note in more]
    tables = combine([block for more, _ in batches for block in more], job.settings, notes)
    write_blocks(job.output(), tables.values(), sorted(notes))
