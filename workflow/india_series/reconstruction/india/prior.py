"""How far India's components may lie from their centre."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.reconstruction.india.centre import Centre
from india_series.reconstruction.model import AGES
from india_series.reconstruction.unknowns import Prior, alike, covariance, persistence, smoothness
from india_series.steps.periods import SRS_START

_SHAPES_OF_MORTALITY = ("infant_share", "adult_slope", "old_age_mortality")
_PARTITION = 1946  # the period that holds it


def prior_of(centre: Centre, priors: Mapping[str, Any]) -> Prior:
    periods = centre.components.periods
    before_srs = floats(periods)[:, None] < SRS_START

    def in_time(stated: Mapping[str, float]) -> Array:
        return persistence(periods, stated["between_periods"], 5)

    def by_sex(stated: Mapping[str, float], sd: Array | float) -> Array:
        return covariance(sd, in_time(stated), alike(2, stated["between_sexes"]))

    def mortality(stated: Mapping[str, float], steps: Array) -> Array:
        unguided = by_sex(stated, stated["sd_without_table"] * steps)
        return (
            by_sex(stated, np.where(before_srs, stated["sd_before_1971"], stated["sd"])) + unguided
        )

    base, fertility, migration = priors["base"], priors["fertility"], priors["migration"]
    mothers, boys = priors["mothers_age"], priors["sex_ratio_at_birth"]
    partition = np.where(
        floats(periods)[:, None] == _PARTITION, migration["sd_in_1946"], migration["sd"]
    )
    covariances = {
        "base": covariance(
            base["sd"], alike(2, base["between_sexes"]), persistence(AGES, base["between_ages"], 5)
        ),
        "tfr": covariance(fertility["sd"], smoothness(periods, fertility["smooth_years"]))
        + covariance(fertility["own_sd"], np.eye(len(periods))),
        "fertility_age": covariance(mothers["sd_years"], in_time(mothers)),
        "child_mortality": mortality(priors["child_mortality"], centre.steps_from_table[0]),
        "adult_mortality": mortality(priors["adult_mortality"], centre.steps_from_table[1]),
        **{name: by_sex(priors[name], priors[name]["sd"]) for name in _SHAPES_OF_MORTALITY},
        "sex_ratio_at_birth": covariance(boys["sd"], in_time(boys)),
        "migration": by_sex(migration, partition),
    }
    return Prior(centre.components, covariances)
