"""The projection of shares, on made-up parts whose true course is known."""

from dataclasses import replace

import numpy as np
import pytest

from india_series.districts.cohorts import (
    FERTILITY_KEPT,
    STAYING,
    Start,
    course_of,
    projected,
    whole,
)
from india_series.methods.fertility import brass_schedule
from india_series.reconstruction.model.projection import (
    AGES,
    TABLE_AGES,
    Components,
    project,
)

YOUNG, OLD = (np.exp(-slope * np.array(AGES)) for slope in (0.035, 0.015))


def closed_parts(tfrs, shapes=(YOUNG, OLD, YOUNG)):
    """From 2001 to 2031, with one life table and no migration."""
    ages = np.array(TABLE_AGES, dtype=float)
    hazards = np.append((0.001 + 1e-4 * np.exp(0.085 * ages[:-1])) * np.diff(ages), 0.15)
    return project(
        Components(
            first_year=2001,
            base=1e5 * np.array(shapes)[:, None].repeat(2, axis=1),
            tfr=np.outer(tfrs, np.ones(6)),
            fertility_pattern=np.broadcast_to(brass_schedule(np.array(27.0)), (1, 6, 9)),
            hazards=np.broadcast_to(hazards, (1, 6, 2, len(ages))),
            years_lived_by_dying=np.broadcast_to(np.diff(ages) / 2, (1, 6, 2, len(ages) - 1)),
            sex_ratio_at_birth=np.full((1, 6), 1.05),
            migration=np.zeros((1, 6, 2)),
            migrant_ages=np.ones(len(AGES)),
        )
    )


def run(parts, **changed):
    """People by step from 2011, part, sex and age; and each part's share of all."""
    state = parts.together(range(3)).broadcast().changed(lambda x: x[None])
    totals = parts.population.sum(axis=(2, 3))
    change = np.diff(np.log(totals / totals.sum(axis=0))[:, [0, 2]])
    start = Start(
        2011,
        parts.population[:, 2],
        change.repeat(2, 1),
        np.ones(3),
        np.array([0.5, 0.15]),
        0 * STAYING,
        FERTILITY_KEPT,
    )
    if "migration" in changed:
        changed["changes"] = start.changes + np.array(changed.pop("migration"))[:, None]
    steps = list(projected(course_of(replace(start, **changed), state), 2011, state))
    people = state.population[:, 0, 2:]
    of_all = [whole(shares, people[:, step])[0] for step, shares in enumerate(steps)]
    return np.concatenate(steps) * people[0, :, None], np.array(of_all)


def test_parts_that_differ_only_in_age_get_their_true_cohorts():
    parts = closed_parts([2.5, 2.5, 2.5])
    people, _ = run(parts)
    true = parts.population[:, 2:].swapaxes(0, 1)
    np.testing.assert_allclose(people, true, rtol=0.02)
    np.testing.assert_allclose(people.sum(axis=1), true.sum(axis=1), rtol=1e-12)


def test_fertility_draws_toward_the_states_and_does_not_reach_it():
    people, _ = run(closed_parts([4, 3, 2], [YOUNG] * 3))
    per_woman = people[..., 0].sum(axis=-1) / people[:, :, 1, 4:7].sum(axis=-1)
    gaps = per_woman[:, 0] / per_woman[:, 2]
    assert gaps[0] == pytest.approx(2, rel=0.01)
    assert (np.diff(gaps) < 0).all() and gaps[-1] > 1.4


def test_migration_fades_and_a_freaks_is_not_carried_on():
    parts = closed_parts([2.5] * 3, [YOUNG] * 3)
    _, shares = run(parts, migration=[0.2, 0, 0])
    gains = np.diff(np.log(shares[::2, 0] / shares[::2, 1]))
    assert gains[0] == pytest.approx(0.65 * 0.2, rel=0.01) and 0 < gains[1] < gains[0]
    _, shares = run(parts, migration=[-0.9, 0, 0], steady=np.array([0, 1, 1]))
    np.testing.assert_allclose(shares, 1 / 3)


def test_a_citys_young_adults_are_replaced():
    parts = closed_parts([2.5] * 3, [YOUNG] * 3)
    counts = parts.population[:, 2].copy()
    counts[0, :, 4:6] *= 1.5  # at 20-29
    aged, replaced = (
        people[-1, 0, 0] / people[-1, 1, 0]
        for people, _ in (run(parts, counts=counts, staying=each * STAYING) for each in (0, 1))
    )
    assert aged[8] / aged[5] > 1.4  # twenty years on, the bulge is at 40-49
    assert replaced[5] / replaced[3] > 1.25 and replaced[5] > replaced[8]
