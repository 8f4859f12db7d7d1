"""Check the `uncertainty` section of the config."""

import math
from dataclasses import dataclass
from typing import Any

from india_series.errors import InputError, suggestion
from india_series.settings.assumptions import check_year, limits

Range = dict[str, Any]
_PARAMETERS = {"normal": {"sd"}, "uniform": {"low", "high"}, "triangular": {"low", "high"}}
_MOST_CHUNKS = 1000


@dataclass(frozen=True)
class Draws:
    scenarios: list[str]  # those that get intervals: none if there are no draws
    count: int
    chunk_size: int
    sampling: dict[str, Any]  # the seed, spread and ranges
    census_error: dict[str, float]

    @property
    def chunks(self) -> range:
        return range(math.ceil(self.count / self.chunk_size))


def checked_draws(section: dict[str, Any], scenarios: list[str]) -> Draws:
    asked = list(map(str, section["scenarios"]))
    for name in asked:
        if name not in scenarios and name != "main":  # the default stays valid if main is dropped
            raise InputError(
                f"uncertainty.scenarios: no scenario '{name}'. {suggestion(name, scenarios)}"
            )
    for key, spec in section["ranges"].items():
        _check_range(key, spec)
    for key, value in {"spread": section["spread"], **section["census_error"]}.items():
        if not math.isfinite(value):
            raise InputError(f"uncertainty: {key} must be a finite number, not {value}")
    count, chunk_size = int(section["draws"]), int(section["chunk_size"])
    if count > _MOST_CHUNKS * chunk_size:
        raise InputError(
            f"uncertainty.chunk_size: {chunk_size:,} would make over {_MOST_CHUNKS:,} jobs of "
            f"{count:,} draws. Raise it to {math.ceil(count / _MOST_CHUNKS):,} or more"
        )
    ranges = {key: spec for key, spec in section["ranges"].items() if spec}
    return Draws(
        [name for name in asked if name in scenarios and count],
        count,
        chunk_size,
        {"seed": int(section["seed"]), "spread": section["spread"], "ranges": ranges},
        section["census_error"],
    )


def _check_range(key: str, spec: Range | None) -> None:
    place = f"uncertainty.ranges.{key}"
    continuous = [
        name for name, limit in limits().items() if "range" in limit and "step" not in limit
    ]
    if key not in continuous:
        cause = "is a choice and cannot be drawn." if key in limits() else "unknown assumption."
        raise InputError(
            f"{place}: {cause} {'' if key in limits() else suggestion(key, continuous)}"
        )
    if spec is None:
        return
    wanted = _PARAMETERS[spec["distribution"]]
    if spec.keys() & {"sd", "low", "high"} != wanted:
        names = " and ".join(sorted(wanted, reverse=True))
        raise InputError(
            f"{place}: a {spec['distribution']} distribution takes {names}, and only that"
        )
    lowest, highest = limits()[key]["range"]
    if "sd" in spec and not spec["sd"] <= (highest - lowest) / 2:
        raise InputError(
            f"{place}: sd {spec['sd']} is too wide for values from {lowest} to {highest}"
        )
    if "low" in spec and not lowest <= spec["low"] <= spec["high"] <= highest:
        raise InputError(
            f"{place}: low ({spec['low']}) and high ({spec['high']}) must be in order, "
            f"and between {lowest} and {highest}"
        )
    if not spec.get("persistence", 0) <= spec.get("correlation", 1):
        raise InputError(
            f"{place}: persistence across decades cannot exceed correlation within one"
        )
    for year in spec.get("years", []):
        check_year(year, limits()[key], f"{place}.years")
