"""Read one batch of a user's files."""

from india_series.errors import InputError
from india_series.readers.area_files import read_area_file
from india_series.readers.layouts.blocks import Block, joined
from india_series.settings.files import Entry


def read_files(entries: list[Entry], log: list[str]) -> tuple[list[Block], list[str]]:
    """The files' blocks, and notes on what was not read."""
    blocks, notes = [], []
    for entry in entries:
        found = read_area_file(entry)
        if not any(len(block.values) for block in found.blocks):
            raise InputError(f"{entry['path']}: has none of the age groups that the methods use")
        blocks += found.blocks
        notes += found.notes
        for block in found.blocks:
            censuses = ", ".join(map(str, sorted(set(block.keys["census"]) - {0})))
            log.append(f"{entry['path']}: {block.kind}, {len(block.keys)} populations {censuses}")
    return list(joined(blocks).values()), notes
