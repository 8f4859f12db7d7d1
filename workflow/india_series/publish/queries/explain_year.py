"""Show how one figure of the panel follows from its five-year period and the SRS's single years."""

import textwrap
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from india_series.districts.counts import LAST_CENSUS
from india_series.errors import InputError
from india_series.geography.areas import INDIA, areas, state_of
from india_series.names import ASKED, INDICATORS, period_label
from india_series.panel.events import BIRTHS, CHILD_DEATHS, DEATHS
from india_series.panel.movement import MEASURES
from india_series.panel.opening import open_panel, stored_yearly
from india_series.panel.places import Place, places_of
from india_series.panel.querying import Panel
from india_series.panel.questions import NEXT_CENSUS, UNITS
from india_series.panel.yearly import Yearly
from india_series.publish.queries.get import notes, shown
from india_series.publish.queries.influence import explain_reconstructed
from india_series.storage.tables import read_metadata

Row = dict[Any, Any]
_OF_PEOPLE = ("population", "sex_ratio", "median_age", "share_under_15", "share_60_plus")
# The SRS's yearly rates that move a figure. Those not listed follow the death rate and the IMR.
_MOVED_BY = {
    **dict.fromkeys(["tfr", "cbr", "births", "fertility"], (BIRTHS,)),
    **dict.fromkeys(["imr", "q5"], (CHILD_DEATHS,)),
    **dict.fromkeys(["cdr", "deaths"], (DEATHS,)),
    **dict.fromkeys(["net_migrants", "sex_ratio_at_birth"], ()),
    "growth_rate": (BIRTHS, DEATHS),
}
_BY_PERIOD = {"fertility": "tfr", **dict.fromkeys(["mx", "qx", "lx", "Lx", "ex"], "e0")}


def explain_year(
    indicator: str, year: str, sex: str, area: str, ages: str | None, results: Path, whole: bool
) -> str:
    """Unless it is to be `whole`, what moved the year's period is left for the caller to give."""
    panel, (place,) = open_panel(results), places_of(area)
    table = panel.get(indicator, area, year, sex, ages)
    if len(table) > 1:
        raise InputError(f"explain takes one year of {indicator}, such as {table['year'].iloc[0]}")
    (row,) = table.to_dict("records")
    name = row["indicator"]
    value, lower, upper = (shown(name, row[column]) for column in ("value", "lower", "upper"))
    about = [ASKED[name], row["sex"], *[f"ages {row['ages']}"] * bool(row["ages"]), place.name]
    lines = [f"{', '.join(about)}, {row['year']}, in the panel: {value} {UNITS[name]}"]
    lines += [f"90% interval {lower} to {upper}", *notes(table, results), ""]
    yearly = stored_yearly(results, read_metadata(results / "panel/indicators.parquet")["until"])
    if name == NEXT_CENSUS:
        lines += _count(panel, place, row)
    elif place.districts:
        lines += _district(panel, place, row)
    elif name in _OF_PEOPLE:
        lines += _people(panel, yearly, place, row)
    else:
        lines += [*_rate(panel, yearly, place, row), *whole * _period(yearly, place, row, results)]
    return "\n".join(lines).rstrip()


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(text, 100)


def _aligned(rows: list[tuple[str, str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return (f"  {label:<{widths[0]}}  {figure:>{widths[1]}}" for label, figure in rows)


def _values(panel: Panel, row: Row, **changes: Any) -> "pd.Series[float]":
    asked = {key: row[key] for key in ("indicator", "year", "sex")}
    asked |= {"area": row["area_code"], "ages": row["ages"] or None}
    return panel.get(**asked | changes).set_index("year")["value"]


def _count(panel: Panel, place: Place, row: Row) -> Iterator[str]:
    people = _values(panel, row, indicator="population", year=None)
    yield from _wrapped(
        f"The count is the population of {place.name} on the census's date, times the share of it "
        "that such a census counts, going by the earlier censuses' errors."
    )
    near = people[people.index.isin([row["year"] - 1, row["year"]])]
    yield from _aligned([(f"people on 1 July {at}", f"{n:,.0f}") for at, n in near.items()])


def _district(panel: Panel, place: Place, row: Row) -> Iterator[str]:
    state = areas()[state_of(place.districts[0].code, "today")]
    years = sorted({LAST_CENSUS, row["year"]})
    own, whole = (_values(panel, row, area=each, year=years) for each in (place.code, state.code))
    yield from _wrapped(
        f"A district's people and births are shares of its state's. They start from the census of "
        f"{LAST_CENSUS}, and move with the district's own cohorts and its past growth."
    )
    yield from _aligned(
        [
            (f"{name}, {year}", shown(row["indicator"], values[year]))
            for year in years
            for name, values in ((place.name, own), (state.name, whole))
        ]
    )


def _censuses(yearly: Yearly, place: Place) -> dict[int, float]:
    """The fitted counts of just this place, by year."""
    reports = yearly.events(place.units[0])[0].histories.reports
    assert reports is not None
    counts = reports[reports["used"] & (reports["measure"] == "population")]
    counts = counts[counts["units"].isin(["+".join(sorted(place.units)), *place.units])]
    found = {}
    for year, rows in counts.groupby("year"):
        totals = rows[rows["age"].isna()]
        if set("+".join(rows["units"]).split("+")) == set(place.units):
            found[int(str(year))] = float((totals if len(totals) else rows)["value"].sum())
    return found


def _people(panel: Panel, yearly: Yearly, place: Place, row: Row) -> Iterator[str]:
    year, known = row["year"], place.years(yearly)
    censuses = {at: count for at, count in _censuses(yearly, place).items() if at in known}
    start = max((at for at in censuses if at <= year), default=known.start)
    everyone = {"sex": "both", "ages": None, "year": range(start, year + 1)}
    people = _values(panel, row, indicator="population", **everyone)
    rows = (
        [(f"counted by the census of {start}", f"{censuses[start]:,.0f}")]
        if start in censuses
        else []
    )
    rows.append((f"estimated for 1 July {start}, with those not counted", f"{people[start]:,.0f}"))
    if year > start:
        for name, sign in (("births", 1), ("deaths", -1), ("net_migrants", 1)):
            events = sign * np.trapezoid(_values(panel, row, indicator=name, **everyone))
            rows.append((f"{ASKED[name].lower()} since then", f"{events:+,.0f}"))
        rows.append((f"on 1 July {year}", f"{people[year]:,.0f}"))
    yield f"The whole population of {place.name}:"
    yield from _aligned(rows)
    yield ""
    yield from _wrapped(
        "Each year's births are followed as a cohort, which gives the ages. To see what the flows "
        f"rest on, explain births, deaths or net_migrants for {year}."
    )


def _rate(panel: Panel, yearly: Yearly, place: Place, row: Row) -> Iterator[str]:
    year, known = row["year"], place.years(yearly)
    start = year - (year - known.start + 1) % 5
    near = _values(panel, row, year=[at for at in range(start, start + 5) if at in known])
    yield from _wrapped(
        f"The year is read off a smooth curve that keeps the totals of each five-year period, and "
        f"then moves as the SRS shows. The years of {period_label(start, start + 5)} are:"
    )
    yield from _aligned([(str(at), shown(row["indicator"], x)) for at, x in near.items()])
    for unit in place.units:
        events, area = yearly.events(unit)
        at = year - events.years.touched.start
        for measure in _MOVED_BY.get(row["indicator"], (DEATHS, CHILD_DEATHS)):
            rate, reported = (
                INDICATORS[MEASURES[measure]].lower(),
                events.reported[area, measure, at],
            )
            seen = f"has no {rate}" if np.isnan(reported) else f"gives {reported:g} as the {rate}"
            share = events.likeliest.share[area, at, :, measure].mean()
            yield from _wrapped(
                f"The SRS {seen} of {areas()[unit].name} in {year}. As far as its samples can "
                f"tell, that rate lay {100 * share:+z.1f}% from its trend."
            )


def _period(yearly: Yearly, place: Place, row: Row, results: Path) -> list[str]:
    """The fit's account of the period, or of its last one if the year's was carried on from it."""
    name = _BY_PERIOD.get(row["indicator"]) or row["indicator"]
    sex = "both" if name in ("tfr", "imr") else row["sex"]
    start = row["year"] - (row["year"] - place.years(yearly).start + 1) % 5
    codes = dict.fromkeys(INDIA if u == INDIA else state_of(u, "2011") for u in place.units)
    lines = []
    for code in codes:
        for period in range(start, place.years(yearly).start - 2, -5):
            with suppress(InputError):
                text = explain_reconstructed(name, str(period), sex, code, results)
                lead = (
                    "The period" if period == start else "The forecast carries on from this period"
                )
                borders = ", on the borders of 2011" * (code != INDIA)
                lines += ["", f"{lead}{borders}:", text]
                break
    return lines
