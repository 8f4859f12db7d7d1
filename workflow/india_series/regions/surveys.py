"""Mortality from answers about relatives: orphanhood and children surviving."""

import numpy as np

from india_series.methods import children_surviving, orphanhood
from india_series.methods.arrays import Array, per_age
from india_series.methods.child_mortality import both_sexes
from india_series.methods.model_tables import look_up, survivorship
from india_series.readers.cells.table import Mask
from india_series.readers.cells.vocabulary import SEXES
from india_series.readers.companion_models import brass_standard, trussell_coefficients
from india_series.readers.layouts.survey_tables import MOTHER_AGES, ORPHAN_AGES
from india_series.readers.models import time_reference_z, west_levels
from india_series.regions.findings import Estimate, Findings, spread
from india_series.regions.flags import flag
from india_series.regions.populations import BOTH, FEMALE, MALE, Populations

_CENTRAL_AGES = np.arange(10, 55, 5)
_TRUSTED_ORPHANS = slice(2, 5)  # central ages 20 to 30: younger orphans pass as their carers' own
_TRUSTED_MOTHERS = slice(1, 4)  # 20-34: the children of younger mothers die more than others
_MOTHERS_AGES = (22, 30)  # the mean ages for which Brass and Hill's weights were drawn up
_MOST_CHILDREN = np.array([1, 3, 5, 7])  # more a woman than any population has had, at 15-19 on
_SEX_RATIO_AT_BIRTH = 1.05  # only weighs the sexes' model tables


def estimate_orphanhood(findings: Findings) -> None:
    populations = findings.populations
    values, no_shares = populations.table("orphanhood")
    given: Mask = ~np.isnan(values).all(axis=-1)
    fathers = Estimate(findings, "e20", MALE, "orphanhood", given[:, MALE])
    fathers.leave_out(given[:, MALE], "only the method for mothers is available")
    groups = len(ORPHAN_AGES)
    asked, alive, mean_age = np.split(values[:, FEMALE], [groups, 2 * groups], axis=-1)
    estimate = Estimate(findings, "e20", FEMALE, "orphanhood", given[:, FEMALE])
    estimate.leave_out(
        np.isnan(mean_age[:, 0]), "needs the mothers' mean age at birth, as mean_age"
    )
    estimate.leave_out(np.isnan(alive[:, 2:6]).any(axis=-1), "needs respondents at 15-19 to 30-34")
    if not (left := estimate.left).any():
        return
    shares, mothers_age = alive[left, : len(_CENTRAL_AGES) + 1], mean_age[left, 0]
    surviving = orphanhood.mother_survivorship(shares, _CENTRAL_AGES, mothers_age, brass_standard())
    weights = np.nan_to_num(asked[left, : shares.shape[1]], nan=1.0)
    around = _pairs(shares * weights) / _pairs(weights)
    back = orphanhood.years_before_survey(around, _CENTRAL_AGES, mothers_age, time_reference_z())
    years, family = per_age(populations.dates[left]) - back, populations.family(FEMALE)
    e20 = np.column_stack(
        [
            look_up(survivorship(family, 25, 25 + age), surviving[:, group], family.expectancy(20))
            for group, age in enumerate(_CENTRAL_AGES.tolist())
        ]
    )
    findings.add_by_age(
        "orphanhood_by_age",
        left,
        sex="female",
        age=_CENTRAL_AGES,
        to_age=25 + _CENTRAL_AGES,
        survivorship=np.where((surviving > 0) & (surviving <= 1), surviving, np.nan),
        e20=e20,
        reference_year=years,
    )
    value, year = (spread(part[:, _TRUSTED_ORPHANS].mean(axis=-1), left) for part in (e20, years))
    beyond = (mean_age[:, 0] < _MOTHERS_AGES[0]) | (mean_age[:, 0] > _MOTHERS_AGES[1])
    beyond |= (np.diff(alive[:, 2:6]) > 0.02).any(axis=-1)  # mothers do not come back to life
    flags = populations.thin(asked[:, 2:6], no_shares | np.isnan(asked[:, 2]))
    estimate.give(value, year, flags | flag("implausible_answers", beyond))


def _pairs(values: Array) -> Array:
    return values[:, :-1] + values[:, 1:]


def estimate_child_mortality(findings: Findings) -> None:
    populations = findings.populations
    values, no_shares = populations.table("children")
    women, born, alive = np.split(values, 3, axis=-1)
    summed = np.isnan(born[:, BOTH]).all(axis=-1)
    women[summed, BOTH] = women[summed, FEMALE]
    for children in (born, alive):
        children[summed, BOTH] = children[summed, MALE] + children[summed, FEMALE]
    multipliers, timing = trussell_coefficients(populations.settings["family"].title())
    for sex in (MALE, FEMALE, BOTH):
        given = ~np.isnan(born[:, sex]).all(axis=-1)
        estimate = Estimate(findings, "q5", sex, "children_surviving", given)
        lacking = ~(women[:, sex, :4] > 0).all(axis=-1) | ~(born[:, sex, 1:4] > 0).all(axis=-1)
        lacking |= np.isnan(alive[:, sex, :4]).any(axis=-1)
        estimate.leave_out(lacking, "needs women at 15-19 to 30-34, with children from 20-24")
        left = estimate.left
        counts = np.where(women[left, sex] > 0, women[left, sex], np.nan), born[left, sex]
        risks = children_surviving.child_risks(*counts, alive[left, sex], multipliers)
        back = children_surviving.years_before_survey(*counts, timing)
        years = per_age(populations.dates[left]) - np.where(back > 0, back, np.nan)
        model_q5 = _model_risk(populations, sex, 5)
        q5 = 1000 * np.column_stack(
            [
                look_up(_model_risk(populations, sex, age), risks[:, group], model_q5)
                for group, age in enumerate(children_surviving.CHILD_AGES)
            ]
        )
        findings.add_by_age(
            "children_by_age",
            left,
            sex=SEXES[sex],
            age=np.array(MOTHER_AGES),
            to_age=children_surviving.CHILD_AGES,
            risk=1000 * risks,
            q5=q5,
            reference_year=years,
        )
        value, year = (
            spread(part[:, _TRUSTED_MOTHERS].mean(axis=-1), left) for part in (q5, years)
        )
        parities = born[:, sex, :4] / women[:, sex, :4]
        beyond = ((np.diff(parities) <= 0).any(axis=-1)) | (parities > _MOST_CHILDREN).any(axis=-1)
        flags = populations.thin(born[:, sex, _TRUSTED_MOTHERS], no_shares)
        estimate.give(value, year, flags | flag("implausible_answers", beyond))


def _model_risk(populations: Populations, sex: int, age: int) -> Array:
    """q(age) at each level of the family. The sexes are paired by Coale and Demeny's levels."""
    if sex == BOTH:
        male_e0, female_e0 = (populations.family(each).expectancy(0) for each in (MALE, FEMALE))
        paired = west_levels("male")[1], west_levels("female")[1]
        lead = np.interp(female_e0, paired[1], paired[1] - paired[0])
        boys = np.interp(female_e0 - lead, male_e0, _model_risk(populations, MALE, age))
        return both_sexes(
            boys, _model_risk(populations, FEMALE, age), np.array(_SEX_RATIO_AT_BIRTH)
        )
    family = populations.family(sex)
    if age <= 5:
        return children_surviving.risk_in_childhood(family, age, brass_standard())
    return family.dying_by(age)
