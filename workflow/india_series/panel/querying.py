"""The panel as Python sees it: its tables, and any figure with its interval."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, cached_property
from typing import Any

import numpy as np
import pandas as pd

from india_series.methods.arrays import Array
from india_series.methods.threads import one_thread
from india_series.panel import questions
from india_series.panel.ages import Ages
from india_series.panel.indicators import MEASURES, Asked
from india_series.panel.places import Place, places_of
from india_series.panel.questions import NEXT_CENSUS, Cell
from india_series.panel.yearly import Yearly
from india_series.reconstruction.forecast.counts import Counts
from india_series.reconstruction.model.histories import bounds
from india_series.reconstruction.model.indicators import persons
from india_series.reconstruction.model.projection import AGES

Name = str | int
Areas = Name | Iterable[Name] | Mapping[str, Iterable[Name]]
Several = str | int | Iterable[str | int] | None
Answer = tuple[dict[str, Any], Array]  # some rows' columns, and their draws


class Panel:
    """docs/panel.md describes the tables. Each is read, or made, when first asked for."""

    def __init__(
        self,
        table: Callable[[str], pd.DataFrame],
        yearly: Callable[[], Yearly],
        counts: Callable[[], Counts],
    ) -> None:
        self._table, self._yearly, self._counts = table, cache(yearly), cache(counts)

    def __repr__(self) -> str:
        return "Panel(indicators, population, fertility, life_tables, next_census; get, draws)"

    @cached_property
    def indicators(self) -> pd.DataFrame:
        return self._table("indicators")

    @cached_property
    def population(self) -> pd.DataFrame:
        return self._table("population")

    @cached_property
    def fertility(self) -> pd.DataFrame:
        return self._table("fertility")

    @cached_property
    def life_tables(self) -> pd.DataFrame:
        return self._table("life_tables")

    @cached_property
    def next_census(self) -> pd.DataFrame:
        return self._table("next_census")

    def get(
        self,
        indicator: str,
        area: Areas = "India",
        year: Several = None,
        sex: str | Iterable[str] = "both",
        ages: Several = None,
    ) -> pd.DataFrame:
        """A row for each area, sex, range of ages and year, with its 90% interval.

        `area` is a name or code, a list of them, or a mapping of names to lists that are summed.
        `year` is one, several, or None for all. `ages` are such as "6-14" or "60+".
        """
        rows = [pd.DataFrame(row) for row, _ in self._answers(indicator, area, year, sex, ages)]
        return pd.concat(rows, ignore_index=True)

    def draws(
        self,
        indicator: str,
        area: Areas = "India",
        year: Several = None,
        sex: str | Iterable[str] = "both",
        ages: Several = None,
    ) -> Array:
        """The draws behind `get`: a vector if it has one row, or else a column for each row.

        Draw k belongs to one history in every call, so sums, gaps and ratios can be taken of them.
        """
        answers = self._answers(indicator, area, year, sex, ages)
        draws = np.concatenate([drawn for _, drawn in answers], axis=1)
        return draws[:, 0] if draws.shape[1] == 1 else draws

    def _answers(
        self, indicator: str, area: Areas, year: Several, sex: Several, ages: Several
    ) -> list[Answer]:
        name, places = questions.indicator_of(indicator), places_of(area)
        year = year if questions.is_one(year) else list(year)  # type: ignore[arg-type]
        cells = questions.cells_of(name, places, sex, ages)
        if name == NEXT_CENSUS:
            return [row for place in places for row in _counted(self._counts(), place, year, cells)]
        with one_thread():
            yearly = self._yearly()
            return [row for place in places for row in _figures(yearly, name, place, year, cells)]


def _figures(
    yearly: Yearly, name: str, place: Place, year: Several, cells: Iterable[Cell]
) -> Iterator[Answer]:
    years = questions.years_of(year, place.years(yearly), place)
    likeliest, draws = place.calendars(yearly, range(min(years), max(years) + 1))
    kinds, flags = [place.kind(yearly, each) for each in years], place.flags(yearly, years)
    for cell in cells:
        value, drawn = (
            MEASURES[name].of(Asked(calendar, likeliest, *cell))[:, np.subtract(years, min(years))]
            for calendar in (likeliest, draws)
        )
        drawn = drawn.astype(float)
        figures = {"value": value[0], **bounds(drawn)}
        cautions = {"kind": kinds, "flags": list(map(";".join, flags))}
        yield _labels(name, place, years, cell) | figures | cautions, drawn


def _counted(
    counts: Counts, place: Place, year: Several, cells: Iterable[Cell]
) -> Iterator[Answer]:
    place.require(counts.codes)
    years = [questions.census_year(year, counts.date)]
    for sex, ages in cells:
        groups = (ages or Ages()).among(AGES, is_open=True)
        value, drawn = (
            persons(cells[..., groups].sum(axis=-1), sex)[..., None]
            for cells in counts.summed(place.units)
        )
        figures = {"value": value, **bounds(drawn), "kind": "forecast", "flags": ""}
        yield _labels(NEXT_CENSUS, place, years, (sex, ages)) | figures, drawn


def _labels(name: str, place: Place, years: list[int], cell: Cell) -> dict[str, Any]:
    where = {"area_code": place.code, "area": place.name, "year": years}
    return where | {"indicator": name, "sex": cell[0], "ages": str(cell[1] or "")}
