"""The districts' projection, run from 1991 and 2001 and set against the censuses that followed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from india_series.districts.cohorts import FERTILITY_KEPT, STAYING, Start, course_of, projected
from india_series.districts.counts import ages_of_2001, ages_of_2011, states_in_2001, totals
from india_series.districts.errors import MAKE_UP
from india_series.districts.shares import starting_census, unit_shares
from india_series.districts.starting import parts_of, start_of
from india_series.districts.trends import (
    Mask,
    change,
    last_counted,
    of_unit,
    outlook,
    people,
    sd_of,
    share_errors,
)
from india_series.geography.areas import districts
from india_series.methods.arrays import Array
from india_series.reconstruction.forecast.carrying import carried_on
from india_series.reconstruction.in_memory import Fits
from india_series.reconstruction.model.histories import Histories, bounds
from india_series.reconstruction.model.projection import AGES, History
from india_series.settings.forecast import forecast_settings
from validation.districts import markdown
from validation.forecast.trials import Trial

TRIALS = ((1991, 2001), (2001, 2011), (1991, 2011))
GROUPS = {"Under 15": slice(3), "Under 5": slice(1), "60 and over": slice(12, None)}
OURS, CONSTANT, HALF, KEPT = "Ours", "A constant share", "Half the last trend", "Ratio kept"
AS_NOW = "Ours, as it now runs"


@dataclass(frozen=True)
class Forecast:
    """Each district's people by age, out of one in its state. The draws have a leading axis."""

    likeliest: Array
    draws: Array


def forecast(states: Histories, census: int, as_now: bool = False) -> Forecast:
    """`states` must know no census later than that from which the districts are to start."""
    start, lies_in = starting_census(states), np.array([each.unit for each in districts()])
    histories = states.likeliest.changed(lambda x: x[None]), states.draws
    found = [np.zeros((len(each.births), len(lies_in), len(AGES))) for each in histories]
    for area, unit in enumerate(states.codes):
        places, fractions = parts_of(unit)
        own, begun = lies_in[places] == unit, start_of(unit, start)
        if as_now:
            begun = replace(begun, staying=STAYING, fertility_kept=FERTILITY_KEPT)
        both = unit_shares(unit, states, begun)
        for whole, history, shares in zip(found, histories, both, strict=True):
            state = history.population[:, area, None, (census - history.first_year) // 5]
            parts = (shares.people[(census - start) // 5] * state).sum(axis=2)
            parts = (parts / fractions[:, None])[:, own]  # Khammam is judged whole
            whole[:, places[own]] = parts / parts.sum(axis=(1, 2), keepdims=True)
    return Forecast(found[0][0], found[1])


def _held(draws: Array, true: Array) -> Mask:
    ends = bounds(draws)
    return (ends["lower"] <= true) & (true <= ends["upper"])


def total_scores(known: Mapping[int, Histories]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Mean absolute errors and the shares inside the intervals, in per cent, by trial.

    `known` are the states as they could be forecast at each census.
    """
    errors, held = {}, {}
    for start, census in TRIALS:
        ours, before, counted = forecast(known[start], census), people(start), people(census)
        trend = np.nan_to_num(change(start)) * (census - start) / 10
        found = {OURS: ours.likeliest.sum(-1), HALF: before * np.exp(trend / 2), CONSTANT: before}
        name = f"{census} from {start}"
        errors[name] = {k: np.abs(share_errors(x, counted)).mean() for k, x in found.items()}
        inside = _held(ours.draws.sum(axis=-1), counted / of_unit(counted))
        held[name] = {kind: inside[among].mean() for kind, among in _kinds(start).items()}
    errors_table, held_table = (100 * pd.DataFrame(scores) for scores in (errors, held))
    return (
        errors_table.assign(Mean=errors_table.mean(axis=1)),
        held_table.assign(Mean=held_table.mean(axis=1)),
    )


def _kinds(census: int) -> dict[str, Mask]:
    """A district that is its whole state has no error, and is not counted as a success."""
    counted = people(census)
    parts = counted < of_unit(counted)
    small, fast = counted < np.median(counted), np.abs(change(census)) > 0.1
    kinds = {
        "All districts": parts,
        "The smaller half": small,
        "The larger half": ~small,
        "The smallest tenth": counted < np.quantile(counted, 0.1),
        "The largest tenth": counted > np.quantile(counted, 0.9),
        "Share had changed by over 10%": fast,
    }
    return {name: among & parts for name, among in kinds.items()}


def _ratio(counts: Array, ages: slice) -> Array:
    """The log of a group's share of a district's people, over its share of the state's."""
    group, everyone = counts[..., ages].sum(axis=-1), counts.sum(axis=-1)
    state = np.apply_along_axis(of_unit, -1, group) / np.apply_along_axis(of_unit, -1, everyone)
    return np.log(group / everyone / state)


def age_scores(known_in_2001: Histories) -> pd.DataFrame:
    """For the districts with broad ages in 2001, in per cent. Both are given the state's ages."""
    ours, as_now = (forecast(known_in_2001, 2011, each) for each in (False, True))
    counted = ages_of_2011()[:, 0, :, :-1].sum(axis=1)
    known = np.isfinite(ages_of_2001()[:, 0])
    parts = known & _kinds(2001)["All districts"]
    before = np.zeros(counted.shape)
    for unit in known_in_2001.codes:
        before[parts_of(unit)[0]] += start_of(unit, 2001).counts.sum(axis=1)
    scores = {}
    for name, ages in GROUPS.items():
        true = _ratio(counted, ages)
        found = {OURS: ours.likeliest, KEPT: before, AS_NOW: as_now.likeliest}
        errors = {method: (_ratio(counts, ages) - true)[known] for method, counts in found.items()}
        scores[name] = {method: np.abs(each).mean() for method, each in errors.items()} | {
            "Its standard deviation": sd_of(errors[AS_NOW]),
            "Inside its 90% interval": _held(_ratio(as_now.draws, ages), true)[parts].mean(),
        }
    return 100 * pd.DataFrame(scores)


def state_errors(india: History) -> dict[str, Array]:
    """By state and five-year age in 2011, with the states of 2001 taken as districts of India."""
    parents = np.array([district.parent for district in districts()])
    states, india = states_in_2001(), india.broadcast().changed(lambda x: x[None])

    def summed(counts: Array) -> Array:
        return np.array([counts[parents == code].sum(axis=0) for code in states])

    def make_up(counts: Array) -> Array:
        both = counts.sum(axis=1)
        return np.log(both / both.sum(axis=1, keepdims=True) / both.sum(axis=0) * both.sum())

    before, counted = np.array(list(states.values())), summed(ages_of_2011()[:, 0, :, :-1])
    past = summed(np.column_stack([last_counted(year) for year in (2001, 1991, 1981)]))
    changes = -np.diff(np.log(past / past.sum(axis=0)))
    errors = {}
    for name, staying in ((OURS, STAYING), ("Cohorts alone", 0 * STAYING)):
        start = Start(
            2001,
            before,
            changes,
            np.ones(len(past)),
            outlook(2001).persistence,
            staying,
            FERTILITY_KEPT,
        )
        shares = list(projected(course_of(start, india), 2001, india))[2][0]
        errors[name] = make_up(shares * counted.sum(axis=0)) - make_up(counted)
    return errors | {KEPT: make_up(before) - make_up(counted)}


def sex_ratio_error() -> float:
    """The sd of a decade's change in a district's sex ratio against its state's, in 1981-2011."""
    counts = np.moveaxis(totals()[:, -4:], 0, -1)
    shares = counts / np.apply_along_axis(of_unit, -1, counts)
    return sd_of(np.diff(np.log(shares[:, 0] / shares[:, 1]), axis=0))


def known_at(census: int) -> Histories:
    """The states as they could be forecast to 2011 from this census, with no later SRS."""
    settings = Trial(2011, census, census - 1).settings()
    fits = Fits(settings)
    return carried_on(fits.india, fits.states, forecast_settings(settings))[1]


def report(known: Mapping[int, Histories] | None = None) -> Iterator[str]:
    known = known or {census: known_at(census) for census in (1991, 2001)}
    errors, held = total_scores(known)
    yield markdown("Mean error of a district's share, %", errors, 2)
    yield markdown("Counts inside the 90% interval, %", held, 0)
    by_age = age_scores(known[2001])
    yield markdown("Mean error of an age group's share in 2011, %", by_age, 1)
    by_state = state_errors(known[2001].summed(known[2001].codes).likeliest)
    bands = {"0-14": slice(3), "15-29": slice(3, 6), "30-59": slice(6, 12), "60+": slice(12, None)}
    scores = {
        band: {name: 100 * np.abs(errors[:, ages]).mean() for name, errors in by_state.items()}
        for band, ages in bands.items()
    }
    yield markdown("The states' five-year groups in 2011: mean error, %", pd.DataFrame(scores), 1)
    ages = by_age.loc["Its standard deviation"] / 100
    measured = {
        "children": ages["Under 5"],
        "working": sd_of(by_state[OURS][:, 3:12]),
        "old": ages["60 and over"],
        "sexes": sex_ratio_error(),
    }
    sizes = pd.DataFrame({"Measured": measured, "Used": vars(MAKE_UP)})
    yield markdown("Standard deviation of the make-up after ten years", sizes, 3)
    learnt = {str(census): _learnt(census) for census in (1991, 2001, 2011)}
    yield markdown("Learnt from the censuses up to", pd.DataFrame(learnt), 1)


def _learnt(census: int) -> dict[str, float]:
    seen = outlook(census)
    low, middle, high = 100 * np.quantile(seen.error, [0.1, 0.5, 0.9])
    return {
        "Last decade's change that recurs, %": 100 * seen.persistence[0],
        "Decade before's change that recurs, %": 100 * seen.persistence[1],
        "Median standard deviation after ten years, %": middle,
        "Lowest decile, %": low,
        "Highest decile, %": high,
    }
