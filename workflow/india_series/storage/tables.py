"""Write result tables: Parquet that states its format, and CSV that is safe in a spreadsheet."""

import json
from math import isnan, nan
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from india_series.errors import InputError

FORMAT_VERSION = 1
_METADATA_KEY = b"india_series"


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
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    safe = table.rename(columns=_as_text)
    for column in safe.select_dtypes(include=["object", "string", "category"]):
        values = safe[column].astype(object)
        if risky := {text: _as_text(text) for text in values.unique() if _is_formula(text)}:
            safe[column] = values.replace(risky)
    for column in safe.select_dtypes(include=[float]):  # pandas takes thrice as long over this
        numbers = safe[column].to_numpy(float, na_value=nan).tolist()
        texts = ["" if isnan(number) else float_format % number for number in numbers]
        safe[column] = pd.Series(texts, index=safe.index, dtype=object)
    return safe.to_csv(index=False, float_format=float_format, lineterminator="\n").encode()


def _is_formula(text: object) -> bool:
    if not (isinstance(text, str) and text.lstrip(" ").startswith(tuple("=+-@\t\r"))):
        return False
    return not text.removeprefix("-").replace(".", "", 1).isdigit()


def _as_text(text: Any) -> Any:
    return f"'{text}" if _is_formula(text) else text
