"""Model life tables for the steps, cited in their lineage."""

from collections.abc import Callable
from functools import partial

from india_series.chain.evaluation import Branch, Chain
from india_series.methods.arrays import Array
from india_series.methods.life_table import LifeTable
from india_series.readers.models import model_family


def family(chain: Chain, name: str, sex: str) -> LifeTable:
    chain.cite("models/coale_demeny_regression.csv", f"{name} {sex}")
    return model_family(name.title(), sex)


def by_family(estimate: Callable[[str], Array]) -> dict[str, Branch]:
    """The meaning of each family's name, for an assumption that chooses one."""
    return {name: partial(estimate, name) for name in ("west", "south", "north", "east")}
