"""What is kept of India's fit: its histories, and what it says of its sources."""

import pandas as pd

from india_series.errors import warn
from india_series.methods.threads import one_thread
from india_series.reconstruction.india.fit import INDIA, India
from india_series.reconstruction.india.passing_deaths import passing_in, yearly_excess
from india_series.reconstruction.india.sources import SRS_RATES, WEEKS, period_of
from india_series.reconstruction.model.diagnostics import errors_table, fit_table, influence_table
from india_series.reconstruction.model.histories import Histories, single_precision
from india_series.reconstruction.model.plausibility import flagged
from india_series.reconstruction.model.projection import STEP_DATE
from india_series.reconstruction.model.reports import reports_table, single_year

DRAWS = 2000


def india_histories(india: India, draws: int = DRAWS) -> Histories:
    """A poor fit is a warning and a flag, and so is an implausible period."""
    with one_thread():
        if complaint := india.complaint():
            warn(f"{complaint}. Check those figures, or name them in reconstruction.leave_out")
        drawn = single_precision(india.fit.draws(draws))
    periods = india.fit.history.periods
    flags = {
        (INDIA[0], start): ("after_last_census",)
        * (start + 5 + STEP_DATE > india.last_census + WEEKS)
        + ("poor_fit",) * bool(complaint)
        for start in periods
    }
    seen = india.fit.problem.observations
    fitted = {(each.measure, each.year) for each in seen if each.used}
    years = [
        single_year(
            str(rate), int(year), float(record.value), (rate, period_of(int(year))) in fitted
        )
        for (year, rate), record in india.records.table("srs").items()
        if rate in SRS_RATES and int(year) < periods.stop
    ]
    counts = [each for each in seen if each.measure == "population"]
    excess = yearly_excess(india.records, seen)
    shocks = {(INDIA[0], at): passing_in(range(at, at + 5), excess) for at in periods}
    histories = Histories(
        (INDIA[0],),
        india.fit.history.broadcast(),
        drawn,
        india.basis,
        flags,
        india.last_census,
        max((each.year for each in years if each.used), default=0),
        reports_table([*counts, *years], [INDIA[0]]),
        {key: shock for key, shock in shocks.items() if shock},
    )
    return flagged(histories, dict([INDIA]))


def india_diagnostics(india: India) -> dict[str, pd.DataFrame]:
    tables = {"fit": fit_table, "errors": errors_table, "influence": influence_table}
    with one_thread():
        return {name: table(india.fit, [INDIA]) for name, table in tables.items()}
