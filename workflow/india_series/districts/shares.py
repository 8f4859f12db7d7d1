"""Each district's share of its state's people and births, year by year and draw by draw."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from india_series.districts.cohorts import Start, course_of, projected
from india_series.districts.counts import CENSUSES, LAST_CENSUS
from india_series.districts.drawing import with_errors
from india_series.districts.starting import parts_of, start_of
from india_series.districts.trends import outlook
from india_series.geography.areas import districts, units
from india_series.methods.arrays import Array
from india_series.methods.threads import one_thread
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.projection import STEP_DATE

YEARS = range(LAST_CENSUS, 2032)
_SEED = 2011


@dataclass(frozen=True)
class Shares:
    """Of a state's parts, at a census and every five years after it. They add up to 1."""

    census: int
    people: Sequence[Array]  # each by (draw, part, sex, AGES)
    births: Sequence[Array]  # each by (draw, part, sex), in the five years before

    def of_part(self, part: int) -> "Shares":
        people, births = ([x[:, [part]] for x in steps] for steps in (self.people, self.births))
        return Shares(self.census, people, births)

    def weights(self, years: Sequence[int], later: float = 0) -> Array:
        """By year and step, for a straight line through the steps to 1 July."""
        steps = np.eye(len(self.people))
        dates = self.census + STEP_DATE + 5 * np.arange(len(steps))
        wanted = np.add(years, 0.5 + later)
        lines = np.column_stack([np.interp(wanted, dates, step) for step in steps])
        return lines.astype(self.people[0].dtype)

    def yearly_people(self, years: Sequence[int]) -> Array:
        """By draw, part, year, sex and age."""
        return _weighted(self.people, self.weights(years))

    def yearly_births(self, years: Sequence[int]) -> Array:
        """By draw, part, year and sex."""
        return _weighted(self.births, self.weights(years, later=2.5))


def _weighted(steps: Sequence[Array], weights: Array) -> Array:
    return np.moveaxis(np.tensordot(weights, [step.T for step in steps], 1).T, -1, 2)


def starting_census(states: Histories) -> int:
    """2011, unless the states' fit was stopped short of it."""
    return max(year for year in CENSUSES if year <= states.last_census)


def unit_shares(unit: str, states: Histories, start: Start | None = None) -> tuple[Shares, Shares]:
    """Of the unit's `parts_of`: in its likeliest history, as one draw, and in its draws."""
    census, area = starting_census(states), [states.codes.index(unit)]
    years = max(census - 10, states.periods.start), min(YEARS[-1] + 5, states.periods.stop)
    likeliest, draws = (
        history.between(*years).of_areas(area).broadcast()
        for history in (states.likeliest.changed(lambda x: x[None]), states.draws)
    )
    draws = draws.changed(lambda x: np.asfortranarray(x, np.float32))
    course, seen = course_of(start or start_of(unit, census), likeliest), outlook(census)
    people = list(projected(course, census, likeliest))
    drawn = with_errors(
        projected(course, census, draws),
        draws.population[:, 0, (census - draws.first_year) // 5 :],
        seen.error[parts_of(unit)[0]],
        seen.lasting,
        np.random.default_rng([_SEED, int(unit)]),
    )
    births = [shares[..., 0] for shares in people]
    return Shares(census, people, births), Shares(census, *zip(*drawn, strict=True))


def units_under(district: str) -> dict[str, int]:
    """The units that a district lies in, and its place among the parts of each. Khammam has two."""
    place = [each.code for each in districts()].index(district)
    parts = {unit.code: parts_of(unit.code)[0].tolist() for unit in units()}
    return {unit: places.index(place) for unit, places in parts.items() if place in places}


def district_shares(
    district: str, states: Histories, years: Sequence[int]
) -> dict[str, list[tuple[Array, Array]]]:
    """By unit, for the likeliest history and then the draws: its shares of people and of births.

    They are by (draw, year, sex, AGES) and (draw, year, sex).
    """
    with one_thread():
        return {
            unit: [
                (own.yearly_people(years)[:, 0], own.yearly_births(years)[:, 0])
                for own in (shares.of_part(part) for shares in unit_shares(unit, states))
            ]
            for unit, part in units_under(district).items()
        }
