from dataclasses import replace

import pytest

from india_series.reconstruction.forecast.carrying import carried_on
from india_series.reconstruction.forecast.next_census import expected_counts
from india_series.reconstruction.model.stored import read_histories
from india_series.settings.config import load_settings
from india_series.settings.forecast import forecast_settings

DRAWS = 60


@pytest.fixture(scope="session")
def given():
    return forecast_settings(load_settings())


@pytest.fixture(scope="session")
def past(default_build):
    """India and its states, with few draws."""
    both = (read_histories(default_build / "results/histories" / at) for at in ("india", "states"))
    return [replace(each, draws=each.draws.changed(lambda x: x[:DRAWS].copy())) for each in both]


@pytest.fixture(scope="session")
def whole(past, given):
    return carried_on(*past, given)


@pytest.fixture(scope="session")
def counts(whole, given):
    return expected_counts(*whole, given)
