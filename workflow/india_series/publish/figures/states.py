"""Every state's series in a small panel, laid out roughly as on the map."""

import textwrap
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from india_series.names import INDICATORS
from india_series.publish.figures.page import STAND_INS, WIDTH, Sheet
from india_series.publish.figures.panel import Panel, Scale
from india_series.publish.figures.style import BLUE, GREY
from india_series.publish.rates import flagged, middles, of

_GRID = """
    -- 04 01 -- -- -- -- --
    -- 03 02 05 -- 11 -- 12
    08 06 07 09 10 17 18 13
    25 24 23 22 20 19 16 14
    -- 26 27 28 21 -- -- 15
    -- 30 29 34 -- -- -- --
    31 -- 32 33 -- -- 35 --
"""
_PLACES = {
    code: (row, column)
    for row, line in enumerate(_GRID.strip().splitlines())
    for column, code in enumerate(line.split())
    if code != "--"
}
_LEFT, _ROWS, _COLUMNS = 24, 7, 8
_CELL, _PANEL = ((WIDTH - _LEFT - 2) / _COLUMNS, 74), (52, 46)
_STATE, _INDIA = replace(BLUE, dashes="-", width=1.2), replace(GREY, colour="#888888")


def by_state(
    indicator: str, states: pd.DataFrame, india: pd.DataFrame, left_out: pd.DataFrame
) -> Figure:
    rows, nation = of(states, indicator), of(india, indicator)
    first, last = (rows["start"].min(), rows["end"].max()) if len(rows) else (1971, 2011)
    nation = nation[(nation["start"] >= first) & (nation["end"] <= last)]
    title = f"{INDICATORS[indicator]} by state, {first}-{last} ({nation['unit'].iloc[0]})"
    sheet = Sheet(title, _ROWS * _CELL[1] + 4)
    values = [*rows["value"], *nation["value"]]
    x = Scale(0, 2, (first, last), marked=[first + 9, last - 11])
    y = Scale(0.1, 4, seen=[min(values), max(values)])
    y.limits = max(y.ends()[0], 0), y.ends()[1]
    own = dict(list(rows.groupby("area_code")))
    names = dict(pd.concat([left_out, rows])[["area_code", "area"]].to_numpy())
    for code in sorted(_PLACES.keys() & names.keys()):
        row, column = _PLACES[code]
        left, bottom = _LEFT + column * _CELL[0], sheet.top - (row + 1) * _CELL[1] + 10
        sheet.panels.append(panel := Panel(sheet.canvas, (left, bottom), _PANEL))
        panel.x, panel.y, panel.label_size = x, y, 5.5
        panel.numbered = [
            place not in _PLACES.values() for place in ((row + 1, column), (row, column - 1))
        ]
        panel.line("", middles(nation), nation["value"], _INDIA, marked=False)
        poor = code in own and flagged(own[code], "poor_fit").any()
        name = textwrap.fill(names[code], 17) + " †" * bool(poor)
        sheet.canvas.text((left, bottom + _PANEL[1] + 3), name, up="bottom", size=6)
        if code in own:
            _state(panel, own[code], y.limits)
        else:
            panel.note("Left out", 0.5, 0.85)
    return sheet.finish(
        "Blue is the state, with its 90% interval, and grey is India. All panels have the same",
        "scales, at which wide intervals are cut. An open dot is a period for which the state has",
        "no SRS figure of its own.",
        "† The model fits this state's sources poorly." * bool(flagged(rows, "poor_fit").any()),
        STAND_INS * bool((rows["basis"] == "printed").any()),
    )


def _state(panel: Panel, rows: pd.DataFrame, limits: tuple[float, float]) -> None:
    x, borrowed = middles(rows), flagged(rows, "no_srs", r"srs_shared\w*")
    lower, upper = (np.clip(rows[bound], *limits) for bound in ("lower", "upper"))
    panel.band(x, lower, upper, f"{_STATE.colour}33")
    panel.line("", x, rows["value"], _STATE, marked=False)
    panel.dots(x[borrowed], rows["value"][borrowed], _STATE.colour, 2.4, hollow=True)
