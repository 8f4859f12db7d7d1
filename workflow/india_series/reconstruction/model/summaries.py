"""The tables by period of any area or sum of areas, as summaries of its histories."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from india_series.methods.arrays import Array, floats
from india_series.methods.fertility import FERTILE_GROUPS
from india_series.methods.graduation import graduate
from india_series.methods.life_table import LifeTable
from india_series.methods.threads import one_thread
from india_series.reconstruction.model import pandemic
from india_series.reconstruction.model.columns import Area, Columns, crossed, framed, stacked
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.indicators import (
    INDICATORS,
    SERIES,
    all_indicators,
    indicator,
    persons,
)
from india_series.reconstruction.model.projection import AGES, SEXES, TABLE_AGES, History

_ANNUAL = [(name, sex) for name, sex in SERIES if name in ("tfr", "cbr", "cdr", "q5", "e0")]


def grid(areas: Sequence[Area], columns: str, *axes: Sequence[Any]) -> pd.DataFrame:
    return framed(crossed(areas, columns, *axes))


def spans(history: History) -> list[tuple[int, int]]:
    return [(start, start + 5) for start in history.periods]


def _rates(own: Histories, area: Area) -> Columns:
    table = crossed([area], "indicator sex start end", SERIES, spans(own.likeliest))
    flags = [";".join(own.flags.get((own.codes[0], start), ())) for start in own.periods]
    words = {
        "unit": [INDICATORS[name].unit for name, _ in SERIES for _ in own.periods],
        "basis": [own.basis] * len(table["area"]),
        "flags": flags * len(SERIES),
    }
    return (
        table | own.intervals(all_indicators) | {k: np.array(v, object) for k, v in words.items()}
    )


def rates_table(own: Histories, area: Area) -> pd.DataFrame:
    return framed(_rates(own, area))


def _yearly_population(history: History) -> Array:
    """Growth is graduated, so that the path goes through every fifth year's population."""
    logs = np.log(np.swapaxes(history.totals, -1, -2))
    growth = np.cumsum(graduate(np.diff(logs) / 5), axis=-1)
    by_sex = np.exp(np.concatenate([logs[..., :1], logs[..., :1] + growth], axis=-1))
    both = persons(np.swapaxes(by_sex, -1, -2), "both")
    return np.concatenate([by_sex, both[..., None, :]], axis=-2)


def _timing(own: Histories) -> Array:
    """By period and year: how a period's passing deaths fall, at a mean of 1 within it."""
    years = np.arange(own.periods.start, own.periods.stop)
    excess: Array = np.zeros(len(years))
    if own.reports is not None:
        deaths = own.reports[own.reports["measure"] == "cdr"]
        covers = [
            not set(own.codes[0].split("+")).isdisjoint(u.split("+"))
            for u in deaths["units"].tolist()
        ]
        rates = deaths[covers].groupby("year")["value"].mean()
        found = pandemic.excess(rates.index.tolist(), rates.tolist())
        excess = floats(pd.Series(found, rates.index).reindex(years, fill_value=0))
    # A state whose own rates show none has its share of India's, in any of the pandemic's years.
    weights = (np.array(own.periods)[:, None] == years - (years - years[0]) % 5) * (
        excess + 1e-9 * np.isin(years, pandemic.YEARS) + 1e-18
    )
    return 5 * weights / weights.sum(axis=1, keepdims=True)


def _annual(own: Histories, area: Area) -> Columns:
    """A smooth path, but for the pandemic's deaths, which stay in their own years."""
    timing, factors = _timing(own), np.exp(-own.passing)

    def yearly_rates(history: History) -> Array:
        hazards = history.hazards * factors[..., None, None] ** (np.array(TABLE_AGES) >= 5)
        calm = replace(history, hazards=hazards)
        whole, usual = (
            np.stack([indicator(h, *each) for each in _ANNUAL], -2) for h in (history, calm)
        )
        for row, (name, sex) in enumerate(_ANNUAL):
            if name == "cdr":
                children = indicator(history, "q5", sex) / 1000 * indicator(history, "births", sex)
                adults = 1 - children / indicator(history, "deaths", sex)
                usual[..., row, :] *= 1 - adults * (1 - factors)
        return graduate(usual) + (whole - usual) @ timing

    periods, columns = own.periods, "indicator sex year"
    years = range(periods.start, periods.stop + 1)
    people = crossed([area], columns, ["population"], [*SEXES, "both"], years)
    rates = crossed([area], columns, _ANNUAL, years[:-1])
    return stacked(
        [people | own.intervals(_yearly_population), rates | own.intervals(yearly_rates)]
    )


def _population(own: Histories, area: Area) -> Columns:
    periods = own.periods
    table = crossed([area], "year sex age", [*periods, periods.stop], SEXES, AGES)
    return table | own.intervals(lambda history: history.population)


def life_table_columns(life: LifeTable) -> Columns:
    """Flattened. `lx` and `Lx` are for 100,000 births."""
    deaths = -np.diff(life.survivors, append=0)
    columns = {
        "mx": deaths / life.years_lived,
        "qx": deaths / life.survivors,
        "lx": 100_000 * life.survivors,
        "Lx": 100_000 * life.years_lived,
        "ex": life.expectancies(),
    }
    return {name: values.ravel() for name, values in columns.items()}


def _life_tables(own: Histories, area: Area) -> Columns:
    table = crossed([area], "start end sex age", spans(own.likeliest), SEXES, TABLE_AGES)
    return table | life_table_columns(own.likeliest.life_table)


def _fertility(own: Histories, area: Area) -> Columns:
    """Yearly births per woman, at 15-49."""
    table = crossed([area], "start end age", spans(own.likeliest), AGES[FERTILE_GROUPS][1:-1])
    rates = own.intervals(lambda history: history.fertility[..., 1:-1])
    return table | {"asfr": rates.pop("value")} | rates


_TABLES = {
    "rates": _rates,
    "annual": _annual,
    "population": _population,
    "life_tables": _life_tables,
    "fertility": _fertility,
}


@one_thread()
def summaries(histories: Histories, areas: Mapping[Area, Sequence[str]]) -> dict[str, pd.DataFrame]:
    """Each table by name. `areas` gives the codes of the histories that each is the sum of."""
    parts: dict[str, list[Columns]] = {name: [] for name in _TABLES}
    for area, codes in areas.items():
        own = histories.summed(codes)
        for name, table in _TABLES.items():
            parts[name].append(table(own, area))
    return {name: framed(*tables) for name, tables in parts.items()}
