"""Every step at once, in memory."""

from importlib import import_module
from pkgutil import iter_modules

import pandas as pd

from india_series import steps
from india_series.chain.evaluation import Chain, Lacking, what_lacks
from india_series.chain.faults import check_series
from india_series.chain.quantity import quantities_of
from india_series.chain.runs import Runs, batches
from india_series.chain.store import AnyQuantity, Stored, StoredBatch, described, step_table
from india_series.errors import InputError
from india_series.readers.records import Records
from india_series.settings.assumptions import Scenario
from india_series.settings.config import Settings
from india_series.steps.series import SERIES


def all_quantities() -> list[AnyQuantity]:
    modules = (f"{steps.__name__}.{module.name}" for module in iter_modules(steps.__path__))
    return [quantity for module in modules for quantity in quantities_of(import_module(module))]


def headline_chain(settings: Settings) -> Chain:
    """The chain of the scenario shown first. It computes each cell when that is asked for."""
    name = settings.headline
    return Chain(Runs({name: settings.scenarios[name]}), Records(settings.inputs))


def evaluated(scenarios: dict[str, Scenario], records: Records) -> list[Chain]:
    """A chain for each batch. It refuses all that the steps would, and names every lack at once."""
    quantities, chains = all_quantities(), []
    for runs in batches(scenarios):
        lacking: Lacking = {}
        chain = Chain(runs, records, lacking=lacking)
        for quantity in quantities:
            quantity.evaluate(chain)
        if lacking:
            raise InputError(what_lacks(runs, lacking))
        keys = [key for quantity in SERIES for key in quantity.keys(chain.last_census)]
        batch = StoredBatch(runs.scenarios, chain.cells)
        check_series(chain, keys, Stored({chain.last_census: batch}, described(quantities)))
        chains.append(chain)
    return chains


def series_rows(scenarios: dict[str, Scenario], records: Records) -> pd.DataFrame:
    """The rows of the series step."""
    return step_table(SERIES, evaluated(scenarios, records))
