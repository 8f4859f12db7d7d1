"""The summary of every district and state, from the project's own table of their ages in 2011."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from india_series.districts.counts import LAST_CENSUS, ages_of_2011, named
from india_series.geography.areas import districts, states
from india_series.methods.arrays import Array
from india_series.readers.cells.age_ranges import STATED, UNSTATED, WIDTH
from india_series.readers.cells.vocabulary import RESIDENCES, SEXES
from india_series.readers.layouts.blocks import Block
from india_series.regions.estimating import summarise_areas
from india_series.regions.populations import BOTH, National
from india_series.regions.state_series import GROUPS, Tables


def district_summary(
    settings: dict[str, Any], india: National, fits: Sequence[Tables]
) -> pd.DataFrame:
    """What `regions` gives from table C-14. The states are those of 2011."""
    summary = summarise_areas({"ages": _ages()}, settings, india, fits)
    today = named().set_index("area_code")["state"]
    summary.insert(2, "state", summary["area_code"].map(today).fillna(summary["area"]))
    return summary.drop(columns=["smam_male", "smam_female"])  # they need table C-2


def _ages() -> Block:
    wholes, parents = states("2011"), np.array([district.parent for district in districts()])
    summed = [ages_of_2011()[parents == state.code].sum(axis=0) for state in wholes]
    counts = np.concatenate([summed, ages_of_2011()]).reshape(-1, BOTH, GROUPS + 1)
    rows = [
        (area.code, residence, area.name, area.level, area.code[:2])
        for area in (*wholes, *districts())
        for residence in RESIDENCES
    ]
    keys = pd.DataFrame(rows, columns=["area_code", "residence", "area", "level", "state_code"])
    keys = keys.assign(census=LAST_CENSUS, date="", in_india=True, abroad=False, shares=False)
    below = _cumulated(counts)
    return Block("ages", keys, below, np.zeros(below.shape, dtype=np.int32))


def _cumulated(counts: Array) -> Array:
    """The number below each age, as the readers give it."""
    below = np.full((len(counts), len(SEXES), WIDTH), np.nan)
    running = counts[..., :GROUPS].cumsum(axis=-1)
    below[:, :BOTH, 0] = 0
    below[:, :BOTH, 5 : 5 * GROUPS : 5] = running[..., :-1]
    below[:, :BOTH, STATED], below[:, :BOTH, UNSTATED] = running[..., -1], counts[..., GROUPS]
    return below
