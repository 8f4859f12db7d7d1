"""Births and fertility in the ten years before a census, by reverse survival.

The state's own count is survived back in the same way, and the ratio of its series to that result
scales every part of it. So the parts add to the state, and none depends on which others are given.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from india_series.districts.errors import FERTILITY_WITHIN_STATE
from india_series.methods.arrays import Array, per_age
from india_series.methods.fertility import FERTILE_GROUPS, brass_schedule
from india_series.methods.reverse_survival import reverse_survival
from india_series.readers.cells.age_ranges import STATED, five_year_groups, oldest_open_age
from india_series.readers.cells.table import Mask
from india_series.regions.age_structure import Ages
from india_series.regions.child_survival import NEEDS_Q5, ChildSurvival
from india_series.regions.findings import Estimate, Findings
from india_series.regions.flags import flag
from india_series.regions.populations import BOTH, FEMALE, MALE, Populations
from india_series.regions.state_series import GROUPS, StateSeries, Z

METHOD = "reverse_survival"
_LOWEST_OPEN_AGE = 55
_SAME_AREA = 0.02  # how far a state's own table may be from the count behind its series


@dataclass(frozen=True)
class Errors:
    """Root mean squares of the log of a rate. `validation/districts.py` measures each."""

    within_state: float  # a district's departure from its state, against the Annual Health Survey
    untied: float  # a large state's unscaled rate, against the SRS
    no_series: float  # the same with India's q5, model life tables and a model age pattern


ERRORS = Errors(within_state=FERTILITY_WITHIN_STATE, untied=0.10, no_series=0.13)


def estimate_births(
    findings: Findings, ages: Ages, series: StateSeries, survival: ChildSurvival, mean_age: Array
) -> None:
    """`mean_age` is that of fertility, for areas with no state's age pattern; NaN to assume it."""
    populations, sizes = findings.populations, ages.sizes[:, :BOTH]
    state = series.counted()
    share = np.where(ages.shares, 0, sizes.sum(axis=-1) / state.sum(axis=(1, 2)))
    tied = _tied(populations, series, state, np.where(ages.shares, np.nan, share))
    share = np.where(series.whole, 1, share.clip(max=1))
    lived = survival.years_lived(survival.own & ~(tied & series.whole))
    counts = _groups(ages.below[:, :BOTH], lived[:, 1])
    # Unstated ages are spread as the state's are, which keeps the parts adding to the whole.
    spread = np.where(tied[:, None, None], state, counts)
    counts += spread * per_age((sizes - ages.below[:, :BOTH, STATED]) / spread.sum(axis=-1))
    assumed = ~series.known & np.isnan(mean_age)
    usual = np.where(np.isnan(mean_age), populations.settings["mean_age_of_fertility"], mean_age)
    pattern = np.where(series.known[:, None], series.fertility_pattern(), brass_schedule(usual))
    plain = _survived(counts, lived, pattern)
    scales = np.where(tied[:, None], _scales(series, state, pattern), 1)
    scales *= per_age(_evened(populations, series, plain[:, 0] * scales[:, 0], share, tied))
    births, tfr, cbr = (plain * scales).T

    mothers = counts[:, FEMALE, FERTILE_GROUPS.start + 1 : FERTILE_GROUPS.stop]
    used = np.column_stack([counts[..., :2].sum(axis=1), mothers])
    chance = np.where(ages.shares, 0, 1 / used[:, :2].sum(axis=-1) + 1 / mothers.sum(axis=-1))
    flags = survival.flags | ages.heaping | populations.thin(used, ages.shares)
    flags |= flag("not_tied", ~tied) | flag("poor_state_fit", tied & series.poorly_fitted())
    years = populations.dates - 5
    for indicator, values in (("tfr", tfr), ("cbr", cbr)):
        estimate = Estimate(findings, indicator, BOTH, METHOD)
        _screen(estimate, ages, used, survival)
        # A part that is most of its state has little room to differ from it.
        variance = np.where(
            tied,
            series.error(indicator) ** 2 + (1 - share) * (ERRORS.within_state**2 + chance),
            _untied_variance(populations, series) + chance,
        )
        reach = np.exp(Z * np.sqrt(variance))
        own = flags | flag("assumed_mean_age", assumed & (indicator == "tfr"))
        estimate.give(values, years, own, interval=(values / reach, values * reach))
    left = estimate.left
    findings.add(
        "births",
        left,
        reference_year=years[left],
        births=np.where(ages.shares, np.nan, births)[left],
        unscaled_tfr=plain[left, 1],
        unscaled_cbr=plain[left, 2],
    )


def _screen(estimate: Estimate, ages: Ages, used: Array, survival: ChildSurvival) -> None:
    for sex in (FEMALE, MALE):
        ages.screen(estimate, sex)
    estimate.leave_out(ages.sexes_apart, "shares of each sex apart give no children per woman")
    estimate.leave_out(
        oldest_open_age(ages.below[:, :BOTH], 0).min(axis=-1) < _LOWEST_OPEN_AGE,
        "needs each sex in five-year groups from 0-4 to 50-54",
    )
    estimate.leave_out(np.isnan(survival.girls), NEEDS_Q5)
    estimate.leave_out((used == 0).any(axis=-1), "an age group has nobody in it")


def _groups(below: Array, years_lived: Array) -> Array:
    """Groups to 80. An open group that starts sooner is spread as the life table's is."""
    last = per_age(oldest_open_age(below, 0) // 5)
    is_open = np.arange(GROUPS) >= last
    closed = np.zeros(is_open.shape)
    closed[..., :-1] = five_year_groups(below, 0, 80)
    closed[is_open] = 0
    tail = np.where(is_open, years_lived, 0)
    return closed + tail * per_age((below[..., STATED] - closed.sum(axis=-1)) / tail.sum(axis=-1))


def _tied(populations: Populations, series: StateSeries, state: Array, share: Array) -> Mask:
    """Where the series saw this census, unless the files show that theirs is another area."""
    other = np.where(series.whole, np.abs(share - 1), share - 1) > _SAME_AREA
    wholes = pd.Series(np.where(series.whole, other, np.nan))
    # One table may be of a survey or a religion, beside another that is the state's own.
    for same in (series.codes, populations.keys["area_code"].to_numpy()):
        other |= (wholes.groupby([same, series.censuses]).transform("min") == 1).to_numpy()
    return ~np.isnan(state.sum(axis=(1, 2))) & ~other


def _survived(counts: Array, years_lived: Array, pattern: Array) -> Array:
    """Births, TFR and CBR."""
    decade = reverse_survival(counts, years_lived[:, 0], years_lived[:, 1], pattern)
    return np.column_stack([decade.births, decade.tfr, 1000 * decade.cbr])


def _scales(series: StateSeries, state: Array, pattern: Array) -> Array:
    """The state's births, TFR and CBR in its series, over those from its count."""
    fitted = [series.rate(name).mean(axis=-1) for name in ("births", "tfr", "cbr")]
    return np.column_stack(fitted) * [2, 1, 1] / _survived(state, series.years_lived(), pattern)


def _evened(
    populations: Populations, series: StateSeries, births: Array, share: Array, tied: Mask
) -> Array:
    """The factor that brings a full set of districts back to its state, if own q5s moved it."""
    keys, groups = populations.keys, [series.codes, series.censuses]
    district = tied & (keys["level"] == "district").to_numpy()
    counted = district & (keys["residence"] == "total").to_numpy() & np.isfinite(births)
    parts = pd.DataFrame(np.where(counted[:, None], np.column_stack([births, share]), 0))
    all_births, covered = parts.groupby(groups).transform("sum").to_numpy().T
    factor = series.rate("births").sum(axis=-1) / all_births
    # Without own q5s it is 1 but for rounding, which must not tell a full set from a partial one.
    moved = district & (np.abs(covered - 1) < 1e-4) & (np.abs(factor - 1) > 1e-5)
    return np.where(moved, factor, 1)


def _untied_variance(populations: Populations, series: StateSeries) -> Array:
    keys = populations.keys
    part = ((keys["level"] == "district") | (keys["residence"] != "total")).to_numpy()
    level = np.where(series.known, ERRORS.untied, ERRORS.no_series)
    return level**2 + part * ERRORS.within_state**2
