"""The chain on the project's own config and tables, whatever a user has changed."""

from functools import cache
from typing import Any

from india_series.chain.cells import Cell, Key
from india_series.chain.evaluation import Chain
from india_series.chain.runs import Runs
from india_series.readers.records import Records
from india_series.settings.assumptions import Scenario, checked
from india_series.settings.config import load_settings


@cache
def _defaults() -> tuple[dict[str, Scenario], Records]:
    return load_settings().scenarios, Records()


def default_chain(scenario: str, cells: dict[Key, Cell] | None = None, **changes: Any) -> Chain:
    """`cells` stand in place of their formulas, and `changes` in place of assumptions."""
    scenarios, records = _defaults()
    return Chain(Runs({scenario: scenarios[scenario] | checked(changes, scenario)}), records, cells)
