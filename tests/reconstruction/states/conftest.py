import pytest

from india_series.api import reconstruct
from india_series.settings.given import settings_of
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.states import StatePriors
from india_series.settings.states import state_settings


@pytest.fixture(scope="session")
def default():
    return reconstruct()


@pytest.fixture(scope="session")
def given():
    return state_settings(settings_of(None))


@pytest.fixture(scope="session")
def india(default):
    return default._fits.india


@pytest.fixture(scope="session")
def priors(given):
    return typed(StatePriors, given["priors"])
