"""What the next census should count, with its omissions and misstated ages.

In each draw, a past count over the true population is that draw's error. The next census's errors
are drawn given those. A state's are India's predicted errors, and then its own.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import count

import numpy as np
import pandas as pd
from scipy.linalg import block_diag, cho_factor, cho_solve, cholesky

from india_series.errors import warn
from india_series.methods.arrays import Array, floats
from india_series.methods.threads import one_thread
from india_series.readers.cells.dates import decimal_year
from india_series.reconstruction.forecast.carrying import Given
from india_series.reconstruction.forecast.census_errors import (
    expected_coverage,
    india_covariance,
    state_covariance,
)
from india_series.reconstruction.forecast.counts import Counts
from india_series.reconstruction.forecast.paths import people_at, surprises
from india_series.reconstruction.forecast.subnational import adds_up
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.observations import Observation
from india_series.reconstruction.model.projection import AGES, SEXES
from india_series.reconstruction.model.reports import counts_in
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.india import IndiaPriors
from india_series.settings.priors.states import StatePriors

_SAME_CENSUS = 0.5  # years: the snow-bound areas are counted five months before the rest
_ROUNDING = 1e-10  # a variance, which keeps a total that repeats its ages from being singular
Seen = list[tuple[list[str], Observation]]  # each count, with the codes of the areas that it covers


def expected_counts(india: Histories, states: Histories, given: Given) -> Counts:
    """From histories that have been carried on."""
    of_india, of_states = _seen(india), _seen(states)
    dates = _dates([*of_states, *of_india], given["next_census"])
    of_some_state = {seen.year for _, seen in of_states}
    state_years = [year for year in dates if year in of_some_state or year == [*dates][-1]]
    with one_thread():
        true, priors = people_at(india, dates.values()), typed(IndiaPriors, given["india_priors"])
        coverage = expected_coverage(list(dates), india.last_census, priors)[..., None]
        errors = india_covariance(dates, india.likeliest, priors)
        counted = _given_counts(true * np.exp(coverage), india.codes, of_india, list(dates), errors)
        ratios = (counted / true)[:, :, [list(dates).index(year) for year in state_years]]
        like_india = people_at(states, [dates[year] for year in state_years]) * ratios
        parts = _of_states(like_india, ratios[0, 0], states.codes, of_states, state_years, given)
    whole = counted[:, :, -1]
    if adds_up(india, states):
        parts *= whole / parts.sum(axis=1, keepdims=True)
    batch = np.concatenate([whole, parts], axis=1)
    return Counts(given["next_census"], (*india.codes, *states.codes), batch[0], batch[1:])


def _seen(histories: Histories) -> Seen:
    """Only the counts that were fitted, so that nothing known later has any part."""
    assert histories.reports is not None
    rows: pd.DataFrame = histories.reports.query("used and measure == 'population'")
    every = zip(rows["units"].str.split("+").tolist(), counts_in(rows), strict=True)
    return [(codes, seen) for codes, seen in every if set(codes) <= set(histories.codes)]


def _dates(counts: Seen, next_census: str) -> dict[int, float]:
    """Each census's, by its year. The last is the one to be predicted."""
    dates = dict(sorted({seen.year: seen.date for _, seen in counts}.items()))
    day = decimal_year(date.fromisoformat(next_census))
    same = [year for year, taken in dates.items() if abs(taken - day) < _SAME_CENSUS]
    if same or day < max(dates.values(), default=0):
        so = (
            "only follows its counts"
            if same
            else f"is what one on {next_census} would have counted"
        )
        warn(
            f"the census of {same[0] if same else max(dates)} has been fitted, so next_census {so}."
            f" For a forecast, set forecast.next_census to a date after {max(dates)}"
        )
    year = same[0] if same else next(at for at in count(int(day)) if at not in dates)
    day = dates.pop(year, day)
    return dates | {year: day}


def _within(codes: Sequence[str], counts: Seen, years: Sequence[int]) -> Array:
    """Which cells each count holds, by (count, area, census, sex, age)."""
    within = np.zeros((len(counts), len(codes), len(years), len(SEXES), len(AGES)))
    for row, (own, seen) in zip(within, counts, strict=True):
        sexes = slice(None) if seen.sex == "both" else SEXES.index(seen.sex)
        for code in own:
            row[codes.index(code), years.index(seen.year), sexes, seen.groups] = 1
    return within


def _given_counts(
    expected: Array, codes: Sequence[str], counts: Seen, years: Sequence[int], errors: Array
) -> Array:
    """Every cell's count, given those that are known. Only the last census's have surprises."""
    cells = expected.reshape(len(expected), -1)
    within = _within(codes, counts, years).reshape(len(counts), cells.shape[1])
    reach = within * cells[0] / (within @ cells[0])[:, None]
    shared = reach @ errors
    factor = cho_factor(shared @ reach.T + _ROUNDING * np.eye(len(counts)))
    gain = cho_solve(factor, shared)
    logs = (np.log([seen.value for _, seen in counts]) - np.log(cells @ within.T)) @ gain
    last = np.arange(cells.shape[1]).reshape(expected.shape[1:])[:, -1].ravel()
    doubt = errors[np.ix_(last, last)] - shared[:, last].T @ gain[:, last]
    root = cholesky(doubt + _ROUNDING * np.eye(len(last)))
    logs[:, last] += surprises(f"census of {codes[0]}", 0, (len(cells), len(last))) @ root
    return expected * np.exp(logs).reshape(expected.shape)


def _families(codes: Sequence[str], counts: Seen) -> Iterator[list[str]]:
    """The sets of areas that were ever counted together."""
    family = {code: {code} for code in codes}
    for own in {tuple(own) for own, _ in counts if len(own) > 1}:
        together = set().union(*(family[code] for code in own))
        family |= dict.fromkeys(together, together)
    return (sorted(own) for code, own in family.items() if code == min(own))


def _of_states(
    expected: Array,
    india: Array,
    codes: Sequence[str],
    counts: Seen,
    years: Sequence[int],
    given: Given,
) -> Array:
    """The last census's counts. `expected` has India's errors, whose likeliest are `india`."""
    priors, found = typed(StatePriors, given["state_priors"]), np.empty_like(expected[:, :, -1])
    everyone = expected[0].sum(axis=0)
    coverage = everyone.sum(axis=-1) / (everyone / india).sum(axis=-1)
    pattern = np.log(india / coverage[..., None])
    for family in _families(codes, counts):
        rows = [codes.index(code) for code in family]
        own, cells = [each for each in counts if each[0][0] in family], expected[:, rows]
        missed = _missed(cells, _within(family, own, years), own)
        each = (state_covariance(years, area, pattern, missed, priors) for area in cells[0])
        found[:, rows] = _given_counts(cells, family, own, years, block_diag(*each))[:, :, -1]
    return found


def _missed(expected: Array, within: Array, counts: Seen) -> Array:
    """By census, the mean square of the log of all that was counted over what was expected."""
    of_census = within.any(axis=(1, 3, 4))
    cells = (of_census.T @ within.reshape(len(within), expected[0].size)).T
    with np.errstate(invalid="ignore"):
        ratios = floats([seen.value for _, seen in counts]) @ of_census
        return (np.log(ratios / (expected.reshape(len(expected), -1) @ cells)) ** 2).mean(axis=0)
