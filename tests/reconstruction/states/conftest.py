import pytest

from india_series.api import reconstruct
from india_series.reconstruction.india.fit import fit_india
from india_series.settings.given import settings_of
from india_series.settings.states import state_settings


@pytest.fixture(scope="session")
def default():
    return reconstruct()


@pytest.fixture(scope="session")
def given():
    return state_settings(settings_of(None))


@pytest.fixture(scope="session")
def india(given):
    return fit_india(given["india"])
