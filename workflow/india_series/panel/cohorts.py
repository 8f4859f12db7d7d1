"""The likeliest history by single years of age, from cohorts that are followed year by year."""

import numpy as np

from india_series.methods.arrays import Array
from india_series.methods.single_ages import OLDEST, in_groups, scale_smoothly, single_years_lived
from india_series.panel.vitals import Vitals
from india_series.reconstruction.model.projection import AGES, STEP_DATE

OPEN_AGE = 85
TO_JULY = 0.5 - STEP_DATE  # years from 1 March
_OLD_AGE_GROWTH = 0.02  # judged: shapes the open group at the very start, and is soon forgotten
_RAKINGS = 20


def on_first_of_march(vitals: Vitals) -> Array:
    """By area, year, sex and age below `OLDEST`. Every fifth year adds to the history's groups.

    Each cohort starts from its own year's births and survives by each year's life table. What a
    group then lacks at the period's end, mostly migrants, is spread smoothly over ages and years.
    """
    groups = vitals.history.population
    lived = single_years_lived(vitals.hazards, vitals.years_lived_by_dying[..., 0])
    lived, births = _from_march(lived), _from_march(vitals.births)
    survival = lived[..., 1:] / lived[..., :-1]
    ages = np.arange(OLDEST)
    fewer = np.exp(-_OLD_AGE_GROWTH * np.maximum(ages - AGES[-1], 0))
    people = np.empty((len(groups), len(vitals.years.touched), *lived.shape[2:]))
    people[:, 0] = scale_smoothly(lived[:, 0] * fewer, groups[:, 0])
    for start in range(0, people.shape[1] - 1, 5):
        for year in range(start, start + 5):
            people[:, year + 1, :, 0] = births[:, year] * lived[:, year, :, 0]
            people[:, year + 1, :, 1:] = people[:, year, :, :-1] * survival[:, year]
        gain = _gain(people[:, start + 5], groups[:, start // 5 + 1])
        for step in range(1, 6):
            people[:, start + step, :, :step] *= gain[..., :step]
            at_end = np.minimum(ages[step:] + 5 - step, OLDEST - 1)
            people[:, start + step, :, step:] *= gain[..., at_end] ** (step / 5)
    return people


def _gain(survivors: Array, groups: Array) -> Array:
    """The factor, by age at a period's end, that takes its survivors to the history's groups.

    While mortality falls, five-year steps give too few children at 0-4 and make it up at 5-9. That
    part goes evenly to each group's ages, since a smooth curve through it would tilt every cohort.
    """
    misfit = np.log(groups[..., :2] / in_groups(survivors[..., :10], 2))
    moving = misfit.sum(axis=-1, keepdims=True) / 1.5  # the newborn have half the time to move
    made_up = np.ones(groups[..., 1:].shape)
    made_up[..., :1] = np.exp(misfit[..., 1:] - moving)
    older = scale_smoothly(survivors[..., 5:], groups[..., 1:] / made_up)
    older[..., :5] *= made_up[..., :1]
    newborn = survivors[..., :5] * np.exp(moving * (np.arange(5) + 0.5) / 5)
    newborn *= groups[..., :1] / newborn.sum(axis=-1, keepdims=True)
    return np.concatenate([newborn, older], axis=-1) / survivors


def on_first_of_july(vitals: Vitals) -> Array:
    """By area, year but the last, sex and age to `OPEN_AGE`, adding to the year's totals."""
    march = on_first_of_march(vitals)
    july = march[:, :-1] + TO_JULY * np.diff(march, axis=1)
    people = np.add.reduceat(july, np.arange(OPEN_AGE + 1), axis=-1)
    return people * (vitals.totals[:, :-1] / people.sum(axis=-1))[..., None]


def raked(states: Array, india: Array) -> Array:
    """The states' single ages, adding to India's while each keeps its total."""
    totals = states.sum(axis=-1, keepdims=True)
    by_cell = np.ascontiguousarray(np.moveaxis(states, 0, -2))
    wanted, by_area = np.moveaxis(totals, 0, -2), np.ones((*by_cell.shape[:-1], 1))
    for _ in range(_RAKINGS):
        by_age = india[..., None, :] / (by_area.swapaxes(-1, -2) @ by_cell)
        by_area = wanted / (by_cell @ by_age.swapaxes(-1, -2))
    return np.moveaxis(by_cell * by_age * by_area, -2, 0)


def _from_march(yearly: Array) -> Array:
    """For the twelve months from 1 March of each year but the last."""
    return yearly[:, :-1] + STEP_DATE * np.diff(yearly, axis=1)
