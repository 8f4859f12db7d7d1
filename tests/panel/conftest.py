import pytest

from india_series.api import open_panel


@pytest.fixture(scope="session")
def results(default_build):
    return default_build / "results"


@pytest.fixture(scope="session")
def panel(results):
    return open_panel(results)
