"""Every state's series in a small panel, laid out roughly as on the map."""

import textwrap
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from india_series.names import INDICATORS
from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.page import STAND_INS, WIDTH, Sheet
from india_series.publish.figures.panel import Panel, Scale
from india_series.publish.figures.style import BLUE, GREY
from india_series.publish.rates import flagged, last_census, middles, of
from india_series.publish.tiles import COLUMNS, ROWS, tile_places

_PLACES = tile_places("2011")
_LEFT = 24
_CELL, _PANEL = ((WIDTH - _LEFT - 2) / COLUMNS, 74), (52, 46)
_STATE, _INDIA = replace(BLUE, dashes="-", width=1.2), replace(GREY, colour="#888888")
_DRAWN = ("middle", "value", "lower", "upper", "borrowed", "poor")


def by_state(
    indicator: str, states: pd.DataFrame, india: pd.DataFrame, left_out: pd.DataFrame
) -> Canvas:
    rows, nation = of(states, indicator), of(india, indicator)
    first, last = (rows["start"].min(), rows["end"].max()) if len(rows) else (1971, 2011)
    nation = nation[(nation["start"] >= first) & (nation["end"] <= last)]
    title = f"{INDICATORS[indicator]} by state, {first}-{last} ({nation['unit'].iloc[0]})"
    sheet = Sheet(title, ROWS * _CELL[1] + 4)
    values = [*rows["value"], *nation["value"]]
    x = Scale(0, 2, (first, last), marked=range(first + 9, last, 20))
    y = Scale(0.1, 4, seen=[min(values), max(values)])
    y.limits = max(y.ends()[0], 0), y.ends()[1]
    rows = rows.assign(
        middle=middles(rows),
        borrowed=flagged(rows, "no_srs", r"srs_shared\w*"),
        poor=flagged(rows, "poor_fit"),
    )
    columns = {name: rows[name].to_numpy() for name in _DRAWN}
    own = {
        code: {name: values[at] for name, values in columns.items()}
        for code, at in rows.groupby("area_code").indices.items()
    }
    national, counted = (middles(nation).tolist(), nation["value"].tolist()), last_census(nation)
    names = dict(pd.concat([left_out, rows])[["area_code", "area"]].to_numpy())
    for code in sorted(_PLACES.keys() & names.keys()):
        row, column = _PLACES[code]
        left, bottom = _LEFT + column * _CELL[0], sheet.top - (row + 1) * _CELL[1] + 10
        sheet.panels.append(panel := Panel(sheet.canvas, (left, bottom), _PANEL))
        panel.x, panel.y, panel.label_size = x, y, 5.5
        panel.numbered = [
            place not in _PLACES.values() for place in ((row + 1, column), (row, column - 1))
        ]
        panel.line("", *national, _INDIA, marked=False)
        if counted < last:
            panel.level(counted, upright=True)
        poor = code in own and own[code]["poor"].any()
        name = textwrap.fill(names[code] + "\N{NO-BREAK SPACE}†" * bool(poor), 17)
        sheet.canvas.text((left, bottom + _PANEL[1] + 3), name, up="bottom", size=6)
        if code in own:
            _state(panel, own[code], y.limits)
        else:
            panel.note("Left out", 0.5, 0.85)
    return sheet.finish(
        "Blue is the state, with its 90% interval, and grey is India. All panels have the same",
        "scales, at which wide intervals are cut. An open dot is a period for which the state has",
        "no SRS figure of its own.",
        f"The upright line is the last census, of {counted}." * bool(counted < last),
        "† The model fits this state's sources poorly." * bool(rows["poor"].any()),
        STAND_INS * bool((rows["basis"] == "printed").any()),
    )


def _state(panel: Panel, rows: dict[str, Any], limits: tuple[float, float]) -> None:
    x, borrowed = rows["middle"], rows["borrowed"]
    lower, upper = (np.clip(rows[bound], *limits) for bound in ("lower", "upper"))
    panel.band(x, lower, upper, f"{_STATE.colour}33")
    panel.line("", x, rows["value"], _STATE, marked=False)
    panel.dots(x[borrowed], rows["value"][borrowed], _STATE.colour, 2.4, hollow=True)
