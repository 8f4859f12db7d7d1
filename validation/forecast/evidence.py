"""`./run validate --only forecast`."""

from argparse import Namespace
from collections.abc import Iterator

import numpy as np

from india_series.reconstruction.forecast.carrying import carried_on
from india_series.reconstruction.forecast.departures import fadings, past_departures
from india_series.reconstruction.in_memory import Fits
from india_series.settings.config import load_settings
from india_series.settings.forecast import forecast_settings
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.forecast import ForecastPriors
from validation.forecast import backtests, other_projections
from validation.forecast.trials import WITH_SRS, WITHOUT_SRS, tried
from validation.reconstruction.markdown import markdown


def _of_the_past() -> Iterator[str]:
    with_srs, without_srs = ([*map(tried, trials)] for trials in (WITH_SRS, WITHOUT_SRS))
    for label, outcomes in {"with the SRS": with_srs, "with no later SRS": without_srs}.items():
        yield backtests.share_table(label, outcomes, large=True)
        yield backtests.share_table(label, outcomes, large=False)
        yield backtests.count_table(label, outcomes)
        yield backtests.interval_table(label, outcomes)
    yield backtests.state_table(with_srs)
    yield backtests.un_table(with_srs[1], without_srs[1])


def _of_today() -> Iterator[str]:
    fits = Fits(load_settings())
    given = forecast_settings(fits.settings)
    priors = typed(ForecastPriors, given["priors"])
    learnt = fadings(past_departures(fits.india.joint(), fits.states, priors.memory), priors)
    yield markdown(
        ["Departure from India", "Persistence", "Momentum", "Median state's surprise, sd in %"],
        [
            [name, *(f"{x:.2f}" for x in (own.persistence, own.momentum, 100 * np.median(own.sd)))]
            for name, own in learnt.items()
        ],
    )
    india, states = carried_on(fits.india, fits.states, given)
    wholes = other_projections.by_state(india, states)
    yield other_projections.official_table(wholes)
    yield other_projections.growth_table(wholes)
    yield other_projections.residual_table(wholes)
    yield other_projections.un_total_table(india)
    yield other_projections.un_age_table(india)


def validate_forecast(_: Namespace) -> None:
    print(*_of_the_past(), *_of_today(), sep="\n\n")
