"""Results from Python. docs/python.md lists these names and the public methods."""

from india_series.errors import InputError
from india_series.pipeline.tables import read_metadata, read_table
from india_series.queries.diff import diff
from india_series.queries.explain import explain

__all__ = ["InputError", "diff", "explain", "read_metadata", "read_table"]
