"""Computed values with their lineage."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from india_series.methods.arrays import Array
from india_series.methods.life_table import LifeTable

Key = tuple[int | str | None, ...]
Mask = NDArray[np.bool_]
Value = Array | LifeTable

# The first item of a link says what the rest names.
CELL, ASSUMPTION, SOURCE, STAND_IN = "cell", "assumption", "source", "stand-in"
ALL_RUNS: Mask = np.ones(1, dtype=np.bool_)


@dataclass
class Cell:
    """Every array has the runs as its first axis, of length 1 where they all agree.

    `links` holds what the formula read, and for which runs. `printed` marks the runs that a
    stand-in reaches.
    """

    value: Value
    links: dict[Key, Mask] = field(default_factory=dict)
    printed: Mask = field(default_factory=lambda: ~ALL_RUNS)

    def of_run(self, run: int) -> "Cell":
        """This cell in a batch of that run alone."""

        def pick(array: NDArray[np.generic]) -> NDArray:  # type: ignore[type-arg]
            return array if len(array) == 1 else array[run : run + 1]

        value = self.value
        if isinstance(value, LifeTable):
            value = LifeTable(value.ages, pick(value.survivors), pick(value.years_lived))
        else:
            value = pick(value)
        links = {link: ALL_RUNS for link, runs in self.links.items() if pick(runs)[0]}
        return Cell(value, links, pick(self.printed))

    def failed(self, among: NDArray[np.intp] | None = None) -> Mask:
        """The runs for which some part of the value could not be estimated."""
        array = self.value.years_lived if isinstance(self.value, LifeTable) else self.value
        if among is not None:
            array = array[among % len(array)]
        return np.asarray(~np.isfinite(array.reshape(len(array), -1)).all(axis=1))
