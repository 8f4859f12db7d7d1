"""The life tables on which India's prior is centred: the chain's before 1971, then the SRS's."""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit, logit

from india_series.chain.evaluation import Chain
from india_series.errors import InputError
from india_series.methods.arrays import Array, floats
from india_series.methods.smoothing import linear_trend, moving_average
from india_series.reconstruction.model.observations import Observation
from india_series.reconstruction.model.projection import SEXES, TABLE_AGES, hazards_of
from india_series.steps.child_mortality import imr, q5
from india_series.steps.periods import SRS_START, decade_of
from india_series.steps.projection import projection_table
from india_series.steps.srs import DETAILED_YEARS
from india_series.steps.srs_correction import added_early_deaths
from india_series.steps.srs_life_tables import srs_table

_AT_70 = TABLE_AGES.index(70)
_PARTS = {("srs_q5",): slice(0, 2), ("srs_45q5", "srs_20q50"): slice(2, _AT_70)}  # of TABLE_AGES
_TREND_PERIODS = 4
# From here to the SRS, the chain's adult mortality comes from two of the censuses that are fitted.
_VARIABLE_R_FROM = 1961
_SHAPE_YEARS = 7.5  # the sd of the weights with which nearby tables lend a period its age pattern
_HEAPED_FROM = 5  # age 30, among the groups from age 5
_GROUPS_FROM_85 = 7


def centred_hazards(
    chain: Chain, periods: range, observations: Sequence[Observation], shocks: Array
) -> tuple[Array, Array]:
    """Hazards by period, sex and age; and for children and adults, the periods to a table.

    A table that is left out has no part in them, and `shocks` have none in their trends.
    """
    used = {(seen.source, seen.year, seen.sex) for seen in observations if seen.used}
    hazards = np.empty((len(periods), 2, len(TABLE_AGES)))
    steps = np.empty((2, len(periods), 2))
    for own, sex in enumerate(SEXES):
        for part, (sources, ages) in enumerate(_PARTS.items()):
            known = [
                at
                for at in periods
                if at < (SRS_START, _VARIABLE_R_FROM)[part]
                or all((source, at, sex) in used for source in sources)
            ]
            tables = floats([_checked(chain, period, sex)[ages] for period in known])
            logs = (
                np.log(_steadied(known, tables)) - part * shocks[[*map(periods.index, known)], None]
            )
            hazards[:, own, ages] = np.exp(_along_trend(periods, known, logs))
            steps[part, :, own] = np.abs(floats(periods)[:, None] - known).min(axis=1) / 5
        to_85 = [at for at in periods if ("srs_10q70", at, sex) in used]
        ageing = _ageing(chain, periods, to_85, sex)
        hazards[:, own, _AT_70:] = _old_ages(hazards[:, own, _AT_70 - 2 : _AT_70], ageing)
    hazards[..., 2:] *= np.exp(shocks)[:, None, None]
    return hazards, steps


def _steadied(periods: Sequence[int], hazards: Array) -> Array:
    """Each table keeps its sum, and shares it among the ages as the tables about it do.

    Only broad ages are fitted, so one table's noise within them would pass into the estimate whole.
    So would the sawtooth that heaped ages at death leave from 30, which a moving mean takes out.
    """
    at, sums = floats(periods), hazards.sum(axis=-1, keepdims=True)
    logs = linear_trend(at, np.log(hazards / sums).T[:, None], _nearness(at, at), at).T
    adults = logs[:, _HEAPED_FROM:]
    adults[:, 1:-1] = moving_average(adults[:, :-2], adults[:, 1:-1], adults[:, 2:], 0.25)
    return sums * np.exp(logs) / np.exp(logs).sum(axis=-1, keepdims=True)


def _nearness(periods: Array, tables: Array) -> Array:
    weights = np.exp(-0.5 * ((periods[:, None] - tables) / _SHAPE_YEARS) ** 2)
    return weights / weights.sum(axis=-1, keepdims=True)


def _along_trend(periods: range, known: list[int], logs: Array) -> Array:
    """Between known periods a line, and after the last the recent mean decline."""
    slope = (logs[-1] - logs[-_TREND_PERIODS]) / (known[-1] - known[-_TREND_PERIODS])
    between = np.stack([np.interp(periods, known, by_period) for by_period in logs.T], axis=-1)
    return between + np.outer(np.maximum(floats(periods) - known[-1], 0), slope)


def _ageing(chain: Chain, periods: range, to_85: Sequence[int], sex: str) -> Array:
    """The rise in the logit of the death rate into each of 70-74, 75-79 and 80-84.

    It is a mean of the nearest tables that reach 85, or failing those the first's over 55-69.
    """

    def rises(survivors: Array) -> Array:
        return np.diff(logit(-np.diff(np.log(survivors)) / 5))

    if not to_85:
        first = rises(chain.read("srs_life_tables", SRS_START, sex)[0, -4:])
        return np.full((len(periods), 3), first.mean())
    tables = [
        (
            chain.read("srs_life_tables", at, sex)[0],
            chain.read("srs_life_tables", at, sex, "old")[0],
        )
        for at in to_85
    ]
    own = floats([rises(np.append(young[-2] / young[-1], old)) for young, old in tables])
    return _nearness(floats(periods).clip(to_85[0], to_85[-1]), floats(to_85)) @ own


def _old_ages(sixties: Array, ageing: Array) -> Array:
    """The hazards at 70-74 and 75-79, and 1 / e80, on Kannisto's logistic curve from 65-69."""
    rises = np.column_stack([ageing, *[ageing.mean(axis=-1)] * _GROUPS_FROM_85]).cumsum(axis=-1)
    at_60, at_65 = logit(sixties / 5).T
    rises[:, 0] = moving_average(at_65 - at_60, ageing[:, 0], ageing[:, 1], 0.25)  # at the join
    rates = expit(at_65[:, None] + rises)
    from_80 = rates[:, 2:]
    reaching = np.exp(5 * (from_80 - np.cumsum(from_80, axis=-1)))
    e80 = (reaching * -np.expm1(-5 * from_80) / from_80).sum(axis=-1)
    return np.column_stack([5 * rates[:, :2], 1 / e80])


def _checked(chain: Chain, period: int, sex: str) -> Array:
    hazards = (_of_chain if period < SRS_START else _of_srs)(chain, period, sex)
    if not (hazards > 0).all():
        raise InputError(
            f"The reconstruction has no {sex} life table to start from for {period}-{period + 5}: "
            "the assumptions or the SRS's life tables take it beyond the model life tables"
        )
    return hazards


def _of_srs(chain: Chain, period: int, sex: str) -> Array:
    """With the early infant deaths that Bhat adds."""
    hazards = hazards_of(srs_table(chain, period, sex))[0][0]
    detailed = DETAILED_YEARS.starts(chain.last_census)
    years = [year for year in range(period, period + 5) if year in detailed]
    added = sum(added_early_deaths(chain, year)[0] for year in years) / 5000
    return floats([-np.log(np.exp(-hazards[0]) - added), *hazards[1:]])


def _of_chain(chain: Chain, period: int, sex: str) -> Array:
    """The chain has infant mortality only for both sexes, so they differ as in the first SRS."""
    own, decade = hazards_of(projection_table(chain, period, sex, "final"))[0][0], decade_of(period)
    of_both = np.log1p(-imr(chain, decade)[0]) / np.log1p(-q5(chain, decade, "both")[0])
    first = {each: _of_srs(chain, SRS_START, each) for each in SEXES}
    odds = {each: np.log(hazards[0] / hazards[1]) for each, hazards in first.items()}
    infants = expit(logit(of_both) + odds[sex] - np.mean([*odds.values()]))
    return floats([own[0] * infants, own[0] * (1 - infants), *own[1:]])
