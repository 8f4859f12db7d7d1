"""Predict the SRS's life tables of the states from a fit that leaves them out."""

from collections.abc import Sequence

import pandas as pd

from india_series.methods.threads import one_thread
from india_series.readers.states.figures import StateFigures
from india_series.reconstruction.model.diagnostics import fit_table
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.states.estimating import estimate_states
from india_series.reconstruction.states.nation import Nation
from india_series.settings.priors.states import StatePriors
from validation.reconstruction.markdown import markdown

_JUDGED = [(measure, sex) for measure in ("e0", "e5") for sex in ("male", "female")]
_PERIOD = 2006


def predictions(
    figures: StateFigures, nation: Nation, priors: StatePriors, leave_out: Sequence[str]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The tables of 2006-10 beside the fitted rates, and all that was left out as in `fit`."""
    with one_thread():
        found, _ = estimate_states(figures, nation, leave_out, priors)
        unused = pd.concat(fit_table(each.fit, each.group.areas) for each in found)
    india = found[0].nation
    at = india.periods.index(_PERIOD)
    fitted = {
        (code, *key): value
        for each in found
        for key in _JUDGED
        for (code, _), value in zip(
            each.group.areas, indicator(each.fit.history, *key)[:, at], strict=True
        )
    }
    gaps = {
        (rate.measure, rate.sex): rate.value
        - indicator(india.history, rate.measure, rate.sex)[0, at]
        for rate in india.rates
        if rate.period == _PERIOD
    }
    rows = [
        (rate.measure, rate.sex, rate.value, fitted[key], gaps[key[1:]])
        for rate in figures.rates
        if rate.period == _PERIOD and (key := (rate.state, rate.measure, rate.sex)) in fitted
    ]
    columns = ["measure", "sex", "srs", "fitted", "gap"]
    return pd.DataFrame(rows, columns=columns), unused[~unused["used"]]


def _errors(rows: pd.DataFrame, estimate: "pd.Series[float]") -> list[str]:
    means = (estimate - rows["srs"]).abs().groupby([rows["measure"], rows["sex"]]).mean()
    return [f"{means[key]:.2f}" for key in _JUDGED]


def left_out_tables(figures: StateFigures, nation: Nation, priors: StatePriors) -> str:
    errors: list[list[str]] = []
    held = []
    for name, leave_out in {
        "Without the life tables": ["srs_life_tables"],
        "Without infant mortality too": ["srs_life_tables", "srs_imr"],
        "From the censuses alone": ["srs"],
    }.items():
        rows, unused = predictions(figures, nation, priors, leave_out)
        if not errors:
            errors.append([f"{name}, as published in `rates`", *_errors(rows, rows["fitted"])])
        errors.append([f"{name}, with India's gap", *_errors(rows, rows["fitted"] + rows["gap"])])
        held.append(_held(name, unused[unused["source"].str.startswith("srs")]))
    for name, source, its_rows in (
        ("Without the census of 1991", "census_1991", "year == 1991"),
        ("Of 2011", "census_2011", "year == 2011"),
        ("Without birth rates", "srs_cbr", "source == 'srs_cbr'"),
        ("Without death rates", "srs_cdr", "source == 'srs_cdr'"),
    ):
        unused = predictions(figures, nation, priors, [source])[1]
        held.append(_held(name, unused.query(its_rows)))
    by_figure = rows.groupby(["measure", "sex"])
    errors.append(
        ["The states' mean, given to all", *_errors(rows, by_figure["srs"].transform("mean"))]
    )
    gaps = by_figure["gap"].first()
    errors.append(["India's gap: its SRS less its fit", *(f"{gaps[key]:+.2f}" for key in _JUDGED)])
    heads = ["Mean absolute error, years", "e0, men", "e0, women", "e5, men", "e5, women"]
    return "\n\n".join(
        [
            f"The life tables of 2006-10, in {by_figure.size().max()} states.",
            markdown(heads, errors),
            markdown(["Left out", "Figures", "Inside their 90% intervals, %"], held),
        ]
    )


def _held(name: str, unused: pd.DataFrame) -> list[object]:
    inside = unused["observed"].between(unused["lower"], unused["upper"])
    return [name, len(unused), f"{100 * inside.mean():.0f}"]
