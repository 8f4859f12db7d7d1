"""Bring all files together. This is the last step that a user's mistake can stop."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from india_series.errors import InputError, suggestion
from india_series.readers.cells.vocabulary import SEXES
from india_series.readers.layouts.blocks import IDENTITY, Block, joined, merged, with_totals
from india_series.regions.dates import check_dates
from india_series.regions.identity import aliases, with_common_codes


def combine(blocks: list[Block], settings: dict[str, Any], notes: list[str]) -> dict[str, Block]:
    """One block of each kind, with each population once and under one code."""
    tables = joined(blocks)
    own_q5 = tables.pop("q5", None)
    if not tables:
        raise InputError(
            "regions.files: the files give q5 but no population. Add its census tables"
        )
    tables = {
        kind: with_totals(merged(block))
        for kind, block in sorted(with_common_codes(tables).items())
    }
    if from_marital := tables.pop("marital_ages", None):
        if "ages" in tables:
            counted = pd.MultiIndex.from_frame(tables["ages"].keys[IDENTITY])
            from_marital = from_marital[
                ~pd.MultiIndex.from_frame(from_marital.keys[IDENTITY]).isin(counted)
            ]
        tables = joined([*tables.values(), replace(from_marital, kind="ages")])
    keys = pd.concat([block.keys for block in tables.values()], ignore_index=True)
    check_dates(keys, settings["dates"])
    known = aliases(keys)
    given = [_q5_of_known_areas(own_q5, known, notes)] if own_q5 else []
    given += [_q5_from_config(settings["q5"], known, keys)] if settings["q5"] else []
    return tables | {kind: merged(block) for kind, block in joined(given).items()}


def _q5_of_known_areas(block: Block, known: dict[str, str], notes: list[str]) -> Block:
    codes = block.keys["area_code"].str.casefold().map(known)
    for place, code in (
        block.keys.loc[codes.isna(), ["place", "area_code"]].drop_duplicates().to_numpy()
    ):
        notes.append(f"{place}: the q5 of '{code}' fits no one area of the other files")
    return replace(block, keys=block.keys.assign(area_code=codes))[codes.notna().to_numpy()]


def _q5_from_config(q5: dict[str, float], known: dict[str, str], keys: pd.DataFrame) -> Block:
    for name in q5:
        if name.casefold() not in known:
            hint = suggestion(name.casefold(), known) if len(known) < 20 else "Give its area_code."
            raise InputError(f"regions.q5.{name}: is not one area of the files. {hint}")
    codes = [known[name.casefold()] for name in q5]
    rows = keys.drop_duplicates("area_code").set_index("area_code").loc[codes].reset_index()
    rows = rows.assign(residence="total", census=0, shares=False, place="regions.q5")
    values = np.full((len(q5), len(SEXES), 1), np.nan)
    values[:, SEXES.index("both"), 0] = list(q5.values())
    return Block("q5", rows[keys.columns], values, np.zeros(values.shape, dtype=np.int32))
