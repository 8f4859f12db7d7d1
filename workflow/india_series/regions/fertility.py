"""Total fertility in the ten years before a census, from its two child-woman ratios."""

import numpy as np

from india_series.methods.arrays import Array, per_age
from india_series.methods.fertility import (
    ChildAge,
    child_woman_ratio,
    gross_reproduction_rate,
    mean_age_of_fertility,
    stable_mothers,
)
from india_series.readers.cells.age_ranges import five_year_groups
from india_series.regions.age_structure import Ages
from india_series.regions.child_survival import NEEDS_Q5, ChildSurvival
from india_series.regions.findings import Estimate, Findings, spread
from india_series.regions.flags import Flags, flag
from india_series.regions.populations import BOTH, FEMALE, Populations
from india_series.regions.state_series import StateSeries

_CHILD_AGES: tuple[ChildAge, ...] = (0, 5)
_USUAL_SEX_RATIO_AT_BIRTH = 1.05


def estimate_fertility(
    findings: Findings, ages: Ages, series: StateSeries, survival: ChildSurvival, smam: Array
) -> Array:
    """Returns the mean age of fertility, where a marital table gives one."""
    populations = findings.populations
    females = five_year_groups(ages.below[:, FEMALE], 0, 55)
    q5, flags = survival.girls, survival.flags
    estimate = Estimate(findings, "tfr", BOTH, "child_woman_ratio")
    ages.screen(estimate, FEMALE)
    used = females[:, [0, 1, *range(3, 11)]]
    estimate.leave_out(
        np.isnan(used).any(axis=-1), "needs girls at 0-4 and 5-9, and women by fives"
    )
    estimate.leave_out((used == 0).any(axis=-1), "an age group has nobody in it")
    estimate.leave_out(np.isnan(q5), NEEDS_Q5)
    left, family = estimate.left, populations.family(FEMALE)
    ratios, mean_ages, rates = (np.empty((left.sum(), 2)) for _ in range(3))
    years = per_age(populations.dates) - [2.5, 7.5]
    for column, child_age in enumerate(_CHILD_AGES):
        ratios[:, column] = child_woman_ratio(females[left], child_age)
        mothers = stable_mothers(ratios[:, column], q5[left], family, child_age)
        mean_ages[:, column] = np.where(
            np.isnan(smam[left]),
            populations.settings["mean_age_of_fertility"],
            mean_age_of_fertility(mothers, smam[left]),
        )
        rates[:, column] = gross_reproduction_rate(mothers, mean_ages[:, column])
    boys, assumed = _sex_ratio_at_birth(populations, series, years)
    rates = rates * (1 + boys[left])
    findings.add_by_age(
        "fertility_by_age",
        left,
        age=_CHILD_AGES,
        ratio=ratios,
        q5=1000 * per_age(q5[left]),
        mean_age=mean_ages,
        tfr=rates,
        reference_year=years[left],
    )
    flags = flags | assumed | ages.heaping
    flags |= flag("assumed_mean_age", np.isnan(smam)) | populations.thin(used, ages.shares)
    estimate.give(spread(rates.mean(axis=-1), left), populations.dates - 5, flags)
    return np.where(np.isnan(smam), np.nan, spread(mean_ages.mean(axis=-1), left))


def _sex_ratio_at_birth(
    populations: Populations, series: StateSeries, years: Array
) -> tuple[Array, Flags]:
    """The config's, else the state's, else India's or abroad the usual one."""
    given = populations.settings["sex_ratio_at_birth"]
    flags = flag("assumed_sex_ratio", ~series.known & (given == "national"))
    if given != "national":
        return np.full_like(years, given), flags
    periods, ratios = np.array(sorted(populations.india.sex_ratio_at_birth.items())).T
    indias = np.interp(years, periods + 2.5, ratios)
    assumed = np.where(populations.abroad[:, None], _USUAL_SEX_RATIO_AT_BIRTH, indias)
    states = series.rate("sex_ratio_at_birth")[:, ::-1]
    return np.where(series.known[:, None], states, assumed), flags
