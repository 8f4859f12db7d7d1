"""What a query is about: India, a state, a district, or a sum of states and districts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from india_series.districts.flags import district_flags, district_kind
from india_series.districts.shares import YEARS, district_shares, starting_census, units_under
from india_series.errors import InputError
from india_series.geography.areas import INDIA, Area, areas, state_of, units_of
from india_series.geography.finding import find_area
from india_series.methods.arrays import Array
from india_series.names import KINDS
from india_series.panel.calendars import FIVE_YEAR_GROUPS, Calendar, together
from india_series.panel.yearly import Yearly

OF_DISTRICTS = ("population", "births", "share_under_15", "share_60_plus")


@dataclass(frozen=True)
class Place:
    name: str
    members: tuple[Area, ...]

    @property
    def code(self) -> str:
        return "+".join(member.code for member in self.members)

    @property
    def districts(self) -> list[Area]:
        return [member for member in self.members if member.unit]

    @cached_property
    def units(self) -> list[str]:
        """The codes of the histories that it is made from."""
        return list(dict.fromkeys(unit for member in self.members for unit in _units(member)))

    def require(self, fitted: Sequence[str]) -> None:
        if missing := [areas()[unit].name for unit in self.units if unit not in fitted]:
            raise InputError(
                f"{' and '.join(missing)} could not be fitted, so the panel has nothing for "
                f"{self.name}. results/states/left_out.csv gives the reason"
            )

    def years(self, yearly: Yearly) -> range:
        self.require(yearly.codes)
        years = yearly.years(self.units[0])
        return range(YEARS.start, min(YEARS.stop, years.stop)) if self.districts else years

    def calendars(self, yearly: Yearly, years: range) -> tuple[Calendar, Calendar]:
        """The likeliest one, and the draws."""
        whole = [unit for member in self.members if not member.unit for unit in _units(member)]
        pairs = [yearly.calendars(unit, years=years) for unit in whole]
        for district in self.districts:
            states = yearly.histories(_units(district))
            for unit, shares in district_shares(district.code, states, years).items():
                likeliest, draws = map(_Part, yearly.calendars(unit, years=years), shares)
                pairs.append((likeliest, draws))
        return together([pair[0] for pair in pairs]), together([pair[1] for pair in pairs])

    def kind(self, yearly: Yearly, year: int) -> str:
        kind = max((yearly.kind(unit, year) for unit in self.units), key=list(KINDS).index)
        return district_kind(kind, year) if self.districts else kind

    def flags(self, yearly: Yearly, years: Sequence[int]) -> list[tuple[str, ...]]:
        units = [unit for m in self.members for unit in ([m.unit] if m.unit else _units(m))]
        own: list[str] = []
        if self.districts:
            flags = district_flags(starting_census(yearly.events(units[0])[0].histories))
            own = [flag for district in self.districts for flag in flags[district.code]]
        return [(*dict.fromkeys(own), *yearly.flags(units, year)) for year in years]


def _units(area: Area) -> tuple[str, ...]:
    if area.unit:
        return tuple(units_under(area.code))
    return (INDIA,) if area.code == INDIA else units_of(area.code, "today")


class _Part(Calendar):
    """A district's part of a unit. A single age takes the share of its five-year group."""

    def __init__(self, unit: Calendar, shares: tuple[Array, Array]) -> None:
        self.years, self._unit, (self._people, self._births) = unit.years, unit, shares

    def count(self, name: str) -> Array:
        if name == "totals":
            return (self._unit.people(FIVE_YEAR_GROUPS) * self._people).sum(axis=-1, dtype=float)
        return {"births": self._births}[name] * self._unit.count(name)

    def rates(self, name: str) -> Array:
        raise KeyError(f"a district has no {name}")

    def people(self, bands: Array) -> Array:
        within = (self._unit.people(band * FIVE_YEAR_GROUPS) * self._people for band in bands)
        return np.stack([people.sum(axis=-1, dtype=float) for people in within], axis=-1)


def places_of(given: object) -> list[Place]:
    """One area, several, or a mapping of names to the areas that each is the sum of."""
    if isinstance(given, Mapping):
        found = [_summed(str(name), _each(members)) for name, members in given.items()]
    else:
        found = [Place(area.name, (area,)) for area in _each(given)]
    if not found:
        raise InputError("no area is given. Name India, a state or a district")
    return found


def _each(given: object) -> list[Area]:
    several = isinstance(given, Iterable) and not isinstance(given, str)
    members = list(given) if several else [given]  # type: ignore[call-overload]
    if any(isinstance(member, list | tuple | set | Mapping) for member in members):
        raise InputError("to add areas, give their sum a name: area={'South': ['Kerala', 'Goa']}")
    found = [find_area(str(member)) for member in members]
    return sorted(found, key=lambda area: area.code) if isinstance(given, set) else found


def _summed(name: str, members: list[Area]) -> Place:
    if not members:
        raise InputError(f"the sum '{name}' has no areas. List the states or districts in it")
    for first, second in combinations(members, 2):
        if first == second:
            raise InputError(f"{first.name} is in the sum twice. Give it once")
        inner, outer = sorted((first, second), key=lambda a: (not a.unit, a.code == INDIA))
        holders = {INDIA, *(state_of(unit, "today") for unit in _units(inner) if inner.unit)}
        if outer.code in holders:
            raise InputError(
                f"{inner.name} overlaps {outer.name}, so their sum would count people twice. "
                "Leave one out, or ask for each apart"
            )
    return Place(name or " + ".join(member.name for member in members), tuple(members))
