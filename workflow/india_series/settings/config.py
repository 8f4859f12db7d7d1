"""Lay a user's config files over the defaults."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from india_series.errors import InputError, refuse, suggestion
from india_series.home import HOME
from india_series.settings.assumptions import Scenario, checked, overlay
from india_series.settings.catalogue import REPLACEABLE
from india_series.settings.draws import Draws, checked_draws
from india_series.settings.files import Entry, file_entries
from india_series.settings.limits import faults_of
from india_series.settings.priors import bounds
from india_series.settings.priors.forecast import ForecastPriors
from india_series.settings.priors.india import IndiaPriors
from india_series.settings.priors.states import StatePriors
from india_series.settings.scenarios import named_scenarios, sweep_points, swept_scenarios
from india_series.settings.schema import check_shape
from india_series.settings.yaml_files import read_yaml

_STATE_TABLES = ("state_rates", "state_censuses", "state_mortality")
_PRIORS: dict[str, type] = {
    "reconstruction": IndiaPriors,
    "states": StatePriors,
    "forecast": ForecastPriors,
}


@dataclass(frozen=True)
class Settings:
    config: dict[str, Any]
    scenarios: dict[str, Scenario]
    sweep_points: dict[str, dict[str, Any]]
    swept: dict[str, Scenario]
    inputs: dict[str, list[Entry]]
    state_inputs: dict[str, list[Entry]]
    region_entries: list[Entry]
    draws: Draws

    @property
    def supplied(self) -> list[str]:
        """The user's national files."""
        return [entry["path"] for entries in self.inputs.values() for entry in entries]

    @property
    def headline(self) -> str:
        """The scenario to show first."""
        return "main" if "main" in self.scenarios else next(iter(self.scenarios))


def load_settings(
    files: Iterable[Path] = (),
    overrides: dict[str, Any] | None = None,
    source: str = "--config",
    frames: dict[str, Any] | None = None,
) -> Settings:
    """The defaults, then each file, then `overrides`, checked as a whole."""
    config = read_yaml(HOME / "config/defaults.yaml")
    for path in sorted(HOME.glob("config/priors/*.yaml")):
        config[path.stem]["priors"] = read_yaml(path)
    layers = [(str(file), read_yaml(file)) for file in files]
    if overrides:
        layers.append((source, overrides))
    for name, layer in layers:
        try:
            config = _merged(config, layer)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    try:
        return _resolved(config, frames)
    except InputError as error:
        sources = ", ".join(name for name, _ in layers) or "config/defaults.yaml"
        raise InputError(f"{sources}: {error}") from None


def _merged(config: dict[str, Any], layer: dict[str, Any]) -> dict[str, Any]:
    # A section whose keys are all commented out reads as null.
    sections = {name: section for name, section in layer.items() if section is not None}
    merged = config | {name: _updated(config.get(name), new) for name, new in sections.items()}
    for name in ("scenarios", "sweeps"):
        if isinstance(merged[name], dict):
            merged[name] = _without_dropped(merged[name], config[name], name)
    check_shape(merged)
    changes = checked(sections.get("assumptions", {}), "assumptions")
    base = config["assumptions"]
    merged["assumptions"] = base | {key: overlay(base[key], new) for key, new in changes.items()}
    return merged


def _updated(base: Any, change: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(change, dict)):
        return [] if change is None and isinstance(base, list) else change
    if (
        "distribution" in base
        and change.get("distribution", base["distribution"]) != base["distribution"]
    ):
        base = {key: value for key, value in base.items() if key not in ("sd", "low", "high")}
    return base | {key: _updated(base.get(key), value) for key, value in change.items()}


def _without_dropped(entries: dict[str, Any], known: dict[str, Any], place: str) -> dict[str, Any]:
    for name, entry in entries.items():
        if entry is None and name not in known:
            raise InputError(
                f"{place}.{name}: is empty, and there is none of that name to drop. "
                f"Write {{}} for no changes. {suggestion(name, known) if known else ''}".strip()
            )
    return {name: entry for name, entry in entries.items() if entry is not None}


def _resolved(config: dict[str, Any], frames: dict[str, Any] | None) -> Settings:
    points, faults = sweep_points(config), list(faults_of(config))
    for section, kind in _PRIORS.items():
        faults += bounds.faults(kind, config[section]["priors"], f"{section}.priors")

    def entries(section: str, key: str) -> list[Entry]:
        listed, place = config[section][key], f"{section}.{key}"
        try:
            return file_entries(listed, place, frames)
        except InputError as error:
            for item in [listed] if isinstance(listed, str) else listed:
                try:
                    file_entries([item], place, frames)
                except InputError as own:
                    faults.append(str(own))
            faults.append(str(error))
            return []

    inputs = {name: entries("inputs", name) for name in REPLACEABLE}
    of_states = {name: entries("inputs", name) for name in _STATE_TABLES}
    of_regions = entries("regions", "files")
    refuse(faults)
    scaled = {"scale_to_totals": config["inputs"]["scale_to_totals"]}
    inputs["census"] = [scaled | entry for entry in inputs["census"]]
    swept = swept_scenarios(config["assumptions"], points)
    scenarios = named_scenarios(config)
    draws = checked_draws(config["uncertainty"], list(scenarios))
    return Settings(config, scenarios, points, swept, inputs, of_states, of_regions, draws)
