"""Where a state's sources disagree so far that the fit had to set one of them aside."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from india_series.reconstruction.model.fitting import FAR, Fit
from india_series.reconstruction.model.observations import Observation

# How far a report may lie from the fit, beyond India's own bias.
_TOTAL, _AGE_GROUP = 0.05, 0.3
_RATES = {"cbr": 0.2, "cdr": 0.2, "tfr": 0.2, "imr": 0.3, "q5": 0.3, "e5": 0.05, "e0": 0.05}
_OLD = 60  # later ages are misstated by more than any limit that would tell of the rest


@dataclass(frozen=True)
class Misfit:
    seen: Observation
    ratio: float  # reported over what the fit and India's bias lead one to expect

    def touches(self, area: int, period: int) -> bool:
        """A count bears on the ten years either side of it."""
        before, after = (10, 10) if self.seen.measure == "population" else (0, 5)
        return area in self.seen.areas and -before <= period - self.seen.year < after

    def __str__(self) -> str:
        return f"{self.seen} ({self.ratio - 1:+.0%})"


def misfits(fit: Fit) -> list[Misfit]:
    """The furthest first, and last any that is near the fit only by bending it."""
    reports = list(_reports(fit))
    found = [each for each in reports if abs(each.ratio - 1) > _limit(each.seen)]
    found.sort(key=lambda each: -abs(np.log(each.ratio)) / _limit(each.seen))
    surprising = [reports[row] for row in np.flatnonzero(np.abs(fit.posterior.surprises) > FAR)]
    return list(dict.fromkeys([*found, *surprising]))


def _reports(fit: Fit) -> Iterator[Misfit]:
    """Each one that was fitted, and then the total of each count by age."""
    used = [seen for seen in fit.problem.observations if seen.used]
    counts = defaultdict(list)
    for each in map(Misfit, used, np.exp(fit.posterior.residuals).tolist()):
        yield each
        if each.seen.age is not None:
            counts[each.seen.areas, each.seen.year, each.seen.sex].append(each)
    for groups in counts.values():
        total = sum(each.seen.value for each in groups)
        expected = sum(each.seen.value / each.ratio for each in groups)
        yield Misfit(replace(groups[0].seen, value=total, age=None, until=None), total / expected)


def _limit(seen: Observation) -> float:
    if seen.measure != "population":
        return _RATES.get(seen.measure, np.inf)
    return _TOTAL if seen.age is None else _AGE_GROUP if seen.age < _OLD else np.inf
