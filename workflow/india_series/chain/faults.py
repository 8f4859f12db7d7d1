"""Say which estimate failed, and from what."""

from india_series.chain.cells import ASSUMPTION, Key
from india_series.chain.evaluation import Chain
from india_series.chain.lineage import Lineage
from india_series.chain.store import Stored
from india_series.errors import InputError


def missing_estimates(chain: Chain, keys: list[Key]) -> list[str]:
    """A line for each cell that is empty, wholly or at some age, in any scenario."""
    names = list(chain.runs.scenarios)
    lines = []
    for key in keys:
        failed = chain.cells[key].failed()
        if failed.any():
            who = (
                "all scenarios"
                if failed.all()
                else ", ".join(names[i] for i in failed.nonzero()[0])
            )
            lines.append(f"Outside the model tables, left empty: {' '.join(map(str, key))} ({who})")
    return lines


def check_series(chain: Chain, keys: list[Key], upstream: Stored) -> None:
    """Refuse a series with a gap, naming the first estimate behind it that failed."""
    for key in keys:
        failed = chain.cells[key].failed()
        if failed.any():
            scenario = list(chain.runs.scenarios)[failed.argmax()]
            raise InputError(f"scenario {scenario}: {_cause(Lineage(upstream, scenario), key)}")


def _cause(lineage: Lineage, key: Key) -> str:
    while failed := [
        parent for parent in lineage.parents(key) if lineage.cells[parent].failed()[0]
    ]:
        key = failed[0]
    given = [
        f"{lineage.label(parent)} = {lineage.amount(parent)}" for parent in lineage.parents(key)
    ]
    behind = list(dict.fromkeys(map(lineage.assumption, lineage.ancestry(key, ASSUMPTION))))
    return (
        f"{lineage.label(key)} lies outside the model tables or has no solution, given "
        f"{'; '.join(given[:6])}. The nearest assumptions behind it: {'; '.join(behind[:8])}"
    )
