"""Tidy tables of orphanhood, of children surviving, and of areas' own q5."""

from dataclasses import replace

import numpy as np

from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.readers.cells.age_ranges import cumulate, five_year_groups
from india_series.readers.cells.ages import ALL_AGES
from india_series.readers.cells.grid import Grid, Rows, figure
from india_series.readers.cells.table import Mask
from india_series.readers.cells.totals import check_sum
from india_series.readers.layouts.blocks import Block, block_of

ORPHAN_AGES = range(5, 60, 5)
MOTHER_AGES = range(15, 50, 5)
_FEMALE, _ANY = 1, slice(None)


def _rows(grid: Grid) -> Rows:
    return grid.rows.max(axis=(1, 2, 3))[:, None, None]


def _no_shares(grid: Grid) -> Mask:
    return np.zeros(len(grid.populations), dtype=bool)


def _either(first: Array, second: Array) -> Array:
    return np.where(np.isnan(first), second, first)


def _needs(grid: Grid, what: str) -> Exception:
    return grid.table.sheet.error(grid.table.header.first_row, f"the table also needs {what}")


def _within(grid: Grid, part: Array, whole: Array, what: str, exact: bool = False) -> None:
    slack = 3 * grid.rounding
    check_sum(grid, part, whole, slack, what, lambda p, _, age: (p, _ANY, _ANY, age), exact)


def _groups(grid: Grid, measures: dict[str, Array], ages: range) -> list[Array]:
    """These counts in five-year groups, once their ages are checked."""
    values = np.stack(list(measures.values()), axis=2)
    rows = np.broadcast_to(grid.rows.max(axis=(1, 2), keepdims=True), values.shape)
    below = cumulate(replace(grid, measures=list(measures), values=values, rows=rows))[0]
    return list(np.moveaxis(five_year_groups(below, ages.start, ages.stop), 2, 0))


def children_table(grid: Grid) -> list[Block]:
    born, alive, dead, counted = map(grid.of, ("born", "alive", "dead", "count"))
    women = _either(_either(counted, counted[:, [_FEMALE]]), grid.of("respondents"))
    if np.isnan(women).all() or np.isnan(_either(alive, dead)).all():
        raise _needs(grid, "the number of women, and of children surviving or dead")
    _within(grid, alive + dead, born, "children surviving and dead", exact=True)
    _within(grid, _either(alive, dead), born, "children surviving or dead")
    women = np.where(np.isnan(born), np.nan, women)
    counts = {"women": women, "born": born, "alive": _either(alive, born - dead)}
    women, born, alive = _groups(grid, counts, MOTHER_AGES)
    values = np.concatenate([women, born, np.minimum(alive, born)], axis=-1)
    return [block_of(grid, "children", values, _rows(grid), _no_shares(grid))]


def orphanhood_table(grid: Grid) -> list[Block]:
    """The block's sex is the parent's. Sons and daughters answer alike, and are pooled."""

    def by_parent(name: str, pool: bool = True) -> Array:
        plain = grid.of(name)
        if grid.table.has("parent"):
            return plain

        def pooled(values: Array) -> Array:
            male, female, both = np.moveaxis(values, 1, 0)
            if pool and (np.fmax(male, female) % 1 > 0).any():
                return _either(
                    both, np.where(np.isnan(male + female), np.fmax(male, female), np.nan)
                )
            sexes = _either(male + female, np.fmax(male, female)) if pool else np.fmax(male, female)
            return _either(both, sexes)

        father = pooled(grid.of(f"father_{name}"))
        if name in ("respondents", "count"):
            father = pooled(plain)
        mother = pooled(_either(grid.of(f"mother_{name}"), plain))
        return np.stack([father, mother, np.full_like(mother, np.nan)], axis=1)

    alive, dead = by_parent("alive"), by_parent("dead")
    asked = _either(by_parent("respondents"), by_parent("count"))
    largest = np.nan_to_num(np.fmax(alive, dead)).max()
    shares = largest <= 1 or grid.stated_shares.any()
    if shares:
        base = np.full_like(alive, grid.out_of or (1.0 if largest <= 1 else 100.0))
        in_groups = [age.end - age.start == 5 for age in grid.ages]
        alive, dead = (np.where(in_groups, part, np.nan) for part in (alive, dead))
    else:
        base = _either(alive + dead, asked)
        _within(grid, alive + dead, asked, "those with a parent alive and dead")
    _within(grid, _either(alive, dead), base, "those with a parent alive or dead")
    alive = _either(alive, base - dead)
    base = np.where(np.isnan(alive), np.nan, base)
    if np.isnan(base).all():
        raise _needs(grid, "the number of respondents, or shares of both sexes in five-year groups")
    alive, base, asked = _groups(
        grid, {"alive": alive, "count": base, "respondents": asked}, ORPHAN_AGES
    )
    with np.errstate(invalid="ignore"):
        share = np.clip(alive / base, 0, 1)
    mean_age = _mean_age(grid, by_parent("mean_age", pool=False))
    values = np.concatenate([asked if shares else base, share, mean_age], axis=-1)
    values[np.isnan(share).all(axis=-1)] = np.nan
    return [block_of(grid, "orphanhood", values, _rows(grid), _no_shares(grid))]


def _mean_age(grid: Grid, by_age: Array) -> Array:
    least, most = np.fmin.reduce(by_age, axis=-1), np.fmax.reduce(by_age, axis=-1)
    if (wrong := (least != most) & ~np.isnan(most) | (least < 18) | (most > 50)).any():
        cause = "the parents' mean age at the births must be one figure between 18 and 50"
        raise grid.error((np.argwhere(wrong)[0][0], _ANY), cause)
    return most[..., None]


def q5_table(grid: Grid) -> list[Block]:
    given = grid.of("q5")[..., [grid.ages.index(ALL_AGES)]]
    q5 = given / 1000
    if (wrong := (q5 < 0.001) | (q5 > 0.7)).any():
        population, sex, _age = np.argwhere(wrong)[0]
        fault = grid.error(
            (population, sex),
            f"a q5 of {figure(given[population, sex, 0])} is not plausible here. "
            "Give them all as probabilities or all per 1,000",
        )
        raise InputError(str(fault))  # one such figure puts the scale of all in doubt
    return [block_of(grid, "q5", q5, grid.rows.max(axis=(2, 3))[..., None], _no_shares(grid))]
