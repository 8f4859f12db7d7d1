"""The child mortality that fertility is estimated with: the user's, the state's or India's."""

import numpy as np

from india_series.methods.arrays import Array, per_age
from india_series.methods.model_tables import look_up
from india_series.methods.reverse_survival import with_child_mortality
from india_series.readers.cells.table import Mask
from india_series.readers.layouts.blocks import IDENTITY
from india_series.regions.flags import Flags, flag
from india_series.regions.populations import BOTH, FEMALE, MALE, Populations
from india_series.regions.state_series import FURTHEST, NEAR, StateSeries

NEEDS_Q5 = "needs the area's q5, as India's does not apply: see regions.q5"


class ChildSurvival:
    """`given` is the user's q5 by sex, and `girls` the decade's q5 from the best source."""

    def __init__(self, populations: Populations, series: StateSeries) -> None:
        self._populations, self._series = populations, series
        self.given, of_total = _given_q5(populations)
        self.own: Mask = ~np.isnan(self.given).all(axis=-1)
        self._indias, indias_of_other_decade = _indias_q5(populations)
        self._states = np.stack([series.rate("q5", sex) for sex in range(3)], axis=-1) / 1000
        borrowed = np.where(series.known, self._states[..., FEMALE].mean(axis=-1), self._indias)
        self.girls: Array = _first_known(*self.given.T[[FEMALE, BOTH, MALE]], borrowed)
        other_decade = np.where(series.known, ~series.current, indias_of_other_decade)
        self.flags: Flags = (
            flag("q5_of_total", of_total)
            | flag("national_q5", ~self.own & ~series.known)
            | flag("q5_of_other_decade", ~self.own & other_decade)
        )

    def years_lived(self, own: Mask) -> Array:
        """By half of the decade, sex and age: the state's life tables, or else model ones.

        A state's tables take the user's q5 only where `own` says so.
        """
        states = self._states[..., :BOTH]
        # The state's trend, and its gap between the sexes, hold unless the user gives both.
        ratios = self.given / self._states.mean(axis=1)
        moved = states * np.where(own[:, None], _by_sex(ratios), 1)[:, None]
        of_state = with_child_mortality(self._series.years_lived(), states, moved)
        q5 = _first_known(_by_sex(self.given), per_age(self._indias))
        models = np.stack([self._model(sex, q5[:, sex]) for sex in (MALE, FEMALE)], axis=1)
        return np.where(self._series.known[:, None, None, None], of_state, models[:, None])

    def _model(self, sex: int, q5: Array) -> Array:
        """Beyond the family's ends, the last table serves for the ages above five."""
        family = self._populations.family(sex)
        risks = family.dying_by(5)
        nearest = np.clip(q5, risks.min(), risks.max())
        return with_child_mortality(look_up(risks, nearest, family.five_year_groups()), nearest, q5)


def _first_known(first: Array, *others: Array) -> Array:
    for other in others:
        first = np.where(np.isnan(first), other, first)
    return first


def _by_sex(given: Array) -> Array:
    """For males and females: the sex's own figure, else that of both, else the other's."""
    return _first_known(given[:, :BOTH], given[:, BOTH:], given[:, [FEMALE, MALE]])


def _indias_q5(populations: Populations) -> tuple[Array, Mask]:
    """Of girls, and where it is that of another decade."""
    decades, indias = np.array(sorted(populations.india.girls_q5.items())).T
    start = populations.keys["census"].to_numpy() - 10
    beyond = np.maximum(decades[0] - start, start - decades[-1])
    lacking = populations.abroad | (beyond > FURTHEST)
    return np.where(lacking, np.nan, np.interp(start, decades, indias)), beyond > NEAR


def _given_q5(populations: Populations) -> tuple[Array, Mask]:
    """The user's figures for the population, else for its whole area, and where it is that."""
    q5, of_total = np.full((len(populations), 3), np.nan), np.zeros(len(populations), dtype=bool)
    if block := populations.tables.get("q5"):
        values = np.where(block.values[..., 0] > 0, block.values[..., 0], np.nan)
        rows = zip(block.keys[IDENTITY].to_numpy(), values, strict=True)
        given = {tuple(key): row for key, row in rows if not np.isnan(row).all()}
        for index, (code, residence, census) in enumerate(populations.keys[IDENTITY].to_numpy()):
            wanted = [(code, part, year) for part in (residence, "total") for year in (census, 0)]
            if key := next((key for key in wanted if key in given), None):
                q5[index], of_total[index] = given[key], key[1] != residence
    return q5, of_total
