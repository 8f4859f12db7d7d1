"""Turn the config's scenarios and sweeps into full sets of assumptions."""

import math
import re
from itertools import product
from typing import Any

from india_series.errors import InputError
from india_series.settings.assumptions import Scenario, check_order, checked, overlay

MOST_SWEEP_POINTS = 5000
_SAFE_NAME = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9_.-]{0,62}[A-Za-z0-9_])?")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def named_scenarios(config: dict[str, Any]) -> dict[str, Scenario]:
    if not config["scenarios"]:
        raise InputError("scenarios: all have been dropped; keep at least one")
    _check_names(list(config["scenarios"]), "scenarios")
    return {
        name: _scenario(config["assumptions"], changes, f"scenarios.{name}")
        for name, changes in config["scenarios"].items()
    }


def sweep_points(config: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """For each point of each sweep, named as `sweep:7`, the assumptions that it changes."""
    sweeps = config["sweeps"]
    _check_names(list(sweeps), "sweeps")
    count = sum(math.prod(map(len, grid.values())) for grid in sweeps.values())
    if count > MOST_SWEEP_POINTS:
        raise InputError(
            f"sweeps: {count:,} scenarios is over the limit of {MOST_SWEEP_POINTS:,}. To vary many "
            "assumptions at once, use random draws: see uncertainty.draws and uncertainty.ranges"
        )
    points = {}
    for name, grid in sweeps.items():
        axes = [
            [checked({key: value}, f"sweeps.{name}")[key] for value in values]
            for key, values in grid.items()
        ]
        for number, values in enumerate(product(*axes), start=1):
            points[f"{name}:{number}"] = dict(zip(grid, values, strict=True))
    return points


def swept_scenarios(base: Scenario, points: dict[str, dict[str, Any]]) -> dict[str, Scenario]:
    return {name: _scenario(base, point, f"sweeps.{name}") for name, point in points.items()}


def _scenario(base: Scenario, changes: dict[str, Any], place: str) -> Scenario:
    changed = {key: overlay(base[key], value) for key, value in checked(changes, place).items()}
    scenario = base | changed
    check_order(scenario, place)
    return scenario


def _check_names(names: list[str], place: str) -> None:
    for name in names:
        if not _SAFE_NAME.fullmatch(name) or _WINDOWS_DEVICE.fullmatch(name):
            raise InputError(
                f"{place}: {name!r} is not a safe folder name. Use up to 64 letters, digits, "
                "hyphens, underscores and dots, starting with a letter or digit"
            )
        if twins := [other for other in names if other != name and other.lower() == name.lower()]:
            raise InputError(f"{place}: {name!r} and {twins[0]!r} differ only in letter case")
