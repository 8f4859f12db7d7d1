"""The panel's indicators with a row for each area and year: as CSV, and for Stata and R."""

from datetime import datetime
from io import BytesIO

import numpy as np
import pandas as pd

from india_series.names import PANEL, decimals
from india_series.panel.indicators import MEASURES, SERIES

_ENDINGS = {"value": "", "lower": "_lower", "upper": "_upper"}
LABELS = {
    "area_code": "00 is India; census codes of 2011, with 36 Telangana, 37 Ladakh, 38 DNH & DD",
    "area": "India, or a state or territory on today's borders",
    "year": "Calendar year. People are counted on 1 July",
    "kind": "estimate to the last census, update while the SRS lasts, then forecast",
    "flags": "Reasons for care, parted by semicolons",
}
# Each variable's indicator, sex and column of the long table.
VARIABLES = {
    name + f"_{sex}" * (sex != "both") + ending: (name, sex, column)
    for name, sex in SERIES
    for column, ending in _ENDINGS.items()
}


def label(variable: str) -> str:
    """At most the 80 characters that Stata keeps."""
    if variable in LABELS:
        return LABELS[variable]
    name, sex, column = VARIABLES[variable]
    whose = f", {sex}s" * (sex != "both")
    bound = "" if column == "value" else f": {column} 90% bound"
    return f"{PANEL[name]}{whose} ({MEASURES[name].unit}){bound}"


def places(variable: str) -> int:
    """One decimal place more than is worth showing, and none for persons."""
    name = VARIABLES[variable][0]
    return 0 if MEASURES[name].unit == "persons" else decimals(name) + 1


def wide(indicators: pd.DataFrame) -> pd.DataFrame:
    """Every series has the same areas and years, in the same order."""
    rows = indicators.groupby(["indicator", "sex"]).indices
    labels = indicators.iloc[rows[SERIES[0]]][list(LABELS)].reset_index(drop=True)
    columns = {column: indicators[column].to_numpy() for _, _, column in VARIABLES.values()}
    figures = {
        variable: columns[column][rows[name, sex]]
        for variable, (name, sex, column) in VARIABLES.items()
    }
    return pd.concat([labels, pd.DataFrame(figures)], axis=1)


def rounded(table: pd.DataFrame) -> pd.DataFrame:
    """Few enough digits for a file that is committed. Adding 0 rids it of -0."""
    figures = {name: table[name].round(places(name)) + 0 for name in VARIABLES}
    whole = {name: np.int64 for name in VARIABLES if not places(name)}
    return pd.concat([table[list(LABELS)], pd.DataFrame(figures).astype(whole)], axis=1)


def stata_bytes(table: pd.DataFrame) -> bytes:
    """Format 118, of Stata 14 and later. Its date is fixed, so that every build is the same."""
    content = BytesIO()
    table.astype({"year": np.int16}).to_stata(
        content,
        write_index=False,
        version=118,
        time_stamp=datetime(2000, 1, 1),
        data_label="india-series: India and its states, year by year, with 90% intervals",
        variable_labels={name: label(name) for name in table.columns},
    )
    return content.getvalue()
