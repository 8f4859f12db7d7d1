"""States in rank, and the spread of their districts."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from india_series.publish.areas import area_names, state_codes
from india_series.publish.figures.page import Page
from india_series.publish.figures.style import BLUE, OURS, SHADE

# In order of preference. Widowhood is left out: between areas it ranks remarriage.
_MEASURES = {
    ("tfr", "both", "child_woman_ratio"): ("Total fertility rate", "Births per woman"),
    ("smam", "female", "hajnal"): ("Age at marriage", "Women's SMAM, years"),
    ("e5", "female", "preston_bennett"): ("Women's e5", "Years, by Preston-Bennett"),
    ("q5", "both", "children_surviving"): ("Under-five mortality", "Per 1,000 births"),
    ("e20", "female", "orphanhood"): ("Women's e20", "Years, from orphanhood"),
    ("whipple", "both", "age_heaping"): ("Age heaping", "Whipple's index"),
    ("population", "both", "enumerated"): ("Population", "Persons"),
}
_DOUBTS = "small_counts|unusual_growth|methods_disagree|outside_model_tables"
_MOST_ROWS = 80
_LONGEST_NAME = 30
Measure = tuple[tuple[str, str], pd.DataFrame]


def _measures(estimates: pd.DataFrame) -> list[Measure]:
    """The first two measures that these areas have, each at the area's latest census."""
    whole = estimates[(estimates["residence"] == "total") & estimates["value"].notna()]
    groups = dict(list(whole.groupby(["indicator", "sex", "method"])))
    return [
        (names, groups[key].sort_values("census").drop_duplicates("area_code", keep="last"))
        for key, names in _MEASURES.items()
        if key in groups
    ][:2]


def _page(title: str, measures: list[Measure], rows: int) -> Page:
    height = 0.145 * min(max(rows, 6), _MOST_ROWS)
    return Page(title, columns=max(len(measures), 1), height=height, left=1.8)


def _ends(ranked: pd.DataFrame) -> pd.DataFrame:
    """All the rows that fit, or else the lowest and the highest."""
    half = _MOST_ROWS // 2
    return ranked if len(ranked) <= _MOST_ROWS else pd.concat([ranked[:half], ranked[-half:]])


def _name_rows(axes: Axes, names: list[str]) -> None:
    short = [x if len(x) <= _LONGEST_NAME else f"{x[: _LONGEST_NAME - 1]}…" for x in names]
    axes.set_yticks(range(len(names)), short, size=6.5)
    axes.set(ylim=(-0.7, len(names) - 0.3), axisbelow=True)
    axes.tick_params(axis="y", length=0)
    axes.grid(axis="y", color=SHADE, linewidth=0.4)


def _dots(axes: Axes, rows: pd.DataFrame, heights: list[int], size: float, colour: str) -> None:
    faces = np.where(rows["flags"].str.contains(_DOUBTS), "white", colour).tolist()
    axes.scatter(rows["value"], heights, size, faces, edgecolors=colour, linewidths=0.6, zorder=3)


def _notes(measures: list[Measure], rows: int) -> list[str]:
    if not measures:
        return ["The files give no such estimates for rural and urban parts together."]
    censuses = sorted({census for _, table in measures for census in table["census"]})
    borrowed = any(table["flags"].str.contains("national_q5").any() for _, table in measures)
    return [
        f"Each area's latest census ({', '.join(map(str, censuses))}). Open dots are in doubt.",
        "Fertility takes India's child mortality where the area's was not given." * borrowed,
        f"Only the lowest and highest of {rows:,} are shown." * (rows > _MOST_ROWS),
    ]


def states(estimates: pd.DataFrame) -> Figure:
    measures = _measures(estimates[estimates["level"] != "district"])
    return _ranking("States and countries, in rank", measures)


def _ranking(heading: str, measures: list[Measure]) -> Figure:
    count = max((len(rows) for _, rows in measures), default=0)
    page = _page(heading, measures, count)
    for (title, unit), rows in measures:
        ranked = _ends(rows.sort_values(["value", "area_code"]))
        axes = page.panel(title, unit, "").axes
        _dots(axes, ranked, list(range(len(ranked))), 14, OURS.colour)
        _name_rows(axes, ranked["area"].tolist())
    return page.finish(*_notes(measures, count))


def districts(estimates: pd.DataFrame) -> Figure:
    estimates = estimates.assign(state=state_codes(estimates))
    names = area_names(estimates)
    measures = _measures(estimates[estimates["level"] == "district"])
    count = max((rows["state"].nunique() for _, rows in measures), default=0)
    if count == 1:  # then there is room to name them
        return _ranking("Districts, in rank", measures)
    page = _page("Districts within each state, ranked by their median", measures, count)
    for (title, unit), rows in measures:
        ranked = _ends(rows.groupby("state")[["value"]].median().sort_values(["value", "state"]))
        heights = {state: height for height, state in enumerate(ranked.index)}
        shown = rows[rows["state"].isin(heights)]
        axes = page.panel(title, unit, "").axes
        _dots(axes, shown, shown["state"].map(heights).tolist(), 5, BLUE.colour)
        axes.plot(ranked["value"], range(len(ranked)), "|", color=OURS.colour, ms=8, zorder=4)
        _name_rows(axes, [names.get(state, state) or "No state given" for state in heights])
    return page.finish(*_notes(measures, count))
