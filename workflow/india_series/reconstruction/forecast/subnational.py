"""The states' people after their last figures: India's changes, and their own departures fading."""

from dataclasses import dataclass, replace

import numpy as np

from india_series.methods.arrays import Array
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.methods.projection import advance
from india_series.reconstruction.forecast.departures import changes_of
from india_series.reconstruction.forecast.joining import end_to_end
from india_series.reconstruction.forecast.paths import batch_of, lasting_hazards
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.migrants import migrant_ages
from india_series.reconstruction.model.projection import MOVING_ALONE, History, life_table
from india_series.reconstruction.states.adding_up import raked
from india_series.settings.priors.forecast import ForecastPriors

_ROUNDING = 2e-6  # of single precision. The smallest territory is 50 in a million of India
_MOST_LEAVING = 0.5  # of a cohort in five years, which only a tiny territory's wildest draws reach


def adds_up(india: Histories, states: Histories) -> bool:
    """They do not if one was left out, or if their figures were too far from India's."""
    at = (states.periods.stop - india.periods.start) // 5
    parts = states.draws.population[:, :, -1].sum(axis=(1, 2, 3), dtype=float)
    whole = india.draws.population[:, 0, at].sum(axis=(1, 2), dtype=float)
    return bool(np.allclose(parts, whole, rtol=_ROUNDING))


@dataclass(frozen=True)
class _Rates:
    """Of one period, by (batch, area) and then as in a history."""

    fertility: Array
    sex_ratio_at_birth: Array
    hazards: Array
    migration: Array

    def mean(self, people: Array) -> "_Rates":
        """Over the areas, weighted by those at risk at the period's start."""

        def mean(rates: Array, weights: Array) -> Array:
            return (rates * weights).sum(1, keepdims=True) / weights.sum(1, keepdims=True)

        women = people[:, :, 1, FERTILE_GROUPS]
        births = (self.fertility * women).sum(axis=-1)
        newborn = np.stack([births, births], axis=-1)[..., None]
        return _Rates(
            mean(self.fertility, women),
            mean(self.sex_ratio_at_birth, births),
            mean(self.hazards, np.concatenate([newborn, people], axis=-1)),
            mean(self.migration, people.sum(axis=-1)),
        )

    def moved(self, old: "_Rates", new: "_Rates") -> "_Rates":
        """By as much as `new` differs from `old`."""
        return _Rates(
            self.fertility * new.fertility / np.where(old.fertility > 0, old.fertility, 1),
            self.sex_ratio_at_birth * new.sex_ratio_at_birth / old.sex_ratio_at_birth,
            self.hazards * (new.hazards / old.hazards),
            self.migration + new.migration - old.migration,
        )


def _period(histories: Histories, year: int) -> tuple[History, _Rates]:
    one = histories.between(year, year + 5)
    batch = batch_of(one.likeliest, one.draws)
    return batch, _Rates(
        batch.fertility[:, :, 0],
        batch.births[:, :, 0, 0] / batch.births[:, :, 0, 1],
        lasting_hazards(histories, batch)[:, :, 0],
        batch.migrants[:, :, 0] / batch.totals[:, :, 0],
    )


def states_onward(india: Histories, states: Histories, priors: ForecastPriors) -> History:
    """A batch from the states' last date to India's, which has been carried on already."""
    periods = range(states.periods.stop, india.periods.stop, 5)
    changes, whole = changes_of(india, states, periods, priors), adds_up(india, states)
    (last, rates), india_then = (_period(each, states.periods[-1]) for each in (states, india))
    mean_then, turnover = rates.mean(last.population[:, :, 0]), _turnover(last)
    steps = [last]
    for at, period in enumerate(periods):
        nation, india_now = _period(india, period)
        people = steps[-1].population[:, :, -1]
        # Those who arrive come from the rest of India, and are no more for a city's having grown.
        moving = rates.migration + changes.migration[:, :, at]
        diluted = (_shares(last, india_then[0], 0) / _shares(steps[-1], nation, -1))[..., None]
        own = _Rates(
            rates.fertility * np.exp(changes.fertility[:, :, at, None]),
            rates.sex_ratio_at_birth * np.exp(changes.sex_ratio_at_birth[:, :, at]),
            rates.hazards * np.exp(changes.hazards[:, :, at]),
            np.where(moving > 0, moving * diluted, moving),
        )
        # The states' mean moves as India's rate does, however their weights have shifted.
        own = own.moved(own.mean(people), mean_then.moved(india_then[1], india_now))
        step = _step(period, people, own, last, changes.turnover[at] * turnover)
        steps.append(_added_up(step, nation) if whole else step)
    return end_to_end(steps[1:])


def _shares(states: History, india: History, at: int) -> Array:
    """At one of the states' dates, which is India's first."""
    return states.totals[:, :, at].sum(axis=-1) / india.totals[:, :, 0].sum(axis=-1)


def _survivors(people: Array, lived: Array, births: Array) -> tuple[Array, Array]:
    """With no migration; and the share of each cohort's migrants who are alive at the end.

    As in the fit, half of them move at the period's start and half at its end.
    """
    alive = advance(people, lived, births)
    start = np.concatenate([births[..., None], people[..., :-1]], axis=-1)
    start[..., -1] += people[..., -1]
    return alive, (1 + alive / start) / 2


def _by_schedule(alive: Array, migrants: Array) -> Array:
    """A cohort moves at the mean rate of the two groups that it passes through.

    As in the fit, boys and girls move alike, and the sexes differ among adults.
    """
    schedule = migrant_ages()
    movers = alive * (schedule + np.append(0, schedule[:-1]))
    children, adults = movers[..., :MOVING_ALONE], movers[..., MOVING_ALONE:]
    children *= (migrants.sum(axis=-1) / movers.sum(axis=(-2, -1)))[..., None, None]
    adults *= ((migrants - children.sum(axis=-1)) / adults.sum(axis=-1))[..., None]
    return movers


def _turnover(last: History) -> Array:
    """Each cohort's rate of migration beyond the usual ages: a city draws the young."""
    lived = last.life_table.five_year_groups()[:, :, 0]
    alive, surviving = _survivors(last.population[:, :, 0], lived, last.births[:, :, 0])
    movers = (last.population[:, :, 1] - alive) / surviving
    return (movers - _by_schedule(alive, movers.sum(axis=-1))) / alive


def _step(year: int, people: Array, rates: _Rates, last: History, turnover: Array) -> History:
    """Births depend on the women who arrive, and the children who move on the births."""
    by_dying = last.years_lived_by_dying
    lived = life_table(rates.hazards, by_dying[:, :, 0]).five_year_groups()
    boys = rates.sex_ratio_at_birth / (1 + rates.sex_ratio_at_birth)
    sexes, migrants = np.stack([boys, 1 - boys], axis=-1), rates.migration * people.sum(axis=-1)

    def born(later: Array) -> Array:
        women = (people + later)[:, :, 1, FERTILE_GROUPS]
        return 2.5 * (women * rates.fertility).sum(axis=-1, keepdims=True) * sexes

    guess = born(people)
    alive, surviving = _survivors(people, lived, guess)
    gained = alive * turnover
    movers = gained - alive * (gained.sum(axis=-1) / alive.sum(axis=-1))[..., None]
    movers = np.maximum(movers + _by_schedule(alive, migrants), -_MOST_LEAVING * alive)
    later = alive + movers * surviving
    births = born(later)
    later[..., 0] += alive[..., 0] * (births / guess - 1)
    flows = (births, movers.sum(axis=-1), rates.fertility, rates.hazards)
    births, migrants, fertility, hazards = (each[:, :, None] for each in flows)
    population = np.stack([people, later], axis=2)
    return History(year, population, births, migrants, fertility, hazards, by_dying)


def _added_up(step: History, india: History) -> History:
    """Fertility is scaled with the births, and the people at the period's start are kept."""
    found = raked(step, india)
    found.population[:, :, 0] = step.population[:, :, 0]
    more = found.births.sum(axis=-1) / step.births.sum(axis=-1)
    return replace(found, fertility=step.fertility * more[..., None])
