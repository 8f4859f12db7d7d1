"""The panel's tables: India, and the states on today's borders."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from india_series.geography.areas import INDIA, Area, areas, states, units_of
from india_series.methods.arrays import Array
from india_series.methods.threads import one_thread
from india_series.panel.calendars import SINGLE_AGES, Calendar
from india_series.panel.indicators import MEASURES, MOTHERS_AGES, SERIES, Asked, fertility_by_age
from india_series.panel.yearly import Yearly
from india_series.reconstruction.model.histories import bounds
from india_series.reconstruction.model.projection import SEXES, TABLE_AGES, life_table
from india_series.reconstruction.model.summaries import life_table_columns

Columns = dict[str, Any]
Chosen = Sequence[tuple[Area, tuple[str, ...]]]


def panel_areas(yearly: Yearly) -> Iterator[tuple[Area, tuple[str, ...]]]:
    """Each with the codes of its histories. A state that could not be fitted is not among them."""
    yield areas()[INDIA], (INDIA,)
    for state in states("today"):
        if set(units := units_of(state.code, "today")) <= set(yearly.codes):
            yield state, units


def panel_tables(yearly: Yearly, chosen: Chosen | None = None) -> dict[str, pd.DataFrame]:
    """By name, for `panel_areas` or those chosen. One area's draws are held at a time."""
    parts: dict[str, list[Columns]] = {}
    chosen = chosen or list(panel_areas(yearly))
    with one_thread():
        for _, codes in chosen:
            likeliest, draws = yearly.calendars(*codes)
            own = {
                "indicators": _indicators(likeliest, draws) | _cautions(yearly, codes),
                "population": _population(likeliest),
                "fertility": _fertility(likeliest),
                "life_tables": _life_tables(likeliest),
            }
            for name, columns in own.items():
                parts.setdefault(name, []).append(columns)
    return {name: _joined([area for area, _ in chosen], own) for name, own in parts.items()}


def _joined(of: Sequence[Area], parts: Sequence[Columns]) -> pd.DataFrame:
    """Text is held as categories, which are quicker to make and to write."""
    place = np.repeat(np.arange(len(of)), [len(part["year"]) for part in parts])
    columns: Columns = {
        "area_code": pd.Categorical([area.code for area in of])[place],
        "area": pd.Categorical([area.name for area in of])[place],
    }
    for name, first in parts[0].items():
        join = pd.api.types.union_categoricals if hasattr(first, "codes") else np.concatenate
        columns[name] = join([part[name] for part in parts])
    return pd.DataFrame(columns)


def _grid(**axes: Sequence[Any]) -> Columns:
    places = np.indices([len(axis) for axis in axes.values()]).reshape(len(axes), -1)
    return {name: _taken(axis, at) for (name, axis), at in zip(axes.items(), places, strict=True)}


def _taken(members: Sequence[Any], places: Any) -> Any:
    return (pd.Categorical(members) if isinstance(members[0], str) else np.array(members))[places]


def _indicators(likeliest: Calendar, draws: Calendar) -> Columns:
    def figures(calendar: Calendar) -> Array:
        each = [MEASURES[name].of(Asked(calendar, likeliest, sex)).T for name, sex in SERIES]
        return np.concatenate(each).T

    rows = _grid(series=range(len(SERIES)), year=likeliest.years)
    names, sexes = zip(*SERIES, strict=True)
    return {
        "year": rows["year"],
        "indicator": _taken(names, rows["series"]),
        "sex": _taken(sexes, rows["series"]),
        "value": figures(likeliest)[0],
        **bounds(figures(draws)),
    }


def _cautions(yearly: Yearly, codes: Sequence[str]) -> Columns:
    years = yearly.years(codes[0])
    year = np.tile(np.arange(len(years)), len(SERIES))
    return {
        "kind": _taken([yearly.kind(codes[0], each) for each in years], year),
        "flags": _taken([";".join(yearly.flags(codes, each)) for each in years], year),
    }


def _population(likeliest: Calendar) -> Columns:
    rows = _grid(year=likeliest.years, sex=SEXES, age=SINGLE_AGES.tolist())
    return rows | {"value": likeliest.people(np.eye(len(SINGLE_AGES))).ravel()}


def _fertility(likeliest: Calendar) -> Columns:
    rows = _grid(year=likeliest.years, age=MOTHERS_AGES[:-1])
    return rows | {"value": fertility_by_age(likeliest).ravel()}


def _life_tables(likeliest: Calendar) -> Columns:
    table = life_table(likeliest.rates("hazards"), likeliest.rates("years_lived_by_dying"))
    return _grid(year=likeliest.years, sex=SEXES, age=TABLE_AGES) | life_table_columns(table)
