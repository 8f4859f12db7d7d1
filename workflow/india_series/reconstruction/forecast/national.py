"""India's rates after its last figures, and the people that follow from them."""

import numpy as np

from india_series.errors import InputError
from india_series.methods.arrays import Array, floats
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.reconstruction.forecast.paths import FROM_5, batch_of, lasting_hazards, surprises
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.migrants import migrant_ages
from india_series.reconstruction.model.projection import AGES, Components, History, project
from india_series.reconstruction.model.unknowns import tilted
from india_series.settings.priors.forecast import Fertility, ForecastPriors, Mortality, MothersAge


def india_onward(india: Histories, periods: range, priors: ForecastPriors) -> History:
    """A batch over `periods`, which follow India's own."""
    recent = india.between(india.periods[-priors.memory :][0], india.periods.stop)
    history = batch_of(recent.likeliest, recent.draws)
    past = history.components(migrant_ages())
    births, moving = priors.sex_ratio_at_birth, priors.migration
    boys = np.log(past.sex_ratio_at_birth[..., -1] / births.natural)
    boys = _reverting("sex_ratio_at_birth", boys, periods, births.persistence, births.sd)
    usual = past.migration.mean(axis=-2, keepdims=True)
    unusual = (past.migration - usual)[..., -1, :]
    left = moving.persistence ** np.arange(1, len(periods) + 1)[:, None]
    new = _reverting("migration", 0 * unusual[..., 0], periods, moving.persistence, moving.sd)
    return project(
        Components(
            first_year=periods.start,
            base=history.population[..., -1, :, :],
            tfr=_levelling_off(past.tfr, periods, priors.fertility),
            fertility_pattern=_mothers(past.fertility_pattern, periods, priors.mothers_age),
            hazards=_falling(lasting_hazards(india, history), periods, priors.mortality),
            years_lived_by_dying=past.years_lived_by_dying[:, :, [-1] * len(periods)],
            sex_ratio_at_birth=births.natural * np.exp(boys),
            migration=usual + left * unusual[..., None, :] + new[..., None],
            migrant_ages=past.migrant_ages,
        )
    )


def _reverting(name: str, gap: Array, periods: range, persistence: float, sd: float) -> Array:
    """A gap's path toward 0, along a new last axis."""
    path = [gap]
    for period in periods:
        path.append(persistence * path[-1] + sd * surprises(name, period, gap.shape))
    return np.stack(path[1:], axis=-1)


def _levelling_off(tfr: Array, periods: range, stated: Fertility) -> Array:
    """Reverting twice over keeps the last change's momentum, and never makes the TFR swing."""
    before, gap = np.moveaxis(np.log(tfr[..., -2:] / stated.long_run_tfr), -1, 0)
    pushes = _reverting(
        "tfr", gap - stated.persistence * before, periods, stated.persistence, stated.sd
    )
    path = [gap]
    for push in np.moveaxis(pushes, -1, 0):
        path.append(stated.persistence * path[-1] + push)
    return stated.long_run_tfr * np.exp(np.stack(path[1:], axis=-1))


def _mothers(pattern: Array, periods: range, stated: MothersAge) -> Array:
    """Their mean age moves as it has lately, ever more slowly."""
    changes = np.diff(pattern[..., -3:, :] @ floats(AGES[FERTILE_GROUPS])).mean(axis=-1)
    changes = _reverting("mothers_age", changes, periods, stated.persistence, stated.sd_years)
    return tilted(pattern[..., -1:, :], changes.cumsum(axis=-1))


def _falling(hazards: Array, periods: range, stated: Mortality) -> Array:
    """The sexes share a pace, and neighbouring adult ages lend to each other, so none cross."""
    if stated.slowest_fall > stated.fastest_fall:
        raise InputError("forecast.priors.mortality: slowest_fall must not exceed fastest_fall")
    logs = np.log(hazards)
    pace = -np.diff(logs, axis=-3).mean(axis=(-3, -2)) / 5
    adult = np.pad(pace[..., FROM_5], [(0, 0), (0, 0), (1, 1)], "edge")
    pace[..., FROM_5] = (adult[..., :-2] + adult[..., 1:-1] + adult[..., 2:]) / 3
    fall = 5 * pace.clip(stated.slowest_fall, stated.fastest_fall)[..., None, :]
    shared, own = np.sqrt([stated.between_sexes, 1 - stated.between_sexes])
    path = [logs[..., -1, :, :]]
    for period in periods:
        parts = surprises("mortality", period, (*pace.shape[:-1], 3, 2))
        by_sex = shared * parts[..., :1, :] + own * parts[..., 1:, :]
        by_age = (by_sex * [stated.child_sd, stated.adult_sd])[..., FROM_5.astype(int)]
        path.append(path[-1] - fall + by_age)
    return np.exp(np.stack(path[1:], axis=-3))
