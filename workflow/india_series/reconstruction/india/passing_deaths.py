"""The pandemic's deaths in India's periods, and in the years that each figure of the SRS covers."""

from collections.abc import Iterable, Sequence

import numpy as np

from india_series.readers.records import Records
from india_series.reconstruction.india.sources import SrsFigure
from india_series.reconstruction.model import pandemic
from india_series.reconstruction.model.observations import Observation


def yearly_excess(records: Records, seen: Sequence[Observation]) -> dict[int, float]:
    """By year, the share added to deaths after infancy. Rates that are left out have no part."""
    of_deaths = [each for each in seen if isinstance(each, SrsFigure) and each.measure == "cdr"]
    years = [year for each in of_deaths if each.used for year in each.years]

    def rate(year: int, name: str) -> float:
        return float(records.table("srs")[year, name].value)

    excesses = pandemic.excess(years, [rate(year, "cdr") for year in years])
    added = {}
    for year, excess in zip(years, excesses.tolist(), strict=True):
        if excess:
            usual = rate(year, "cdr") / np.exp(excess)
            of_infants = rate(year, "cbr") * rate(year, "imr") / 1000
            added[year] = (rate(year, "cdr") - usual) / (usual - of_infants)
    return added


def passing_in(years: Iterable[int], excess: dict[int, float]) -> float:
    """The log of the factor on these years' mean hazards from age 5."""
    return float(np.log1p(np.mean([excess.get(year, 0) for year in years])))
