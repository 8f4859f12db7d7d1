"""Write result tables: Parquet that states its format, and CSV that is safe in a spreadsheet."""

import json
import re
from math import nan
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from india_series.errors import InputError

FORMAT_VERSION = 1
_METADATA_KEY = b"india_series"
_NEEDS_QUOTES = re.compile('[,"\n\r]')


def write_parquet(
    table: pd.DataFrame | pa.Table, path: Path, packed: bool = True, **metadata: Any
) -> None:
    """`metadata`, such as `units` and `sources`, is kept as JSON under the key `india_series`.

    Random numbers do not compress, so they are quicker written with `packed` off.
    """
    if isinstance(table, pd.DataFrame):
        table = pa.Table.from_pandas(table, preserve_index=False)
    compression = "zstd" if packed else "none"
    pq.write_table(stated(table, **metadata), path, compression=compression, use_dictionary=packed)


def stated(table: pa.Table, **metadata: Any) -> pa.Table:
    text = json.dumps({"format_version": FORMAT_VERSION, **metadata}, separators=(",", ":"))
    return table.replace_schema_metadata({_METADATA_KEY: text})


def read_metadata(path: str | Path) -> dict[str, Any]:
    try:
        metadata = json.loads(pq.read_metadata(path).metadata[_METADATA_KEY])
    except (pa.ArrowException, KeyError, TypeError, ValueError):
        raise InputError(
            f"{path}: damaged, or not a result of india-series. Delete it and build again"
        ) from None
    if metadata["format_version"] > FORMAT_VERSION:
        raise InputError(f"{path}: written by a later india-series. Upgrade to read it")
    return metadata


def read_table(path: str | Path) -> pd.DataFrame:
    """A Parquet result, with its coded columns as plain text."""
    read_metadata(path)
    return plain_table(read_columns(path))


def as_stored(table: pd.DataFrame) -> pd.DataFrame:
    """What `read_table` would give of it."""
    return plain_table(pa.Table.from_pandas(table, preserve_index=False).replace_schema_metadata())


def read_columns(path: str | Path, names: list[str] | None = None) -> pa.Table:
    with pq.ParquetFile(path) as file:
        return file.read(names, use_threads=False)


def plain_table(table: pa.Table) -> pd.DataFrame:
    plain = [
        column.with_type(column.type.value_type) if pa.types.is_dictionary(column.type) else column
        for column in table.schema
    ]
    return table.cast(pa.schema(plain)).to_pandas(use_threads=False)


def write_csv(table: pd.DataFrame, path: Path, float_format: str = "%.10g") -> None:
    path.write_bytes(csv_bytes(table, float_format))


def csv_bytes(table: pd.DataFrame, float_format: str) -> bytes:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe.

    Each distinct text is written out once, which takes half as long as pandas.
    """
    columns = [[_cell(name), *_cells(column, float_format)] for name, column in table.items()]
    lines = (",".join(row) or '""' for row in zip(*columns, strict=True))
    return ("\n".join(lines) + "\n").encode()


def _cells(column: "pd.Series[Any]", float_format: str) -> list[str]:
    if column.dtype.kind == "f":
        numbers = column.to_numpy(float, na_value=nan)
        cells = (f"{float_format}\n" * len(numbers) % tuple(numbers.tolist())).splitlines()
        for place in np.flatnonzero(np.isnan(numbers)).tolist():
            cells[place] = ""
        return cells
    if column.dtype == object:  # 1 and True are equal, but are not written alike
        return np.where(column.isna(), "", column.map(_cell)).tolist()
    codes, distinct = pd.factorize(column.astype(str) if column.dtype.kind == "M" else column)
    return np.array([*map(_cell, distinct), ""], dtype=object)[codes].tolist()


def _cell(value: object) -> str:
    text = f"'{value}" if _is_formula(value) else str(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _is_formula(text: object) -> bool:
    if not (isinstance(text, str) and text.lstrip(" ").startswith(tuple("=+-@\t\r"))):
        return False
    return not text.removeprefix("-").replace(".", "", 1).isdigit()
