"""Check a section's priors against the defaults in config/priors, whose keys say what they hold."""

from collections.abc import Collection, Iterator
from typing import Any

from india_series.errors import suggestion
from india_series.home import HOME
from india_series.settings.yaml_files import read_yaml

_OWN_LIMITS = {"tfr": (0.5, 10), "completeness": (0.5, 1.5), "omitted": (-0.2, 0.2)}


def prior_faults(config: dict[str, Any]) -> Iterator[str]:
    for path in sorted(HOME.glob("config/priors/*.yaml")):
        yield from _faults(config[path.stem]["priors"], read_yaml(path), f"{path.stem}.priors")


def leave_out_faults(names: Collection[str], known: Collection[str], section: str) -> list[str]:
    return [
        f"{section}.leave_out: there is no source '{name}'. {suggestion(name, known)}"
        for name in names
        if name not in known
    ]


def _faults(given: Any, default: Any, place: str) -> Iterator[str]:
    if isinstance(default, dict):
        if not isinstance(given, dict):
            yield f"{place}: must be a map with any of the keys {', '.join(default)}"
            return
        for key, value in given.items():
            if key in default:
                yield from _faults(value, default[key], f"{place}.{key}")
            else:
                yield f"{place}.{key}: unknown prior. {suggestion(key, default)}"
        return
    low, high, meaning = _limits(place.rpartition(".")[2])
    if type(given) not in (int, float) or not low <= given <= high:
        yield f"{place}: must be {meaning} from {low} to {high}, not {given!r}"


def _limits(key: str) -> tuple[float, float, str]:
    words = key.split("_")
    if words[0] == "between" or "correlation" in words:
        return 0, 1, "a correlation"
    if "sd" in words and "years" not in words:
        return 0, 1, "a standard deviation as a share (0.05 is 5%)"
    if "power" in words or "slope" in words:
        return 0, 1, "a number"
    if words[0] in _OWN_LIMITS:
        return *_OWN_LIMITS[words[0]], "a number"
    if "share" in words:
        return 0, 1, "a share"
    return 0.001, 1000, "a number"
