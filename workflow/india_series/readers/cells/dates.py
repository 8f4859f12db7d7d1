"""A column of census days."""

import re
from datetime import date, datetime, timedelta

import numpy as np

from india_series.readers.cells.table import Table
from india_series.readers.files.text import folded

_FORMATS = (
    *("%Y-%m-%d", "%d-%m-%Y", "%m-%d-%Y", "%Y%m%d"),
    *("%d-%b-%Y", "%d-%B-%Y", "%b-%d-%Y", "%B-%d-%Y"),
)


def decimal_year(day: date) -> float:
    return day.year + (day.month - 1 + (day.day - 1) / 31) / 12


def read_dates(table: Table, fill_down: bool = False) -> list[date]:
    """Each row's. One format must fit every row, and no other may fit with another meaning."""
    codes, texts = table.texts(table.header.keys["date"][0], fill_down)
    plain = [
        re.sub(
            r"[/., ]+", "-", re.sub(r"[ t]\d\d?:\d\d.*|(?<=\d)(st|nd|rd|th)\b", "", folded(text))
        )
        for text in texts
    ]
    plain = [  # date cells that lost their format
        (date(1899, 12, 30) + timedelta(int(text))).isoformat()
        if re.fullmatch("[1-6][0-9]{4}", text)
        else text
        for text in plain
    ]
    readings, furthest = set(), 0
    for pattern in _FORMATS:
        days = []
        try:
            for text in plain:
                days.append(datetime.strptime(text, pattern).date())
        except ValueError:
            furthest = max(furthest, len(days))
        else:
            readings.add(tuple(days))
    if len(readings) != 1:
        code = 0 if readings else furthest
        fault = "could have its day or its month first" if readings else "is not a date"
        raise table.error(
            np.argmax(codes == code), f"'{texts[code]}' {fault}. Write it as 2011-03-01"
        )
    (days_read,) = readings
    return [days_read[code] for code in codes]
