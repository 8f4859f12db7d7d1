"""Every step at once, in memory."""

from importlib import import_module
from pkgutil import iter_modules

import pandas as pd

from india_series import steps
from india_series.chain.evaluation import Chain
from india_series.chain.faults import check_series
from india_series.chain.quantity import quantities_of
from india_series.chain.runs import Runs, batches
from india_series.chain.store import AnyQuantity, Stored, StoredBatch, described, step_table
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


def series_rows(scenarios: dict[str, Scenario], records: Records) -> pd.DataFrame:
    """The rows of the series step."""
    chains = [Chain(runs, records) for runs in batches(scenarios)]
    about = described(all_quantities())
    for chain in chains:
        keys = [key for quantity in SERIES for key in quantity.evaluate(chain)]
        batch = StoredBatch(chain.runs.scenarios, chain.cells)
        check_series(chain, keys, Stored({chain.last_census: batch}, about))
    return step_table(SERIES, chains)
