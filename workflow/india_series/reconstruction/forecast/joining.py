"""The past and its forecast as one set of histories, in memory or from a results folder."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from india_series.geography.areas import INDIA
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.projection import AXES_AFTER_PERIOD, History
from india_series.reconstruction.model.stored import read_histories, read_likeliest


def end_to_end(parts: Sequence[History]) -> History:
    """Each starts where the one before it ends."""
    first, *rest = (part.broadcast() for part in parts)
    rest = [replace(part, population=part.population[..., 1:, :, :]) for part in rest]
    arrays = {
        name: np.concatenate([getattr(part, name) for part in (first, *rest)], axis=-1 - after)
        for name, after in AXES_AFTER_PERIOD.items()
    }
    return History(first.first_year, **arrays)


def joined(past: Histories, later: Histories) -> Histories:
    """India keeps only the draws that it shares with the states."""
    return replace(
        past,
        likeliest=end_to_end([past.likeliest, later.likeliest]),
        draws=end_to_end([past.joint().draws, later.draws]),
        flags={**past.flags, **later.flags},
    )


def read_whole(
    results: str | Path, codes: Sequence[str] | None = None, draws: bool = True
) -> Histories:
    """India if `codes` is `["00"]`; otherwise those states, or all that were fitted.

    Without `draws` it is quick, and gives all the states, whose one draw is the likeliest history.
    """
    folder = Path(results) / "histories"
    level = "india" if codes is not None and list(codes) == [INDIA] else "states"
    parts = (folder / level, folder / "forecast" / level)
    return joined(*(read_histories(at, codes) if draws else read_likeliest(at) for at in parts))
