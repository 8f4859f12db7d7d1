"""A user's birth and death rates or life-table figures of the states, by year or by period."""

from collections import defaultdict
from dataclasses import replace

from india_series.geography.areas import INDIA, Series
from india_series.readers.cells.ages import ALL_AGES
from india_series.readers.cells.numbers import parse_number
from india_series.readers.cells.table import Entry
from india_series.readers.cells.vocabulary import SEXES
from india_series.readers.files.text import folded
from india_series.readers.layouts.listed_figures import (
    Figure,
    list_figures,
    of_wholes,
    sound,
    without,
)
from india_series.readers.states.figures import CRUDE_RATES, LIFE_TABLE_RATES, Rate
from india_series.readers.states.naming import INDIAS_OWN, of_states, units_covered

_MEASURES = (*CRUDE_RATES, *LIFE_TABLE_RATES)
_SERIES: dict[str, Series] = {"tfr": "tfr", **dict.fromkeys(LIFE_TABLE_RATES, "life_tables")}
_NEEDS = (
    f"a state, a year or period (or first_year and last_year), and any of {', '.join(_MEASURES)}"
)


def read_rates(entry: Entry) -> list[Rate]:
    """One for each span reported."""
    file, found = entry["path"], list(map(_at_its_age, list_figures(entry, _MEASURES, _NEEDS)))
    found, named = of_states(of_wholes(found))
    crude = [each for each in found if each.measure in CRUDE_RATES]
    crude = without(crude, "area", lambda area: named[area].code == INDIA, INDIAS_OWN)
    found = [each for each in found if each.measure not in CRUDE_RATES]
    found += [each for each in crude if each.measure == "cdr"]
    crude = [each for each in crude if each.measure != "cdr"]
    found += without(crude, "sex", "both".__ne__, "fitted for both sexes together", "rates by sex")
    found = without(
        found, "sex", lambda sex: sex not in SEXES, "the rates are of males and females"
    )
    figures = sound(found, lambda each: (named[each.area], each.measure, each.sex, each.span[:2]))
    beside, rates = defaultdict(set), []
    for state, measure, _, span in figures:
        beside[measure, span].add(state.code)
    for (state, measure, sex, span), each in figures.items():
        series = _SERIES.get(measure, "rates")
        units = units_covered(file, state, span[0], beside[measure, span], series)
        units = units * (state.code != INDIA)
        years = min(_years_reported(each), 5)
        rates.append(
            Rate(state.code, measure, sex, sum(span) / 2, years, each.value, file, units=units)
        )
    return rates


def _at_its_age(each: Figure) -> Figure:
    """A column of life expectancy beside one of ages gives e0 and e5."""
    if each.measure == "e0" and each.age.start in (0, 5):
        return replace(each, measure=f"e{each.age.start}", age=ALL_AGES)
    return each


def _years_reported(each: Figure) -> int:
    labels, years = (
        list(map(folded, each.table.header.labels)),
        each.span.last - each.span.first + 1,
    )
    if not 1 <= years <= 6:
        raise each.error(f"{each.span.first}-{each.span.last} is not a period of one to six years")
    if "years" in labels and (column := labels.index("years")) not in each.table.consulted:
        reported = parse_number(each.table.sheet.cells[each.row, column])
        if reported is not None and not 1 <= reported <= years:
            raise each.error(f"years must count those reported in {each.span}")
        return int(reported or years)
    return years
