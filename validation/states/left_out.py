"""Predict the SRS's life tables of the states, and other sources, from fits that leave them out."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from india_series.methods.threads import one_thread
from india_series.readers.states.figures import StateFigures
from india_series.reconstruction.model.diagnostics import fit_table
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.states.estimating import GroupEstimate, estimate_states
from india_series.reconstruction.states.nation import Nation
from india_series.settings.priors.states import StatePriors
from validation.reconstruction.markdown import markdown

_JUDGED = [(measure, sex) for measure in ("e0", "e5") for sex in ("male", "female")]
WITHHELD = 2006  # these tables had no part in setting the priors
_FIRST_TABLES = 1996


def fitted_without(
    figures: StateFigures, nation: Nation, priors: StatePriors, leave_out: Sequence[str]
) -> list[GroupEstimate]:
    with one_thread():
        return estimate_states(figures, nation, leave_out, priors)[0]


def unused(found: Sequence[GroupEstimate]) -> pd.DataFrame:
    """All that was left out, as in `fit`."""
    with one_thread():
        return pd.concat(fit_table(each.fit, each.group.areas) for each in found).query("not used")


def expectancies(
    figures: StateFigures, found: Sequence[GroupEstimate], period: int
) -> pd.DataFrame:
    """The SRS's beside the fitted ones, with India's and with what the regression takes."""
    nation, at = found[0].nation, found[0].nation.periods.index(period)
    homes = {code: (each, i) for each in found for i, (code, _) in enumerate(each.group.areas)}
    known = {rate.key: rate.value for rate in (*figures.rates, *nation.rates)}
    rows = []
    for rate in figures.rates:
        if rate.period == period and (key := (rate.measure, rate.sex)) in _JUDGED:
            history = homes[rate.state][0].fit.history.together([homes[u][1] for u in rate.units])
            crude = [known.get((rate.key[0], name, "both", period)) for name in ("imr", "cdr")]
            ours = [indicator(each, *key)[0, at] for each in (history, nation.history)]
            rows.append([*key, rate.value, known[("00", *key, period)], *ours, *crude])
    columns = ["measure", "sex", "srs", "india_srs", "fitted", "india_fitted", "imr", "cdr"]
    table = pd.DataFrame(rows, columns=columns)
    return table.assign(gap=table["india_srs"] - table["india_fitted"])


def regression(rows: pd.DataFrame) -> "pd.Series[float]":
    """Each state's from the other states' line on infant mortality and the death rate."""
    predicted = pd.Series(np.nan, rows.index)
    for _, alike in rows.groupby(["measure", "sex"]):
        terms = alike[["imr", "cdr"]].assign(one=1.0).astype(float)
        for row in alike.index:
            slopes = np.linalg.lstsq(terms.drop(row), alike["srs"].drop(row))[0]
            predicted[row] = terms.loc[row] @ slopes
    return predicted


def errors(rows: pd.DataFrame, estimate: "pd.Series[float]") -> list[float]:
    means = (estimate - rows["srs"]).abs().groupby([rows["measure"], rows["sex"]]).mean()
    return [means[key] for key in _JUDGED]


def lead_kept(rows: pd.DataFrame) -> float:
    """The slope of a state's fitted lead over India in e0 on its lead in the SRS."""
    e0 = rows[rows["measure"] == "e0"]
    return float(np.polyfit(e0["srs"] - e0["india_srs"], e0["fitted"] - e0["india_fitted"], 1)[0])


def left_out_tables(figures: StateFigures, nation: Nation, priors: StatePriors) -> Iterator[str]:
    def without(*names: str) -> list[GroupEstimate]:
        return fitted_without(figures, nation, priors, names)

    no_tables, no_srs = without("srs_life_tables"), without("srs")
    rows, censuses = (expectancies(figures, each, WITHHELD) for each in (no_tables, no_srs))
    estimates = {
        "Ours without any life table, as in `rates`": rows["fitted"],
        "The same, plus India's gap": rows["fitted"] + rows["gap"],
        "A regression on infant mortality and the death rate": regression(rows),
        "Ours from the censuses alone, plus India's gap": censuses["fitted"] + rows["gap"],
        "The states' mean, given to all": rows.groupby(["measure", "sex"])["srs"].transform("mean"),
        "India's gap itself": rows["srs"] + rows["gap"],
    }
    yield markdown(
        ["Mean absolute error, years", "e0, men", "e0, women", "e5, men", "e5, women"],
        [[name, *(f"{e:.2f}" for e in errors(rows, each))] for name, each in estimates.items()],
    )
    early = without(*(f"srs_life_tables_{year}" for year in range(_FIRST_TABLES, 2011, 5)))
    yield markdown(
        ["The life tables fitted", "Share of the states' leads in e0 that is kept in 1996-2001"],
        [
            [name, f"{lead_kept(expectancies(figures, each, _FIRST_TABLES)):.2f}"]
            for name, each in (("Those from 2011", early), ("None", no_tables))
        ],
    )
    left = {
        "The life tables": unused(no_tables).query("source != 'census_total'"),
        "Birth rates": unused(without("srs_cbr")).query("source == 'srs_cbr'"),
        "Death rates": unused(without("srs_cdr")).query("source == 'srs_cdr'"),
        "The census of 1991": unused(without("census_1991")).query("year == 1991"),
        "The census of 2011": unused(without("census_2011")).query("year == 2011"),
        "All of the SRS": unused(no_srs).query("source != 'census_total'"),
    }
    yield markdown(
        ["Left out", "Figures", "Inside the 90% intervals of `fit`, %"],
        [[name, len(each), f"{100 * held(each):.0f}"] for name, each in left.items()],
    )


def held(fit: pd.DataFrame) -> float:
    return float(fit["observed"].between(fit["lower"], fit["upper"]).mean())
