"""The flags that say what is measured of a state, and what is borrowed."""

from collections.abc import Iterator

from india_series.reconstruction.model.plausibility import FLAG, FLAG_MEANING
from india_series.reconstruction.states.estimating import GroupEstimate

FLAGS = {
    "no_srs": "The SRS has no figure for the state in this period, so its rates are inferred from "
    "the censuses, its other periods and India's.",
    "srs_shared_with_parent": "The SRS's figures for this period are those of the undivided state "
    "that it was then part of.",
    "srs_shared_with_new_state": "The SRS's figures for this period include the state that was "
    "later carved out of it.",
    "srs_shared_after_merger": "The SRS's figures for this period are those of the territory that "
    "it was merged into.",
    "after_last_census": "No later census of the state checks this period.",
    "poor_fit": "The state's sources disagree so far that the fit discounts one of them.",
    FLAG: FLAG_MEANING,
}


def flags_of(found: GroupEstimate, index: int, period: int) -> Iterator[str]:
    own = [seen for seen in found.group.observations if seen.used and index in seen.areas]
    srs = [seen for seen in own if seen.source.startswith("srs") and seen.year == period]
    if not srs:
        yield "no_srs"
    elif all(len(seen.areas) > 1 for seen in srs) and not found.group.states[index].merged:
        yield "srs_shared_with_parent" if index else "srs_shared_with_new_state"
    if all(seen.year <= period for seen in own if seen.measure == "population"):
        yield "after_last_census"
    if found.alone.is_poor(index, period):
        yield "poor_fit"
