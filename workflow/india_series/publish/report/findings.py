"""A scenario's main findings, in sentences that hold whichever way the numbers fall."""

from india_series.publish.view import SEXES, View, label
from india_series.readers.comparators import official

_CONTRAST_DECADE = 1951  # where Bhat finds the official series furthest out


def _than(years: float) -> str:
    return f"{abs(years):.1f} years {'higher' if years >= 0 else 'lower'}"


def chance(probability: float) -> str:
    """Draws cannot show that a thing is certain."""
    if probability < 0.01:
        return "under 1%"
    return "over 99%" if probability > 0.99 else f"{probability:.0%}"


def findings(view: View) -> list[str]:
    """A star ends each sentence that a stand-in reaches."""
    writers = (_fertility, _life_expectancy, _birth_rate, _projection)
    return [write(view) + "*" * (view.row()["basis"] == "printed") for write in writers]


def _fertility(view: View) -> str:
    tfr = {period: view("tfr", period) for period in view.years(1941, 5)}
    first, peak, last = min(tfr), max(tfr, key=tfr.__getitem__), max(tfr)
    return (
        f"Total fertility was {tfr[first]:.1f} births per woman in {label(first, 5)} and "
        f"{tfr[last]:.1f} in {label(last, 5)}. It was highest in {label(peak, 5)}, at "
        f"{tfr[peak]:.1f}."
    )


def _life_expectancy(view: View) -> str:
    last = view.last_census - 10
    first_e0, last_e0 = (view("series_e0", decade, "both") for decade in (1941, last))
    gap = official("e0", "male", _CONTRAST_DECADE) - view("series_e0", _CONTRAST_DECADE, "male")
    return (
        f"Life expectancy at birth went from {first_e0:.1f} years in {label(1941)} to "
        f"{last_e0:.1f} in {label(last)}. For men in {label(_CONTRAST_DECADE)} the official "
        f"figure is {_than(gap)} than ours."
    )


def _birth_rate(view: View) -> str:
    ours = view("series_cbr", _CONTRAST_DECADE, "both")
    return (
        f"The birth rate in {label(_CONTRAST_DECADE)} was {ours:.1f} per 1,000, against the "
        f"official {official('cbr', 'both', _CONTRAST_DECADE):.1f}. In {label(1971)} the Sample "
        f"Registration System (SRS) recorded {view('srs_completeness', 1971, 'cbr'):.0%} of the "
        "births that we estimate."
    )


def _projection(view: View) -> str:
    gaps = (
        abs(view("projection_excess", census, sex, "unadjusted"))
        for census in range(1951, view.last_census + 1, 10)
        for sex in SEXES
    )
    return (
        f"Projected from 1941 at these rates, each sex stays within {max(gaps):.1f}% of its total "
        f"at every census from 1951 to {view.last_census}."
    )


def later_disagreement(view: View) -> str:
    """How far the censuses after 1991 are from the SRS. Empty for a scenario that stops there."""
    if view.last_census <= 1991:
        return ""
    gap = view("variable_r_e5", 1991, "male", "unadjusted") - view("srs_e5", 1991, "male")
    undercounts = "; ".join(
        f"{view('implied_undercount', census, 'male'):.1%} of males and "
        f"{view('implied_undercount', census, 'female'):.1%} of females in {census}"
        for census in range(2001, view.last_census + 1, 10)
    )
    return (
        f"For men in {label(1991)}, life expectancy at 5 from the censuses is "
        f"{_than(gap)} than in the SRS. To agree, the censuses would have to have missed, beyond "
        f"the share missed in 1981, {undercounts}."
    )
