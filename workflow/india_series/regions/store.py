"""The readers' blocks to Parquet and back, between jobs."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from india_series.readers.account import Line
from india_series.readers.cells.vocabulary import SEXES
from india_series.readers.layouts.blocks import Block
from india_series.storage.tables import read_columns, read_metadata, write_parquet


def write_blocks(
    path: Path, blocks: Iterable[Block], notes: list[str], lines: Iterable[Line] = ()
) -> None:
    """One row for each population and kind of table, with its figures as a list."""
    tables, sizes = [], {}
    for block in blocks:
        table = pa.Table.from_pandas(block.keys, preserve_index=False)
        offsets = np.arange(len(table) + 1) * block.values[0].size
        for name, array in (("values", block.values), ("rows", block.rows)):
            table = table.append_column(name, pa.LargeListArray.from_arrays(offsets, array.ravel()))
        tables.append(table)
        sizes[block.kind] = len(table)
    whole = pa.concat_tables(tables) if tables else pa.table({"values": []})
    write_parquet(whole, path, kinds=sizes, notes=notes, account=list(lines))


def read_account(path: Path) -> list[Line]:
    return [Line(*line) for line in read_metadata(path)["account"]]


def read_blocks(path: Path) -> tuple[list[Block], list[str]]:
    metadata = read_metadata(path)
    table = read_columns(path)
    blocks, first = [], 0
    for kind, size in metadata["kinds"].items():
        part, first = table.slice(first, size), first + size
        values, rows = (
            pc.list_flatten(part[name]).to_numpy().reshape(size, len(SEXES), -1)
            for name in ("values", "rows")
        )
        keys: pd.DataFrame = part.drop_columns(["values", "rows"]).to_pandas()
        blocks.append(Block(kind, keys, values, rows))
    return blocks, metadata["notes"]
