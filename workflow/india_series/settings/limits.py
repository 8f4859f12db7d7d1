"""What the schema cannot say of the config: real dates, ranges in order and finite numbers."""

import math
from collections.abc import Iterator
from datetime import date
from typing import Any

from india_series.settings import horizon, known_until


def faults_of(config: dict[str, Any]) -> Iterator[str]:
    yield from known_until.faults(config["reconstruction"]["known_until"])
    yield from horizon.faults(config["forecast"], config["reconstruction"]["known_until"])
    regions = config["regions"]
    for census, text in regions["dates"].items():
        yield from date_faults(text, int(census), f"regions.dates.{census}")
    lists = {f"inputs.{name}": files for name, files in config["inputs"].items()}
    for place, files in (lists | {"regions.files": regions["files"]}).items():
        for entry in files if isinstance(files, list) else []:
            if isinstance(entry, dict) and "date" in entry:
                where = f"{place}: the date of {entry['path']}"
                yield from date_faults(entry["date"], entry.get("census"), where)
    yield from _not_finite(regions, "regions")
    for key in ("usual_growth", "usual_loss"):
        low, high = regions[key]
        if low > high:
            yield f"regions.{key}: the lower limit comes first, as in [{high}, {low}]"


def date_faults(text: str, census: int | None, place: str) -> Iterator[str]:
    try:
        year = date.fromisoformat(text).year
    except ValueError:
        yield f"{place}: '{text}' is not a date such as 2011-03-01"
    else:
        if census and abs(year - census) > 1:
            yield f"{place}: {text} is not within a year of the census of {census}"


def _not_finite(value: Any, place: str) -> Iterator[str]:
    """YAML's .nan passes every minimum and maximum."""
    if isinstance(value, float) and not math.isfinite(value):
        yield f"{place}: must be a finite number, not {value}"
    elif isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _not_finite(item, f"{place}.{key}")
