"""How far a state may depart from India, before its own figures are seen."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array, floats
from india_series.reconstruction.model.projection import AGES, Components
from india_series.reconstruction.model.unknowns import (
    Prior,
    alike,
    covariance,
    persistence,
    sexes_apart,
)
from india_series.reconstruction.states.centre import GROWN, centred, own_shocks
from india_series.reconstruction.states.groups import Group, widening
from india_series.reconstruction.states.nation import Nation
from india_series.settings.priors.states import (
    Departure,
    DepartureBySex,
    Shape,
    StatePriors,
)

_TILTED = (floats(AGES) - 25) / 5  # age groups from about the mean age
# In logs, the ages of a place that migrants have filled: many young adults, and few of the old.
_NEWCOMERS = np.interp(AGES, [0, 10, 25, 65], [0, -0.15, 0.4, -1])
_SOFTNESS = 0.02  # of the corner between no sex selection and some, in the log of the sex ratio
# Unknowns that are the same in every period, with one score for both sexes or one for each.
_SCORES = {"fertility_age": 1, "sex_ratio_at_birth": 1, "infant_share": 1}
_SCORES |= {"adult_slope": 2, "young_adult_mortality": 2}
_OF_MORTALITY = ("child_mortality", "infant_share", "adult_mortality", "adult_slope")
_WOMEN_LESS_MEN = floats([[-0.5], [0.5]])
# Sets of scores that have heavy tails. Men's come first, so women's are of how the sexes differ: a
# garrison brings men alone. The first of mortality is a lead that lasts, without which an
# outstanding state such as Kerala would be put down to errors of its SRS.
_HEAVY_TAILED = (
    {"migration": slice(0, None, 2), "turnover": slice(0, 5)},
    {"migration": slice(1, None, 2), "turnover": slice(5, None)},
    {"child_mortality": slice(1)},
    {"adult_mortality": slice(1)},
)
_BANDS = {"under_10": 0, "10_19": 10, "20_29": 20, "30_49": 30, "from_50": 50}  # of migrants' ages
_SEXES_APART = [0.05, 1, 1, 1, 1]  # boys and girls under 10 move with their families
_IN_BAND = np.eye(len(_BANDS))[:, np.searchsorted(list(_BANDS.values()), AGES, "right") - 1]


@dataclass(frozen=True)
class LinkedPrior(Prior):
    """Departures that go together: a state of many births is young, and loses many children.

    `stated` holds the slopes of one on another, and each covariance is of what they leave
    unexplained. There are two more unknowns: `turnover`, by area, sex and band of age, and
    `sex_selection`, by area and period.
    """

    stated: StatePriors
    shocks: Array  # by state and period, beyond India's; they are in the centre

    @cached_property
    def rows(self) -> dict[str, slice]:
        """Each unknown's place among them all."""
        ends = np.cumsum([len(matrix) for matrix in self.covariances.values()]).tolist()
        return dict(zip(self.covariances, map(slice, [0, *ends], ends), strict=False))

    @cached_property
    def root(self) -> Array:
        root, stated = Prior(self.centre, self.covariances).root, self.stated

        def rows(name: str, *shape: int) -> Array:
            """A view, with an axis of areas first and of scores last."""
            return root[self.rows[name]].reshape(len(self.centre.base), *shape, len(root))

        def narrower(at_first: float) -> Array:
            """Before the transition no state could lie as far from India, in logs, as now."""
            return np.interp(self.centre.periods, [1971, 2001], [at_first, 1])[:, None, None]

        tfr, base = rows("tfr", -1, 1), rows("base", 2, -1)
        moved = rows("migration", -1, 2).mean(axis=2, keepdims=True)
        child, infants, adult, old = (rows(name, -1, 2) for name in _OF_MORTALITY)
        appeal = moved.mean(axis=1, keepdims=True)  # a place that draws people is better off
        tfr *= narrower(stated.fertility.times_in_1971)
        tfr -= stated.fertility.slope_against_migration * appeal
        child -= stated.child_mortality.slope_against_migration * appeal
        base -= stated.base.tilt_slope_on_fertility * _TILTED[:, None] * tfr[:, :1]
        base += stated.base.newcomers_slope_on_migration * _NEWCOMERS[:, None] * moved[:, :1]
        child += stated.child_mortality.slope_on_fertility * tfr.mean(axis=1, keepdims=True)
        child *= narrower(stated.child_mortality.times_in_1971)
        # There is less room for infants' share to rise where India's is already high.
        under_5 = self.centre.hazards[..., :2].mean(axis=(0, 2))
        room = under_5[:, 1] / under_5.sum(axis=-1)
        infants -= stated.infant_share.slope_against_child * child
        infants *= np.minimum(room / np.interp(1996, self.centre.periods, room), 1)[:, None, None]
        infants *= narrower(stated.child_mortality.times_in_1971)
        adult += stated.adult_mortality.slope_on_child * child
        adult += stated.adult_mortality.gap_slope_on_fertility * _WOMEN_LESS_MEN * tfr
        old -= stated.adult_slope.slope_against_adult * adult
        return root[:, self._columns]

    @cached_property
    def _columns(self) -> list[int]:
        """An unknown that does not vary within a state needs fewer scores, which saves time."""
        states, columns = self.centre.base.shape[-3], list[int]()
        for name, rows in self.rows.items():
            by_state = np.arange(rows.start, rows.stop).reshape(states, -1)
            columns += by_state[:, : _SCORES.get(name)].ravel().tolist()
        return columns

    def components(self, unknowns: Array) -> Components:
        by_band = unknowns[..., self.rows["turnover"]]
        by_band = by_band.reshape(*unknowns.shape[:-1], -1, 2, len(_BANDS))
        components = super().components(unknowns)
        selection = unknowns[..., self.rows["sex_selection"]].reshape(components.tfr.shape)
        boys = components.sex_ratio_at_birth * _selected(self.centre.sex_ratio_at_birth, selection)
        return replace(components, turnover=by_band @ _IN_BAND, sex_ratio_at_birth=boys)

    @cached_property
    def rescalable(self) -> list[list[int]]:
        """The places of each set of scores whose variance a state's own figures may change."""
        states, places = len(self.centre.base), {at: n for n, at in enumerate(self._columns)}
        by_state = {
            name: np.arange(rows.start, rows.stop).reshape(states, -1)
            for name, rows in self.rows.items()
        }
        return [
            [places[at] for name, own in sets.items() for at in by_state[name][state, own].tolist()]
            for sets in _HEAVY_TAILED
            for state in range(states)
        ]

    def multiples(self, variances: Array) -> Array:
        """Of each score's sd, given one of these for each of `rescalable`."""
        multiples = np.ones(len(self._columns))
        for places, variance in zip(self.rescalable, variances, strict=True):
            multiples[places] = np.sqrt(variance)
        return multiples

    def rescaled(self, variances: Array) -> "LinkedPrior":
        wider = replace(self)
        vars(wider)["root"] = self.root * self.multiples(variances)
        return wider


def _selected(india: Array, departure: Array) -> Array:
    """The factor on India's sex ratio at birth. A state may select more, but not less than none.

    India's own selection is the rise of its ratio since the first period.
    """
    own = np.log(india / india[..., :1]) / _SOFTNESS
    return np.exp(_SOFTNESS * (np.logaddexp(0, own + departure / _SOFTNESS) - np.logaddexp(0, own)))


def prior_of(group: Group, nation: Nation, priors: StatePriors) -> LinkedPrior:
    count, steps = len(group.states), np.arange(len(nation.periods))
    kin, apart = alike(count, priors.parent.correlation), np.eye(count)

    def over_time(block: Departure) -> Array:
        return (
            block.between_periods ** np.abs(steps[:, None] - steps) ** (1 + block.smoothing_power)
        )

    def mortality(block: DepartureBySex, times: ArrayLike = 1) -> Array:
        """A small state may be further from India, but its sexes no further from each other."""
        wider, rho = widening(group.sizes, block)[:, None, None], block.between_sexes
        both = covariance(wider * floats(times), kin, over_time(block), alike(2, 1))
        gap = covariance(floats(times) * [1, -1], kin, over_time(block), alike(2, 1))
        return block.sd**2 * ((1 + rho) * both + (1 - rho) * gap) / 2

    def lasting(block: Shape) -> Array:
        return covariance(block.sd, kin, always, alike(2, block.between_sexes))

    base, together = priors.base, np.ones((len(AGES),) * 2)
    sexes, by_age = alike(2, base.between_sexes), persistence(AGES, base.between_ages, 5)
    uneven = base.sd * widening(group.sizes, base)[:, None, None]
    always, turnover = alike(len(steps), 1), priors.turnover
    adults, moving = priors.adult_mortality, priors.migration
    newcomers = base.newcomers_sd * widening(group.sizes, moving)[:, None, None] * _NEWCOMERS
    fertility = priors.fertility.sd * widening(group.sizes, priors.fertility)[:, None]
    moves = moving.sd * widening(group.sizes, moving)[:, None, None]
    boys = priors.sex_ratio_at_birth
    parted = np.clip((floats(nation.periods) + 2.5 - boys.parting_from) / boys.parting_years, 0, 1)
    covariances = {
        "base": covariance(base.level_sd, apart, alike(2, 1), together)
        + covariance(
            base.level_sd * np.sqrt(2) * _WOMEN_LESS_MEN * GROWN, apart, alike(2, 1), together
        )
        + covariance(newcomers, apart, alike(2, 1), together)
        + covariance(uneven, kin, sexes, by_age)
        + covariance(base.tilt_sd * _TILTED, kin, sexes, together),
        "tfr": covariance(fertility, kin, over_time(priors.fertility)),
        "fertility_age": covariance(priors.mothers_age.sd_years, kin, always),
        "sex_ratio_at_birth": covariance(boys.natural_sd, kin, always),
        "sex_selection": covariance(boys.sd * parted, kin, over_time(boys)),
        "child_mortality": mortality(priors.child_mortality),
        "adult_mortality": mortality(adults, [1, adults.times_for_women]),
        "infant_share": covariance(priors.infant_share.sd, kin, always, alike(2, 1)),
        "adult_slope": lasting(priors.adult_slope),
        "young_adult_mortality": lasting(priors.young_adult_mortality),
        "migration": covariance(moves, apart, over_time(moving), alike(2, moving.between_sexes)),
        "turnover": covariance(
            np.tile([getattr(turnover, f"sd_{band}") for band in _BANDS], 2)
            * widening(group.sizes, turnover)[:, None],
            apart,
            sexes_apart(turnover.between_sexes, _SEXES_APART, np.eye(len(_BANDS))),
        ),
    }
    shocks = own_shocks(group, nation, priors)
    return LinkedPrior(centred(nation.centre, group, shocks, priors), covariances, priors, shocks)
