"""The model for any areas, on a made-up country of two."""

from dataclasses import replace

import numpy as np
import pytest

from india_series.errors import InputError
from india_series.methods.fertility import brass_schedule
from india_series.methods.life_table import abridged_ages, from_survivors
from india_series.reconstruction.model.fitting import Problem, fit
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.model.observations import Observation, Observer, own_error
from india_series.reconstruction.model.projection import (
    AGES,
    SEXES,
    Components,
    hazards_of,
    project,
)
from india_series.reconstruction.model.summaries import summaries
from india_series.reconstruction.model.unknowns import Prior, covariance, persistence

AREAS = [("01", "North"), ("02", "South")]
YEARS = np.array(abridged_ages(80))
SURVIVORS = np.exp(-0.05 * YEARS**0.3 - (YEARS / 72) ** 5)
HAZARDS, BY_DYING = hazards_of(
    from_survivors(abridged_ages(80), SURVIVORS, np.diff(YEARS) / 2, 5.0)
)
CENTRE = Components(
    first_year=1971,
    base=np.exp(-0.04 * np.array(AGES)) * np.array([1e6, 3e5])[:, None, None] * np.ones((2, 1)),
    tfr=np.full((1, 4), 4.0),
    fertility_pattern=np.tile(brass_schedule(28.0), (1, 4, 1)),
    hazards=np.tile(HAZARDS, (1, 4, 2, 1)),
    years_lived_by_dying=np.tile(BY_DYING, (1, 4, 2, 1)),
    sex_ratio_at_birth=np.full((1, 4), 1.05),
    migration=np.array([-0.01, 0.03])[:, None, None] * np.ones((4, 2)),
    migrant_ages=np.ones(len(AGES)),
)
PRIOR = Prior(CENTRE, {"tfr": covariance(0.3, np.eye(2), persistence(range(4), 0.9))})
TRUTH = PRIOR.history(np.repeat([0.2, -0.3], 4))


def counted():
    blank = [
        Observation("census", "population", 1991, sex, 1, 1991.16, age, age + 5, (area,))
        for area in range(2)
        for sex in SEXES
        for age in AGES[:4]
    ] + [Observation("srs_cbr", "cbr", 1981, "both", 1, 1983, areas=(0, 1))]
    values = np.exp(Observer(blank, CENTRE.periods)(TRUTH))
    return [replace(seen, value=value) for seen, value in zip(blank, values, strict=True)]


def problem(seen):
    return Problem("The country", PRIOR, seen, [own_error([0.002] * len(seen))])


def test_areas_do_not_touch_each_other():
    alone = project(replace(CENTRE, base=CENTRE.base[1:], migration=CENTRE.migration[1:]))
    assert project(CENTRE).population[1] == pytest.approx(alone.population[0])


def test_with_no_deaths_the_people_are_the_base_plus_births_and_migrants():
    immortal = np.where(YEARS < 80, 1e-12, 1 / 100) * np.ones((1, 4, 2, 1))
    young = CENTRE.base * np.where(np.array(AGES) < 50, 1, 1e-12)
    history = project(replace(CENTRE, hazards=immortal, base=young))
    assert history.deaths == pytest.approx(0, abs=1e-3)
    assert history.migrants[1, 0] == pytest.approx(0.03 * young[1].sum(axis=-1))


def test_each_areas_fertility_is_recovered_and_tabled():
    found = fit(problem(counted()))
    assert indicator(found.history, "tfr") == pytest.approx(indicator(TRUTH, "tfr"), rel=0.005)
    assert not found.complaint()
    estimate = Histories(
        ("01", "02"),
        found.history.broadcast(),
        found.draws(200).broadcast(),
        "data",
        {("02", 1986): ("late",)},
    )
    rates = summaries(estimate, {area: [area[0]] for area in AREAS})["rates"]
    south = rates.query("area == 'South' and indicator == 'tfr'")
    assert (south["lower"] < 4 * np.exp(-0.3)).all()
    assert (south["upper"] > 4 * np.exp(-0.3)).all()
    assert south["flags"].tolist() == ["", "", "", "late"]


def test_a_figure_that_the_others_contradict_is_named():
    seen = counted()
    seen[2] = replace(seen[2], value=seen[2].value * 1.2)
    assert "imply: census 1991 males aged 10-14" in fit(problem(seen)).complaint()


def test_nothing_to_fit_is_refused():
    with pytest.raises(InputError, match="no observation left"):
        fit(problem([replace(seen, used=False) for seen in counted()]))
