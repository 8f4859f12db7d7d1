"""Read the user's files of areas, in batches, bring them together, and account for all inputs."""

from typing import Any

from india_series.pipeline.job import Job
from india_series.pipeline.trials import recalled
from india_series.publish.account import account_table
from india_series.readers.account import Line, collected_lines, note
from india_series.readers.layouts.blocks import Block
from india_series.regions.combining import combine
from india_series.regions.reading import read_files
from india_series.regions.store import read_account, read_blocks, write_blocks
from india_series.screening.national import account_for_india, account_for_states
from india_series.settings.files import Entry

Batch = tuple[list[Block], list[str]]


def read_batch(entries: list[Entry]) -> tuple[Batch, list[str], list[Line]]:
    log: list[str] = []
    with collected_lines() as lines:
        return read_files(entries, log), log, lines


def combined(batches: list[Batch], settings: dict[str, Any]) -> tuple[Batch, list[Line]]:
    notes = [text for _, more in batches for text in more]
    with collected_lines() as lines:
        tables = combine([block for more, _ in batches for block in more], settings, notes)
    return (list(tables.values()), sorted(notes)), lines


def read_regions(job: Job) -> None:
    entries = job.settings["entries"]
    batch, log, lines = recalled(entries, lambda: read_batch(entries))
    job.notes += log
    write_blocks(job.output(), *batch, lines)


def combine_regions(job: Job) -> None:
    paths = job.inputs[""]
    tables, lines = recalled(
        job.settings, lambda: combined(list(map(read_blocks, paths)), job.settings)
    )
    write_blocks(
        job.output(), *tables, [*(e for path in paths for e in read_account(path)), *lines]
    )


def account(job: Job) -> None:
    with collected_lines() as lines:
        account_for_india(job.settings)
        account_for_states(job.settings)
        if boundaries := job.settings["boundaries"]:
            note(boundaries, "", "used", "listed under regions.boundaries")
    lines += [line for path in job.inputs[""] for line in read_account(path)]
    job.write({"inputs": account_table(lines)}, "%g")
