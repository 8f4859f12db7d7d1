"""Results from Python. docs/python.md lists these names and the public methods."""

from india_series.errors import InputError
from india_series.publish.queries.diff import diff
from india_series.publish.queries.explain import explain
from india_series.storage.tables import read_metadata, read_table

__all__ = ["InputError", "diff", "explain", "read_metadata", "read_table"]
