"""What the states' reconstruction reads. Light enough to import before any job starts."""

from pathlib import Path
from typing import Any

from india_series.settings.config import Settings


def state_settings(settings: Settings) -> dict[str, Any]:
    """All of the config on which the states depend, besides India's histories."""
    until = settings.config["reconstruction"]["known_until"]
    return {"inputs": settings.state_inputs, "known_until": until, **settings.config["states"]}


def state_files(settings: Settings) -> list[str | Path]:
    """The user's. Stamps find ours by the code that reads them."""
    return [entry["path"] for entries in settings.state_inputs.values() for entry in entries]
