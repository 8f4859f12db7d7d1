"""Tables of a population by age and sex, with or without marital status."""

from dataclasses import replace

import numpy as np

from india_series.methods.arrays import Array
from india_series.readers.cells.age_ranges import STATED, UNSTATED, cumulate, five_year_groups
from india_series.readers.cells.ages import OPEN, Age
from india_series.readers.cells.grid import BOTH, Grid, Rows, figure
from india_series.readers.cells.table import Mask
from india_series.readers.cells.totals import check_districts, check_sexes_and_residences, check_sum
from india_series.readers.cells.vocabulary import STATUSES
from india_series.readers.layouts.blocks import Block, block_of

_SHARE_BASES = (1, 100, 1000)
_MARITAL_AGES = [Age(start, start + 5) for start in range(15, 60, 5)]
_ANY = slice(None)
_PEOPLE = ("males", "females", "persons")


def age_table(grid: Grid) -> list[Block]:
    below, rows = cumulate(grid)
    _require_all_ages(grid, below)
    below, rows = below[:, :, 0], rows[:, :, 0]
    shares = _population_shares(grid, below)
    check_sexes_and_residences(grid, shares)
    check_districts(grid, _sizes(below)[:, BOTH], shares)
    _doubt_counts(grid, below, rows, shares)
    return [block_of(grid, "ages", below, rows, shares)]


def _doubt_counts(grid: Grid, below: Array, rows: Rows, shares: Mask) -> None:
    """A slipped digit or a missed unit, which no total need show."""
    groups = five_year_groups(below, 0, 70)
    padded = np.pad(groups, [(0, 0), (0, 0), (1, 1)], "reflect")
    least, most = (pick(padded[..., :-2], padded[..., 2:]) for pick in (np.minimum, np.maximum))
    odd = ((5 * groups < least) & (least > 500)) | ((groups > 5 * most) & (groups > 2500))
    odd[..., [0, -1]] &= ~odd[..., [1, -2]]  # an end has one neighbour, which may be the odd one
    for population, sex, group in np.argwhere(odd):
        at = population, sex, group
        reason = (
            f"row {rows[population, sex, 5 * group + 5] + 1}: {_PEOPLE[sex]} at "
            f"{Age(5 * group, 5 * group + 5)} are {figure(groups[at])}, but the groups beside it "
            f"are {figure(least[at])} to {figure(most[at])}. Check for a slipped digit"
        )
        grid.remark(population, "digit", reason, warning=True)
    sizes = np.fmax.reduce(_sizes(below), axis=1)
    in_fractions = (np.nan_to_num(grid.values) % 1 > 0).any(axis=(1, 2, 3)) & ~shares
    if in_fractions.any() and np.nanmax(sizes) < 2e6 and "unit" not in grid.table.entry:
        reason = (
            "counts have fractions, and were read as persons. If they are thousands, list the "
            "file with unit: 1000, and if they are weighted counts, with unit: 1"
        )
        grid.remarks["counts", "unit"] = "used", reason, True
    males, females = _sizes(below)[:, :BOTH].T
    for population in np.flatnonzero(
        (np.fmax(males, females) > 50 * np.fmin(males, females)) & (sizes > 5e4)
    ):
        reason = f"has {figure(males[population])} males and {figure(females[population])} females"
        grid.remark(population, "sexes", f"{reason}. Are both in one unit?", warning=True)
    for population in np.flatnonzero(sizes > 1.2e10):
        reason = f"{figure(sizes[population])} is more people than live. Give the entry's unit"
        grid.remark(population, "unit", reason, warning=True)


def _sizes(below: Array) -> Array:
    sizes = below[..., STATED] + np.nan_to_num(below[..., UNSTATED])
    sizes[:, BOTH] = np.where(np.isnan(sizes[:, BOTH]), sizes[:, 0] + sizes[:, 1], sizes[:, BOTH])
    return sizes


def _ends(grid: Grid) -> tuple[Array, Array]:
    """The youngest and oldest exact age of each series; NaN if it has no ages."""
    given = ~np.isnan(grid.values) & [age.start >= 0 for age in grid.ages]
    starts, ends = np.array(grid.ages, dtype=np.int16).T
    first, last = np.where(given, starts, OPEN).min(axis=-1), np.where(given, ends, 0).max(axis=-1)
    return np.where(last > 0, first, np.nan), np.where(last > 0, last, np.nan)


def _require_all_ages(grid: Grid, below: Array) -> None:
    first, last = _ends(grid)
    if (first > 0).any():
        at = tuple(np.argwhere(first > 0)[0])
        youngest = [age.start for age in grid.ages].index(first[at])
        where = (*at, youngest) if grid.rows[(*at, youngest)] >= 0 else at
        raise grid.error(where, f"ages leave a gap: {Age(0, int(first[at]))} is missing")
    if (unclosed := (first == 0) & np.isnan(below[..., STATED])).any():
        at = tuple(np.argwhere(unclosed)[0])
        raise grid.error(
            at,
            f"ages stop at {last[at] - 1:.0f} with no open group such as 80+, "
            "so the file seems cut off",
        )
    only_totals: Mask = np.isnan(first).all(axis=(1, 2))
    with_ages = {
        each.whole for each, bare in zip(grid.populations, only_totals, strict=True) if not bare
    }
    for population in np.flatnonzero(only_totals):
        is_last = grid.rows[population].max() == grid.table.rows[-1]
        cut = is_last and not grid.table.has("record_type")
        if cut or grid.populations[population].whole not in with_ages:
            cause = "a total has no ages under it" + ", so the file seems cut off" * bool(cut)
            raise grid.error((population, _ANY), cause)


def _near_base(sums: Array, bases: tuple[int, ...], slack: Array | float = 0.0) -> Mask:
    near = [np.abs(sums - base) <= np.maximum(0.015 * base, slack) for base in bases]
    return np.any(near, axis=0)


def _population_shares(grid: Grid, below: Array) -> Mask:
    """Whether each population is given as shares: of each sex, of both, or of the whole area."""
    sizes, stated = _sizes(below), grid.stated_shares
    fractions = (np.nan_to_num(grid.values) % 1 > 0).any(axis=(1, 2, 3))
    slack = (grid.rounding * np.sqrt(len(grid.ages)) * 2)[:, None]
    adds_up = _near_base(sizes, _SHARE_BASES, np.where(stated[:, None], slack, 0)).any(axis=1)
    even = (sizes[:, 0] == sizes[:, 1]) & np.isin(sizes[:, 0], _SHARE_BASES[1:])
    shares = (adds_up & (fractions | stated)) | even
    tables = {
        (p.area, p.census) for p, found in zip(grid.populations, shares, strict=True) if found
    }
    shares |= np.array([(p.area, p.census) in tables for p in grid.populations]) & (
        fractions | stated
    )
    if (wrong := stated & ~shares).any():
        at = np.argmax(wrong)
        raise grid.error((at, _ANY), f"the shares add to {figure(np.nanmax(sizes[at]))}, not 100%")
    return shares


def marital_table(grid: Grid) -> list[Block]:
    if "never_married" not in grid.measures:
        cause = "a marital table needs the never married, and this has none"
        raise grid.table.sheet.error(grid.table.header.first_row, cause)
    _refuse_short_series(grid)
    by_age_shares = _status_shares(grid)
    _check_statuses(grid, by_age_shares)
    # Shares of each age group cannot be added over ages, so only the groups that we use are kept.
    unused = by_age_shares[:, None, None, None] & ~np.isin(
        np.arange(len(grid.ages)), [i for i, age in enumerate(grid.ages) if age in _MARITAL_AGES]
    )
    grid = replace(grid, values=np.where(unused, np.nan, grid.values))
    below, rows = cumulate(grid)
    cumulated = replace(grid, values=below)
    everyone = _everyone(cumulated)
    everyone[~(everyone[..., 0] == 0) | np.isnan(everyone[..., STATED])] = np.nan
    shares = by_age_shares | _population_shares(
        replace(grid, stated_shares=grid.stated_shares & ~by_age_shares), everyone
    )
    check_sexes_and_residences(grid, shares)
    check_districts(grid, _sizes(everyone)[:, BOTH], shares)
    groups = replace(grid, values=five_year_groups(below, 15, 60))
    never, total = groups.of("never_married"), _everyone(groups)
    total = np.where(np.isnan(total) & by_age_shares[:, None, None], _base(grid), total)
    ever = np.maximum(total - never - np.nan_to_num(groups.of("unspecified")), 0)
    marital = np.concatenate([never, np.minimum(groups.of("widowed"), ever), ever], axis=-1)
    any_row: Rows = rows.max(axis=2)
    official = all(population.area.official for population in grid.populations)
    return [
        block_of(grid, "marital", marital, np.tile(any_row[..., 20:61:5], 3), shares),
        block_of(grid, "ages" if official else "marital_ages", everyone, any_row, shares),
    ]


def _refuse_short_series(grid: Grid) -> None:
    """A marital table may stop at any age, but not sooner for some than for the rest."""
    if grid.table.has("record_type"):  # UNdata's countries each have their own ages
        return
    last = _ends(grid)[1]
    censuses = np.array([population.census for population in grid.populations])
    for census in np.unique(censuses):
        own = np.where((censuses == census)[:, None, None], last, np.nan)
        if np.isnan(own).all():
            raise grid.error((np.argmax(censuses == census), _ANY), "the table has no ages")
        if (short := own < min(np.nanmax(own), 60)).any():
            at = tuple(np.argwhere(short)[0])
            cause = (
                f"ages stop at {own[at] - 1:.0f}, sooner than for others, so the file seems cut off"
            )
            raise grid.error(at, cause)


def _status_sum(grid: Grid) -> tuple[Array, Mask]:
    """The sum over statuses, and where these leave nobody out."""
    given = {status: grid.of(status) for status in STATUSES if status in grid.measures}
    has = {status: ~np.isnan(grid.of(status)) for status in STATUSES}
    parts = {status: np.nan_to_num(values) for status, values in given.items()}
    if "divorced_separated" in parts:
        parts["divorced_separated"] *= ~(has["divorced"] & has["separated"])
    young = parts.pop("never_married", 0) + parts.pop("unspecified", 0)
    ever = parts.pop("ever_married", 0)
    total = young + np.where(has["ever_married"], ever, sum(parts.values()))
    ended = has["divorced"] | has["divorced_separated"]
    enough = has["never_married"] & (has["ever_married"] | (has["married"] & has["widowed"]))
    complete = enough & (has["ever_married"] | ended | np.isnan(grid.of("count")))
    return np.where(has["never_married"], total, np.nan), complete


def _everyone(grid: Grid) -> Array:
    total, complete = _status_sum(grid)
    stated = grid.of("count")
    return np.where(np.isnan(stated), np.where(complete, total, np.nan), stated)


def _base(grid: Grid) -> Array:
    """What each population's shares are out of."""
    largest = np.nan_to_num(grid.values).max(axis=(1, 2, 3))
    return np.select([largest <= 1, largest <= 100], [1.0, 100.0], 1000.0)[:, None, None]


def _status_shares(grid: Grid) -> Mask:
    """Whether each population's figures are shares of each age group."""
    everyone, base = _everyone(grid), _base(grid)
    known = ~np.isnan(everyone)
    slack = np.maximum(0.015 * base, 5 * grid.rounding[:, None, None].clip(max=base / 200))
    near = np.abs(everyone - base) <= slack
    shares = near.sum(axis=(1, 2)) > known.sum(axis=(1, 2)) / 2
    if (wrong := shares[:, None, None] & known & ~near).any():
        population, sex, age = at = tuple(np.argwhere(wrong)[0])
        cause = f"the shares at {grid.ages[age]} add to {figure(everyone[at])}"
        raise grid.error((population, sex, _ANY, age), f"{cause}, not {base[population, 0, 0]:.0f}")
    no_total = ~known.any(axis=(1, 2))
    unknown = no_total & ~grid.stated_shares & (base[:, 0, 0] > 1)
    if unknown.any() and (unknown.all() or not grid.table.has("record_type")):
        raise grid.error(
            (np.argmax(unknown), _ANY),
            "gives neither a total nor the married and widowed. Add them, or head shares with %",
        )
    return shares | (no_total & ~unknown)


def _check_statuses(grid: Grid, shares: Mask) -> None:
    total, complete = _status_sum(grid)
    slack = np.where(shares, _base(grid)[:, 0, 0] / 40, grid.rounding * (len(grid.measures) + 1))
    check_sum(
        grid,
        total,
        grid.of("count"),
        slack,
        "the marital statuses",
        lambda population, sex, age: (population, sex, _ANY, age),
        complete,
    )
    check_sum(
        grid,
        grid.of("widowed"),
        grid.of("ever_married"),
        slack,
        "the widowed among the ever married",
        lambda population, sex, age: (population, sex, _ANY, age),
        exact=False,
    )
