"""Carry India's histories and the states' past their last figures."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np

from india_series.errors import InputError
from india_series.methods.checks import impossible_as_nan
from india_series.methods.threads import one_thread
from india_series.reconstruction.forecast.joining import joined
from india_series.reconstruction.forecast.national import india_onward
from india_series.reconstruction.forecast.subnational import states_onward
from india_series.reconstruction.model.histories import Histories, single_precision
from india_series.reconstruction.model.projection import History
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.forecast import ForecastPriors

Given = Mapping[str, Any]  # as from `settings.forecast.forecast_settings`


def carried_on(india: Histories, states: Histories, given: Given) -> tuple[Histories, Histories]:
    """Past and forecast together, to beyond both the end of `until` and the next census."""
    if len(states.periods) < 2:
        raise InputError(
            f"the states' figures end by {states.periods.stop}, and a forecast needs ten years"
        )
    priors, india = typed(ForecastPriors, given["priors"]), india.joint()
    last_year = max(given["until"], date.fromisoformat(given["next_census"]).year)
    periods = range(india.periods.stop, max(last_year, india.periods.stop) + 1, 5)
    with one_thread(), np.errstate(all="ignore"), impossible_as_nan():
        india = _followed_by(india, india_onward(india, periods, priors))
        return india, _followed_by(states, states_onward(india, states, priors))


def _followed_by(past: Histories, batch: History) -> Histories:
    """A forecast from a poor fit is poor too."""
    if not (batch.population > 0).all():
        raise InputError(
            f"forecast.priors: some draws are no possible population by {batch.periods.stop}. "
            "Lower the standard deviations that you raised, or set an earlier forecast.until"
        )
    flags = {
        (code, period): ("after_last_census",)
        + ("poor_fit",) * ("poor_fit" in past.flags.get((code, past.periods[-1]), ()))
        for code in past.codes
        for period in batch.periods
    }
    likeliest, draws = batch.changed(lambda x: x[0]), batch.changed(lambda x: x[1:])
    return joined(past, Histories(past.codes, likeliest, single_precision(draws), flags=flags))


def later_part(whole: Histories, first_year: int) -> Histories:
    """What is stored of a forecast, since its past is stored already."""
    flags = {key: flags for key, flags in whole.flags.items() if key[1] >= first_year}
    later = whole.between(first_year, whole.periods.stop)
    return replace(later, flags=flags, reports=None, shocks={})
