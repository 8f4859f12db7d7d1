"""What the account of inputs reads. Light enough to import before any job starts."""

from typing import Any

from india_series.settings.assumptions import limits
from india_series.settings.config import Settings


def account_settings(settings: Settings) -> dict[str, Any]:
    """A sweep is too large to run again, but what it reads depends on its last census alone."""
    scenarios = {settings.headline: settings.scenarios[settings.headline]} | settings.scenarios
    known = {run["last_census"] for run in scenarios.values()}
    swept = {run["last_census"]: (name, run) for name, run in settings.swept.items()}
    scenarios |= dict(swept[year] for year in sorted(swept.keys() - known))
    if not settings.supplied:  # then only a map by year can be at fault
        lined = [key for key, limit in limits().items() if limit.get("interpolated")]
        maps = {
            n: {k: run[k] for k in lined if isinstance(run[k], dict)}
            for n, run in scenarios.items()
        }
        scenarios = {name: own for name, own in maps.items() if own}
    return {
        "scenarios": scenarios,
        "inputs": settings.inputs,
        "known_until": settings.config["reconstruction"]["known_until"],
        "state_inputs": settings.state_inputs,
    }
