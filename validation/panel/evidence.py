"""The panel's single years and ages beside Sprague's multipliers, on simulated countries."""

import argparse
from collections.abc import Iterator

import numpy as np
import pandas as pd

from india_series.errors import collected_warnings
from india_series.geography.areas import INDIA
from india_series.methods.arrays import Array
from india_series.methods.threads import one_thread
from india_series.panel.calendars import FIVE_YEAR_GROUPS, SINGLE_AGES, Calendar
from india_series.panel.indicators import MEASURES, Asked
from india_series.panel.yearly import Yearly
from india_series.reconstruction.india.results import india_histories
from india_series.reconstruction.model.histories import JOINT_DRAWS, Histories, bounds
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.model.projection import STEP_DATE
from validation.panel import truth
from validation.panel.sprague import sprague
from validation.reconstruction.country import Country
from validation.reconstruction.markdown import markdown
from validation.reconstruction.simulated import reconstructed
from validation.states.regions import SHARES

_FIGURES = {"births": "Births", "deaths": "Deaths", "tfr": "TFR", "imr": "IMR", "e0": "e0"}
_AGES = {"0-4": slice(0, 5), "5-59": slice(5, 60), "60-79": slice(60, 80), "80-84": slice(80, 85)}
_BY_RATE = {"births": 0, "deaths": 1, "imr": 2}  # the SRS's rate that would share out each figure
_METHODS = ["Panel", "Sprague", "The SRS's years"]
_SMALL = 0.02  # of the country


def _by_sprague(histories: Histories, name: str, years: range) -> Array:
    """The periods' totals, or five times their rates, are split, and then moved to January."""
    totals = indicator(histories.likeliest, name)[0] * (1 if name in ("births", "deaths") else 5)
    from_march = sprague(totals)
    later = from_march[1:] + STEP_DATE * (from_march[:-1] - from_march[1:])
    return later[years.start - histories.periods.start - 1 :][: len(years)]


def _by_srs(smooth: Array, rates: Array, years: range) -> Array:
    """Sprague's years, each times the SRS's rate over his split of the SRS's five-year sums."""
    padded = np.append(rates, rates[-1])  # to the end of the last period
    ratios = padded / sprague(padded.reshape(-1, 5).sum(axis=1))
    return smooth * ratios[years.start - truth.SRS_YEARS.start :][: len(years)]


def _rows(figure: str, true: Array, draws: Array, found: dict[str, Array]) -> pd.DataFrame:
    interval = bounds(draws)
    held = (interval["lower"] <= true.ravel()) & (true.ravel() <= interval["upper"])
    errors = {name: np.ravel(100 * np.abs(each / true - 1)) for name, each in found.items()}
    return pd.DataFrame({"figure": figure, "held": 100.0 * held, **errors})


def judged(
    country: Country, yearly: Yearly, code: str, years: range, srs: Array | None = None
) -> Iterator[pd.DataFrame]:
    """Each figure's errors in per cent, and whether its interval holds the truth."""
    likeliest, draws = yearly.calendars(code, years=years)
    histories = yearly.histories([code])
    for name, true in truth.true_figures(country, years).items():
        value, drawn = (MEASURES[name].of(Asked(c, likeliest, "both")) for c in (likeliest, draws))
        found = {"Panel": value[0], "Sprague": _by_sprague(histories, name, years)}
        if srs is not None and name in _BY_RATE:
            found[_METHODS[2]] = _by_srs(found["Sprague"], srs[_BY_RATE[name]], years)
        yield _rows(_FIGURES[name], true, drawn, found).assign(year=years)
    yield from _ages(truth.true_people(country, years), likeliest, draws)


def _ages(true: Array, likeliest: Calendar, draws: Calendar) -> Iterator[pd.DataFrame]:
    """Sprague splits the panel's own five-year groups of each year, and cannot split the last."""
    single = np.eye(len(SINGLE_AGES))
    ours, drawn = likeliest.people(single)[0], draws.people(single)
    theirs = sprague(likeliest.people(FIVE_YEAR_GROUPS[:-1])[0])
    for label, ages in _AGES.items():
        found = {"Panel": ours[..., ages]}
        found |= {"Sprague": theirs[..., ages]} if ages.stop <= theirs.shape[-1] else {}
        yield _rows(f"Single ages {label}", true[..., ages], drawn[..., ages], found)


def from_true_periods(number: int) -> pd.DataFrame:
    """Only the step from periods to years is on trial."""
    random = np.random.default_rng([1942, number])
    federation = truth.EventfulFederation(random)
    rates = truth.sampled_rates(federation, random)
    yearly, years = Yearly(*truth.true_histories(federation, rates)), truth.SRS_YEARS[1:]
    kinds = ["Large regions" if share > _SMALL else "Small regions" for share in SHARES]
    each = [*federation.regions, federation.whole], [*truth.CODES, INDIA], [*kinds, "Country"]
    with one_thread():
        return pd.concat(
            rows.assign(area=kind)
            for region, code, kind, srs in zip(*each, rates, strict=True)
            for rows in judged(region, yearly, code, years, srs)
        )


def from_the_fit(number: int) -> pd.DataFrame:
    """From faulty censuses and a faulty SRS, through India's fit."""
    with one_thread(), collected_warnings():  # a flagged fit is judged like any other
        country, india = reconstructed(number)
        yearly = Yearly(india_histories(india, JOINT_DRAWS))
        return pd.concat(judged(country, yearly, INDIA, range(1942, 2025)))


def means(rows: pd.DataFrame, *keys: str) -> pd.DataFrame:
    columns = [name for name in (*_METHODS, "held") if name in rows]
    return rows.groupby(list(keys), sort=False)[columns].mean()


def _table(rows: pd.DataFrame, *keys: str) -> str:
    found = means(rows, *keys)
    heads = [*map(str.capitalize, keys), *found.columns[:-1], "90% intervals hold, %"]
    cells = [
        [*np.atleast_1d(key), *("" if np.isnan(x) else f"{x:.2f}" for x in errors), f"{held:.0f}"]
        for key, *errors, held in found.itertuples()
    ]
    return markdown(heads, cells)


def validate_panel(options: argparse.Namespace) -> None:
    if not (count := -(-options.populations // 10)):
        return
    rows = pd.concat(map(from_true_periods, range(count)))
    rows = pd.concat([rows[rows["area"] == "Country"], rows[rows["area"] != "Country"]])
    print(f"From the true periods of {count} simulated countries. Mean absolute errors, in %.\n")
    print(_table(rows, "area", "figure"), end="\n\n")
    about = rows[(rows["figure"] == "Deaths") & (rows["area"] != "Small regions")]
    about = about[about["year"].between(truth.PANDEMIC - 2, truth.PANDEMIC + 3)]
    print("Deaths about the pandemic, in the country and its large regions.\n")
    print(_table(about.astype({"year": int}), "year"), end="\n\n")
    print(f"Through the whole fit, in {count} simulated countries of 1942-2024.\n")
    print(_table(pd.concat(map(from_the_fit, range(count))), "figure"))
