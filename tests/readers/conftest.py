from functools import partial

import pytest

from tests.readers.reading import read_tables


@pytest.fixture
def read(tmp_path):
    return partial(read_tables, tmp_path)
