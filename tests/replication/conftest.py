import pytest

from india_series.replication.ledger import ledger


@pytest.fixture(scope="session")
def cells():
    return ledger()
