"""The counts and the SRS's single years, which are kept beside the histories fitted to them."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from india_series.reconstruction.model.histories import REPORT_COLUMNS
from india_series.reconstruction.model.observations import Observation


def single_year(
    rate: str, year: int, value: float, used: bool, areas: tuple[int, ...] = (0,)
) -> Observation:
    return Observation(f"srs_{rate}", rate, year, "both", value, year, areas=areas, used=used)


def reports_table(reports: Iterable[Observation], codes: Sequence[str]) -> pd.DataFrame:
    rows = [
        ["+".join(codes[area] for area in seen.areas)]
        + [getattr(seen, column) for column in REPORT_COLUMNS[1:]]
        for seen in reports
    ]
    kinds: dict[str, Any] = {
        "units": "str",
        "date": float,
        "age": float,
        "until": float,
        "used": bool,
    }
    return pd.DataFrame(rows, columns=REPORT_COLUMNS).astype(kinds)


def counts_in(reports: pd.DataFrame) -> list[Observation]:
    """Those of one area."""
    rows = reports[reports["measure"] == "population"]
    columns = (rows[name].fillna(-1).tolist() for name in REPORT_COLUMNS[2:])
    return [
        Observation(
            "census_total" if age < 0 else "census",
            "population",
            year,
            sex,
            value,
            date,
            None if age < 0 else int(age),
            None if until < 0 else int(until),
            used=used,
        )
        for year, date, sex, age, until, value, used in zip(*columns, strict=True)
    ]
