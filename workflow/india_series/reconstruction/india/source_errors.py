"""What India's censuses and its SRS miss."""

from collections.abc import Iterator, Sequence

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.methods.arrays import floats
from india_series.methods.posterior import linearise
from india_series.readers.comparators import post_enumeration_omission
from india_series.reconstruction.india.sources import LIFE_TABLE_SOURCES
from india_series.reconstruction.model.observations import (
    Error,
    Label,
    Observation,
    Observer,
    loading,
    own_error,
)
from india_series.reconstruction.model.projection import SEXES, Components, project
from india_series.reconstruction.model.unknowns import Prior, alike, covariance, persistence
from india_series.settings.priors.india import (
    Coverage,
    IndiaPriors,
    MissedBirths,
    PathBySex,
    RateErrors,
)
from india_series.steps.periods import SRS_START, decade_of

Seen = Sequence[Observation]
_FIRST_ADJUSTED_CENSUS = 1961


def errors_of(chain: Chain, centre: Components, seen: Seen, priors: IndiaPriors) -> list[Error]:
    return [
        _coverage(chain, seen, priors.coverage),
        _missed_births(centre, seen, priors.srs_births),
        *_missed_deaths(chain, centre, seen, priors),
        *_of_each_rate(seen, priors.srs_rates),
    ]


def _is_count(seen: Observation) -> bool:
    return seen.measure == "population"


def _coverage(chain: Chain, seen: Seen, stated: Coverage) -> Error:
    years = sorted({each.year for each in seen if _is_count(each)})
    labels: list[Label] = [(0, year, sex, None) for year in years for sex in SEXES]
    checked = post_enumeration_omission()

    def expected(year: int, sex: str) -> float:
        if year == 1941:
            everyone = sum(each.value for each in seen if _is_count(each) and each.year == year)
            beyond = -chain.assume("overcount_1941")[0] / everyone
        elif year >= _FIRST_ADJUSTED_CENSUS:  # a solved undercount comes from these very counts
            beyond = chain.assume("undercount", year, sex, off=0, solved=0)[0]
        else:
            beyond = 0
        percent = checked.get((min(year, max(checked)[0]), sex))  # the last check holds on
        omitted = stated.omitted_share if percent is None else percent / 100
        return float(np.log1p(-omitted) - np.log1p(beyond))

    sd = floats([stated.sd_before_1961 if year < 1961 else stated.sd for year in years])
    return Error(
        "coverage",
        labels,
        loading(seen, labels, _is_count),
        covariance(
            sd[:, None],
            alike(len(years), stated.between_censuses),
            alike(2, stated.between_sexes),
        ),
        floats([expected(year, sex) for _, year, sex, _ in labels]),
    )


def _srs_periods(centre: Components) -> range:
    return range(SRS_START, centre.periods.stop, 5)


def _missed_births(centre: Components, seen: Seen, stated: MissedBirths) -> Error:
    periods = _srs_periods(centre)
    labels: list[Label] = [(0, period, "both", None) for period in periods]
    return Error(
        "srs_births",
        labels,
        loading(seen, labels, lambda each: each.source in ("srs_tfr", "srs_cbr")),
        covariance(stated.sd, persistence(periods, stated.between_periods, 5)),
        np.log(stated.completeness),
    )


def _missed_deaths(
    chain: Chain, centre: Components, seen: Seen, priors: IndiaPriors
) -> list[Error]:
    """Errors in the hazard under 5 and from 5, which reach each rate as far as it answers to them.

    They are expected to be what the chain corrects for.
    """
    periods = _srs_periods(centre)
    labels: list[Label] = [(0, period, sex, None) for period in periods for sex in SEXES]
    of_deaths = (*LIFE_TABLE_SOURCES, "srs_cdr", "srs_imr")
    reached = loading(seen, labels, lambda each: each.source in of_deaths) > 0
    cells, observer = 2 * len(centre.periods), Observer(seen, centre.periods)
    at_centre = np.exp(observer(project(centre)))
    reported = {
        (each.year, each.sex): np.log1p(-each.value / 1000) / np.log1p(-centred / 1000)
        for each, centred in zip(seen, at_centre, strict=True)
        if each.source == "srs_q5" and each.used
    }

    def completeness(who: str, period: int, sex: str) -> float:
        if who == "adult":
            return 1 / chain.assume("srs_adult_level", decade_of(period), sex)[0]
        level = chain.assume("srs_child_level", decade_of(period))[0]
        return reported.get((period, sex), 1 / level)

    def error(who: str, stated: PathBySex) -> Error:
        level = Prior(centre, {f"{who}_mortality": np.eye(cells)})
        of_srs = np.eye(cells)[:, -len(labels) :]
        slopes = linearise(lambda moves: observer(level.history(moves)), np.zeros(cells), of_srs)[1]
        in_time = persistence(periods, stated.between_periods, 5)
        return Error(
            f"srs_{who}_deaths",
            labels,
            slopes * reached,
            covariance(stated.sd, in_time, alike(2, stated.between_sexes)),
            np.log([completeness(who, period, sex) for _, period, sex, _ in labels]),
        )

    return [error("child", priors.srs_child_deaths), error("adult", priors.srs_adult_deaths)]


def _of_each_rate(seen: Seen, stated: RateErrors) -> Iterator[Error]:
    """What completeness leaves: sampling and rounding, and the SRS's own errors of age."""
    sizes = [None if _is_count(each) else stated.of(each.measure) for each in seen]
    own, lasting = floats([(size.own_sd, size.sd) if size else (0, 0) for size in sizes]).T
    series = np.array([f"{each.source} {each.sex}" for each in seen])
    in_time = persistence([each.year for each in seen], stated.between_periods, 5)
    yield own_error(own)
    yield Error(
        "", [], np.eye(len(seen)), covariance(lasting, in_time * (series[:, None] == series))
    )
