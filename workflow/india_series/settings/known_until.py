"""The last census and the last year of the SRS that a fit may see, to try it on the past."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

LATEST_YEAR = 2061
# Bhat's chain centres the early priors, and these are the last figures that it cannot do without.
_EARLIEST = {"census": 1991, "srs": 1988}


@dataclass(frozen=True)
class KnownUntil:
    census: float = math.inf
    srs: float = math.inf

    @classmethod
    def of(cls, given: Mapping[str, int | None] | None) -> "KnownUntil":
        """From the config's `reconstruction.known_until`."""
        return cls(**{name: int(year) for name, year in (given or {}).items() if year})

    @property
    def both(self) -> float:
        """The last year for others' estimates, which draw on both sources."""
        return min(self.census, self.srs)


def faults(given: Mapping[str, object]) -> Iterator[str]:
    for name, year in given.items():
        first = _EARLIEST[name]
        if year is not None and not (type(year) is int and first <= year <= LATEST_YEAR):
            yield (
                f"reconstruction.known_until.{name}: must be a year from {first} to {LATEST_YEAR}, "
                f"or null for all that is at hand, not {year!r}"
            )
