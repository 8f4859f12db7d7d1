"""The stored histories: they come back whole, and their draws add up."""

from dataclasses import fields

import numpy as np
import pandas as pd
import pytest

from india_series.api import InputError, read_table
from india_series.reconstruction.model import stored
from india_series.reconstruction.model.histories import JOINT_DRAWS
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.states.reconstructing import reconstruct_states
from india_series.settings.given import settings_of
from india_series.settings.states import state_settings


@pytest.fixture(scope="module")
def states(default):
    return default._fits.states


def test_every_draw_of_the_states_adds_up_to_indias(states, india):
    whole = states.summed(states.codes).draws
    nation = india.joint().summed(india.codes).between(1971, states.periods.stop).draws
    assert len(whole.births) == JOINT_DRAWS and (states.draws.population > 0).all()
    for name in ("population", "births", "deaths"):
        np.testing.assert_allclose(getattr(whole, name), getattr(nation, name), rtol=1e-5)
    np.testing.assert_allclose(whole.migrants, nation.migrants, atol=20)
    np.testing.assert_allclose(indicator(whole, "e0"), indicator(nation, "e0"), atol=0.6)


def test_some_areas_come_back_from_disk_as_they_were(states, tmp_path):
    stored.write_histories(states, tmp_path)
    some = stored.read_histories(tmp_path, ["32", "10"])
    back, ours = some.summed(["10", "32"]), states.summed(["10", "32"])
    for name in (each.name for each in fields(ours.draws)):
        assert np.array_equal(getattr(back.draws, name), getattr(ours.draws, name))
        assert np.array_equal(getattr(back.likeliest, name), getattr(ours.likeliest, name))
    assert (back.flags, back.shocks, back.basis) == (ours.flags, ours.shocks, "printed")
    row = (
        read_table(tmp_path / "likeliest.parquet").set_index(["area_code", "year"]).loc["32", 1981]
    )
    assert row["population_female_20"] == some.likeliest.population[0, 2, 1, 4]


def test_histories_of_a_later_version_are_refused(india, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(stored, "VERSION", stored.VERSION + 1)
        stored.write_histories(india.joint(), tmp_path)
    with pytest.raises(InputError, match="later india-series"):
        stored.read_histories(tmp_path)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_an_sd_of_zero_leaves_every_figure_its_interval(india):
    settings = settings_of({"states": {"priors": {"census_ages": {"noise_sd": 0}}}})
    fit = reconstruct_states(state_settings(settings), india)[1]["fit"]
    assert pd.notna(fit[["lower", "upper"]]).all(axis=None) and (fit["lower"] < fit["upper"]).all()
