"""What a reader should know of a district's figures, beyond what holds for its state's."""

from functools import cache

from india_series.districts.counts import LAST_CENSUS
from india_series.districts.trends import outlook
from india_series.geography.areas import districts
from india_series.readers.states.shipped import KHAMMAM

FLAGS = {
    "freak_decade": "The district's growth in 2001-11 broke sharply with the decade before, or "
    "rests on an estimated count. It is not carried on, and the count of 2011 may itself be wrong.",
    "fast_changing": "The district's share of its state changed by more than a fifth in 2001-11. "
    "Part of that is carried on, and the interval is wide.",
    "two_states": "This is Khammam as it was in 2011, with the part that passed to Andhra Pradesh "
    "in 2014. So Telangana's districts add up to more than Telangana.",
}


@cache
def district_flags(census: int) -> dict[str, tuple[str, ...]]:
    """By district's code, when they are projected from this census."""
    seen = outlook(census)
    return {
        district.code: tuple(
            name
            for name, holds in zip(FLAGS, (freak, fast, district.code == KHAMMAM), strict=True)
            if holds
        )
        for district, freak, fast in zip(districts(), seen.freak, seen.fast, strict=True)
    }


def district_kind(states_kind: str, year: int) -> str:
    """A later census of the states makes no estimate of their districts."""
    return "update" if states_kind == "estimate" and year > LAST_CENSUS else states_kind
