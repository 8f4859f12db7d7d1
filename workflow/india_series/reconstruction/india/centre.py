"""The centre of India's prior, from the chain's assumptions and the UN's figures.

It takes the chain's base and early mortality but never its fertility, which comes from the same
counts of children that the reconstruction is fitted to.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.errors import InputError
from india_series.home import resource
from india_series.methods.arrays import Array, blend, floats
from india_series.readers.files.own_tables import rows
from india_series.readers.models import separation
from india_series.reconstruction.model.migrants import migrant_ages
from india_series.reconstruction.model.observations import Observation
from india_series.reconstruction.model.projection import SEXES, TABLE_AGES, Components, hazards_of
from india_series.settings.catalogue import TABLES
from india_series.settings.priors.india import Fertility, IndiaPriors
from india_series.steps.child_mortality import imr, q5
from india_series.steps.periods import SERIES_START, SRS_START, decade_of
from india_series.steps.projection import projected, projection_table
from india_series.steps.srs_life_tables import srs_table

_CORRECTED_UNTIL = 1991  # the chain corrects the SRS's child mortality before this
_PARTS = {("srs_q5",): slice(0, 2), ("srs_45q5", "srs_20q50"): slice(2, None)}  # of TABLE_AGES
_TREND_PERIODS = 4
# From here to the SRS, the chain's adult mortality comes from two of the censuses that are fitted.
_VARIABLE_R_FROM = 1961


@dataclass(frozen=True)
class Centre:
    components: Components
    # For child and adult mortality, by period and sex: the periods to the nearest life table.
    steps_from_table: Array


def centre_of(
    chain: Chain, periods: range, observations: Sequence[Observation], priors: IndiaPriors
) -> Centre:
    hazards, steps = _mortality(chain, periods, observations)
    base = np.stack([projected(chain, SERIES_START, sex, "final") for sex in SEXES], axis=1)
    components = Components(
        first_year=periods.start,
        base=base,
        tfr=_transition(periods, priors.fertility)[None],
        fertility_pattern=floats([[_fertility_pattern(period) for period in periods]]),
        hazards=hazards[None],
        years_lived_by_dying=_years_lived_by_dying(hazards)[None],
        sex_ratio_at_birth=floats([[_sex_ratio_at_birth(chain, period) for period in periods]]),
        migration=_migration(chain, periods)[None],
        migrant_ages=migrant_ages(),
    )
    return Centre(components, steps)


def _transition(periods: range, stated: Fertility) -> Array:
    """Level until 1961, so as to favour neither a rise nor a fall before then."""
    gone = np.maximum(floats(periods) + 2.5 - 1961, 0) / stated.fall_years
    return blend(stated.tfr_after, stated.tfr_before, np.exp(-(gone**2)))


@cache
def _un() -> dict[int, dict[str, str]]:
    figures: dict[int, dict[str, str]] = {}
    for file in (
        TABLES["un_wpp"].path,
        resource("comparators/un_wpp_2024_since_2011.csv"),
        resource("comparators/un_wpp_2024_components.csv"),
    ):
        for row in rows(file):
            figures.setdefault(int(row["first_year"]), {}).update(row)
    return figures


def _nearest_un(period: int, column: str) -> float:
    return float(_un()[min(max(period, min(_un())), max(_un()))][column])


def _fertility_pattern(period: int) -> Array:
    percent = [_nearest_un(period, f"tfr_percent_{age}_{age + 4}") for age in range(15, 50, 5)]
    return floats([0, *percent, 0]) / sum(percent)


def _sex_ratio_at_birth(chain: Chain, period: int) -> float:
    un = _nearest_un(period, "sex_ratio_at_birth")
    ratio = chain.assume("sex_ratio_at_birth", period, un_wpp=un)
    return float(chain.assume("projection_sex_ratio_at_birth", period, same=lambda: ratio)[0])


def _migration(chain: Chain, periods: range) -> Array:
    """The UN's migrants, unless some are assumed for the decade, over each sex's census total."""
    male = chain.assume("migrant_male_share")[0]
    censuses = range(SERIES_START, 2012, 10)
    totals = [[chain.read("census_totals", year, sex)[0] for year in censuses] for sex in SEXES]
    people = np.stack([np.interp(periods, censuses, of_sex) for of_sex in totals], axis=-1)

    def migrants(period: int) -> float:
        if period < min(_un()):
            return 0
        assumed = float(chain.assume("net_migrants", decade_of(period))[0]) / 2
        return assumed or 1000 * _nearest_un(period, "net_migrants_thousands")

    return np.outer([migrants(period) for period in periods], [male, 1 - male]) / people


def _mortality(
    chain: Chain, periods: range, observations: Sequence[Observation]
) -> tuple[Array, Array]:
    """Hazards by period, sex and age. A life table that is left out has no part in them."""
    used = {(seen.source, seen.year, seen.sex) for seen in observations if seen.used}
    hazards = np.empty((len(periods), 2, len(TABLE_AGES)))
    steps, table = np.empty((2, len(periods), 2)), cache(partial(_checked, chain))
    for own, sex in enumerate(SEXES):
        for part, (sources, ages) in enumerate(_PARTS.items()):
            known = [
                at
                for at in periods
                if at < (SRS_START, _VARIABLE_R_FROM)[part]
                or all((source, at, sex) in used for source in sources)
            ]
            logs = np.log([table(period, sex)[ages] for period in known])
            hazards[:, own, ages] = np.exp(_along_trend(periods, known, logs))
            steps[part, :, own] = np.abs(floats(periods)[:, None] - known).min(axis=1) / 5
    return hazards, steps


def _along_trend(periods: range, known: list[int], logs: Array) -> Array:
    """Between known periods a line, and after the last the recent mean decline."""
    slope = (logs[-1] - logs[-_TREND_PERIODS]) / (known[-1] - known[-_TREND_PERIODS])
    between = np.stack([np.interp(periods, known, by_period) for by_period in logs.T], axis=-1)
    return between + np.outer(np.maximum(floats(periods) - known[-1], 0), slope)


def _checked(chain: Chain, period: int, sex: str) -> Array:
    if not ((hazards := _hazards(chain, period, sex)) > 0).all():
        raise InputError(
            f"The reconstruction has no {sex} life table to start from for {period}-{period + 5}: "
            "the assumptions or the SRS's life tables take it beyond the model life tables"
        )
    return hazards


def _hazards(chain: Chain, period: int, sex: str) -> Array:
    if period >= _CORRECTED_UNTIL:
        return hazards_of(srs_table(chain, period, sex))[0][0]
    own, decade = hazards_of(projection_table(chain, period, sex, "final"))[0][0], decade_of(period)
    infants = np.log1p(-imr(chain, decade)[0]) / np.log1p(-q5(chain, decade, "both")[0])
    adults = own[1:] if period < SRS_START else hazards_of(srs_table(chain, period, sex))[0][0, 2:]
    return floats([own[0] * infants, own[0] * (1 - infants), *adults])


def _years_lived_by_dying(hazards: Array) -> Array:
    years = np.full((*hazards.shape[:-1], len(TABLE_AGES) - 1), 2.5)
    for own, sex in enumerate(SEXES):
        years[:, own, :2] = separation("West", sex).at(-np.expm1(-hazards[:, own, 0]))
    return years
