"""A quantity is a named formula; a cell is its value for one period, sex and variant."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from types import ModuleType
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from india_series.chain.cells import Key, Value
from india_series.chain.evaluation import Chain

Labels = ParamSpec("Labels")
Result = TypeVar("Result", bound=Value)


@dataclass(frozen=True)
class Years:
    """The first years of a quantity's periods, given the last census, and each period's length."""

    starts: Callable[[int], Iterable[int]]
    span: int


@dataclass(frozen=True)
class Quantity(Generic[Labels, Result]):
    """Call it as its formula, `e5(chain, 1951, "male")`: the cell is computed once and traced."""

    formula: Callable[Concatenate[Chain, Labels], Result]
    unit: str
    years: Years
    sexes: tuple[str, ...]
    variants: tuple[str, ...]
    first_age: int
    optional: bool

    @property
    def name(self) -> str:
        return self.formula.__name__

    @property
    def description(self) -> str:
        return (self.formula.__doc__ or "").split("\n")[0]

    def __call__(self, chain: Chain, *labels: Labels.args, **_: Labels.kwargs) -> Result:
        return chain.value(self.formula, (self.name, *labels))  # type: ignore[arg-type, return-value]

    def exists(self, chain: Chain, *labels: Labels.args, **_: Labels.kwargs) -> bool:
        """Whether the inputs for this cell are at hand."""
        return chain.exists(self.formula, (self.name, *labels))  # type: ignore[arg-type]

    def keys(self, last_census: int) -> Iterator[Key]:
        axes: list[Any] = [axis for axis in (self.sexes, self.variants) if axis]
        for labels in product(self.years.starts(last_census), *axes):
            yield (self.name, *labels)

    def evaluate(self, chain: Chain) -> list[Key]:
        """Compute all the cells, or for an optional quantity those whose inputs are at hand."""
        keys = [
            key
            for key in self.keys(chain.last_census)
            if not self.optional or chain.exists(self.formula, key)
        ]
        for key in keys:
            chain.value(self.formula, key)
        return keys


def quantity(
    unit: str,
    years: Years,
    sexes: tuple[str, ...] = (),
    variants: tuple[str, ...] = (),
    first_age: int = 0,
    optional: bool = False,
) -> Callable[[Callable[Concatenate[Chain, Labels], Result]], Quantity[Labels, Result]]:
    """Declare a formula of (chain, year[, sex][, variant]). Its docstring's first line explains it.

    It returns an array over runs, an array over runs and five-year groups from `first_age`, or a
    life table.
    """
    return lambda formula: Quantity(formula, unit, years, sexes, variants, first_age, optional)


def quantities_of(step: ModuleType) -> list[Quantity[Any, Any]]:
    return [
        member
        for member in vars(step).values()
        if isinstance(member, Quantity) and member.formula.__module__ == step.__name__
    ]
