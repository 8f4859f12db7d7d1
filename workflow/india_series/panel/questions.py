"""Check what a query asks for, and say what would work where it cannot be answered."""

import re
from collections.abc import Iterable
from datetime import date
from itertools import product
from numbers import Real

from india_series.errors import InputError, listing, suggestion
from india_series.geography.areas import areas, state_of
from india_series.panel.ages import Ages, ages_of
from india_series.panel.indicators import MEASURES
from india_series.panel.places import OF_DISTRICTS, Place

NEXT_CENSUS = "next_census"
UNITS = {name: measure.unit for name, measure in MEASURES.items()} | {NEXT_CENSUS: "persons"}
Cell = tuple[str, Ages | None]  # a sex, and a range of ages or all of them
_OTHER_NAMES = {"asfr": "fertility", "u5mr": "q5", "life_expectancy": "e0"}
_OTHER_NAMES |= {"birth_rate": "cbr", "death_rate": "cdr"}
_SEXES = {"m": "male", "males": "male", "men": "male", "f": "female", "females": "female"}
_SEXES |= {"women": "female", "persons": "both", "total": "both"}
_SPAN = re.compile(r"([0-9]{4})(?:[-–:]([0-9]{4}|[0-9]{2}))?")


def is_one(given: object) -> bool:
    return isinstance(given, str) or not isinstance(given, Iterable)


def _each(given: object, what: str) -> list[object]:
    if not (members := [given] if is_one(given) else list(given)):  # type: ignore[call-overload]
        raise InputError(f"no {what} is given. Give at least one, or leave the argument out")
    return members


def indicator_of(given: object) -> str:
    """Case matters only between `lx` and `Lx`."""
    text = re.sub(r"[\s-]+", "_", str(given).strip())
    name = text if text in UNITS else _OTHER_NAMES.get(text.lower(), text.lower())
    if name not in UNITS:
        raise InputError(f"no indicator '{given}'. {suggestion(name, UNITS)}")
    return name


def cells_of(indicator: str, places: Iterable[Place], sex: object, ages: object) -> list[Cell]:
    """Each sex with each range of ages, provided that the indicator has them in these places."""
    measure = MEASURES["population" if indicator == NEXT_CENSUS else indicator]
    sexes = [_SEXES.get(text := str(each).strip().lower(), text) for each in _each(sex, "sex")]
    if others := [each for each in sexes if each not in measure.sexes]:
        raise InputError(f"no {indicator} for sex '{others[0]}'. {listing(measure.sexes)}")
    if ages is None and measure.ages == "must":
        raise InputError(f"{indicator} needs ages, such as 20-24")
    if ages is not None and measure.ages == "never":
        other = f", or ask for {measure.instead}" if measure.instead else ""
        raise InputError(f"{indicator} is not given by age. Leave the ages out{other}")
    by_age = ages is not None and indicator != "population"
    districts = [district for place in places for district in place.districts]
    if districts and (by_age or indicator not in OF_DISTRICTS):
        raise InputError(
            f"{districts[0].name} is a district, for which the panel has population by age, "
            f"births, share_under_15 and share_60_plus. For {indicator}{' by age' * by_age}, ask "
            f"for its state, {areas()[state_of(districts[0].code, 'today')].name}. What the census "
            "of 2011 tells of a district's fertility is in results/districts/summary.csv"
        )
    if ages is None:
        return [(each, None) for each in sexes]
    if isinstance(ages, tuple | list) and len(ages) == 2 and all(isinstance(x, Real) for x in ages):
        raise InputError(
            f"ages {ages} could be two ages or all between. Write '{ages[0]}-{ages[1]}' for the "
            f"range, or ['{ages[0]}', '{ages[1]}'] for the two"
        )
    ranges = [ages] if isinstance(ages, range) else _each(ages, "age")
    return list(product(sexes, map(ages_of, ranges)))


def census_year(given: object, day: str) -> int:
    year = date.fromisoformat(day).year
    if given is not None and {n for each in _each(given, "year") for n in _years(each)} != {year}:
        raise InputError(
            f"next_census is for {day} alone. Give {year} or no year, or ask for population"
        )
    return year


def years_of(given: object, known: range, place: Place) -> list[int]:
    """None is every year that is `known`."""
    if given is None:
        return list(known)
    years = [year for each in _each(given, "year") for year in _years(each)]
    if outside := [year for year in years if year not in known]:
        span = f"{known[0]} to {known[-1]}" if known else "no year"
        later = max(outside) >= known.stop and not place.districts
        raise InputError(
            f"no year {outside[0]} for {place.name}: the panel has it for {span}"
            + ". For later years, up to 2051, set forecast.until and build again" * later
        )
    return years


def _years(given: object) -> list[int]:
    if isinstance(given, Real) and float(given).is_integer():
        return [int(float(given))]
    years: list[int] = []
    for text in "".join(str(given).lower().split()).split(","):
        span = _SPAN.fullmatch(str(date.today().year) if text in ("today", "now") else text)
        first, last = (int(span[1]), span[2] or span[1]) if span else (0, "-1")
        end = first + (int(last) - first) % 100 if span and len(last) == 2 else int(last)
        if end < first:
            raise InputError(
                f"cannot read the year '{given}'. Write a calendar year such as 2022, a run of "
                "them such as 2011-2026, or today"
            )
        years += range(first, end + 1)
    return years
