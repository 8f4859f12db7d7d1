"""What a fit yields: the likeliest history of some areas, and histories drawn about it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from india_series.methods.arrays import Array
from india_series.reconstruction.model.projection import AXES_AFTER_PERIOD, History

if TYPE_CHECKING:
    import pandas as pd

JOINT_DRAWS = 500  # India has more, of which the first so many are those of the states
TAIL = 0.05  # intervals hold 90%
REPORT_COLUMNS = ["units", "measure", "year", "date", "sex", "age", "until", "value", "used"]
Flags = Mapping[tuple[str, int], tuple[str, ...]]  # by an area's code and a period's first year


@dataclass(frozen=True)
class Histories:
    """Draw k of every area belongs to India's draw k, so any sum of areas has its interval.

    `draws` has one more leading axis than `likeliest`. It is kept in single precision, and
    `summed` gives it back in double.
    """

    codes: tuple[str, ...]
    likeliest: History
    draws: History
    basis: str = ""
    flags: Flags = field(default_factory=dict)
    last_census: float = 0  # its date, as a decimal year
    last_srs: int = 0
    # The censuses' counts and the SRS's single years, with `REPORT_COLUMNS`. `units` joins with
    # + the codes of the areas that a figure covers.
    reports: "pd.DataFrame | None" = None
    # By code and period: the log of a factor on the hazards from age 5 that is not to be
    # carried on, such as a pandemic's.
    shocks: Mapping[tuple[str, int], float] = field(default_factory=dict)

    @property
    def periods(self) -> range:
        return self.likeliest.periods

    @property
    def passing(self) -> Array:
        """`shocks`, by area and period."""
        return np.array(
            [[self.shocks.get((c, at), 0.0) for at in self.periods] for c in self.codes]
        )

    def summed(self, codes: Sequence[str]) -> "Histories":
        """These areas as one, whose code joins theirs with +."""
        areas, code = [self.codes.index(each) for each in codes], "+".join(codes)
        # In one layout, so that the last bits are the same from memory and from disk.
        parts = [
            history.of_areas(areas).changed(lambda x: x.astype(float, order="F"))
            for history in (self.likeliest, self.draws)
        ]
        likeliest, draws = (each.together(range(len(areas))) for each in parts)
        deaths = parts[0].deaths.sum(axis=-1)
        passing = np.average(self.passing[areas], axis=0, weights=deaths).tolist()
        flags = {
            (code, at): tuple(dict.fromkeys(f for c in codes for f in self.flags.get((c, at), ())))
            for at in self.periods
        }
        shocks = {(code, at): x for at, x in zip(self.periods, passing, strict=True) if x}
        return replace(
            self, codes=(code,), likeliest=likeliest, draws=draws, flags=flags, shocks=shocks
        )

    def between(self, first_year: int, last_year: int) -> "Histories":
        likeliest, draws = (h.between(first_year, last_year) for h in (self.likeliest, self.draws))
        return replace(self, likeliest=likeliest, draws=draws)

    def joint(self) -> "Histories":
        """With only the draws that India and the states share."""
        return replace(self, draws=self.draws.changed(lambda x: x[:JOINT_DRAWS]))

    def intervals(self, of: Callable[[History], Array]) -> dict[str, Array]:
        return {"value": of(self.likeliest).ravel(), **bounds(of(self.draws))}


def bounds(drawn: Array) -> dict[str, Array]:
    """Each cell's interval, flattened, from draws along the first axis."""
    # Sorting each cell's own contiguous draws is several times faster than np.quantile.
    cells = np.array(drawn.reshape(len(drawn), -1).T, order="C")
    cells.sort()
    beyond = int(TAIL * len(drawn))
    # Copies, as a view would keep every draw in memory.
    return {"lower": cells[:, beyond].copy(), "upper": cells[:, -1 - beyond].copy()}


def side_by_side(parts: Iterable[History]) -> History:
    """The areas of all these, in order."""
    whole = [part.broadcast() for part in parts]
    arrays = {
        name: np.concatenate([getattr(part, name) for part in whole], axis=-2 - after)
        for name, after in AXES_AFTER_PERIOD.items()
    }
    return History(whole[0].first_year, **arrays)


def single_precision(draws: History) -> History:
    """Seven digits are far more than a draw's own, and take half the room."""
    return draws.changed(lambda x: x.astype(np.float32)).broadcast()
