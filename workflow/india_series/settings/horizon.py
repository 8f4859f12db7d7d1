"""How far a forecast may run."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

LAST_YEAR = 2051
_LAST_CENSUS = 2011  # that we ship


def faults(forecast: Mapping[str, Any], known_until: Mapping[str, Any]) -> Iterator[str]:
    known = known_until["census"]
    first = min(known if type(known) is int else _LAST_CENSUS, _LAST_CENSUS) + 1
    until, day = forecast["until"], forecast["next_census"]
    if type(until) is not int or not first <= until <= LAST_YEAR:
        yield f"forecast.until: must be a year from {first} to {LAST_YEAR}, not {until!r}"
    if not _is_day(day):
        yield f"forecast.next_census: {day!r} is not a date such as 2027-03-01"
    elif not first <= int(day[:4]) <= LAST_YEAR:
        yield f"forecast.next_census: must be a date from {first} to {LAST_YEAR}, not {day}"


def _is_day(text: object) -> bool:
    try:
        return date.fromisoformat(str(text)).isoformat() == text
    except ValueError:
        return False
