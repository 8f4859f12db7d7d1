"""A forecast of a census that was fixed before the census, as the files in forecasts/ hold it."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from india_series.errors import InputError
from india_series.geography.areas import INDIA, units_of
from india_series.home import HOME
from india_series.readers.comparators import official_projection
from india_series.reconstruction.model.projection import AGES, SEXES

FIRST = HOME / "forecasts/census_2027.csv"
_FIGURES = ["value", "lower", "upper", "official"]
COLUMNS = ["area_code", "area", "date", "sex", "age", *_FIGURES, "sealed_on", "commit"]
ALL_AGES = -1


def official_on(day: date, code: str, sex: str) -> float:
    """The Technical Group's figure for a state of today, or NaN beyond its years."""
    projected, codes = official_projection(), [code] if code == INDIA else units_of(code, "today")
    years = sorted({year for _, year, _ in projected})
    people = [sum(projected[each, year, sex] for each in codes) for year in years]
    days = [date(year, 3, 1).toordinal() for year in years]
    return float(np.interp(day.toordinal(), days, people, np.nan, np.nan))


def sealed_table(next_census: pd.DataFrame, sealed_on: date, commit: str) -> pd.DataFrame:
    """The official projection has no ages here, so it stands beside the totals alone."""
    keys = next_census[["date", "area_code", "sex"]].to_numpy().tolist()
    official = [
        official_on(date.fromisoformat(day), code, sex) if is_total else np.nan
        for (day, code, sex), is_total in zip(keys, next_census["age"].isna(), strict=True)
    ]
    return next_census.assign(official=official, sealed_on=str(sealed_on), commit=commit)[COLUMNS]


@dataclass(frozen=True)
class Sealed:
    table: pd.DataFrame

    def about(self, column: str) -> str:
        return str(self.table[column].iloc[0])

    @property
    def year(self) -> int:
        return int(self.about("date")[:4])

    @cached_property
    def cells(self) -> dict[tuple[str, str, int], list[float]]:
        """Value, bounds and the official figure, by code, sex and age."""
        table = self.table
        keys = zip(table["area_code"], table["sex"], table["age"].fillna(ALL_AGES), strict=True)
        return dict(zip(keys, table[_FIGURES].to_numpy(float).tolist(), strict=True))

    @cached_property
    def codes(self) -> list[str]:
        return list(dict.fromkeys(self.table["area_code"]))


def read_sealed(path: Path) -> Sealed:
    if not path.is_file():
        raise InputError(f"{path}: there is no such sealed forecast")
    kinds = dict.fromkeys(COLUMNS, "str") | dict.fromkeys(["age", *_FIGURES], "float")
    try:
        sealed = Sealed(pd.read_csv(path, dtype=kinds)[COLUMNS])
        date.fromisoformat(sealed.about("date"))
        wanted = [(sex, age) for sex in (*SEXES, "both") for age in (ALL_AGES, *AGES)]
        if all(sealed.cells[code, *cell][0] > 0 for code in sealed.codes for cell in wanted):
            return sealed
    except (LookupError, ValueError):
        pass
    raise InputError(
        f"{path}: is not a whole sealed forecast, which has the columns {', '.join(COLUMNS)}, "
        "and a row for each area, sex and age"
    )
