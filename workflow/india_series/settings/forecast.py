"""What the forecast reads. Light enough to import before any job starts."""

from typing import Any

from india_series.settings.config import Settings


def forecast_settings(settings: Settings) -> dict[str, Any]:
    """All of the config on which the forecast depends, besides the histories."""
    india, states = (settings.config[fit]["priors"] for fit in ("reconstruction", "states"))
    return {**settings.config["forecast"], "india_priors": india, "state_priors": states}
