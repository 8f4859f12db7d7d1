"""A simulated country's truth by calendar year, and a federation whose years have ups and downs."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from india_series.geography.areas import INDIA
from india_series.methods.arrays import Array
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.methods.life_table import LifeTable
from india_series.reconstruction.model import pandemic
from india_series.reconstruction.model.histories import Histories, side_by_side
from india_series.reconstruction.model.projection import (
    AGES,
    STEP_DATE,
    TABLE_AGES,
    History,
    hazards_of,
)
from validation.population import FIRST_YEAR, span
from validation.reconstruction.country import YEARS, Country
from validation.states.regions import SHARES, Federation

PERIODS = range(1971, 2031, 5)
SRS_YEARS = range(1971, 2025)
PANDEMIC = 2021
CODES = tuple(f"region {number}" for number in range(len(SHARES)))
_SAMPLE = 7.9e6  # people in the SRS of 2017 (SRS Bulletin, May 2019)
_DRAWS = 200


def by_calendar_year(from_march: Array, years: range) -> Array:
    """Years are the last axis, and start with `FIRST_YEAR`."""
    own, before = (from_march[..., span(years.start - n, years.stop - n)] for n in (0, 1))
    return own + STEP_DATE * (before - own)


def true_people(country: Country, years: range) -> Array:
    """On 1 July, by year, sex and single age."""
    now, later = (np.array([country.counts(year + n) for year in years]) for n in (0, 1))
    return now + (0.5 - STEP_DATE) * (later - now)


def true_figures(country: Country, years: range) -> dict[str, Array]:
    """Of both sexes, by calendar year."""
    counts, births = country._history
    deaths = births + vars(country)["_moved"] - np.diff(counts.sum(axis=-1))
    of_births = births / births.sum(axis=0)
    from_march = {
        "births": births.sum(axis=0),
        "deaths": deaths.sum(axis=0),
        "tfr": country.tfr,
        "imr": 1000 * (of_births * (1 - country.survivors[..., 1])).sum(axis=0),
        "e0": (of_births * country.years_lived.sum(axis=-1)).sum(axis=0),
    }
    return {name: by_calendar_year(values, years) for name, values in from_march.items()}


class EventfulFederation(Federation):
    """Each year's fertility and mortality stray from their paths, partly in all regions alike.

    The pandemic raises mortality from age 5 by about a quarter, and more in some regions.
    """

    def _luck(self, shared: float, own: float) -> Array:
        return self._random.normal(0, shared, len(YEARS)) + self._normal(own, len(YEARS))

    @cached_property
    def _fertility(self) -> Array:
        return super()._fertility * np.exp(self._luck(0.015, 0.01))[..., None]

    @cached_property
    def _survivors(self) -> Array:
        hazards = -np.diff(np.log(super()._survivors))
        # The plain federation has a pandemic of unrecorded size, which is taken out.
        before, after = (hazards[:, :, [year - FIRST_YEAR]] for year in (2020, 2023))
        hazards[:, :, span(2021, 2023)] = before + (after - before) * np.array([[1], [2]]) / 3
        luck = self._luck(0.03, 0.015)
        hazards[..., :5] *= np.exp(luck + self._luck(0.015, 0.015))[:, None, :, None]
        hazards[..., 5:] *= np.exp(luck)[:, None, :, None]
        hazards[:, :, PANDEMIC - FIRST_YEAR, 5:] *= 1 + 0.25 * np.exp(self._normal(0.4, 1, 1))
        return np.exp(-np.cumsum(np.pad(hazards, [(0, 0), (0, 0), (0, 0), (1, 0)]), axis=-1))


def _history(region: Country, fertility: Array) -> History:
    """The truth by five-year periods and groups, as a faultless fit would give it."""

    def by_period(yearly: Array, axis: int) -> Array:
        own = np.moveaxis(yearly, axis, 0)[span(PERIODS.start, PERIODS.stop)]
        return own.reshape(len(PERIODS), 5, *own.shape[1:]).mean(axis=1)[None]

    alive = np.exp(by_period(np.log(region.survivors), 1))
    lived = (alive[..., :-1] + alive[..., 1:]) / 2
    lived[..., 0] = 0.3 + 0.7 * alive[..., 1]
    table = LifeTable(TABLE_AGES, alive[..., TABLE_AGES], np.add.reduceat(lived, TABLE_AGES, -1))
    people = np.array([[region.counts(year) for year in [*PERIODS, PERIODS.stop]]])
    return History(
        PERIODS.start,
        np.add.reduceat(people, AGES, axis=-1),
        5 * by_period(region._history[1], 1),
        5 * by_period(vars(region)["_moved"], 1),
        np.add.reduceat(by_period(fertility, 0), AGES, axis=-1)[..., FERTILE_GROUPS] / 5,
        *hazards_of(table),
    )


def sampled_rates(federation: Federation, random: np.random.Generator) -> Array:
    """By region and then the whole, birth, death and infant mortality rate, and year.

    A region's sample grows as the root of its size, and its events are Poisson's.
    """
    people = np.array([true_people(r, SRS_YEARS).sum(axis=(1, 2)) for r in federation.regions])
    true = [true_figures(region, SRS_YEARS) for region in federation.regions]
    events = np.array(
        [[each["births"], each["deaths"], each["births"] * each["imr"] / 1000] for each in true]
    )
    sampled = (_SAMPLE * np.sqrt(people) / np.sqrt(people).sum(axis=0) / people)[:, None]
    events = random.poisson(events * sampled) / sampled
    events, people = (np.concatenate([each, each.sum(axis=0)[None]]) for each in (events, people))
    return 1000 * events / np.stack([people, people, events[:, 0]], axis=1)


def true_histories(federation: EventfulFederation, rates: Array) -> tuple[Histories, Histories]:
    """Of the whole and of its regions. Every draw is the truth, so only years are in doubt."""
    regions = side_by_side(map(_history, federation.regions, federation._fertility))
    reports = pd.DataFrame(
        [
            (code, measure, year, value, True)
            for code, own in zip([*CODES, INDIA], rates, strict=True)
            for measure, values in zip(("cbr", "cdr", "imr"), own, strict=True)
            for year, value in zip(SRS_YEARS, values, strict=True)
        ],
        columns=["units", "measure", "year", "value", "used"],
    )
    from_five = 1 - (regions.births * regions.life_table.dying_by(5)).sum(-1) / regions.deaths.sum(
        -1
    )
    shocks = [  # as the fits measure them
        pandemic.shock(SRS_YEARS, pandemic.excess(SRS_YEARS, own[1]), PANDEMIC, share)
        for own, share in zip(rates, from_five[:, PERIODS.index(PANDEMIC)], strict=False)
    ]
    states = Histories(
        CODES,
        regions,
        regions.changed(lambda x: np.broadcast_to(x, (_DRAWS, *x.shape))),
        last_census=2011,
        last_srs=SRS_YEARS[-1],
        reports=reports,
        shocks={(code, PANDEMIC): shock for code, shock in zip(CODES, shocks, strict=True)},
    )
    whole = states.summed(CODES)
    shock = whole.shocks[whole.codes[0], PANDEMIC]
    return replace(whole, codes=(INDIA,), shocks={(INDIA, PANDEMIC): shock}), states
