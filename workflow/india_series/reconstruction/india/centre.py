"""The centre of India's prior, from the chain's assumptions and the UN's figures.

It takes the chain's base and early mortality but never its fertility, which comes from the same
counts of children that the reconstruction is fitted to.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.methods.arrays import Array, blend, floats
from india_series.readers.models import separation
from india_series.readers.records import Records
from india_series.reconstruction.india.life_tables import centred_hazards
from india_series.reconstruction.india.passing_deaths import passing_in, yearly_excess
from india_series.reconstruction.model.migrants import migrant_ages
from india_series.reconstruction.model.observations import Observation
from india_series.reconstruction.model.projection import SEXES, TABLE_AGES, Components
from india_series.settings.priors.india import Fertility, IndiaPriors
from india_series.steps.periods import SERIES_START, decade_of
from india_series.steps.projection import projected

_UN_TABLES = ("un_wpp", "un_wpp_since_2011", "un_components")
_MOTHERS = range(15, 50, 5)


@dataclass(frozen=True)
class Centre:
    components: Components
    # For child and adult mortality, by period and sex: the periods to the nearest life table.
    steps_from_table: Array
    steps_from_un: Array  # by period: how many it lies after the UN's last
    has_mothers_ages: Array  # by period: 1 if the SRS gives them for one of its years
    excess: dict[int, float]  # by year, the share that the pandemic added to hazards from age 5
    shocks: Array  # by period, the log of the factor that this makes


def centre_of(
    chain: Chain,
    records: Records,
    periods: range,
    observations: Sequence[Observation],
    priors: IndiaPriors,
) -> Centre:
    excess = yearly_excess(records, observations)
    shocks = floats([passing_in(range(at, at + 5), excess) for at in periods])
    hazards, steps = centred_hazards(chain, periods, observations, shocks)
    base = np.stack([projected(chain, SERIES_START, sex, "final") for sex in SEXES], axis=1)
    components = Components(
        first_year=periods.start,
        base=base,
        tfr=_transition(periods, priors.fertility)[None],
        fertility_pattern=_fertility_pattern(records, periods)[None],
        hazards=hazards[None],
        years_lived_by_dying=_years_lived_by_dying(hazards)[None],
        sex_ratio_at_birth=_sex_ratio_at_birth(chain, records, periods)[None],
        migration=_migration(chain, records, periods)[None],
        migrant_ages=migrant_ages(),
    )
    after_un = np.maximum(floats(periods) - max(_un(records, "sex_ratio_at_birth")), 0) / 5
    surveyed = [int(year) for year, _ in records.table("srs_fertility")]
    has_mothers = floats([any(at <= year < at + 5 for year in surveyed) for at in periods])
    return Centre(components, steps, after_un, has_mothers, excess, shocks)


def _transition(periods: range, stated: Fertility) -> Array:
    """Level until 1961, so as to favour neither a rise nor a fall before then."""
    gone = np.maximum(floats(periods) + 2.5 - 1961, 0) / stated.fall_years
    return blend(stated.tfr_after, stated.tfr_before, np.exp(-(gone**2)))


def _un(records: Records, column: str) -> dict[int, float]:
    """By the period's first year."""
    tables = (records.table(name).items() for name in _UN_TABLES)
    return {int(key[0]): float(each.value) for t in tables for key, each in t if key[1] == column}


def _held(by_period: dict[int, float], periods: range) -> Array:
    """The nearest figure stands for a period that has none."""
    return np.interp(periods, list(by_period), list(by_period.values()))


def _fertility_pattern(records: Records, periods: range) -> Array:
    """On a line between the UN's patterns and the SRS's later ones, and level beyond them."""
    by_age = [_un(records, f"tfr_percent_{age}_{age + 4}") for age in _MOTHERS]
    dated = {at + 2: floats([percent[at] for percent in by_age]) for at in by_age[0]}
    dated |= {int(key[0]): each.value for key, each in records.table("srs_fertility").items()}
    shares = floats([rates / rates.sum() for rates in dated.values()])
    pattern = [np.interp(floats(periods) + 2, list(dated), of_age) for of_age in shares.T]
    return np.pad(np.stack(pattern, axis=-1), ((0, 0), (1, 1)))


def _sex_ratio_at_birth(chain: Chain, records: Records, periods: range) -> Array:
    def assumed(period: int, un: float) -> float:
        ratio = chain.assume("sex_ratio_at_birth", period, un_wpp=un)
        return float(chain.assume("projection_sex_ratio_at_birth", period, same=lambda: ratio)[0])

    return floats([*map(assumed, periods, _held(_un(records, "sex_ratio_at_birth"), periods))])


def _migration(chain: Chain, records: Records, periods: range) -> Array:
    """The UN's migrants, unless some are assumed for the decade, over each sex's census total."""
    male, un = chain.assume("migrant_male_share")[0], _un(records, "net_migrants_thousands")
    censuses = [
        at for at in range(SERIES_START, 2012, 10) if chain.holds("census_totals", at, "date")
    ]
    totals = [[chain.read("census_totals", year, sex)[0] for year in censuses] for sex in SEXES]
    people = np.stack([np.interp(periods, censuses, of_sex) for of_sex in totals], axis=-1)

    def migrants(period: int, thousands: float) -> float:
        if period < min(un):
            return 0
        return float(chain.assume("net_migrants", decade_of(period))[0]) / 2 or 1000 * thousands

    return np.outer([*map(migrants, periods, _held(un, periods))], [male, 1 - male]) / people


def _years_lived_by_dying(hazards: Array) -> Array:
    years = np.full((*hazards.shape[:-1], len(TABLE_AGES) - 1), 2.5)
    for own, sex in enumerate(SEXES):
        years[:, own, :2] = separation("West", sex).at(-np.expm1(-hazards[:, own, 0]))
    return years
