"""The one table of areas. A set of borders is a way of summing its finest states, the units."""

import csv
from dataclasses import dataclass
from functools import cache
from typing import Literal

from india_series.home import resource

INDIA = "00"
Borders = Literal["2011", "today"]
Series = Literal["rates", "tfr", "life_tables"]


@dataclass(frozen=True)
class Area:
    """A year of 0, like an empty code, means that nothing of the kind happened."""

    code: str
    name: str
    spellings: tuple[str, ...]
    unit: str  # the one that a district lies in
    parent: str  # the state that a state was carved from, or a district's state of 2011
    formed: int  # by that split, or by a merger
    merged_into: str
    own_rates_from: int  # until these three years, the SRS counts it in its parent's figures
    own_tfr_from: int
    own_life_tables_from: int
    not_counted_in: tuple[int, ...]  # censuses

    @property
    def level(self) -> str:
        return "country" if self.code == INDIA else "district" if self.unit else "state"


@cache
def areas() -> dict[str, Area]:
    """India, every state of either set of borders and every district, by code."""
    with resource("geography/areas.csv").open(encoding="utf-8", newline="") as file:
        return {row["code"]: _area(row) for row in csv.DictReader(file)}


def _area(row: dict[str, str]) -> Area:
    return Area(
        code=row["code"],
        name=row["name"],
        spellings=tuple(filter(None, row["spellings"].split(";"))),
        unit=row["unit"],
        parent=row["code"][:2] if row["unit"] else row["parent"],
        formed=int(row["formed"] or 0),
        merged_into=row["merged_into"],
        own_rates_from=int(row["own_rates_from"] or 0),
        own_tfr_from=int(row["own_tfr_from"] or 0),
        own_life_tables_from=int(row["own_life_tables_from"] or 0),
        not_counted_in=tuple(map(int, row["not_counted_in"].split())),
    )


@cache
def units() -> tuple[Area, ...]:
    """The 37 finest states: a parent is what remains of it, and merged territories are apart."""
    merged = {area.merged_into for area in areas().values()}
    return tuple(a for a in areas().values() if a.level == "state" and a.code not in merged)


@cache
def states(borders: Borders) -> tuple[Area, ...]:
    """The 35 states and territories of 2011, or today's 36."""
    return tuple(
        areas()[code] for code in sorted({state_of(unit.code, borders) for unit in units()})
    )


@cache
def districts() -> tuple[Area, ...]:
    """The 640 of 2011."""
    return tuple(area for area in areas().values() if area.level == "district")


def state_of(code: str, borders: Borders) -> str:
    """The code of the state that holds a unit or a district."""
    unit = areas()[areas()[code].unit or code]
    if borders == "today":
        return unit.merged_into or unit.code
    return unit.parent if unit.formed > 2011 and unit.parent else unit.code


@cache
def units_of(code: str, borders: Borders) -> tuple[str, ...]:
    """The units that add up to a state, or to India. One of the other borders means itself."""
    found = [u.code for u in units() if code in (INDIA, state_of(u.code, borders))]
    return tuple(found or [u.code for u in units() if code in (u.code, u.merged_into)])


def carved_from(code: str) -> list[str]:
    return [unit.code for unit in units() if unit.parent == code]


def srs_units(code: str, year: int, series: Series = "rates") -> tuple[str, ...]:
    """The units that the SRS's figure for a state covers. A life table goes by its first year."""
    carved = [u for u in units() if u.parent == code and year < getattr(u, f"own_{series}_from")]
    return tuple(sorted([*units_of(code, "today"), *(unit.code for unit in carved)]))
