"""Every area, residence and census that the files hold, with their tables side by side."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from india_series.methods.arrays import Array
from india_series.methods.life_table import LifeTable
from india_series.readers.cells.age_ranges import WIDTH
from india_series.readers.cells.table import Mask
from india_series.readers.cells.vocabulary import RESIDENCES, SEXES
from india_series.readers.layouts.blocks import IDENTITY, Block
from india_series.readers.models import model_family
from india_series.regions.dates import census_dates
from india_series.regions.flags import Flags, flag

MALE, FEMALE, BOTH = range(3)
_WIDTHS = {"ages": WIDTH, "marital": 27}


@dataclass(frozen=True)
class National:
    """What areas borrow from India's series. Each is keyed by a census or a period's first year."""

    census_dates: dict[int, float]
    girls_q5: dict[int, float]
    sex_ratio_at_birth: dict[int, float]


class Populations:
    """Arrays here run over the rows of `keys`, which are in the order of the results."""

    def __init__(self, tables: dict[str, Block], settings: dict[str, Any], india: National) -> None:
        self.tables, self.settings, self.india = tables, settings, india
        keys = pd.concat([block.keys for kind, block in tables.items() if kind != "q5"])
        keys = keys.sort_values("date").drop_duplicates(IDENTITY, keep="last")
        keys["order"] = keys["residence"].map(RESIDENCES.index)
        self.keys = keys.sort_values(["area_code", "order", "census"]).reset_index(drop=True)
        self._index = pd.MultiIndex.from_frame(self.keys[IDENTITY])
        self.dates, assumed = census_dates(self.keys, settings["dates"], india.census_dates)
        self.flags = flag("date_assumed", assumed)  # those that every estimate carries
        self.abroad: Mask = self.keys["abroad"].to_numpy()

    def __len__(self) -> int:
        return len(self.keys)

    def table(self, kind: str) -> tuple[Array, Mask]:
        """A kind of table by population and sex, NaN where there is none, and which are shares."""
        block = self.tables.get(kind)
        width = block.values.shape[-1] if block else _WIDTHS[kind]
        values, shares = np.full((len(self), len(SEXES), width), np.nan), np.zeros(len(self), bool)
        if block:
            places = self._index.get_indexer(pd.MultiIndex.from_frame(block.keys[IDENTITY]))
            values[places], shares[places] = block.values, block.keys["shares"]
        return values, shares

    def family(self, sex: int, setting: str = "family") -> LifeTable:
        return model_family(self.settings[setting].replace("_", " ").title(), SEXES[sex])

    def thin(self, groups: Array, shares: Mask) -> Flags:
        """The flag for counts that are too few, or that cannot be seen."""
        few = (groups < self.settings["small_count"]).any(axis=-1)
        return np.where(shares, flag("from_shares"), flag("small_counts", few))
