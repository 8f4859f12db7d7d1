"""Our forecast beside the Technical Group's and the UN's, and where the gaps come from."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise

import numpy as np

from india_series.geography.areas import INDIA, areas, states, units_of
from india_series.methods.arrays import Array
from india_series.readers.comparators import un_population
from india_series.readers.states.figures import unit_totals
from india_series.readers.states.shipped import own_counts
from india_series.reconstruction.forecast.paths import people_at
from india_series.reconstruction.forecast.sealed import official_on
from india_series.reconstruction.model.histories import Histories, bounds
from india_series.reconstruction.model.projection import STEP_DATE
from validation.forecast.backtests import un_people
from validation.forecast.rivals import natural_growth
from validation.reconstruction.markdown import markdown

_YEARS = (2011, 2026, 2036)
_LARGE_GAP, _OF_SMALL_STATE = 4, 10  # per cent, in the growth from 2011 to either later year
_LARGE, _KERALA = 10e6, "32"
_BANDS = {"0-14": slice(0, 3), "15-24": slice(3, 5), "25-59": slice(5, 12), "60+": slice(12, None)}


def by_state(india: Histories, of_states: Histories) -> dict[str, Histories]:
    today = {s.code: of_states.summed(units_of(s.code, "today")) for s in states("today")}
    return {INDIA: india, **today}


def _ours(histories: Histories, *dates: float) -> Array:
    return people_at(histories, dates)[:, 0].sum(axis=(2, 3))


def _official(code: str) -> Array:
    return np.array([official_on(date(year, 3, 1), code, "both") for year in _YEARS])


def _natural(code: str, first: int, last: int) -> float:
    """The merged territory's is the mean of its two parts'."""
    units = [code] if code == INDIA else units_of(code, "today")
    return float(np.mean([natural_growth(unit, range(first, last)) for unit in units]))


def _millions(batch: Array, digits: int) -> str:
    lower, upper = (each[0] / 1e6 for each in bounds(batch[1:]).values())
    return f"{batch[0] / 1e6:,.{digits}f} ({lower:,.{digits}f} to {upper:,.{digits}f})"


def _gaps(code: str, histories: Histories) -> Array:
    """In each of `_YEARS`, as logs in per cent."""
    return 100 * np.log(_ours(histories, *np.add(_YEARS, STEP_DATE))[0] / _official(code))


def official_table(wholes: dict[str, Histories]) -> str:
    def row(code: str) -> Iterator[str]:
        ours, official = _ours(wholes[code], *np.add(_YEARS, STEP_DATE)), _official(code)
        digits = int(np.searchsorted([-500e6, -5e6], -official[0]))
        yield areas()[code].name
        for at in (1, 2):
            yield from (_millions(ours[:, at], digits), f"{official[at] / 1e6:,.{digits}f}")
        yield from (f"{gap:+.1f}" for gap in _gaps(code, wholes[code]))

    heads = [f"{whose}, {year}" for year in _YEARS[1:] for whose in ("Ours", "Official")]
    gaps = [f"Gap in {year}, %" for year in _YEARS]
    return markdown(["Millions on 1 March", *heads, *gaps], [list(row(code)) for code in wholes])


def growth_table(wholes: dict[str, Histories]) -> str:
    """For India and each state whose growth parts far from the official projection's."""

    def row(code: str) -> list[str]:
        own = wholes[code].likeliest
        parts = [own.between(*years) for years in pairwise(_YEARS)]
        growth = [100 * np.diff(np.log(part.totals[0, [0, -1]].sum(axis=-1)))[0] for part in parts]
        moved = [
            500 * (part.migrants[0].sum(axis=-1) / part.person_years[0].sum(axis=-1)).sum()
            for part in parts
        ]
        official = 100 * np.diff(np.log(_official(code)))
        figures = [100 * _natural(code, *_YEARS[:2])]
        for at in range(2):
            figures += [growth[at] - moved[at], moved[at], growth[at], official[at]]
        return [areas()[code].name, *(f"{each:+.1f}" for each in figures)]

    kinds = ("our natural increase", "our migration", "ours", "official")
    heads = [f"{span}: {kind}" for span in ("2011-26", "2026-36") for kind in kinds]
    first = ["Growth, as logs in %", "2011-26: the SRS's natural increase"]
    return markdown([*first, *heads], map(row, _far_apart(wholes)))


def _far_apart(wholes: dict[str, Histories]) -> list[str]:
    def is_far(code: str) -> bool:
        gaps, large = _gaps(code, wholes[code]), _official(code)[0] > _LARGE
        return bool(np.abs(gaps - gaps[0]).max() > (_LARGE_GAP if large else _OF_SMALL_STATE))

    return [code for code in wholes if code in (INDIA, _KERALA) or is_far(code)]


def residual_table(wholes: dict[str, Histories]) -> str:
    """What migration, the SRS's errors and changes of coverage have added together."""
    counted, censuses = unit_totals(own_counts()), range(1971, 2012, 10)

    def row(code: str) -> list[str]:
        units = units_of(code, "today")
        people = [sum(counted[unit][year].sum() for unit in units) for year in censuses]
        natural = [_natural(code, *years) for years in pairwise(censuses)]
        past = 100 * (np.diff(np.log(people)) - natural)
        official = 100 * np.diff(np.log(_official(code)))[0]
        official -= 100 * _natural(code, *_YEARS[:2])
        ours = official + np.diff(_gaps(code, wholes[code]))[0]
        return [areas()[code].name, *(f"{x:+.1f}" for x in (*past, ours / 1.5, official / 1.5))]

    heads = [f"Counted, {first}-{last}" for first, last in pairwise(censuses)]
    first = "Growth beyond the SRS's natural increase, % a decade"
    return markdown(
        [first, *heads, "Ours, 2011-26", "Official, 2011-26"], map(row, _far_apart(wholes))
    )


def un_total_table(india: Histories) -> str:
    def row(year: int) -> list[str]:
        ours = _ours(india, year + 0.5)[:, 0]
        un, lower, upper = (un_population(x).get(year) for x in ("value", "lower_95", "upper_95"))
        assert un
        span = f" ({lower / 1e6:,.0f} to {upper / 1e6:,.0f})" if lower and upper else ""
        gap = f"{100 * np.log(ours[0] / un):+.1f}"
        return [str(year), _millions(ours, 0), f"{un / 1e6:,.0f}{span}", gap]

    heads = ["India on 1 July, millions", "Ours (90% interval)", "UN (95% interval)", "Gap, %"]
    return markdown(heads, map(row, _YEARS))


def un_age_table(india: Histories) -> str:
    def row(year: int) -> list[str]:
        gaps = (people_at(india, [year + 0.5])[0, 0, 0] - un_people(year)).sum(axis=0) / 1e6
        return [str(year), *(f"{gaps[at].sum():+.0f}" for at in (*_BANDS.values(), slice(None)))]

    heads = ["Ours less the UN's by age, millions", *_BANDS, "All"]
    return markdown(heads, map(row, (2010, 2025, 2035)))
