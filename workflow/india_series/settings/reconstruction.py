"""What India's reconstruction reads. Light enough to import before any job starts."""

from typing import Any

from india_series.settings.config import Settings


def india_settings(settings: Settings) -> dict[str, Any]:
    """All of the config on which India's fit depends."""
    return {
        "scenario": settings.scenarios[settings.headline],
        "inputs": settings.inputs,
        **settings.config["reconstruction"],
    }
