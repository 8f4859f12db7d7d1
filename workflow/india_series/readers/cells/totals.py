"""Parts must meet their totals: the sexes, rural and urban, and a state's districts."""

from typing import Any

import numpy as np

from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.readers.cells.ages import ALL_AGES
from india_series.readers.cells.grid import BOTH, Grid, Population, figure
from india_series.readers.cells.table import Mask


def leeway(total: Array, rounding: Array) -> Array:
    """How far whole counts may miss their total, as those of weighted or adjusted tables do."""
    persons = (rounding == 0) | (total > 2000)  # and not shares
    return 5e-5 * total + np.where(persons, np.clip(total / 500, 1, 10), 0)


def note_rounding(grid: Grid, where: tuple[Any, ...], cause: str) -> None:
    reason = f"row {grid.rows[where].max() + 1}: {cause}. That is taken for rounding"
    grid.remark(where[0], "rounding", reason)


def check_sum(
    grid: Grid, parts: Array, total: Array, slack: Array, what: str, where: Any, exact: Any = True
) -> None:
    """`where` turns an index of `total` into the grid's. Unless `exact`, parts may be fewer."""
    excess = np.where(exact, np.abs(parts - total), parts - total)
    if not (misses := excess > 1e-9 * total).any():
        return
    slack, rounding = (
        part.reshape(-1, *[1] * (total.ndim - 1)) for part in (slack, _of(grid, where, total))
    )

    def cause(at: tuple[Any, ...]) -> str:
        age = grid.ages[at[-1]]
        sums = f"{what} add to {figure(parts[at])}, not to their total of {figure(total[at])}"
        return sums + ("" if age == ALL_AGES else f", at {age}")

    if (wrong := excess > slack + leeway(total, rounding)).any():
        at = tuple(np.argwhere(wrong)[0])
        raise grid.error(where(*at), cause(at))
    cells = np.argwhere(misses & np.isfinite(slack))
    for at in map(tuple, cells[np.unique(cells[:, 0], return_index=True)[1]]):
        note_rounding(grid, where(*at), cause(at))


def _of(grid: Grid, where: Any, total: Array) -> Array:
    """The rounding of each population of `total`."""
    return grid.rounding[where(np.arange(len(total)), *[0] * (total.ndim - 1))[0]]


def check_sexes_and_residences(grid: Grid, shares: Mask) -> None:
    """Shares may be of each part alone, so they need not add up."""
    values, slack = grid.values, np.where(shares, np.inf, 3 * grid.rounding)
    sexes, persons, what = values[:, 0] + values[:, 1], values[:, BOTH], "males and females"
    if grid.others is not None:  # some tables leave them out of their persons, or within the males
        everyone = sexes + grid.others
        sexes = np.where(np.abs(everyone - persons) < np.abs(sexes - persons), everyone, sexes)
    check_sum(grid, sexes, persons, slack, what, lambda p, m, a: (p, BOTH, m, a))
    place = {population: index for index, population in enumerate(grid.populations)}
    triples = [
        [
            place.get(Population(each.area, each.census, part), -1)
            for part in ("total", "rural", "urban")
        ]
        for each in grid.populations
        if each.residence == "rural"
    ]
    complete = [triple for triple in triples if -1 not in triple]
    if (records := grid.table.records) is not None:  # unlike records need not agree
        record = records[grid.rows.max(axis=(1, 2, 3))]
        complete = [triple for triple in complete if len(set(record[triple])) == 1]
    if complete:
        total, rural, urban = np.array(complete).T
        check_sum(
            grid,
            values[rural] + values[urban],
            values[total],
            np.maximum(slack[total], slack[rural]),
            "rural and urban",
            lambda p, *rest: (total[p], *rest),
        )


def check_districts(grid: Grid, sizes: Array, shares: Mask) -> None:
    """Districts may fall short of their state, since users keep only those they want."""
    sums: dict[tuple[str, int, str], list[int]] = {}
    for index, each in enumerate(grid.populations):
        in_state = each.area.coded and each.area.code[2:3] == "-" and not each.area.country
        if each.area.level == "district" and in_state and not shares[index]:
            sums.setdefault((each.area.code[:2], each.census, each.residence), []).append(index)
    for index, each in enumerate(grid.populations):
        districts = sums.get((each.area.code, each.census, each.residence))
        if districts and not shares[index]:
            parts, whole = sizes[districts].sum(), sizes[index]
            slack = grid.rounding[index] * len(grid.ages) * 2 * (len(districts) + 1)
            slack += leeway(whole, grid.rounding[index])
            sums_text = f"add to {figure(parts)}, not to its total of {figure(whole)}"
            if parts > whole + slack:
                first = np.unravel_index(grid.rows[index].argmax(), grid.rows[index].shape)
                fault = grid.error((index, slice(None), *first[1:]), f"the districts {sums_text}")
                raise InputError(str(fault))  # there is no telling which area to leave out
            if parts < whole - slack and each.residence == "total":
                reason = (
                    f"districts of {each.area.name} are missing, or the file is cut off: "
                    f"those in it {sums_text}"
                )
                grid.remark(index, "districts", reason, "left_out", warning=True)
