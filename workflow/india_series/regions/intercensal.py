"""Adult mortality between an area's successive censuses, by three methods."""

from dataclasses import dataclass

import numpy as np

from india_series.methods.age_groups import middle_ages, move_to_ten_years, open_age
from india_series.methods.arrays import Array, per_age, sum_from
from india_series.methods.life_table import LifeTable
from india_series.methods.model_levels import e5_through_family
from india_series.methods.model_tables import matching_table
from india_series.methods.preston_bennett import intercensal, preston_bennett
from india_series.methods.survival_ratios import (
    LOWEST_OPEN_AGE,
    cumulative_ratios,
    cumulative_survival_e5,
    death_age_variance,
    mean_ages,
    split_by_roots,
)
from india_series.methods.variable_r import open_cohort_weight, variable_r
from india_series.readers.cells.age_ranges import STATED, closed_groups, oldest_open_age
from india_series.readers.cells.table import Index, Mask
from india_series.readers.cells.vocabulary import SEXES
from india_series.readers.models import open_interval_coefficients
from india_series.regions.age_structure import Ages
from india_series.regions.findings import Estimate, Findings, spread
from india_series.regions.flags import Flags, flag
from india_series.regions.populations import FEMALE, MALE, Populations
from india_series.regions.state_series import StateSeries

METHODS = ("variable_r", "preston_bennett", "cumulative_survival")
_FURTHEST_BEYOND = 0.1  # of the last model table's life expectancy


@dataclass(frozen=True)
class _Pairs:
    """Two censuses of some populations, with the same open age."""

    chosen: Mask
    first: Array
    second: Array
    interval: Array
    grouped: Mask  # where a census gives only 0-9, which is then halved and never used


def estimate_intercensal(findings: Findings, ages: Ages, series: StateSeries) -> None:
    populations = findings.populations
    earlier = _earlier_census(populations, ages)
    interval = populations.dates - populations.dates[earlier]
    shared = ages.heaping | ages.heaping[earlier] | populations.flags[earlier]
    shared |= flag("not_closed", (populations.keys["residence"] != "total").to_numpy())
    for sex in (MALE, FEMALE):
        first, second = ages.below[earlier, sex], ages.below[:, sex]
        open_ages = np.minimum(oldest_open_age(first, 10), oldest_open_age(second, 10))
        grouped = np.isnan(first[:, 5] + second[:, 5])
        estimates = {method: Estimate(findings, "e5", sex, method) for method in METHODS}
        for estimate in estimates.values():
            ages.screen(estimate, sex)
            estimate.leave_out(ages.shares, "the table holds shares, not counts")
            estimate.leave_out(earlier < 0, "no earlier census of this area")
            estimate.leave_out(interval < 1, "the censuses are less than a year apart")
            estimate.leave_out(
                open_ages < LOWEST_OPEN_AGE, "needs five-year groups at 10-54 in both censuses"
            )
        paired = estimates["preston_bennett"].left
        for age in np.unique(open_ages[paired]).tolist():
            counts = [
                _groups(below, age) * per_age(size / below[:, STATED])
                for below, size in ((first, ages.sizes[earlier, sex]), (second, ages.sizes[:, sex]))
            ]
            empty = (open_ages == age) & ~(np.minimum(*counts) > 0).all(axis=-1)
            for estimate in estimates.values():
                estimate.leave_out(empty, "an age group has nobody in it in one census")
            chosen = paired & (open_ages == age) & ~empty
            pairs = _Pairs(
                chosen, counts[0][chosen], counts[1][chosen], interval[chosen], grouped[chosen]
            )
            flags = shared | flag("children_grouped", grouped)
            flags |= populations.thin(np.minimum(*counts)[:, :-1], ages.shares)
            flags[chosen] |= _growth_flags(populations, pairs)
            estimates["variable_r"].leave_out(
                chosen & grouped, "needs 0-4 and 5-9 in both censuses"
            )
            estimates["variable_r"].leave_out(
                chosen & (np.abs(interval - 10) > 0.5), "needs censuses 9.5 to 10.5 years apart"
            )
            levels, beyond = _levels(findings, pairs, sex, estimates["variable_r"].left)
            apart = np.fmax.reduce(levels, axis=-1) - np.fmin.reduce(levels, axis=-1)
            flags[chosen] |= flag("methods_disagree", apart > populations.settings["methods_apart"])
            levels, outside = spread(levels, chosen), spread(beyond, chosen) == 1
            for column, method in enumerate(METHODS):
                own = flags | flag("outside_model_tables", outside[:, column])
                middle = populations.dates - interval / 2
                own |= series.outside(5, sex, levels[:, column], middle)
                estimates[method].give(levels[:, column], middle, own, chosen)


def _earlier_census(populations: Populations, ages: Ages) -> Index:
    """Each population's place at its last census with counts by age; -1 if there is none."""
    counted = np.flatnonzero(~np.isnan(ages.sizes).all(axis=1) & ~ages.shares)
    who = populations.keys[["area_code", "residence"]].to_numpy()[counted]
    same = (who[1:] == who[:-1]).all(axis=1)
    earlier = np.full(len(populations), -1)
    earlier[counted[1:][same]] = counted[:-1][same]
    return earlier


def _groups(below: Array, age: int) -> Array:
    counts = closed_groups(below, age)
    counts[:, :2] = np.where(np.isnan(counts[:, :2]), per_age(below[:, 10] / 2), counts[:, :2])
    return counts


def _growth_flags(populations: Populations, pairs: _Pairs) -> Flags:
    """Those counted at first must dwindle, and the whole must grow, at rates that are natural."""
    above = sum_from(pairs.second)
    position = np.clip(pairs.interval / 5, 0, above.shape[-1] - 1.001)
    group, each = position.astype(int), np.arange(len(above))
    survivors = above[each, group] - (position - group) * pairs.second[each, group]
    start = pairs.first.sum(axis=-1)
    unusual = np.zeros(len(start), dtype=bool)
    for setting, change in (
        ("usual_growth", above[:, 0] / start),
        ("usual_loss", start / survivors),
    ):
        low, high = populations.settings[setting]
        rate = np.log(change) / pairs.interval
        unusual |= (rate < low) | (rate > high)
    return flag("unusual_growth", unusual)


def _e5(table: LifeTable, family: LifeTable, grouped: Mask) -> tuple[Array, Mask]:
    """e5 by e10 and e15, or without 5-9 by e15 and e20, and where it lies beyond the tables."""

    def e5(beyond: float) -> Array:
        usual, older = (e5_through_family(table, family, x, beyond) for x in ((10, 15), (15, 20)))
        return np.where(grouped, older, usual)

    return e5(_FURTHEST_BEYOND), np.isnan(e5(0))


def _levels(findings: Findings, pairs: _Pairs, sex: int, decennial: Mask) -> tuple[Array, Mask]:
    """e5 by each of `METHODS`, and which lie beyond the tables. Detail goes to `findings`."""
    family, last = findings.populations.family(sex), open_age(pairs.first)
    censuses = pairs.first, pairs.second, pairs.interval
    sizes, growth = intercensal(*censuses)
    growth_above = intercensal(sum_from(pairs.first), sum_from(pairs.second), pairs.interval)[1]
    table = preston_bennett(*censuses, open_interval_coefficients(last))
    by_growth, growth_beyond = _e5(table, family, pairs.grouped)
    # This model table only sets the births, the open cohort's weight and the spread of old ages.
    e5 = family.expectancy(5)
    model = matching_table(
        family, e5, np.nan_to_num(by_growth, nan=np.median(e5)).clip(e5[0], e5[-1])
    )
    cohorts = _variable_r(pairs, model, growth_above[:, 0])
    variance = death_age_variance(model, growth_above[:, -2], last - 5)
    means = mean_ages(sizes, growth_above, variance, last - 5)
    ratios = split_by_roots(cumulative_ratios(sizes, growth_above, means))

    def detail(method: str, column: str, values: Array, end: int, among: Mask) -> None:
        shown, starts = among[pairs.chosen], (middle_ages(sizes) - 2.5).astype(int)[2 : end // 5]
        sound = (values > 0) & ((values < 1) | (column == "expectancy"))
        values = np.where(sound, values, np.nan)[:, 2 : end // 5]
        values[pairs.grouped, 0] = np.nan
        findings.add_by_age(
            "intercensal_by_age",
            among & pairs.chosen,
            sex=SEXES[sex],
            method=method,
            age=starts,
            growth_rate=1000 * growth[shown, 2 : end // 5],
            **{column: values[shown]},
        )

    detail("variable_r", "expectancy", cohorts.expectancies(), last - 5, decennial)
    detail("preston_bennett", "expectancy", table.expectancies(), last, pairs.chosen)
    detail("cumulative_survival", "survival_ratio", ratios, last - 5, pairs.chosen)
    by_cohorts, cohorts_beyond = _e5(cohorts, family, pairs.grouped)
    by_cohorts[~decennial[pairs.chosen]] = np.nan
    by_ratios = cumulative_survival_e5(*censuses, family)
    return (
        np.column_stack([by_cohorts, by_growth, by_ratios]),
        np.column_stack([cohorts_beyond, growth_beyond, np.isnan(by_ratios)]),
    )


def _variable_r(pairs: _Pairs, model: LifeTable, growth_rate: Array) -> LifeTable:
    """The births are the second census's children, survived back."""
    second = move_to_ten_years(pairs.first, pairs.second, pairs.interval)
    last = open_age(second)
    births = (5 * second[:, :2] / model.five_year_groups()[:, :2])[:, ::-1]
    weight = open_cohort_weight(model, growth_rate, last)
    return variable_r(pairs.first, second, births, weight, open_interval_coefficients(last - 5)[1])
