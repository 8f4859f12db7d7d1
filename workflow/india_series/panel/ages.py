"""A range of ages, as a user writes it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from india_series.errors import InputError
from india_series.methods.arrays import Array, floats
from india_series.panel.calendars import SINGLE_AGES
from india_series.panel.cohorts import OPEN_AGE

_FORMS = "Write an age such as 6, a range with both ends in it such as 6-14, 60+ or <15"
_RANGE = re.compile(r"([0-9]{1,3})(?:(\+|andover|plus)|(?:-|–|to)([0-9]{1,3}))?")
_UNDER = re.compile(r"(?:<|under)([0-9]{1,3})")


@dataclass(frozen=True)
class Ages:
    """From exact age `first` to exact age `end`, or to the end of life."""

    first: int = 0
    end: int | None = None

    def __str__(self) -> str:
        if self.end is None:
            return f"{self.first}+"
        return f"{self.first}-{self.end - 1}" if self.end > self.first + 1 else str(self.first)

    @property
    def band(self) -> Array:
        """For `Calendar.people`."""
        if max(self.first, self.end or 0) > OPEN_AGE:
            raise InputError(
                f"ages {self}: everyone aged {OPEN_AGE} and over is in one group. End the range "
                f"at {OPEN_AGE - 1} or before, or give {min(self.first, OPEN_AGE)}+"
            )
        return floats([(self.first <= SINGLE_AGES) & ((self.end or np.inf) > SINGLE_AGES)])

    def among(self, edges: Sequence[int], is_open: bool) -> slice:
        """The groups that it holds, of those between these ages and any open one from the last."""
        if self.first in edges[: None if is_open else -1]:
            if self.end in edges:
                return slice(edges.index(self.first), edges.index(self.end))
            if self.end is None:
                return slice(edges.index(self.first), None)
        groups = [*map(Ages, edges, edges[1:]), *[Ages(edges[-1])] * is_open]
        raise InputError(
            f"ages {self}: this is known by age group, so give one or a run of these: "
            f"{', '.join(map(str, groups))}"
        )


def ages_of(given: object) -> Ages:
    if isinstance(given, range) and given.step == 1 and 0 <= given.start < given.stop:
        return Ages(given.start, given.stop)
    text = "".join(str(given).casefold().split())
    if (under := _UNDER.fullmatch(text)) and int(under[1]):
        return Ages(0, int(under[1]))
    if match := _RANGE.fullmatch(text):
        first, last = int(match[1]), int(match[3] or match[1])
        if first <= last:
            return Ages(first, None if match[2] else last + 1)
    raise InputError(f"cannot read the ages '{given}'. {_FORMS}")
