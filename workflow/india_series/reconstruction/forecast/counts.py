"""What a census should count: the likeliest counts, and those of every draw."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from india_series.geography.areas import INDIA, Borders, areas, states, units_of
from india_series.methods.arrays import Array
from india_series.reconstruction.model.histories import bounds
from india_series.reconstruction.model.projection import AGES, SEXES
from india_series.storage.tables import read_columns, read_metadata, write_parquet

_COLUMNS = [f"count_{sex}_{age}" for sex, age in product(SEXES, AGES)]


@dataclass(frozen=True)
class Counts:
    date: str  # as in 2027-03-01
    codes: tuple[str, ...]  # India, and then the units that were fitted
    likeliest: Array  # (area, sex, AGES)
    draws: Array  # (draw, area, sex, AGES)

    def summed(self, codes: Sequence[str]) -> tuple[Array, Array]:
        """The likeliest counts of these areas together, and the drawn ones."""
        rows = [self.codes.index(code) for code in codes]
        return self.likeliest[rows].sum(axis=0), self.draws[:, rows].sum(axis=1, dtype=float)

    def members(self, borders: Borders = "today") -> dict[str, Sequence[str]]:
        """India, and each state whose units were all fitted."""
        every = {state.code: units_of(state.code, borders) for state in states(borders)}
        return {INDIA: [INDIA]} | {c: own for c, own in every.items() if {*own} <= {*self.codes}}


def next_census_table(
    counts: Counts, members: Mapping[str, Sequence[str]] | None = None
) -> pd.DataFrame:
    """By default on today's borders. An empty age is all ages."""

    def with_sums(cells: Array) -> Array:
        cells = np.concatenate([cells.sum(axis=-1, keepdims=True), cells], axis=-1)
        return np.concatenate([cells, cells.sum(axis=-2, keepdims=True)], axis=-2)

    members = members or counts.members()
    likeliest, draws = zip(*map(counts.summed, members.values()), strict=True)
    keys = product(members, [*SEXES, "both"], [None, *AGES])
    table = pd.DataFrame(
        [(code, areas()[code].name, counts.date, sex, age) for code, sex, age in keys],
        columns=["area_code", "area", "date", "sex", "age"],
    ).astype({"age": "Int64"})
    value = with_sums(np.stack(likeliest)).ravel()
    return table.assign(value=value, **bounds(with_sums(np.stack(draws, axis=1))))


def write_counts(counts: Counts, path: Path) -> None:
    """Draw 0 is the likeliest."""
    batch = np.concatenate([counts.likeliest[None], counts.draws])
    columns = {
        "area_code": np.tile(counts.codes, len(batch)),
        "draw": np.repeat(np.arange(len(batch), dtype=np.int32), len(counts.codes)),
        **dict(zip(_COLUMNS, batch.reshape(-1, len(_COLUMNS)).T.copy(), strict=True)),
    }
    write_parquet(pa.table(columns), path, packed=False, date=counts.date, codes=counts.codes)


def read_next_census(results: str | Path) -> Counts:
    path = Path(results) / "histories/forecast/counts.parquet"
    about = read_metadata(path)
    cells = np.stack([each.to_numpy() for each in read_columns(path, _COLUMNS).columns], axis=-1)
    batch = cells.reshape(-1, len(about["codes"]), len(SEXES), len(AGES))
    return Counts(about["date"], tuple(about["codes"]), batch[0], batch[1:])
