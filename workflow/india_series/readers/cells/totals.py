"""Parts must meet their totals: the sexes, rural and urban, and a state's districts."""

from typing import Any

import numpy as np

from india_series.methods.arrays import Array
from india_series.readers.cells.ages import ALL_AGES
from india_series.readers.cells.grid import BOTH, Grid, Population, figure
from india_series.readers.cells.table import Mask


def check_sum(
    grid: Grid, parts: Array, total: Array, slack: Array, what: str, where: Any, exact: Any = True
) -> None:
    """`where` turns an index of `total` into the grid's. Unless `exact`, parts may be fewer."""
    excess = np.where(exact, np.abs(parts - total), parts - total)
    wrong = excess > slack.reshape(-1, *[1] * (total.ndim - 1)) + 1e-12 * total
    if wrong.any():
        at = tuple(np.argwhere(wrong)[0])
        age = grid.ages[at[-1]]
        raise grid.error(
            where(*at),
            f"{what} add to {figure(parts[at])}, not to their total of {figure(total[at])}"
            + ("" if age == ALL_AGES else f", at {age}"),
        )


def check_sexes_and_residences(grid: Grid, shares: Mask) -> None:
    """Shares may be of each part alone, so they need not add up."""
    values, slack = grid.values, np.where(shares, np.inf, 3 * grid.rounding)
    both = values[:, 0] + values[:, 1], values[:, BOTH]
    check_sum(grid, *both, slack, "males and females", lambda p, m, a: (p, BOTH, m, a))
    place = {population: index for index, population in enumerate(grid.populations)}
    triples = [
        [
            place.get(Population(each.area, each.census, part), -1)
            for part in ("total", "rural", "urban")
        ]
        for each in grid.populations
        if each.residence == "rural"
    ]
    if complete := [triple for triple in triples if -1 not in triple]:
        total, rural, urban = np.array(complete).T
        check_sum(
            grid,
            values[rural] + values[urban],
            values[total],
            np.maximum(slack[total], slack[rural]),
            "rural and urban",
            lambda p, *rest: (total[p], *rest),
        )


def check_districts(grid: Grid, sizes: Array, shares: Mask) -> list[str]:
    """Districts may fall short of their state, since users keep only those they want."""
    sums: dict[tuple[str, int, str], list[int]] = {}
    for index, each in enumerate(grid.populations):
        if each.area.level == "district" and each.area.in_india and not shares[index]:
            sums.setdefault((each.area.code[:2], each.census, each.residence), []).append(index)
    notes = []
    for index, each in enumerate(grid.populations):
        districts = sums.get((each.area.code, each.census, each.residence))
        if districts and not shares[index]:
            parts, whole = sizes[districts].sum(), sizes[index]
            slack = grid.rounding[index] * len(grid.ages) * 2 * (len(districts) + 1) + 1e-9 * whole
            sums_text = f"add to {figure(parts)}, not to its total of {figure(whole)}"
            if parts > whole + slack:
                first = np.unravel_index(grid.rows[index].argmax(), grid.rows[index].shape)
                raise grid.error((index, slice(None), *first[1:]), f"the districts {sums_text}")
            if parts < whole - slack and each.residence == "total":
                notes.append(
                    f"districts of {each.area.name} are missing, or the file is cut off: "
                    f"those in it {sums_text}"
                )
    return notes
