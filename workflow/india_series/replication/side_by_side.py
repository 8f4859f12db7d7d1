"""Every estimate of adult mortality in one table, for the scenario shown first."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from india_series.chain.evaluation import Chain
from india_series.chain.quantity import Quantity
from india_series.methods.arrays import Array
from india_series.replication.hill_widowhood import CENTRAL_AGES, spouses
from india_series.replication.saikia import REPLACED_CENSUS, TREND_CENSUSES, WIVES_AGES, husbands
from india_series.steps.adult_mortality import preferred_e5
from india_series.steps.census import census_date
from india_series.steps.marital_status import smam
from india_series.steps.periods import FIRST_CENSUS, SEXES
from india_series.steps.srs_life_tables import srs_e5
from india_series.steps.two_census import cumulative_survival, preston_bennett
from india_series.steps.variable_r import variable_r_e5
from india_series.steps.widowhood import widowhood_e5

_FIRST_DECADE = 1951
NOTES = {
    "preferred": "The chain's choice, before Bhat's adjustment to women's e0.",
    "srs": "The SRS's life tables, closed at 70 with a model table.",
    "variable_r": "Unadjusted counts. A change in census coverage passes for mortality.",
    "variable_r_adjusted": (
        "Adjusted counts. A solved undercount makes 1971-91 equal the SRS, and lowers 1991-2001, "
        "since 1991 is raised and 2001 is not."
    ),
    "preston_bennett": "Unadjusted counts. A change in census coverage passes for mortality.",
    "cumulative_survival": "Unadjusted counts. It rests on older ages, and runs years too high.",
    "widowhood": "Manual X's regression, before Bhat divides out its bias. Remarriage raises it.",
    "widowhood_remarriage": (
        "Wives aged 45-49, NFHS-2's shares remarried and the South Asian tables. Given 2001, "
        "1991 is read off the other censuses' trend. The method shows no gain from the census "
        "of 2001 to that of 2011."
    ),
    "widowhood_hill": (
        "Hill's weights at age 50 and the West tables. Remarriage raises it, for women by far the "
        "most, since widowers remarry."
    ),
}

Line = tuple[str, str, int, float, str]  # method, sex, decade, e5, basis
Dated = Callable[[int], tuple[float, float]]  # a census's reference date and e5


def _from_steps(chain: Chain, decade: int, sex: str) -> Iterator[Line]:
    cells: dict[str, tuple[Quantity[Any, Array], tuple[str, ...]]] = {
        "preferred": (preferred_e5, (sex,)),
        "srs": (srs_e5, (sex,)),
        "variable_r": (variable_r_e5, (sex, "unadjusted")),
        "variable_r_adjusted": (variable_r_e5, (sex, "adjusted")),
        "preston_bennett": (preston_bennett, (sex, "unadjusted")),
        "cumulative_survival": (cumulative_survival, (sex, "unadjusted")),
    }
    if sex == "male":
        cells["widowhood"] = widowhood_e5, ()
    for method, (quantity, labels) in cells.items():
        if cell := chain.cells.get((quantity.name, decade, *labels)):
            e5 = quantity(chain, decade, *labels)[0]
            yield method, sex, decade, e5, "printed" if cell.printed[0] else "primary"


def _between_censuses(chain: Chain, method: str, sex: str, estimate: Dated) -> Iterator[Line]:
    """Interpolate to each decade's middle that two censuses' reference dates enclose."""
    dated = [
        estimate(census)
        for census in range(FIRST_CENSUS, chain.last_census + 1, 10)
        if all(smam.exists(chain, census, of) for of in SEXES)
    ]
    points = sorted(point for point in dated if np.isfinite(point[0]))
    for decade in range(_FIRST_DECADE, chain.last_census, 10):
        middle = (census_date(chain, decade)[0] + census_date(chain, decade + 10)[0]) / 2
        if points and points[0][0] <= middle <= points[-1][0]:
            dates, e5 = np.transpose(points)
            yield method, sex, decade, np.interp(middle, dates, e5), "primary"


def _from_widowhood(chain: Chain, sex: str) -> Iterator[Line]:
    def by_hill(census: int) -> tuple[float, float]:
        estimate, group = spouses(chain, census, sex), CENTRAL_AGES.tolist().index(50)
        return estimate.dates[group], estimate.e5[group]

    def by_saikia(census: int) -> tuple[float, float]:
        on_trend = census == REPLACED_CENSUS and chain.last_census >= max(TREND_CENSUSES)
        men, group = husbands(chain, census, on_trend=on_trend), WIVES_AGES.index(45)
        return men.dates[group], men.expectancy(5, "South Asian")[group]

    yield from _between_censuses(chain, "widowhood_hill", sex, by_hill)
    if sex == "male":
        yield from _between_censuses(chain, "widowhood_remarriage", sex, by_saikia)


def adult_mortality(chain: Chain) -> pd.DataFrame:
    """`chain` holds the steps' cells for one scenario. An e5 outside the model tables is empty."""
    lines = [line for sex in SEXES for line in _from_widowhood(chain, sex)]
    for decade, sex in product(range(_FIRST_DECADE, chain.last_census, 10), SEXES):
        lines += _from_steps(chain, decade, sex)
    lines.sort(key=lambda line: (list(NOTES).index(line[0]), SEXES.index(line[1]), line[2]))
    table = pd.DataFrame(lines, columns=["method", "sex", "start", "e5", "basis"])
    table.insert(3, "end", table["start"] + 10)
    note = table["method"].map(NOTES)
    return table.assign(note=note.where(table["e5"].notna(), "Outside the model tables. " + note))
