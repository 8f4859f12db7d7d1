"""The states' departures from India in each period of the forecast."""

from dataclasses import dataclass

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.reconstruction.forecast.fading import Fading, learnt
from india_series.reconstruction.forecast.paths import FROM_5
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.projection import TABLE_AGES, History
from india_series.settings.priors.forecast import ForecastPriors

_ADULT = slice(TABLE_AGES.index(15), TABLE_AGES.index(70))
_MEN_LESS_WOMEN = floats([0.5, -0.5])


@dataclass(frozen=True)
class Changes:
    """In each departure since the last period fitted, by (batch, state, period, sex, age).

    All are in logs but migration, which is in net migrants for each person.
    """

    fertility: Array
    sex_ratio_at_birth: Array
    hazards: Array
    migration: Array
    turnover: Array  # by period: the share that is left of the last period's


def _levels(history: History, passing: Array) -> dict[str, Array]:
    def by_sex(name: str, level: Array) -> dict[str, Array]:
        return {name: (level[..., 0] + level[..., 1]) / 2, f"{name}_gap": -np.diff(level)[..., 0]}

    adults = np.log(history.hazards[..., _ADULT].sum(axis=-1)) - passing[..., None]
    return {
        "tfr": np.log(history.fertility.sum(axis=-1)),
        "sex_ratio_at_birth": np.log(history.births[..., 0] / history.births[..., 1]),
        **by_sex("child_mortality", np.log(history.hazards[..., 0] + history.hazards[..., 1])),
        **by_sex("adult_mortality", adults),
        **by_sex("migration", history.migrants / history.totals[..., :-1, :]),
    }


def past_departures(india: Histories, states: Histories, memory: int) -> dict[str, Array]:
    """By (batch, state, period), over the states' last periods."""

    def levels(histories: Histories) -> dict[str, Array]:
        recent = histories.between(states.periods[-memory:][0], states.periods.stop)
        first = _levels(recent.likeliest.broadcast(), recent.passing)
        rest = _levels(recent.draws, recent.passing)
        return {name: np.concatenate([first[name][None], rest[name]]) for name in first}

    whole = levels(india)
    return {name: own - whole[name] for name, own in levels(states).items()}


def fadings(past: dict[str, Array], priors: ForecastPriors) -> dict[str, Fading]:
    return {name: learnt(own[1:], priors.states.most_persistence) for name, own in past.items()}


def changes_of(
    india: Histories, states: Histories, periods: range, priors: ForecastPriors
) -> Changes:
    past = past_departures(india, states, priors.memory)
    rates = fadings(past, priors)
    moved = {name: rates[name].changes(name, past[name], periods) for name in past}

    def by_sex(name: str) -> Array:
        return moved[name][..., None] + moved[f"{name}_gap"][..., None] * _MEN_LESS_WOMEN

    mortality = (by_sex(f"{who}_mortality")[..., None] for who in ("adult", "child"))
    return Changes(
        moved["tfr"],
        moved["sex_ratio_at_birth"],
        np.where(FROM_5, *mortality),
        by_sex("migration"),
        rates["migration"].persistence ** np.arange(1.0, len(periods) + 1),
    )
