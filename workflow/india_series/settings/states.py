"""What the states' reconstruction reads. Light enough to import before any job starts."""

from pathlib import Path
from typing import Any

from india_series.home import resource
from india_series.settings.config import Settings

_OWN = ("census_ages", "census_totals", "exceptions", "srs_mortality", "srs_rates")


def state_settings(settings: Settings) -> dict[str, Any]:
    """All of the config on which the states depend, besides India's histories."""
    return {"inputs": settings.state_inputs, **settings.config["states"]}


def state_files(settings: Settings) -> list[str | Path]:
    """Ours and the user's, besides India's."""
    supplied = [entry["path"] for entries in settings.state_inputs.values() for entry in entries]
    own = [resource(f"states/{name}.csv") for name in _OWN]
    return [resource("census/state_names.csv"), *own, *supplied]
