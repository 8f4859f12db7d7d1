"""Tables held as plain columns until they are whole, since pandas is slow over many small ones."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Area = tuple[str, str]  # its code and its name
Columns = dict[str, NDArray[Any]]


def _column(cells: Sequence[Any]) -> NDArray[Any]:
    return np.array(cells, dtype=object if cells and isinstance(cells[0], str) else None)


def listed(names: str, rows: Sequence[Sequence[Any]]) -> Columns:
    """Each row starts with an area's code and name. A missing age becomes NaN."""
    cells = zip(["area_code", "area", *names.split()], zip(*rows, strict=True), strict=True)
    return {name: np.array(c, float) if None in c else _column(c) for name, c in cells}


def crossed(areas: Sequence[Area], names: str, *axes: Sequence[Any]) -> Columns:
    """A row for each area and each combination of the axes, whose members may be tuples."""
    parts = [[x if isinstance(x, tuple) else (x,) for x in axis] for axis in (areas, *axes)]
    places = np.indices([len(part) for part in parts]).reshape(len(parts), -1)
    cells = [
        _column(column)[at]
        for part, at in zip(parts, places, strict=True)
        for column in zip(*part, strict=True)
    ]
    return dict(zip(["area_code", "area", *names.split()], cells, strict=True))


def stacked(parts: Iterable[Mapping[str, NDArray[Any]]]) -> Columns:
    first, *others = parts
    return {name: np.concatenate([first[name], *(part[name] for part in others)]) for name in first}


def framed(*parts: Columns) -> pd.DataFrame:
    return pd.DataFrame(stacked(parts))
