"""Put a single run's cells and links into words."""

from typing import Any

import numpy as np

from india_series.chain.cells import ASSUMPTION, CELL, Cell, Key
from india_series.chain.store import Stored
from india_series.methods.life_table import LifeTable
from india_series.names import period_label
from india_series.settings.assumptions import Scenario, value_at


class Lineage:
    def __init__(self, stored: Stored, scenario: str) -> None:
        self.cells = stored.cells_of(scenario)
        self._quantities = stored.quantities
        self._assumptions: Scenario = stored.scenarios[scenario]

    def links(self, key: Key, *kinds: str) -> list[Key]:
        return [link for link in self.cells[key].links if link[0] in kinds]

    def parents(self, key: Key) -> list[Key]:
        return [link[1:] for link in self.links(key, CELL)]

    def ancestry(self, key: Key, *kinds: str) -> list[Key]:
        """The links of these kinds that reach a cell, however far back, nearest first."""
        reached = [key]
        seen = {key}
        for cell in reached:
            new = [parent for parent in self.parents(cell) if parent not in seen]
            seen.update(new)
            reached += new
        return list(dict.fromkeys(link for cell in reached for link in self.links(cell, *kinds)))

    def formula(self, key: Key) -> str:
        return self._about(key)["formula"]

    def label(self, key: Key) -> str:
        name, _, *labels = key
        return " ".join(map(str, [name, period_label(*self.years(key)), *labels]))

    def years(self, key: Key) -> tuple[int, int]:
        start = int(str(key[1]))
        return start, start + self._about(key)["span"]

    def unit(self, key: Key) -> str:
        return self._about(key)["unit"]

    def amount(self, key: Key) -> str:
        return _amount(self.cells[key], self.unit(key))

    def assumption(self, link: Any) -> str:
        kind, key, year, sex = link
        assert kind == ASSUMPTION
        value = value_at(self._assumptions, key, year, sex)
        varies = isinstance(self._assumptions[key], dict)
        where = f" ({' '.join(str(part) for part in (year, sex) if part)})" if varies else ""
        return f"{key}{where} = {value if isinstance(value, str) else format(value, '.10g')}"

    def _about(self, key: Key) -> dict[str, Any]:
        return self._quantities[str(key[0])]


def _amount(cell: Cell, unit: str) -> str:
    value = cell.value
    if isinstance(value, LifeTable):
        return f"a life table with e10 {value.expectancy(10)[0]:.2f}"
    if value.ndim == 2:
        if unit == "persons":
            return f"{value.sum():,.0f} persons, by age"
        return f"by age, {np.fmin.reduce(value[0]):.4g} to {np.fmax.reduce(value[0]):.4g} {unit}"
    number = value[0]
    digits = ",.0f" if abs(number) >= 10_000 else ".1f" if abs(number) >= 100 else ".4g"
    return f"{number:{digits}} {unit}"
