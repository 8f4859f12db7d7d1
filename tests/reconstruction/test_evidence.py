"""A little of each check of `./run validate`."""

import pytest

from india_series.settings.config import load_settings
from india_series.settings.reconstruction import india_settings
from validation.reconstruction import burkina_faso, left_out
from validation.reconstruction.simulated import simulations


def test_the_solver_meets_popreconstruct(shared):
    medians, widths = burkina_faso.compared(shared / "outside/burkina_faso")
    assert medians == pytest.approx(0, abs=0.05)
    assert widths == pytest.approx(1, abs=0.2)


def test_the_last_census_is_predicted_better_than_by_the_rival():
    found = left_out.predicted(india_settings(load_settings()), 2011)
    assert found["Error, %"] < found["The rival's"]


@pytest.mark.slow
def test_simulated_truth_is_recovered():
    rows = simulations(range(24))
    tfr = rows.query("indicator == 'tfr' and start >= 1951")
    assert abs((tfr["value"] / tfr["truth"]).mean() - 1) < 0.03
    assert 0.85 < rows["held"].mean() < 0.95
