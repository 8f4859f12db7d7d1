"""The kinds of number that a prior may be, and the reading of a config's block into its type."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass
from typing import Annotated, Any, TypeVar

from india_series.errors import suggestion

Block = TypeVar("Block")


@dataclass(frozen=True)
class Bounds:
    low: float
    high: float
    meaning: str = "a number"


Sd = Annotated[float, Bounds(0, 1, "a standard deviation as a share (0.05 is 5%)")]
Correlation = Annotated[float, Bounds(0, 1, "a correlation")]
Power = Annotated[float, Bounds(0, 1, "a power")]
Slope = Annotated[float, Bounds(-10, 10, "a slope")]
Positive = Annotated[float, Bounds(0.001, 1000)]
Years = Annotated[float, Bounds(0, 1000, "a number of years")]


def _keys(kind: Any) -> dict[str, Any]:
    """The config's key for each field, where that differs because it is no Python name."""
    return {each.metadata.get("key", each.name): each for each in fields(kind)}


def typed(kind: type[Block], given: Any) -> Block:
    """Of a block in which `faults` finds none."""
    if not is_dataclass(kind):
        return given
    return kind(**{each.name: typed(each.type, given[key]) for key, each in _keys(kind).items()})


def faults(kind: Any, given: Any, place: str) -> Iterator[str]:
    if not is_dataclass(kind):
        (bounds,) = kind.__metadata__
        if type(given) not in (int, float) or not bounds.low <= given <= bounds.high:
            span = f"from {bounds.low} to {bounds.high}"
            yield f"{place}: must be {bounds.meaning} {span}, not {given!r}"
    elif not isinstance(given, dict):
        yield f"{place}: must be a map with any of the keys {', '.join(_keys(kind))}"
    else:
        for key, value in given.items():
            if known := _keys(kind).get(key):
                yield from faults(known.type, value, f"{place}.{key}")
            else:
                yield f"{place}.{key}: unknown prior. {suggestion(key, _keys(kind))}"
