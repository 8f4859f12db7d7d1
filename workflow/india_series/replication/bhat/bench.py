"""Run a formula on the whole chain, and again with his printed inputs in place."""

from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from india_series.chain.evaluation import Chain
from india_series.methods.arrays import Array, floats
from india_series.replication.bhat.fed_cells import printed_cells
from india_series.replication.default_chain import default_chain
from india_series.replication.printed import Estimate, Paper
from india_series.replication.tolerances import Tolerance

SCENARIOS = {"I": "bhat-1998-i", "II": "bhat-1998-ii"}
Formula = Callable[..., Array]


class Bench:
    def __init__(self, paper: Paper) -> None:
        self.paper = paper
        self._printed = {scenario: printed_cells(paper, scenario) for scenario in SCENARIOS}
        self._chains: dict[tuple[str, tuple[str, ...]], Chain] = {}

    def chain(self, scenario: str = "I", fed: tuple[str, ...] = ()) -> Chain:
        """The scenario's chain, in which the quantities named in `fed` have his values."""
        if (scenario, fed) not in self._chains:
            cells = {key: cell for key, cell in self._printed[scenario].items() if key[0] in fed}
            self._chains[scenario, fed] = default_chain(SCENARIOS[scenario], cells)
        return self._chains[scenario, fed]

    def test(
        self,
        place: tuple[str, str, str],
        tolerance: Tolerance,
        formula: Formula,
        *labels: Any,
        scenario: str = "I",
        fed: tuple[str, ...] = (),
        scale: float = 1,
        on: Chain | None = None,
    ) -> None:
        """Estimate a table's cell as `formula(chain, *labels)`, if he prints it.

        A step whose inputs he does not print has no `fed`, and so no test of its own.
        """
        table, row, column = place
        sheet = self.paper[table]
        if (row, column) not in sheet.figures:
            return

        def estimate(chain: Chain) -> Estimate:
            value = chain.value(lambda chain, *_: formula(chain, *labels), place)
            basis = "printed" if chain.cells[place].printed[0] else "primary"
            return Estimate(scale * floats(value).item(), tolerance, basis)  # type: ignore[arg-type]

        sheet.estimates[row, column] = estimate(on or self.chain(scenario))
        if fed:
            sheet.step_estimates[row, column] = estimate(self.chain(scenario, fed))

    def step(self, place: tuple[str, str, str], tolerance: Tolerance, value: ArrayLike) -> None:
        """Record a step test whose inputs are not cells of the chain."""
        table, row, column = place
        if (row, column) in self.paper[table].figures:
            estimate = Estimate(floats(value).item(), tolerance, "printed")
            self.paper[table].step_estimates[row, column] = estimate
