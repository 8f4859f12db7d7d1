"""India and its units by calendar year, from their histories."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from india_series.geography.areas import INDIA
from india_series.methods.arrays import Array
from india_series.panel.calendars import AreaCalendar, Calendar, together
from india_series.panel.cohorts import on_first_of_july, raked
from india_series.panel.events import YearlyEvents
from india_series.panel.vitals import Vitals
from india_series.panel.years import Years
from india_series.reconstruction.model.histories import JOINT_DRAWS, Histories, side_by_side
from india_series.reconstruction.model.projection import History

FLAGS = {
    "before_srs": "The SRS had not begun, so the year is read off a smooth curve through five-year "
    "periods, and shows no famine or epidemic of its own.",
    "pandemic": "Deaths in this year include the pandemic's, as the SRS measured them. That is not "
    "an estimate of excess deaths.",
}
_ALL_OF_INDIA = 0.9999
_KEPT_DRAWS = 8  # areas, since one query is often followed by another of the same place


class Yearly:
    """`read_draws` gives one area's draws when they are wanted, if the histories lack them."""

    def __init__(
        self,
        india: Histories,
        states: Histories | None = None,
        until: int | None = None,
        read_draws: Callable[[str], History] | None = None,
    ) -> None:
        india, states = laid_out(india), states and laid_out(states)
        first = (states or india).periods.start
        self.until = india.periods.stop - 1 if until is None else until
        self._india = YearlyEvents(india, Years(india.periods, first), None)
        self._states: YearlyEvents | None = None
        if states is not None:
            self._states = YearlyEvents(states, Years(states.periods, first), self._india)
        self.codes = (*india.codes, *(states.codes if states else ()))
        self._read_draws = read_draws and lru_cache(_KEPT_DRAWS)(read_draws)

    def events(self, code: str) -> tuple[YearlyEvents, int]:
        """Those among which the area is, and its place there."""
        events = self._india if code == INDIA or not self._states else self._states
        return events, events.histories.codes.index(code)

    def years(self, code: str) -> range:
        return range(self.events(code)[0].years.periods.start + 1, self.until + 1)

    def calendars(self, *codes: str, years: range | None = None) -> tuple[Calendar, Calendar]:
        """The likeliest history and the draws, of India, a unit or a sum of units."""
        years = years or self.years(codes[0])
        likeliest = together([self._likeliest(code, years) for code in codes])
        return likeliest, together([self._drawn(code, years) for code in codes])

    def histories(self, codes: Sequence[str]) -> Histories:
        """Of some units, by period, with their draws."""
        every = self.events(codes[0])[0].histories
        likeliest = every.likeliest.of_areas([every.codes.index(code) for code in codes])
        draws = side_by_side(map(self._draws, codes))
        return replace(every, codes=tuple(codes), likeliest=likeliest, draws=draws)

    def _draws(self, code: str) -> History:
        """The joint draws of one area, whose axis they keep."""
        events, area = self.events(code)
        if self._read_draws:
            return self._read_draws(code)
        return events.histories.draws.changed(lambda x: x[:JOINT_DRAWS]).of_areas([area])

    def kind(self, code: str, year: int) -> str:
        histories = self.events(code)[0].histories
        if year <= histories.last_census:
            return "estimate"
        return "update" if year <= histories.last_srs else "forecast"

    def flags(self, codes: Sequence[str], year: int) -> tuple[str, ...]:
        """Those of the period that holds 1 July, in any of the areas, and then the year's own."""
        histories = self.events(codes[0])[0].histories
        period = year - (year - histories.periods.start) % 5
        found = [flag for code in codes for flag in histories.flags.get((code, period), ())]
        if year + 1 > histories.last_census:  # the kind says as much
            found = [flag for flag in found if flag != "after_last_census"]
        return (*dict.fromkeys(found), *self._flags_of_years.get(year, ()))

    @cached_property
    def _flags_of_years(self) -> dict[int, tuple[str]]:
        years = np.array(self._india.years.touched)
        before = years[np.isnan(self._india.reported[0]).all(axis=0).cumprod() > 0]
        flags = dict.fromkeys(before.tolist(), ("before_srs",))
        return flags | dict.fromkeys(years[self._india.crisis.any(axis=0)].tolist(), ("pandemic",))

    def _likeliest(self, code: str, years: range) -> Calendar:
        events, area = self.events(code)
        history = events.histories.likeliest.of_areas([area])
        vitals = Vitals(history, events.likeliest.of_area(area), events.years)
        return AreaCalendar(vitals, history, lambda: self._single_ages(code), years)

    def _drawn(self, code: str, years: range) -> Calendar:
        events, area = self.events(code)
        draws = self._draws(code).broadcast().changed(lambda x: np.asfortranarray(x[:, 0]))
        vitals = Vitals(draws, events.drawn(area, len(draws.births)), events.years)
        likeliest = events.histories.likeliest.of_areas([area])
        return AreaCalendar(vitals, likeliest, lambda: self._single_ages(code), years)

    def _single_ages(self, code: str) -> Array:
        events, area = self.events(code)
        return (self._india_by_age if events is self._india else self._states_by_age)[area]

    @cached_property
    def _india_by_age(self) -> Array:
        return _by_age(self._india)

    @cached_property
    def _states_by_age(self) -> Array:
        assert self._states is not None
        states = _by_age(self._states)
        if self._states.covered < _ALL_OF_INDIA:
            return states
        return raked(states, self._india_by_age[0, -states.shape[1] :])


def laid_out(histories: Histories) -> Histories:
    """Sums then run in one order, whether the history was just fitted or was read."""
    likeliest = histories.likeliest.broadcast().changed(np.ascontiguousarray)
    return replace(histories, likeliest=likeliest)


def _by_age(events: YearlyEvents) -> Array:
    return on_first_of_july(Vitals(events.histories.likeliest, events.likeliest, events.years))
