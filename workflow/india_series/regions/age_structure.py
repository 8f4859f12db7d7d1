"""Each population's size, and the quality of its reported ages."""

import numpy as np

from india_series.methods.age_heaping import myers, un_accuracy, whipple
from india_series.methods.arrays import Array
from india_series.readers.cells.age_ranges import STATED, UNSTATED, five_year_groups
from india_series.readers.cells.table import Mask
from india_series.regions.findings import Estimate, Findings
from india_series.regions.flags import Flags, flag
from india_series.regions.populations import BOTH, FEMALE, MALE, Populations


class Ages:
    """The age tables, as counts below each age."""

    def __init__(self, populations: Populations) -> None:
        below, self.shares = populations.table("ages")
        below[..., UNSTATED] = np.nan_to_num(below[..., UNSTATED])
        # Shares of each sex apart say nothing of the two together.
        self.sexes_apart: Mask = self.shares & np.isclose(
            below[:, MALE, STATED] + below[:, MALE, UNSTATED],
            below[:, FEMALE, STATED] + below[:, FEMALE, UNSTATED],
            rtol=0.015,
        )
        summed = np.isnan(below[:, BOTH, STATED]) & ~self.sexes_apart
        below[summed, BOTH] = below[summed, MALE] + below[summed, FEMALE]
        self.below = below
        self.sizes: Array = below[..., STATED] + below[..., UNSTATED]
        alike = np.isclose(below[:, MALE], below[:, FEMALE], rtol=1e-9, atol=0, equal_nan=True)
        self.identical: Mask = alike[:, : STATED + 1].all(axis=-1) & (below[:, MALE, STATED] > 0)
        self.heaping: Flags = np.zeros(len(below), dtype=np.int64)

    def screen(self, estimate: Estimate, sex: int) -> None:
        estimate.leave_out(np.isnan(self.sizes).all(axis=1), "no table of population by age")
        estimate.leave_out(np.isnan(self.sizes[:, sex]), "the age table lacks this sex")
        estimate.leave_out(self.below[:, sex, STATED] == 0, "nobody was counted")


def count_people(findings: Findings, ages: Ages) -> None:
    for sex in (MALE, FEMALE, BOTH):
        estimate = Estimate(findings, "population", sex, "enumerated")
        estimate.leave_out(np.isnan(ages.sizes[:, sex]), "no table of this sex at all ages")
        estimate.leave_out(ages.shares, "the table holds shares, not counts")
        estimate.give(
            ages.sizes[:, sex], findings.populations.dates, flag("from_shares", ages.shares)
        )


def judge_ages(findings: Findings, ages: Ages) -> None:
    """This also sets `ages.heaping`, which the other estimates carry."""
    populations, settings = findings.populations, findings.populations.settings
    singles = np.diff(ages.below[..., :81], axis=-1)
    groups = five_year_groups(ages.below, 0, 75)
    indices = {"whipple": (whipple(singles), 23, 62), "myers": (myers(singles), 10, 79)}
    accuracy = un_accuracy(groups[:, MALE], groups[:, FEMALE])
    accuracy[ages.sexes_apart] = np.nan
    heaping = indices["whipple"][0]
    heaping = np.where(np.isnan(heaping[:, BOTH]), np.fmax(*heaping.T[:BOTH]), heaping[:, BOTH])
    heavy = np.where(
        np.isnan(heaping),
        accuracy > settings["inaccurate_ages"],
        heaping > settings["heavy_heaping"],
    )
    ages.heaping = flag("heavy_heaping", heavy)
    for name, (index, first, last) in indices.items():
        for sex in (MALE, FEMALE, BOTH):
            estimate = Estimate(findings, name, sex, "age_heaping")
            ages.screen(estimate, sex)
            lacking = np.isnan(singles[:, sex, first : last + 1]).any(axis=-1)
            estimate.leave_out(lacking, f"needs single ages from {first} to {last}")
            estimate.leave_out(np.isnan(index[:, sex]), f"nobody was counted at {first}-{last}")
            thin = populations.thin(groups[:, sex, 4:13], ages.shares)
            estimate.give(index[:, sex], populations.dates, thin | ages.heaping)
    estimate = Estimate(findings, "un_accuracy", BOTH, "age_heaping")
    estimate.leave_out(ages.sexes_apart, "shares of each sex apart give no sex ratios")
    ages.screen(estimate, BOTH)
    lacking = np.isnan(groups[:, :BOTH]).any(axis=(1, 2))
    estimate.leave_out(lacking, "needs each sex in five-year groups from 0-4 to 70-74")
    estimate.leave_out(np.isnan(accuracy), "an age group has nobody in it")
    thin = populations.thin(groups[:, :BOTH].min(axis=1), ages.shares)
    estimate.give(accuracy, populations.dates, thin | ages.heaping)
