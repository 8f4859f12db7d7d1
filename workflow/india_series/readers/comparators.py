"""Others' estimates, which are shown beside ours and feed nothing."""

from functools import cache

from india_series.home import resource
from india_series.readers.own_tables import rows


@cache
def earlier_estimates() -> dict[tuple[str, str, str, int], float]:
    """The official series and three scholars' e5, by series, indicator, sex and decade."""
    return {
        (row["series"], row["indicator"], row["sex"], int(row["start"])): float(row["value"])
        for row in rows(resource("comparators/earlier_estimates.csv"))
    }


@cache
def post_enumeration_omission() -> dict[tuple[int, str], float]:
    """The percentage missed, by census and sex."""
    return {
        (int(row["census"]), sex): float(row[f"{sex}_percent"])
        for row in rows(resource("census/post_enumeration_omission.csv"))
        for sex in ("male", "female")
    }
