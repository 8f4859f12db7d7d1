"""The tables by period of any area or sum of areas, as summaries of its histories."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from india_series.methods.arrays import Array
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.methods.graduation import graduate
from india_series.methods.threads import one_thread
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.indicators import (
    INDICATORS,
    SERIES,
    all_indicators,
    indicator,
    persons,
)
from india_series.reconstruction.model.projection import AGES, SEXES, TABLE_AGES, History

Area = tuple[str, str]  # its code and its name
_ANNUAL = [(name, sex) for name, sex in SERIES if name in ("tfr", "cbr", "cdr", "q5", "e0")]


def grid(areas: Sequence[Area], columns: str, *axes: Sequence[Any]) -> pd.DataFrame:
    """A row for each area and each combination of the axes, whose members may be tuples."""
    parts = [[each if isinstance(each, tuple) else (each,) for each in axis] for axis in axes]
    rows = [sum(cells, ()) for cells in product(areas, *parts)]
    return pd.DataFrame(rows, columns=["area_code", "area", *columns.split()])


def spans(history: History) -> list[tuple[int, int]]:
    return [(start, start + 5) for start in history.periods]


def rates_table(own: Histories, area: Area) -> pd.DataFrame:
    table = grid([area], "indicator sex start end", SERIES, spans(own.likeliest))
    flags = [";".join(own.flags.get((own.codes[0], start), ())) for start in own.periods]
    return table.assign(
        **own.intervals(all_indicators),
        unit=[INDICATORS[name].unit for name, _ in SERIES for _ in own.periods],
        basis=own.basis,
        flags=flags * len(SERIES),
    )


def _yearly_population(history: History) -> Array:
    """Growth is graduated, so that the path goes through every fifth year's population."""
    logs = np.log(np.swapaxes(history.totals, -1, -2))
    growth = np.cumsum(graduate(np.diff(logs) / 5), axis=-1)
    by_sex = np.exp(np.concatenate([logs[..., :1], logs[..., :1] + growth], axis=-1))
    both = persons(np.swapaxes(by_sex, -1, -2), "both")
    return np.concatenate([by_sex, both[..., None, :]], axis=-2)


def _annual(own: Histories, area: Area) -> pd.DataFrame:
    def yearly_rates(history: History) -> Array:
        return graduate(np.stack([indicator(history, *each) for each in _ANNUAL], axis=-2))

    periods, columns = own.periods, "indicator sex year"
    years = range(periods.start, periods.stop + 1)
    people = grid([area], columns, ["population"], [*SEXES, "both"], years)
    rates = grid([area], columns, _ANNUAL, years[:-1])
    parts = [
        people.assign(**own.intervals(_yearly_population)),
        rates.assign(**own.intervals(yearly_rates)),
    ]
    return pd.concat(parts)


def _population(own: Histories, area: Area) -> pd.DataFrame:
    periods = own.periods
    table = grid([area], "year sex age", [*periods, periods.stop], SEXES, AGES)
    return table.assign(**own.intervals(lambda history: history.population))


def _life_tables(own: Histories, area: Area) -> pd.DataFrame:
    """`lx` and `Lx` are for 100,000 births."""
    life = own.likeliest.life_table
    deaths = -np.diff(life.survivors, append=0)
    columns = {
        "mx": deaths / life.years_lived,
        "qx": deaths / life.survivors,
        "lx": 100_000 * life.survivors,
        "Lx": 100_000 * life.years_lived,
        "ex": life.expectancies(),
    }
    table = grid([area], "start end sex age", spans(own.likeliest), SEXES, TABLE_AGES)
    return table.assign(**{name: values.ravel() for name, values in columns.items()})


def _fertility(own: Histories, area: Area) -> pd.DataFrame:
    """Yearly births per woman, at 15-49."""
    table = grid([area], "start end age", spans(own.likeliest), AGES[FERTILE_GROUPS][1:-1])
    rates = own.intervals(lambda history: history.fertility[..., 1:-1])
    return table.assign(asfr=rates.pop("value"), **rates)


_TABLES = {
    "rates": rates_table,
    "annual": _annual,
    "population": _population,
    "life_tables": _life_tables,
    "fertility": _fertility,
}


@one_thread()
def summaries(histories: Histories, areas: Mapping[Area, Sequence[str]]) -> dict[str, pd.DataFrame]:
    """Each table by name. `areas` gives the codes of the histories that each is the sum of."""
    parts: dict[str, list[pd.DataFrame]] = {name: [] for name in _TABLES}
    for area, codes in areas.items():
        own = histories.summed(codes)
        for name, table in _TABLES.items():
            parts[name].append(table(own, area))
    return {name: pd.concat(tables, ignore_index=True) for name, tables in parts.items()}
