"""Bring all files together. This is the last step that a user's mistake can stop."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from india_series.errors import InputError, refuse, suggestion
from india_series.geography.areas import INDIA
from india_series.readers.account import note
from india_series.readers.cells.age_ranges import STATED, UNSTATED
from india_series.readers.cells.grid import figure
from india_series.readers.cells.vocabulary import SEXES
from india_series.readers.layouts.blocks import IDENTITY, Block, joined, merged, with_totals
from india_series.regions.aliases import Aliases
from india_series.regions.identity import with_common_codes
from india_series.settings.limits import date_faults

_MOST_WARNINGS = 8


def combine(blocks: list[Block], settings: dict[str, Any], notes: list[str]) -> dict[str, Block]:
    """One block of each kind, with each population once and under one code."""
    tables = joined(blocks)
    own_q5 = tables.pop("q5", None)
    if not tables:
        lack = "give q5 but no population" if own_q5 else "hold no table"
        raise InputError(f"regions.files: the files {lack}. Add census tables by age and sex")
    dates = settings["dates"].items()
    refuse([e for year, day in dates for e in date_faults(day, int(year), f"regions.dates.{year}")])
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
    if "ages" in tables:
        _compare_states_with_india(tables["ages"])
    known = Aliases(keys)
    given = [_q5_of_known_areas(own_q5, known, keys, notes)] if own_q5 else []
    given += [_q5_from_config(settings["q5"], known, keys)] if settings["q5"] else []
    return tables | {kind: merged(block) for kind, block in joined(given).items()}


def _compare_states_with_india(ages: Block) -> None:
    people = ages.values[:, :2, STATED] + np.nan_to_num(ages.values[:, :2, UNSTATED])
    keys = ages.keys.assign(people=people.sum(axis=1)).dropna(subset="people")
    keys = keys[(keys["residence"] == "total") & ~keys["shares"] & ~keys["abroad"]]
    states = keys[(keys["level"] == "state") & (keys["in_india"] | (keys["state_code"] != ""))]
    india = keys.loc[keys["state_code"] == INDIA, ["file", "census", "people"]]
    for file, census, whole in india.to_numpy():
        parts = states.loc[states["census"] == census, "people"]
        if len(parts) and abs(parts.sum() / whole - 1) > 5e-5:
            fault = "fall short of" if parts.sum() < whole else "exceed"
            cause = "Some are missing" if parts.sum() < whole else "Some are counted twice"
            reason = (
                f"the states in the files ({len(parts)}) {fault} India: they add to "
                f"{figure(parts.sum())}, not to {figure(whole)}. {cause}, or a count is wrong"
            )
            note(file, f"India, {census}", "used", reason, warning=True)


def _q5_of_known_areas(block: Block, known: Aliases, keys: pd.DataFrame, notes: list[str]) -> Block:
    counted = {
        (code, year)
        for code, census in keys[["area_code", "census"]].to_numpy()
        for year in (census, 0)
    }
    described = ["area_code", "area", "coded", "census", "file"]
    codes, unused = [], {}
    for code, name, coded, census, file in block.keys[described].to_numpy():
        codes.append(found := known.of_row(code, name, coded))
        if found is None:
            unused[file, f"the q5 of '{code}'"] = "fits no one area of the other files"
        elif (found, census) not in counted:
            unused[file, f"the q5 of '{code}' for {census}"] = "fits no census of that area"
    for number, ((file, part), cause) in enumerate(unused.items()):
        reason = f"{cause}. Give it the area_code and census that estimates.csv has"
        note(file, part, "unused", reason, warning=number < _MOST_WARNINGS)
        notes.append(f"{file}: {part} {cause}")
    block = replace(block, keys=block.keys.assign(area_code=np.array(codes, dtype=object)))
    return block[block.keys["area_code"].notna().to_numpy()]


def _q5_from_config(q5: dict[str, float], known: Aliases, keys: pd.DataFrame) -> Block:
    names = [*known.names, *known.names.values()]
    refuse(
        [
            f"regions.q5.{name}: is not one area of the files. "
            + (suggestion(name, dict.fromkeys(names)) if len(names) < 20 else "Give its area_code.")
            for name in q5
            if known.of(name) is None
        ]
    )
    codes = list(map(known.of, q5))
    rows = keys.drop_duplicates("area_code").set_index("area_code").loc[codes].reset_index()
    rows = rows.assign(residence="total", census=0, shares=False, place="regions.q5")
    values = np.full((len(q5), len(SEXES), 1), np.nan)
    values[:, SEXES.index("both"), 0] = list(q5.values())
    return Block("q5", rows[keys.columns], values, np.zeros(values.shape, dtype=np.int32))
