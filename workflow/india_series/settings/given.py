"""Settings from what Python hands over: a config's keys and values, or its path."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from india_series.errors import InputError
from india_series.settings.config import Settings, load_settings

Config = Mapping[str, Any] | str | PathLike[str] | None


def settings_of(config: Config, region_files: Iterable[Any] = ()) -> Settings:
    """A DataFrame may stand wherever a file's path may. `region_files` join `regions.files`."""
    frames: dict[str, Any] = {}
    if isinstance(config, str | PathLike):
        settings = load_settings([Path(config).expanduser()])
    elif isinstance(config, Mapping | None):
        settings = load_settings([], _as_in_yaml(config, frames), "the config", frames)
    else:
        raise InputError(f"the config must be a dict or a path, not a {type(config).__name__}")
    more = {"regions": {"files": _as_in_yaml(list(region_files), frames)}}
    added = load_settings([], more, "the files", frames).region_entries
    return replace(settings, region_entries=[*settings.region_entries, *added])


def _as_in_yaml(value: Any, frames: dict[str, Any]) -> Any:
    """Each DataFrame goes into `frames`, and leaves its label behind."""
    if hasattr(value, "columns"):
        frames[label := f"DataFrame {len(frames) + 1}"] = value
        return label
    if hasattr(value, "tolist"):  # NumPy's arrays and numbers
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _as_in_yaml(item, frames) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [_as_in_yaml(item, frames) for item in value]
    if isinstance(value, date):
        return value.strftime("%Y-%m-%d")
    return fspath(value) if isinstance(value, PathLike) else value
