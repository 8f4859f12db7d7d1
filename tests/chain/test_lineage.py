"""Lineage must list every assumption that can move a number."""

import numpy as np
import pytest

from india_series.chain.cells import ASSUMPTION, CELL
from india_series.settings.assumptions import limits
from tests.conftest import chain_for, series_of

BASE = {"net_migrants": 1e6}  # so that the migrants' sex matters


def another_value(key, current):
    limit = limits()[key]
    if "range" not in limit:
        return next(word for word in limit["words"] if word != current)
    low, high = limit["range"]
    if "step" in limit:
        return current - limit["step"] if current > low else current + limit["step"]
    if isinstance(current, str | dict):
        return low + 0.52 * (high - low)
    return current + 0.02 * (high - low)


def assumptions_behind(chain, key, found):
    if key not in found:
        links = chain.cells[key].links
        own = {link[1] for link in links if link[0] == ASSUMPTION}
        found[key] = own.union(
            *(assumptions_behind(chain, link[1:], found) for link in links if link[0] == CELL)
        )
    return found[key]


@pytest.fixture(scope="module")
def base():
    chain = chain_for(**BASE)
    return chain, series_of(chain)


@pytest.mark.parametrize("key", sorted(limits().keys() - {"last_census", "two_census_family"}))
def test_each_assumption_moves_something_and_only_what_lists_it(base, key):
    chain, before = base
    change = {key: another_value(key, chain.runs.scenarios["main"][key])}
    after = series_of(chain_for(**(BASE | change)))
    moved = [
        cell for cell in before if not np.allclose(before[cell].value, after[cell].value, 0, 1e-9)
    ]
    assert moved
    found = {}
    assert [cell for cell in moved if key not in assumptions_behind(chain, cell, found)] == []
