from functools import partial

import pytest

from tests.readers.reading import read_config, read_tables, write_text


@pytest.fixture
def read(tmp_path):
    return partial(read_tables, tmp_path)


@pytest.fixture
def under(tmp_path):
    """Read a text, as `write_text` takes it, under a key of the config."""

    def read(key, text, name="table", **entry):
        section = "regions" if key == "files" else "inputs"
        return read_config({section: {key: [{"path": write_text(tmp_path / name, text), **entry}]}})

    return read
