"""The states' censuses and SRS figures: the project's own, and a user's laid over them."""

from india_series.readers.states.supplied import read_state_tables

__all__ = ["read_state_tables"]
