"""How far India's components may lie from their centre."""

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.reconstruction.india.centre import Centre
from india_series.reconstruction.model.projection import AGES
from india_series.reconstruction.model.unknowns import (
    Prior,
    alike,
    covariance,
    persistence,
    smoothness,
)
from india_series.settings.priors.india import IndiaPriors, Mortality, MothersAge, Path, PathBySex
from india_series.steps.periods import SRS_START

_PARTITION = 1946  # the period that holds it


def prior_of(centre: Centre, priors: IndiaPriors) -> Prior:
    periods = centre.components.periods
    before_srs = floats(periods)[:, None] < SRS_START

    def in_time(stated: Path | MothersAge) -> Array:
        return persistence(periods, stated.between_periods, 5)

    def by_sex(stated: PathBySex, sd: Array | float) -> Array:
        return covariance(sd, in_time(stated), alike(2, stated.between_sexes))

    def mortality(stated: Mortality, steps: Array) -> Array:
        unguided = by_sex(stated, stated.sd_without_table * steps)
        return by_sex(stated, np.where(before_srs, stated.sd_before_1971, stated.sd)) + unguided

    base, fertility, migration = priors.base, priors.fertility, priors.migration
    mothers, boys = priors.mothers_age, priors.sex_ratio_at_birth
    mothers_sd = np.where(centre.has_mothers_ages, mothers.sd_years_with_srs, mothers.sd_years)
    partition = np.where(floats(periods)[:, None] == _PARTITION, migration.sd_in_1946, migration.sd)
    covariances = {
        "base": covariance(
            base.sd, alike(2, base.between_sexes), persistence(AGES, base.between_ages, 5)
        ),
        "tfr": covariance(fertility.sd, smoothness(periods, fertility.smooth_years))
        + covariance(fertility.own_sd, np.eye(len(periods))),
        "fertility_age": covariance(mothers_sd, in_time(mothers)),
        "child_mortality": mortality(priors.child_mortality, centre.steps_from_table[0]),
        "adult_mortality": mortality(priors.adult_mortality, centre.steps_from_table[1]),
        "infant_share": by_sex(priors.infant_share, priors.infant_share.sd),
        "adult_slope": by_sex(priors.adult_slope, priors.adult_slope.sd),
        "old_age_mortality": by_sex(priors.old_age_mortality, priors.old_age_mortality.sd),
        "sex_ratio_at_birth": covariance(boys.sd, in_time(boys))
        + covariance(boys.sd_without_un * centre.steps_from_un, in_time(boys)),
        "migration": by_sex(migration, partition),
    }
    return Prior(centre.components, covariances)
