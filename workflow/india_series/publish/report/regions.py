"""The part on the user's areas: what stands out, and the summary as a table."""

from typing import Any

import pandas as pd

from india_series.names import period_label
from india_series.publish.areas import area_names, state_codes, with_heaping
from india_series.publish.rates import flagged
from india_series.publish.report.tabulating import Row, Table, entry, with_notes
from india_series.publish.tables.cells import Entry

_KEY = ["area_code", "residence", "census"]
_WHO = {"area": "Area", "state": "State", "residence": "Residence", "census": "Census"}
# Each column's heading and decimal places.
_FIGURES = {
    "tfr": ("TFR", 2),
    "cbr": ("Birth rate", 1),
    "girls_per_1000_boys": ("Girls per 1,000 boys", 0),
    "smam_female": ("Age at marriage, women", 1),
    "smam_male": ("Age at marriage, men", 1),
    "whipple": ("Whipple's index", 0),
    "population": ("Population", 0),
    "children_surviving": ("q5 from children surviving", 0),
    "orphanhood": ("Women's e20 from orphanhood", 1),
}
_SURVEYS = {"children_surviving": ("q5", "both"), "orphanhood": ("e20", "female")}
_DOUBTS = ("small_counts", "poor_state_fit", "identical_sexes")


def regions_part(
    summary: pd.DataFrame, estimates: pd.DataFrame, meanings: dict[str, str]
) -> dict[str, Any]:
    rows, names = _with_surveys(with_heaping(summary, estimates), estimates), area_names(summary)
    rows["state"] = state_codes(rows).map(lambda code: names.get(code, code))
    present = [name for name in _FIGURES if rows[name].notna().any()]
    cells: list[list[str | Entry]] = [
        [
            *(str(row[name]) for name in _WHO),
            *(_figure(row, name) for name in present),
            row["level"],
            row["area_code"],
        ]
        for row in rows.to_dict("records")
    ]
    headings = [*_WHO.values(), *(_FIGURES[name][0] for name in present), "Level", "Code"]
    return {
        "findings": _findings(rows),
        "table": with_notes(Table(headings, cells), len(_WHO), rows["flags"].tolist(), meanings),
        "levels": rows.groupby("level")["area_code"].nunique().to_dict(),
    }


def _with_surveys(rows: pd.DataFrame, estimates: pd.DataFrame) -> pd.DataFrame:
    for method, (indicator, sex) in _SURVEYS.items():
        own = estimates[estimates["method"] == method]
        own = own[(own["indicator"] == indicator) & (own["sex"] == sex)]
        found = rows[_KEY].merge(own, "left", on=_KEY)
        rows[method], rows["flags"] = (
            found["value"],
            rows["flags"] + ";" + found["flags"].fillna(""),
        )
    return rows


def _figure(row: Row, name: str) -> Entry:
    bounds = (row["tfr_lower"], row["tfr_upper"]) if name == "tfr" else ()
    return entry(row[name], _FIGURES[name][1], *bounds)


def _findings(rows: pd.DataFrame) -> list[str]:
    """Of the districts, or failing any of the states, at the latest census."""
    whole = rows[rows["residence"] == "total"]
    level = next((x for x in ("district", "state") if (whole["level"] == x).any()), "country")
    whole = whole[whole["level"] == level]
    whole = whole[whole["census"] == whole["census"].max()]
    sound = whole[~flagged(whole, *_DOUBTS)]
    sentences = []
    for name, words in (
        ("tfr", "Total fertility in {decade}"),
        ("girls_per_1000_boys", "Girls per 1,000 boys"),
        ("smam_female", "Women's mean age at marriage"),
    ):
        if len(known := sound.dropna(subset=name).sort_values(name)) > 1:
            low, high = known.iloc[[0, -1]].to_dict("records")
            what = words.format(decade=period_label(low["census"] - 10, low["census"]))
            sentences.append(f"{what} ran from {_in_words(low, name)} to {_in_words(high, name)}.")
    if not sentences:
        return []
    areas = "countries" if level == "country" else f"{level}s"
    aside = len(whole) - len(sound)
    return [
        f"Your files give {len(whole):,} {areas} in {whole['census'].iloc[0]}.",
        *sentences,
        *[f"These ranges leave aside {aside:,} whose counts are small or in doubt."] * bool(aside),
    ]


def _in_words(row: Row, name: str) -> str:
    shown = _figure(row, name)
    interval = f" ({shown.interval})" if shown.interval else ""
    return f"{shown.value}{interval} in {', '.join(filter(None, [row['area'], row['state']]))}"
