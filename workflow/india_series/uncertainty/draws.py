"""Run the whole chain on one chunk of draws."""

import gc
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from india_series.chain.cells import Key, Mask
from india_series.chain.evaluation import Chain
from india_series.chain.runs import Runs
from india_series.methods.arrays import Array
from india_series.readers.records import Records
from india_series.settings.assumptions import Scenario
from india_series.steps.checks import census_growth, census_sex_ratio, srs_completeness
from india_series.steps.periods import SERIES_START, SEXES, SRS_START
from india_series.steps.projection import growth_rate, sex_ratio
from india_series.steps.series import SERIES
from india_series.uncertainty.sampler import Sampler, Stream


@dataclass(frozen=True)
class Outcomes:
    """`columns` has the series' cells, gaps to the censuses and `srs_completeness`, by draw."""

    columns: dict[str, Array]
    failed: Mask
    causes: Counter[str]
    streams: list[Stream]


@dataclass(frozen=True)
class Chunk:
    """Some draws, in memory or on disk."""

    names: list[str]
    metadata: dict[str, Any]
    read: Callable[[list[str]], pa.Table]


def column_name(key: Key) -> str:
    return " ".join(map(str, key))


def simulate(
    scenario: Scenario,
    records: Records,
    sampling: dict[str, Any],
    draws: range,
    name: str = "draws",
) -> Outcomes:
    sampler = Sampler(sampling, draws)
    chain = Chain(Runs({name: scenario}, sampler.vary), records)
    keys = [key for quantity in SERIES for key in quantity.evaluate(chain)]
    values: dict[Key, Any] = {key: chain.cells[key].value for key in keys}
    for decade in range(SERIES_START, chain.last_census, 10):
        for sex in SEXES:
            projected = growth_rate(chain, decade, sex, "final")
            values["growth_gap", decade, sex] = projected - census_growth(
                chain, decade, sex, "adjusted"
            )
        counted = census_sex_ratio(chain, decade, "adjusted")
        values["sex_ratio_gap", decade] = np.log(sex_ratio(chain, decade, "final") / counted)
        if decade >= SRS_START:
            values["srs_completeness", decade] = srs_completeness(chain, decade, "cbr")
    columns = {
        column_name(key): np.broadcast_to(value, len(draws)) for key, value in values.items()
    }
    failed = ~np.isfinite(np.sum(list(columns.values()), axis=0))
    return Outcomes(columns, failed, _causes(chain, failed), list(sampler.used))


def _causes(chain: Chain, failed: Mask) -> Counter[str]:
    """Count failed draws by the first quantity to fail. Cells are in the order computed."""
    causes: Counter[str] = Counter()
    for key, cell in chain.cells.items():
        if not failed.any():
            break
        # An estimate by age may be empty at ages that are never used.
        if getattr(cell.value, "ndim", 1) == 1 and (here := failed & cell.failed()).any():
            causes[str(key[0])] += int(here.sum())
            failed = failed & ~here
    return causes


def chunk_of(
    scenario: Scenario, records: Records, sampling: dict[str, Any], draws: range, name: str
) -> Chunk:
    outcomes = simulate(scenario, records, sampling, draws, name)
    gc.collect(1)  # the chain's arrays hang in reference cycles, which a run rarely collects
    table = pa.table({"draw": np.array(draws), "failed": outcomes.failed, **outcomes.columns})
    return Chunk(
        table.column_names, {"causes": outcomes.causes, "streams": outcomes.streams}, table.select
    )
