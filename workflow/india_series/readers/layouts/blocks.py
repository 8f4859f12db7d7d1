"""What the readers hand on: one block of figures for each kind of table.

Values run by population, sex and a last axis that depends on the kind:

ages          `age_ranges.cumulate`'s counts
marital_ages  the same, from a marital table that may be a sample; used where `ages` has none
marital       never married, widowed and ever married, each at 15-19 ... 55-59
orphanhood    respondents, then the share whose parent of that sex lives, each at 5-9 ... 55-59;
              last, those parents' mean age at the births
children      women, children born and children surviving, each at 15-19 ... 45-49
q5            the probability of dying before 5; its census is 0 if it serves for any
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from india_series.errors import InputError, refuse
from india_series.methods.arrays import Array
from india_series.readers.cells.age_ranges import STATED, UNSTATED
from india_series.readers.cells.dates import read_dates
from india_series.readers.cells.grid import Grid, Rows, figure
from india_series.readers.cells.table import Index, Mask
from india_series.readers.cells.vocabulary import RESIDENCES, SEXES
from india_series.settings.limits import date_faults

IDENTITY = ["area_code", "residence", "census"]
_SHARE_TOLERANCE = 0.006  # whole percentages still agree with their counts


@dataclass(frozen=True)
class Block:
    kind: str
    keys: pd.DataFrame  # IDENTITY, the fields of an `Area`, abroad, date, shares, file, place
    values: Array
    rows: Rows

    def __getitem__(self, chosen: Mask | Index) -> "Block":
        keys = self.keys.iloc[chosen].reset_index(drop=True)
        return Block(self.kind, keys, self.values[chosen], self.rows[chosen])

    def error(self, population: int | np.integer, cause: str) -> InputError:
        place = self.keys["place"].iloc[int(population)]
        return InputError(f"{place}, row {self.rows[population].max() + 1}: {cause}")


def block_of(grid: Grid, kind: str, values: Array, rows: Rows, shares: Mask) -> Block:
    """The grid's populations that have any of these values."""
    areas = [population.area for population in grid.populations]
    keys = pd.DataFrame(
        {
            "area_code": [area.code for area in areas],
            "residence": [population.residence for population in grid.populations],
            "census": [population.census for population in grid.populations],
            "area": [area.name for area in areas],
            "level": [area.level for area in areas],
            "in_india": [area.in_india for area in areas],
            "official": [area.official for area in areas],
            "coded": [area.coded for area in areas],
            "parent": [area.parent for area in areas],
            "country": [area.country for area in areas],
            "abroad": [bool(area.country) for area in areas],
            "state_code": [area.state_code for area in areas],
            "date": _dates(grid),
            "shares": shares,
            "file": grid.table.sheet.file,
            "place": grid.table.sheet.place,
        }
    )
    block = Block(kind, keys, values, np.broadcast_to(rows, values.shape))
    given = ~np.isnan(values).all(axis=(1, 2))
    by_product = kind.endswith("ages") and grid.measures != ["count"]  # of a marital table
    for population in [] if by_product else np.flatnonzero(~given).tolist():
        reason = "has none of the age groups that the methods use"
        grid.remarks[str(grid.populations[population]), "ages"] = "unused", reason, False
    return block if given.all() else block[given]


def _dates(grid: Grid) -> list[str]:
    """Each population's census day: the entry's, else the table's own, else none."""
    table = grid.table
    dates = [table.entry.get("date", "")] * len(grid.populations)
    if table.has("date") and "date" not in table.entry:
        with suppress(InputError):  # the column is then named as not read
            days = read_dates(replace(table, consulted=set()), fill_down=True)
            places = np.searchsorted(table.rows, grid.rows.max(axis=(1, 2, 3)))
            dates = [days[place].isoformat() for place in places]
            table.consulted.add(table.header.keys["date"][0])
    for text, census in {
        (text, each.census) for text, each in zip(dates, grid.populations, strict=True)
    }:
        refuse(
            list(date_faults(text, census, f"the date given for {table.sheet.place}"))
            if text
            else []
        )
    return dates


def joined(blocks: Iterable[Block]) -> dict[str, Block]:
    """One block of each kind, with any duplicates still in it."""
    by_kind: dict[str, list[Block]] = {}
    for block in blocks:
        if len(block.values):
            by_kind.setdefault(block.kind, []).append(block)
    return {
        kind: Block(
            kind,
            pd.concat([block.keys for block in alike], ignore_index=True),
            np.concatenate([block.values for block in alike]),
            np.concatenate([block.rows for block in alike]),
        )
        for kind, alike in by_kind.items()
    }


def merged(block: Block) -> Block:
    """Each population once. Its tables must agree where they meet, and fill each other's gaps."""
    keys = block.keys.sort_values([*IDENTITY, "shares", "place"], kind="stable")
    block, groups = block[keys.index.to_numpy()], keys.groupby(IDENTITY, sort=False)
    population, turn = groups.ngroup().to_numpy(), groups.cumcount().to_numpy()
    whole = block[turn == 0]
    source = np.empty(whole.values.shape, dtype=np.int32)
    source[:] = np.flatnonzero(turn == 0)[:, None, None]
    shares = block.keys["shares"].to_numpy()
    for repeat in range(1, turn.max() + 1):
        others = np.flatnonzero(turn == repeat)
        into = population[others]
        held, new = whole.values[into], block.values[others]
        alike = (shares[others] == whole.keys["shares"].to_numpy()[into])[:, None, None]
        with np.errstate(invalid="ignore"):
            apart = np.abs(_as_shares(block.kind, held) - _as_shares(block.kind, new))
        differs = np.where(
            alike, np.abs(held - new) > 1e-12 * np.abs(held) + 1e-9, apart > _SHARE_TOLERANCE
        )
        if differs.any():
            member, sex, item = np.argwhere(differs)[0]
            raise _conflict(block, source[into[member], sex, item], others[member], sex, item)
        fill = np.isnan(held) & alike
        whole.values[into] = np.where(fill, new, held)
        source[into] = np.where(fill, others[:, None, None], source[into])
    known = groups[["in_india", "date"]].max().reset_index(drop=True)
    return replace(whole, keys=whole.keys.assign(in_india=known["in_india"], date=known["date"]))


def with_totals(block: Block) -> Block:
    """Add rural and urban counts together where a merged block has no total of its own."""
    keys = block.keys.assign(place_in_block=range(len(block.keys)))
    if block.kind in ("orphanhood", "q5") or not keys["residence"].eq("rural").any():
        return block
    parts = keys.pivot(index=["area_code", "census"], columns="residence", values="place_in_block")
    parts = parts.reindex(columns=list(RESIDENCES))
    rural, urban = parts[parts["total"].isna()][["rural", "urban"]].dropna().to_numpy(np.intp).T
    shares = keys["shares"].to_numpy()
    counted = ~(shares[rural] | shares[urban])
    total = block[rural[counted]]
    total.keys["residence"] = "total"
    total.values[:] += block.values[urban[counted]]
    return joined([block, total])[block.kind]


def _as_shares(kind: str, values: Array) -> Array:
    with np.errstate(all="ignore"):
        if kind == "marital":
            never, _, ever = np.split(values, 3, axis=-1)
            return values / np.tile(never + ever, 3)
        if kind.endswith("ages"):
            return values / values[..., STATED : STATED + 1]
    return np.full_like(values, np.nan)


def _conflict(block: Block, first: Any, second: Any, sex: Any, item: Any) -> InputError:
    here, there = (
        f"{block.keys['place'].iloc[at]}, row {block.rows[at, sex, item] + 1}"
        for at in (second, first)
    )
    what = ""
    if block.kind.endswith("ages"):
        what = {STATED: "of stated age ", UNSTATED: "of unstated age "}.get(
            item, f"under age {item} "
        )
    key = block.keys.iloc[first]
    whom = f"{key['area']}, {key['residence']}, {key['census']}, {SEXES[sex]}"
    return InputError(
        f"{here}: duplicates disagree: {figure(block.values[second, sex, item])} {what}here, "
        f"but {figure(block.values[first, sex, item])} in {there} ({whom}). "
        "Drop one, or give each its own area, census or sex, in the file or in its entry"
    )
