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
from india_series.readers.cells.table import Mask
from india_series.readers.layouts.blocks import IDENTITY
from india_series.regions.age_structure import Ages
from india_series.regions.findings import Estimate, Findings, spread
from india_series.regions.flags import Flags, flag
from india_series.regions.populations import BOTH, FEMALE, Populations

_CHILD_AGES: tuple[ChildAge, ...] = (0, 5)
_USUAL_SEX_RATIO_AT_BIRTH = 1.05


def estimate_fertility(findings: Findings, ages: Ages, smam: Array) -> None:
    populations = findings.populations
    females = five_year_groups(ages.below[:, FEMALE], 0, 55)
    q5, flags = _girls_q5(populations)
    estimate = Estimate(findings, "tfr", BOTH, "child_woman_ratio")
    ages.screen(estimate, FEMALE)
    used = females[:, [0, 1, *range(3, 11)]]
    estimate.leave_out(
        np.isnan(used).any(axis=-1), "needs girls at 0-4 and 5-9, and women by fives"
    )
    estimate.leave_out((used == 0).any(axis=-1), "an age group has nobody in it")
    estimate.leave_out(
        np.isnan(q5), "needs the area's q5, as India's does not apply: see regions.q5"
    )
    left, family = estimate.left, populations.family(FEMALE)
    ratios, mean_ages, rates = (np.empty((left.sum(), 2)) for _ in range(3))
    years = per_age(populations.dates[left]) - [2.5, 7.5]
    for column, child_age in enumerate(_CHILD_AGES):
        ratios[:, column] = child_woman_ratio(females[left], child_age)
        mothers = stable_mothers(ratios[:, column], q5[left], family, child_age)
        mean_ages[:, column] = np.where(
            np.isnan(smam[left]),
            populations.settings["mean_age_of_fertility"],
            mean_age_of_fertility(mothers, smam[left]),
        )
        rates[:, column] = gross_reproduction_rate(mothers, mean_ages[:, column])
    rates = rates * (1 + _sex_ratio_at_birth(populations, years, populations.abroad[left]))
    findings.add_by_age(
        "fertility_by_age",
        left,
        age=_CHILD_AGES,
        ratio=ratios,
        q5=1000 * per_age(q5[left]),
        mean_age=mean_ages,
        tfr=rates,
        reference_year=years,
    )
    flags |= flag("assumed_mean_age", np.isnan(smam)) | populations.thin(used, ages.shares)
    estimate.give(spread(rates.mean(axis=-1), left), populations.dates - 5, flags | ages.heaping)


def _sex_ratio_at_birth(populations: Populations, years: Array, abroad: Mask) -> Array:
    if (given := populations.settings["sex_ratio_at_birth"]) != "national":
        return np.full_like(years, given)
    periods, ratios = np.array(sorted(populations.india.sex_ratio_at_birth.items())).T
    indias = np.interp(years, periods + 2.5, ratios)
    return np.where(abroad[:, None], _USUAL_SEX_RATIO_AT_BIRTH, indias)


def _girls_q5(populations: Populations) -> tuple[Array, Flags]:
    """The user's figure for the population, else for its whole area, else India's."""
    decades, indias = np.array(sorted(populations.india.girls_q5.items())).T
    start = populations.keys["census"].to_numpy() - 10
    beyond = np.maximum(decades[0] - start, start - decades[-1])
    q5 = np.where(populations.abroad | (beyond > 20), np.nan, np.interp(start, decades, indias))
    flags = flag("national_q5") | flag("q5_of_other_decade", beyond > 2)
    if block := populations.tables.get("q5"):
        girls, both = block.values[:, FEMALE, 0], block.values[:, BOTH, 0]
        rows = zip(block.keys[IDENTITY].to_numpy(), np.where(girls > 0, girls, both), strict=True)
        given = {tuple(key): value for key, value in rows if value > 0}
        for index, (code, residence, census) in enumerate(populations.keys[IDENTITY].to_numpy()):
            wanted = [(code, part, year) for part in (residence, "total") for year in (census, 0)]
            if key := next((key for key in wanted if key in given), None):
                q5[index], flags[index] = given[key], flag("q5_of_total", key[1] != residence)
    return q5, flags
