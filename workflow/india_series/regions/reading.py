"""Read one batch of a user's files."""

from india_series.errors import InputError
from india_series.readers.account import collected_lines, each_file
from india_series.readers.area_files import notes_of, read_area_file
from india_series.readers.layouts.blocks import Block, joined
from india_series.settings.files import Entry


def read_files(entries: list[Entry], log: list[str]) -> tuple[list[Block], list[str]]:
    """The files' blocks, and notes on what was not read."""
    with collected_lines() as lines:
        files = each_file(entries, _blocks, "regions.files")
    for path, blocks in files.items():
        for block in blocks:
            censuses = ", ".join(map(str, sorted(set(block.keys["census"]) - {0})))
            log.append(f"{path}: {block.kind}, {len(block.keys)} populations {censuses}")
    return list(joined(block for own in files.values() for block in own).values()), notes_of(lines)


def _blocks(entry: Entry) -> list[Block]:
    blocks = read_area_file(entry).blocks
    if not any(len(block.values) for block in blocks):
        raise InputError(f"{entry['path']}: has none of the age groups that the methods use")
    return blocks
