"""The national tables and the chain as they stood at `reconstruction.known_until`."""

from math import isfinite

from india_series.chain.evaluation import Chain
from india_series.chain.runs import Runs
from india_series.readers.national import Key
from india_series.readers.records import Record, Records
from india_series.settings.assumptions import Scenario
from india_series.settings.known_until import KnownUntil
from india_series.steps.periods import decade_of

# For each table with dated figures: the limit that holds for it, and the years from the one that
# starts a figure's key to the last that the figure covers.
_DATED = {
    "census": ("census", 0),
    "census_totals": ("census", 0),
    "marital_status": ("census", 0),
    "post_enumeration": ("census", 0),
    "srs": ("srs", 0),
    "srs_life_tables": ("srs", 4),
    "srs_spans": ("srs", 0),
    "srs_fertility": ("srs", 0),
    "printed_srs_rates": ("srs", 0),
    "un_wpp": ("both", 4),
    "un_wpp_since_2011": ("both", 4),
    "un_components": ("both", 4),
}


class KnownRecords(Records):
    """A view of some records without their later figures."""

    def __init__(self, records: Records, until: KnownUntil) -> None:
        super().__init__()
        self._whole, self.until = records, until

    def table(self, name: str) -> dict[Key, Record]:
        if name not in _DATED:
            return self._whole.table(name)
        if name not in self._tables:
            limit, longer = _DATED[name]
            last = getattr(self.until, limit) - longer
            whole = self._whole.table(name)
            self._tables[name] = {key: whole[key] for key in whole if int(key[0]) <= last}
        return self._tables[name]


def known_chain(scenario: Scenario, records: KnownRecords) -> Chain:
    """Where the chain reaches for a later figure, as for its standard table, it takes the last."""
    until, scenario = records.until, dict(scenario)
    if isfinite(until.census):
        scenario["last_census"] = min(scenario["last_census"], decade_of(int(until.census)))
    scenario["srs_trend_last_year"] = min(scenario["srs_trend_last_year"], until.srs)
    return Chain(Runs({"main": scenario}), records, lacking={} if isfinite(until.both) else None)
