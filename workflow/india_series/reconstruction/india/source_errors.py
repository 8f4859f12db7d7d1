"""What India's censuses and its SRS miss."""

from collections.abc import Iterator, Sequence

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.methods.arrays import Array, floats
from india_series.methods.posterior import linearise
from india_series.readers.records import Records
from india_series.reconstruction.india.centre import Centre
from india_series.reconstruction.india.passing_deaths import passing_in
from india_series.reconstruction.india.sources import LIFE_TABLE_SOURCES, SrsFigure
from india_series.reconstruction.model.observations import (
    Error,
    Label,
    Observation,
    Observer,
    dating,
    loading,
    own_error,
)
from india_series.reconstruction.model.projection import SEXES, STEP_DATE, Components, project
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


def errors_of(
    chain: Chain, records: Records, centre: Centre, seen: Seen, priors: IndiaPriors
) -> list[Error]:
    return [
        _coverage(chain, records, seen, priors.coverage),
        _missed_births(centre.components, seen, priors.srs_births),
        *_missed_deaths(chain, centre, seen, priors),
        *_of_each_rate(seen, priors.srs_rates),
    ]


def _is_count(seen: Observation) -> bool:
    return seen.measure == "population"


def _coverage(chain: Chain, records: Records, seen: Seen, stated: Coverage) -> Error:
    years = sorted({each.year for each in seen if _is_count(each)})
    labels: list[Label] = [(0, year, sex, None) for year in years for sex in SEXES]
    checked = records.table("post_enumeration")

    def expected(year: int, sex: str) -> float:
        if year == 1941:
            everyone = sum(each.value for each in seen if _is_count(each) and each.year == year)
            beyond = -chain.assume("overcount_1941")[0] / everyone
        elif year >= _FIRST_ADJUSTED_CENSUS:  # a solved undercount comes from these very counts
            beyond = chain.assume("undercount", year, sex, off=0, solved=0)[0]
        else:
            beyond = 0
        percent = checked.get(
            (min(year, int(max(checked)[0])), f"{sex}_percent")
        )  # the last holds on
        omitted = stated.omitted_share if percent is None else float(percent.value) / 100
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


def _missed_deaths(chain: Chain, centred: Centre, seen: Seen, priors: IndiaPriors) -> list[Error]:
    """Errors in the hazard under 5 and from 5, which reach each rate as far as it answers to them.

    They are expected to be what the chain corrects for.
    """
    centre = centred.components
    periods = _srs_periods(centre)
    labels: list[Label] = [(0, period, sex, None) for period in periods for sex in SEXES]
    of_deaths = (*LIFE_TABLE_SOURCES, "srs_cdr", "srs_imr")
    reached = floats([[each.source in of_deaths] for each in seen])
    cells, observer = 2 * len(centre.periods), Observer(seen, centre.periods)
    at_centre = np.exp(observer(project(centre)))
    reported = {
        (each.year, each.sex): np.log1p(-each.value / 1000) / np.log1p(-q5 / 1000)
        for each, q5 in zip(seen, at_centre, strict=True)
        if each.source == "srs_q5" and each.used and _years(each) == 5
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
            _direct(slopes, seen, periods) * reached,
            covariance(stated.sd, in_time, alike(2, stated.between_sexes)),
            np.log([completeness(who, period, sex) for _, period, sex, _ in labels]),
        )

    adult = error("adult", priors.srs_adult_deaths)
    passing = _own_years(seen, centred, adult.loading)
    return [error("child", priors.srs_child_deaths), adult, passing]


def _direct(slopes: Array, seen: Seen, periods: range) -> Array:
    """Without what earlier deaths do to a crude rate through the ages: missing them changes none.

    A figure that lies between two periods' middles answers to both as it does to the nearer.
    """
    weights = floats([dating(each.date - 2 + STEP_DATE, periods[:-1]) for each in seen])
    rows, nearer = np.arange(len(seen)), weights.argmax(axis=1)
    by_sex = slopes.reshape(len(seen), -1, 2)[rows, nearer] / weights[rows, nearer, None]
    return (weights[..., None] * by_sex[:, None]).reshape(slopes.shape)


def _years(seen: Observation) -> int:
    return len(seen.years) if isinstance(seen, SrsFigure) else 5


def _own_years(seen: Seen, centre: Centre, slopes: Array) -> Error:
    """A figure holds the pandemic of its own years, where a history spreads it over each period.

    `slopes` are of each figure's log on the adult hazards of each period of the SRS, and sex.
    """
    of_periods = np.repeat(centre.shocks, 2)[-slopes.shape[1] :]
    own = [
        passing_in(each.years, centre.excess) if isinstance(each, SrsFigure) else 0 for each in seen
    ]
    beyond = slopes.sum(axis=1) * own - slopes @ of_periods
    return Error("", [], beyond[:, None], np.zeros((1, 1)), mean=1)


def _of_each_rate(seen: Seen, stated: RateErrors) -> Iterator[Error]:
    """What completeness leaves: sampling and rounding, and the SRS's own errors of age."""
    sizes = [None if _is_count(each) else stated.of(each.measure) for each in seen]
    own, lasting = floats([(size.own_sd, size.sd) if size else (0, 0) for size in sizes]).T
    series = np.array([f"{each.source} {each.sex}" for each in seen])
    in_time = persistence([each.year for each in seen], stated.between_periods, 5)
    yield own_error(own * np.sqrt(5 / floats([*map(_years, seen)])))
    yield Error(
        "", [], np.eye(len(seen)), covariance(lasting, in_time * (series[:, None] == series))
    )
