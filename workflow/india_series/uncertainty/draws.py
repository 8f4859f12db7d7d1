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
from india_series.steps.coverage import tied_censuses
from india_series.steps.periods import SERIES_START, SEXES, SRS_START
from india_series.steps.projection import growth_rate, sex_ratio
from india_series.steps.series import SERIES
from india_series.uncertainty.proposal import Proposal, fitted_proposal
from india_series.uncertainty.sampler import Sampler
from india_series.uncertainty.weights import STATED, census_misfits

_PILOT = range(1_000_000, 1_001_000)  # past the most draws that a config may ask for


@dataclass(frozen=True)
class Outcomes:
    """`columns` has the series' cells, gaps to the censuses and `srs_completeness`, by draw."""

    columns: dict[str, Array]
    failed: Mask
    causes: Counter[str]
    sampler: Sampler
    tied: list[int]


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
    proposal: Proposal | None = None,
) -> Outcomes:
    sampler = Sampler(sampling, draws, proposal)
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
    columns[STATED] = sampler.stated_weights
    return Outcomes(columns, failed, _causes(chain, failed), sampler, tied_censuses(chain))


def pilot_proposal(
    scenario: Scenario,
    records: Records,
    sampling: dict[str, Any],
    census_error: dict[str, float],
    name: str = "draws",
) -> Proposal:
    """Where to aim, learnt from draws that serve nothing else."""
    pilot = simulate(scenario, records, sampling, _PILOT, name)
    normals = {stream: values[~pilot.failed] for stream, values in pilot.sampler.normals.items()}
    misfits = census_misfits(pilot.columns, census_error, pilot.tied)
    return fitted_proposal(normals, misfits[:, ~pilot.failed])


def _causes(chain: Chain, failed: Mask) -> Counter[str]:
    """Count failed draws by the first quantity to fail. Cells are in the order computed."""
    causes: Counter[str] = Counter()
    left = failed.nonzero()[0]
    for key, cell in chain.cells.items():
        # An estimate by age may be empty at ages that are never used.
        if len(left) and getattr(cell.value, "ndim", 1) == 1 and (here := cell.failed(left)).any():
            causes[str(key[0])] += int(here.sum())
            left = left[~here]
    return causes


def chunk_of(
    scenario: Scenario,
    records: Records,
    sampling: dict[str, Any],
    draws: range,
    name: str,
    proposal: Proposal,
) -> Chunk:
    outcomes = simulate(scenario, records, sampling, draws, name, proposal)
    gc.collect(1)  # the chain's arrays hang in reference cycles, which a run rarely collects
    table = pa.table({"draw": np.array(draws), "failed": outcomes.failed, **outcomes.columns})
    metadata = {
        "causes": outcomes.causes,
        "streams": list(outcomes.sampler.used),
        "tied": outcomes.tied,
        "proposal": vars(proposal),
    }
    return Chunk(table.column_names, metadata, table.select)
