"""Cells to tidy Parquet and back: the only place where arrays and rows meet.

Rows run by batch, cell, scenario and age. The file's metadata holds that layout with each cell's
lineage, so reading is a matter of slicing the `value` column.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray

from india_series.chain.cells import ALL_RUNS, SOURCE, STAND_IN, Cell, Key, Mask
from india_series.chain.evaluation import Chain
from india_series.chain.quantity import Quantity
from india_series.chain.runs import Runs
from india_series.methods.arrays import Array
from india_series.methods.life_table import LifeTable
from india_series.settings.assumptions import Scenario
from india_series.storage.digests import digest
from india_series.storage.tables import plain_table, read_columns, read_metadata, write_parquet

AnyQuantity = Quantity[Any, Any]


@dataclass
class StoredBatch:
    scenarios: dict[str, Scenario]
    cells: dict[Key, Cell] = field(default_factory=dict)


@dataclass
class Stored:
    """Some steps' results: the cells of each batch, by last census, and what each quantity is."""

    batches: dict[int, StoredBatch] = field(default_factory=dict)
    quantities: dict[str, dict[str, Any]] = field(default_factory=dict)

    @property
    def scenarios(self) -> dict[str, Scenario]:
        return {
            name: run for batch in self.batches.values() for name, run in batch.scenarios.items()
        }

    def cells_of(self, scenario: str) -> dict[Key, Cell]:
        batch = self.batches[self.scenarios[scenario]["last_census"]]
        run = list(batch.scenarios).index(scenario)
        return {key: cell.of_run(run) for key, cell in batch.cells.items()}

    def chain(self, scenario: str) -> Chain:
        """One scenario's chain, which gives the stored cells and computes no others."""
        runs = Runs({scenario: self.scenarios[scenario]})
        return Chain(runs, cells=self.cells_of(scenario), only_step=__name__)


def described(quantities: list[AnyQuantity]) -> dict[str, dict[str, Any]]:
    return {
        quantity.name: {
            "formula": quantity.description,
            "unit": quantity.unit,
            "span": quantity.years.span,
            "first_age": quantity.first_age,
        }
        for quantity in quantities
    }


def step_table(quantities: list[AnyQuantity], chains: list[Chain]) -> pd.DataFrame:
    """The rows of a step, as they would be read back from its file."""
    return plain_table(_laid_out(quantities, chains)[0])


def _laid_out(
    quantities: list[AnyQuantity], chains: list[Chain]
) -> tuple[pa.Table, list[dict[str, Any]]]:
    rows = _Rows()
    layout: list[dict[str, Any]] = []
    for chain in chains:
        cells = [
            _layout(key, chain.cells[key], rows.add(chain, quantity, key))
            for quantity in quantities
            for key in quantity.keys(chain.last_census)
            if key in chain.cells
        ]
        layout.append({"scenarios": chain.runs.scenarios, "cells": cells})
    return rows.table(), layout


def write_step(
    path: Path, quantities: list[AnyQuantity], chains: list[Chain], inputs: list[Path]
) -> None:
    table, layout = _laid_out(quantities, chains)
    links = [link for batch in layout for cell in batch["cells"] for link, _ in cell["links"]]
    metadata: dict[str, Any] = {
        "units": {quantity.name: quantity.unit for quantity in quantities},
        "sources": sorted({link[1] for link in links if link[0] in (SOURCE, STAND_IN)}),
        "quantities": described(quantities),
        "batches": layout,
        "built_from": {path.name: digest(path) for path in inputs},
    }
    write_parquet(table, path, **metadata)


def read_steps(paths: Iterable[Path]) -> Stored:
    stored = Stored()
    for path in paths:
        metadata = read_metadata(path)
        values = read_columns(path, ["value"])["value"].to_numpy()
        stored.quantities |= metadata["quantities"]
        for layout in metadata["batches"]:
            scenarios = layout["scenarios"]
            last_census = next(iter(scenarios.values()))["last_census"]
            batch = stored.batches.setdefault(last_census, StoredBatch({}))
            for name, assumptions in scenarios.items():
                batch.scenarios[name] = batch.scenarios.get(name, {}) | assumptions
            for cell in layout["cells"]:
                batch.cells[tuple(cell["key"])] = _restore(cell, values, len(scenarios))
    return stored


def _layout(key: Key, cell: Cell, first_row: int) -> dict[str, Any]:
    value = cell.value
    return {
        "key": key,
        "first_row": first_row,
        "shape": (value.survivors if isinstance(value, LifeTable) else value).shape,
        "ages": value.ages if isinstance(value, LifeTable) else None,
        "printed": _bits(cell.printed),
        "links": [(link, _bits(runs)) for link, runs in cell.links.items()],
    }


def _restore(layout: dict[str, Any], values: Array, runs: int) -> Cell:
    distinct, *ages = layout["shape"]
    size = runs * (ages[0] if ages else 1)

    def part(number: int) -> Array:
        first = layout["first_row"] + number * size
        return values[first : first + size].reshape(runs, *ages)[:distinct]

    value = LifeTable(tuple(layout["ages"]), part(0), part(1)) if layout["ages"] else part(0)
    links = {tuple(link): _mask(bits) for link, bits in layout["links"]}
    return Cell(value, links, _mask(layout["printed"]))


def _bits(runs: Mask) -> str:
    if runs.all() or not runs.any():
        runs = runs[:1]
    return (runs.view(np.uint8) + ord("0")).tobytes().decode()


def _mask(bits: str) -> Mask:
    return ALL_RUNS if bits == "1" else np.frombuffer(bits.encode(), np.uint8) == ord("1")


class _Rows:
    """Tidy rows, gathered as one block for each array."""

    def __init__(self) -> None:
        self._count = 0
        self._scenarios: list[str] = []
        self._labels: list[dict[str, Any]] = []
        self._blocks: list[tuple[Any, ...]] = []

    def add(self, chain: Chain, quantity: AnyQuantity, key: Key) -> int:
        """Append a cell's rows, and return the number of the first."""
        names, first_row = list(chain.runs.scenarios), self._count
        if names[0] not in self._scenarios:
            self._scenarios += names
        run = np.arange(len(names), dtype=np.int16) + self._scenarios.index(names[0])
        cell, start = chain.cells[key], int(str(key[1]))
        printed = np.broadcast_to(cell.printed, run.shape)
        for name, unit, ages, array in _parts(quantity, cell):
            self._labels.append(
                {
                    "quantity": name,
                    "sex": key[2] if quantity.sexes else None,
                    "variant": key[-1] if quantity.variants else None,
                    "start": start,
                    "end": start + quantity.years.span,
                    "unit": unit,
                }
            )
            values = np.broadcast_to(array.reshape(len(array), -1), (len(run), len(ages)))
            by_run = (part.repeat(len(ages)) for part in (run, printed))
            self._blocks.append((*by_run, np.tile(_small(ages), len(run)), values.ravel()))
            self._count += values.size
        return first_row

    def table(self) -> pa.Table:
        run, printed, age, value = map(np.concatenate, zip(*self._blocks, strict=True))
        sizes = [len(block[0]) for block in self._blocks]

        def text(column: str) -> pa.DictionaryArray:
            labels = [label[column] for label in self._labels]
            names = list(dict.fromkeys(filter(None, labels)))
            codes = np.repeat(_small([names.index(x) if x else -1 for x in labels]), sizes)
            return _coded(codes, names)

        def year(column: str) -> ArrayLike:
            return np.repeat(_small([label[column] for label in self._labels]), sizes)

        return pa.table(
            {
                "scenario": _coded(run, self._scenarios),
                **{column: text(column) for column in ("quantity", "sex", "variant")},
                **{column: year(column) for column in ("start", "end")},
                "age": pa.array(age, mask=age < 0),
                "value": value,
                "unit": text("unit"),
                "basis": _coded(printed.astype(np.int16), ["primary", "printed"]),
            }
        )


def _small(numbers: ArrayLike) -> NDArray[np.int16]:
    return np.asarray(numbers, dtype=np.int16)


def _coded(codes: Any, names: list[str]) -> pa.DictionaryArray:
    return pa.DictionaryArray.from_arrays(
        pa.array(codes, mask=codes < 0), pa.array(names, pa.string())
    )


def _parts(quantity: AnyQuantity, cell: Cell) -> Iterator[tuple[str, str, Any, Array]]:
    value = cell.value
    if isinstance(value, LifeTable):
        yield f"{quantity.name}_survivors", "per birth", value.ages, value.survivors
        yield f"{quantity.name}_years_lived", "years per birth", value.ages, value.years_lived
    else:
        ages = quantity.first_age + 5 * np.arange(value.shape[1]) if value.ndim == 2 else [-1]
        yield quantity.name, quantity.unit, ages, value
