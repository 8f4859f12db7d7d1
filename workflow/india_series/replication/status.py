"""A cell's status, and whether it has got worse."""

import pandas as pd

from india_series.replication.printed import Estimate, Figure, Misprint

KEY = ["paper", "table", "row", "column"]
# Best first. A cell that can no longer be tested is a loss, even if it differed.
STATUSES = ("reproduced", "close", "erratum", "differs", "circular", "no_input")
AGREEING = STATUSES[:2]
TESTED = STATUSES[:4]


def agreement(figure: Figure, estimate: Estimate) -> str:
    # Rounded, so that the last bits of a float cannot decide a gap of exactly one digit.
    gap = round(abs(estimate.value - figure.value), 10)
    if gap <= round(figure.last_digit, 10):
        return "reproduced"
    return "close" if gap <= estimate.tolerance.around(figure.value) else "differs"


def judge(figure: Figure, estimate: Estimate, misprint: Misprint | None = None) -> str:
    """A known misprint is an `erratum` only if our estimate bears the correction out."""
    if misprint and agreement(misprint.read_as, estimate) in AGREEING:
        to_printed, to_mended = (abs(estimate.value - x.value) for x in (figure, misprint.read_as))
        if to_mended < to_printed:
            return "erratum"
    return agreement(figure, estimate)


def worsened(reference: pd.DataFrame, current: pd.DataFrame) -> list[str]:
    """A line for each cell whose status ranks lower than in `reference`, or that is missing."""
    before, after = (
        {tuple(key): status for *key, status in ledger[[*KEY, "status"]].astype(str).to_numpy()}
        for ledger in (reference, current)
    )
    rank = (*STATUSES, "missing").index
    return [
        f"{' / '.join(key)}: {was}, now {now}"
        for key, was in before.items()
        if rank(now := after.get(key, "missing")) > rank(was)
    ]
