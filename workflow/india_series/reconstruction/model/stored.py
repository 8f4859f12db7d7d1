"""Histories on disk, as the plain Parquet tables that docs/results.md describes."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.projection import AGES, SEXES, TABLE_AGES, History
from india_series.storage.tables import read_metadata, read_table, stated, write_parquet

VERSION = 1
_AXES: dict[str, list[Sequence[object]]] = {
    "population": [SEXES, AGES],
    "births": [SEXES],
    "migrants": [SEXES],
    "fertility": [AGES[FERTILE_GROUPS]],
    "hazards": [SEXES, TABLE_AGES],
    "years_lived_by_dying": [SEXES, TABLE_AGES[:-1]],
}
_COLUMNS = {
    name: ["_".join(map(str, [name, *cell])) for cell in product(*axes)]
    for name, axes in _AXES.items()
}
_REPEATED = ["area_code", "draw", "year", *_COLUMNS["years_lived_by_dying"]]


def write_histories(histories: Histories, folder: Path) -> None:
    about = {
        "histories_version": VERSION,
        "codes": histories.codes,
        "years": [histories.periods.start, histories.periods.stop],
        "basis": histories.basis,
        "last_census": histories.last_census,
        "last_srs": histories.last_srs,
        "flags": [[*key, flags] for key, flags in histories.flags.items() if flags],
        "shocks": [[*key, shock] for key, shock in histories.shocks.items()],
    }
    _write(histories.likeliest.changed(lambda x: x[None]), 0, folder / "likeliest.parquet", about)
    _write(histories.draws, 1, folder / "draws.parquet", about)
    if histories.reports is not None:
        write_parquet(histories.reports, folder / "reports.parquet")


def _write(draws: History, first: int, path: Path, about: Mapping[str, Any]) -> None:
    """Draws have a row group for each area, so that one can be read without the rest."""
    draws = draws.broadcast()
    count, _, years = draws.population.shape[:3]
    keys = {
        "draw": np.repeat(np.arange(first, first + count, dtype=np.int32), years),
        "year": np.tile(draws.first_year + 5 * np.arange(years, dtype=np.int32), count),
    }

    def rows(area: int) -> pa.Table:
        columns = {"area_code": pa.repeat(about["codes"][area], count * years), **keys}
        for name, names in _COLUMNS.items():
            own = getattr(draws, name)[:, area]
            cells = np.full((len(names), count, years), np.nan, own.dtype)
            cells[..., : own.shape[1]] = own.reshape(*own.shape[:2], -1).transpose(2, 0, 1)
            columns |= zip(names, cells.reshape(len(names), -1), strict=True)
        return stated(pa.table(columns), **about)

    options = {"use_dictionary": _REPEATED, "compression": "none", "write_statistics": False}
    with pq.ParquetWriter(path, rows(0).schema, **options) as file:
        tables = map(rows, range(len(about["codes"])))
        for table in tables if first else [pa.concat_tables(tables)]:
            file.write_table(table)


def stored_codes(folder: Path) -> tuple[str, ...]:
    return tuple(_footer(folder / "likeliest.parquet")[0]["codes"])


def read_histories(folder: Path, codes: Sequence[str] | None = None) -> Histories:
    """All its areas, or only some."""
    return _histories(folder, codes, "draws.parquet")


def read_likeliest(folder: Path) -> Histories:
    """Quickly: its one draw is the likeliest history."""
    return _histories(folder, None, "likeliest.parquet")


def read_draws(folder: Path, code: str) -> History:
    return _read(folder / "draws.parquet", [stored_codes(folder).index(code)])


def _histories(folder: Path, codes: Sequence[str] | None, draws: str) -> Histories:
    about, _ = _footer(folder / "likeliest.parquet")
    if about["histories_version"] > VERSION:
        raise InputError(f"{folder}: written by a later india-series. Upgrade to read it")
    chosen = tuple(about["codes"] if codes is None else codes)
    areas = [about["codes"].index(code) for code in chosen]
    reports = folder / "reports.parquet"
    return Histories(
        chosen,
        _read(folder / "likeliest.parquet", areas).changed(lambda x: x[0]),
        _read(folder / draws, areas),
        about["basis"],
        {(code, period): tuple(flags) for code, period, flags in about["flags"]},
        about["last_census"],
        about["last_srs"],
        read_table(reports) if reports.exists() else None,
        {(code, period): shock for code, period, shock in about["shocks"]},
    )


def _read(path: Path, areas: Sequence[int]) -> History:
    about, footer = _footer(path)
    first, last = about["years"]
    years, arrays = (last - first) // 5 + 1, dict[str, Array]()
    with pq.ParquetFile(path, metadata=footer) as file:
        for place, own in enumerate(_cells(file, areas, len(about["codes"]))):
            ends = np.cumsum([len(names) for names in _COLUMNS.values()])
            for name, cells in zip(_COLUMNS, np.split(own, ends[:-1]), strict=True):
                found = cells.T.reshape(-1, years, *map(len, _AXES[name]))
                found = found if name == "population" else found[:, :-1]
                if not place:
                    arrays[name] = np.empty((len(found), len(areas), *found.shape[1:]), found.dtype)
                arrays[name][:, place] = found
    return History(first, **arrays)


def _cells(file: pq.ParquetFile, areas: Sequence[int], stored: int) -> Iterator[Array]:
    """Of each of these areas, by column and row."""

    def group(number: int) -> Array:
        columns = [column for names in _COLUMNS.values() for column in names]
        table = file.read_row_group(number, use_threads=False).select(columns)
        return table.combine_chunks().to_batches()[0].to_tensor(row_major=False).to_numpy().T

    if file.num_row_groups == stored:
        return map(group, areas)
    return map(np.split(group(0), stored, axis=1).__getitem__, areas)


def _footer(path: Path) -> tuple[dict[str, Any], Any]:
    """Ours and Parquet's. Parsing one takes longer than reading an area, so it is done once."""
    status = path.stat()
    return _footer_of(path, status.st_ino, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=16)
def _footer_of(path: Path, *_version: int) -> tuple[dict[str, Any], Any]:
    return read_metadata(path), pq.read_metadata(path)
