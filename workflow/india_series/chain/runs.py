"""A batch of runs: scenarios that end at the same census, or random draws of one scenario."""

from collections.abc import Callable
from dataclasses import dataclass, field

from india_series.methods.arrays import Array
from india_series.settings.assumptions import Scenario, value_at

# Given an assumption's key, year, sex and value, returns its value in each draw.
Variation = Callable[[str, int | None, str | None, Array], Array]


@dataclass
class Runs:
    scenarios: dict[str, Scenario]
    vary: Variation | None = None
    _distinct: dict[str, list[Scenario]] = field(default_factory=dict)

    @property
    def last_census(self) -> int:
        return next(iter(self.scenarios.values()))["last_census"]

    def values(self, key: str, year: int | None, sex: str | None) -> list[float | str]:
        """Each scenario's value, or just one where they agree, which spares the batch work."""
        if key not in self._distinct:
            first, *rest = self.scenarios.values()
            agree = all(scenario[key] == first[key] for scenario in rest)
            self._distinct[key] = [first] if agree else [first, *rest]
        return [value_at(scenario, key, year, sex) for scenario in self._distinct[key]]


def batches(scenarios: dict[str, Scenario]) -> list[Runs]:
    """Group scenarios by their last census, the one assumption that changes shapes."""
    groups: dict[int, dict[str, Scenario]] = {}
    for name, scenario in scenarios.items():
        groups.setdefault(scenario["last_census"], {})[name] = scenario
    return [Runs(group) for group in groups.values()]
