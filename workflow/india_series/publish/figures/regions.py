"""States in rank, and the spread of their districts."""

import pandas as pd

from india_series.publish.areas import area_names, state_codes
from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.page import Page
from india_series.publish.figures.panel import Panel
from india_series.publish.figures.style import BLUE, GREY, OURS

# In order of preference. Between areas, widowhood ranks remarriage and two censuses migration.
_MEASURES = {
    ("tfr", "both", "reverse_survival"): ("Total fertility rate", "Births per woman"),
    ("smam", "female", "hajnal"): ("Age at marriage", "Women's SMAM, years"),
    ("q5", "both", "children_surviving"): ("Under-five mortality", "Per 1,000 births"),
    ("e20", "female", "orphanhood"): ("Women's e20", "Years, from orphanhood"),
    ("whipple", "both", "age_heaping"): ("Age heaping", "Whipple's index"),
    ("population", "both", "enumerated"): ("Population", "Persons"),
}
_DOUBTS = "small_counts|outside_model_tables|poor_state_fit|identical_sexes|implausible_answers"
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


def _name_rows(panel: Panel, names: list[str]) -> None:
    panel.y.names = [x if len(x) <= _LONGEST_NAME else f"{x[: _LONGEST_NAME - 1]}…" for x in names]
    panel.label_size = 6.5


def _dots(panel: Panel, rows: pd.DataFrame, heights: list[int], size: float, colour: str) -> None:
    panel.dots(rows["value"], heights, colour, size, hollow=rows["flags"].str.contains(_DOUBTS))


def _notes(measures: list[Measure], rows: int) -> list[str]:
    if not measures:
        return ["The files give no such estimates for rural and urban parts together."]
    censuses = sorted({census for _, table in measures for census in table["census"]})
    drawn = {table["indicator"].iloc[0] for _, table in measures}
    borrowed = any(table["flags"].str.contains("national_q5").any() for _, table in measures)
    return [
        f"Each area's latest census ({', '.join(map(str, censuses))}). Open dots are in doubt.",
        "Fertility is by reverse survival, for the ten years before it." * ("tfr" in drawn),
        "It takes India's child mortality where the area's was not given." * borrowed,
        f"Only the lowest and highest of {rows:,} are shown." * (rows > _MOST_ROWS),
    ]


def states(estimates: pd.DataFrame) -> Canvas:
    measures = _measures(estimates[estimates["level"] != "district"])
    return _ranking("States and countries, in rank", measures)


def _ranking(heading: str, measures: list[Measure]) -> Canvas:
    count = max((len(rows) for _, rows in measures), default=0)
    page = _page(heading, measures, count)
    for (title, unit), rows in measures:
        ranked = _ends(rows.sort_values(["value", "area_code"]))
        panel = page.panel(title, unit, "")
        at = list(range(len(ranked)))
        panel.segments(ranked["lower"], at, ranked["upper"], at, GREY)
        _dots(panel, ranked, at, 3.8, OURS.colour)
        _name_rows(panel, ranked["area"].tolist())
    bounded = any(rows["lower"].notna().any() for _, rows in measures)
    return page.finish(*_notes(measures, count), "Lines are 90% intervals." * bounded)


def districts(estimates: pd.DataFrame) -> Canvas:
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
        panel = page.panel(title, unit, "")
        _dots(panel, shown, shown["state"].map(heights).tolist(), 2.3, BLUE.colour)
        medians, at = ranked["value"], pd.RangeIndex(len(ranked))
        panel.segments(medians, at - 0.4, medians, at + 0.4, OURS)
        _name_rows(panel, [names.get(state, state) or "No state given" for state in heights])
    return page.finish(*_notes(measures, count))
