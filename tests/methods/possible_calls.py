"""A possible call of every public method, and values that each of its arguments cannot take."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from hypothesis import strategies as st

from india_series.methods import (
    age_heaping,
    child_mortality,
    children_surviving,
    fertility,
    hill_weights,
    kin_weights,
    life_table,
    logit_life_table,
    marriage,
    model_tables,
    orphanhood,
    preston_bennett,
    projection,
    remarriage,
    survival_ratios,
    variable_r,
    widowhood,
)
from india_series.readers.companion_models import brass_standard, trussell_coefficients
from india_series.readers.models import (
    model_family,
    open_interval_coefficients,
    time_reference_z,
    widowhood_coefficients,
)


@dataclass(frozen=True)
class Batched:
    """One member's value of an argument that may differ through a batch."""

    value: Any
    impossible: st.SearchStrategy[float]


@dataclass(frozen=True)
class Shared:
    """An argument that the whole batch shares, and some values that it cannot take."""

    value: Any
    impossible: tuple[Any, ...] = ()


def outside(lowest, highest) -> Callable[[Any], Batched]:
    below = st.floats(max_value=lowest - 1e-6) if lowest > -np.inf else st.just(-np.inf)
    above = st.floats(min_value=highest + 1e-6) if highest < np.inf else st.just(np.inf)
    return lambda value: Batched(np.asarray(value, float), below | above)


count, share, finite = outside(0, np.inf), outside(0, 1), outside(-np.inf, np.inf)
years, married_at, mother_at = outside(0, 125), outside(5, 60), outside(10, 55)

WEST = model_family("West", "female")
TABLE = model_tables.matching_table(WEST, WEST.expectancy(0), 55)
LIVED = TABLE.five_year_groups()
FIRST = 1e5 * LIVED * np.exp(-0.02 * np.arange(2.5, 85, 5))
SECOND = FIRST * np.exp(0.2)
SIZES, GROWTH = preston_bennett.intercensal(FIRST, SECOND, 10)
MEANS = survival_ratios.mean_ages(SIZES, GROWTH, 25, 75)
CUMULATIVE = survival_ratios.cumulative_ratios(SIZES, GROWTH, MEANS)
RATES = -np.diff(TABLE.survivors, append=0) / TABLE.years_lived
FALLING = np.linspace(0.95, 0.6, 8)

family = Shared(WEST)
ages = Shared(TABLE.ages, (TABLE.ages[::-1], TABLE.ages[:-1], (-1, *TABLE.ages[1:]), ()))
by_dying = outside(0, 5)([0.3, 1.5, *[2.5] * 15])
standard = Shared(brass_standard(), (brass_standard().T, brass_standard()[:, ::-1]))
z = Shared(time_reference_z(), (time_reference_z()[0], time_reference_z()[:, ::-1]))
censuses = count(FIRST), count(SECOND)
open_80 = Shared(open_interval_coefficients(80), ([1.0, 2.0],))
central = Shared([25, 30, 35], ([-25, 30, 35], [25, 30, np.inf]))
respondent, child_age = Shared("female", ("wife",)), Shared(5, (-5, 3, 10))
women, born = count([900, 800, 700, 600]), count([200, 1200, 2000, 2400])
trussell = [Shared(part, (part.T, part[:, :3])) for part in trussell_coefficients("West")]
known = Shared(WEST.expectancy(0), (WEST.expectancy(0)[1:], np.sin(WEST.expectancy(0))))
risks = [WEST.dying_by(1), WEST.dying_by(5)]
single_ages = count(np.linspace(900, 100, 80))
regression = widowhood_coefficients("female")[2]

CALLS: dict[Callable[..., Any], tuple[Batched | Shared, ...]] = {
    life_table.LifeTable: (ages, count(TABLE.survivors), count(TABLE.years_lived)),
    life_table.abridged_ages: (Shared(80, (-5, 0, 82)),),
    life_table.from_death_rates: (ages, count(RATES), by_dying),
    life_table.from_survivors: (ages, count(TABLE.survivors), by_dying, years(5)),
    model_tables.look_up: (known, Shared(50), Shared(risks[1], (risks[1][1:],))),
    model_tables.matching_table: (family, known, Shared(50)),
    model_tables.survivorship: (family, Shared(20, (-5, 22, 50)), Shared(45, (15, 200))),
    variable_r.variable_r: (*censuses, count([6e5, 7e5]), outside(0, 10)(4.4), years(6.4)),
    variable_r.open_cohort_weight: (
        Shared(TABLE),
        outside(-0.2, 0.2)(0.02),
        Shared(80, (5, 72, 85)),
    ),
    variable_r.adult_level: (years(55), years(50), Shared(TABLE)),
    preston_bennett.intercensal: (*censuses, count(10)),
    preston_bennett.preston_bennett: (*censuses, count(10), open_80),
    preston_bennett.preston_bennett_e5: (
        *censuses,
        count(10),
        open_80,
        family,
        Shared((10, 15), ((), (12,))),
    ),
    preston_bennett.median_level_e0: (years(TABLE.expectancies()[2:8]), family),
    survival_ratios.conventional_ratios: (count(SIZES), finite(GROWTH)),
    survival_ratios.cumulative_ratios: (count(SIZES), finite(GROWTH), count(MEANS)),
    survival_ratios.decennial_ratios: censuses,
    survival_ratios.decennial_cumulative_ratios: (*censuses, count(MEANS)),
    survival_ratios.split_by_roots: (count(CUMULATIVE),),
    survival_ratios.split_by_identity: (
        count(survival_ratios.decennial_ratios(FIRST, SECOND)),
        count(CUMULATIVE),
    ),
    survival_ratios.mean_ages: (count(SIZES), finite(GROWTH), count(25), Shared(75, (-5, 70, 77))),
    survival_ratios.cumulative_survival_e5: (
        *censuses,
        count(10),
        family,
        Shared((30, 35), ((), (-5,), (32,), (80,))),
    ),
    marriage.singulate_mean_age: (share([0.7, 0.3, 0.1, 0.05, 0.03, 0.02, 0.02, 0.02]),),
    widowhood.spouse_survivorship: (
        share(FALLING),
        married_at(19),
        married_at(24),
        Shared(regression, (regression.T, regression[:, 1:])),
    ),
    widowhood.years_before_census: (
        share(FALLING[:2]),
        years([40, 45]),
        outside(0, 60)(19),
        married_at(24),
        z,
    ),
    hill_weights.hill_weights: (respondent, central, married_at(19), married_at(24), standard),
    hill_weights.spouse_ages: (respondent, central, married_at(19)),
    kin_weights.weighted_survivorship: (share(FALLING[:3]), finite([0.4, 0.5])),
    remarriage.ever_widowed: (share(0.2), share(0.05)),
    remarriage.widowed_on_trend: (
        share([[0.3, 0.4], [0.2, 0.3]]),
        Shared([1971, 1981], ([1971, 1971], [1961, 1971, 1981])),
        Shared(1991, (np.inf,)),
    ),
    logit_life_table.logit_survivors: (
        finite(-0.2),
        count(1.1),
        standard,
        Shared([5, 20], ([-5, 20],)),
    ),
    logit_life_table.fit_by_halves: (
        share(FALLING[:3]),
        Shared([25, 30, 35], ([35, 30, 25], [25, 30], [25, 30, 200])),
        standard,
    ),
    logit_life_table.iterated_beta: (
        share(FALLING[:3]),
        Shared(22.5, (-1, 40)),
        central,
        share(0.8),
        standard,
        Shared(2, (0,)),
    ),
    orphanhood.mother_survivorship: (share(FALLING[:4]), central, mother_at(27), standard),
    orphanhood.orphanhood_weights: (central, mother_at(27), standard),
    orphanhood.years_before_survey: (share(FALLING[:3]), central, mother_at(27), z),
    children_surviving.child_risks: (women, born, count([180, 1050, 1700, 2000]), trussell[0]),
    children_surviving.years_before_survey: (women, born, trussell[1]),
    children_surviving.graduated_q5: (
        share([0.1, 0.15]),
        Shared(risks, (risks[:1], [])),
        Shared(risks[1]),
    ),
    child_mortality.birth_life_expectancy: (years(60), share(0.15), outside(0, 5)(1.1)),
    child_mortality.under_five_risk: (outside(0.02, 0.5)(0.04), share(0.1)),
    fertility.child_woman_ratio: (count(FIRST[:11]), child_age),
    fertility.stable_mothers: (outside(0, 5)(0.35), share(0.2), family, child_age),
    fertility.gross_reproduction_rate: (count(np.linspace(0.6, 0.2, 9)), mother_at(28)),
    fertility.brass_schedule: (mother_at(28),),
    projection.advance: (count(FIRST), count(LIVED), count(5e5)),
    projection.births_in_step: (count(FIRST), count(LIVED), share(fertility.brass_schedule(28))),
    age_heaping.whipple: (count(single_ages.value[:63]),),
    age_heaping.myers: (single_ages, Shared(10, (-10, 15)), Shared(79, (19, 89))),
    age_heaping.un_accuracy: (count(FIRST[:15]), count(SECOND[:15]), Shared(75, (10, 72, 80))),
}
