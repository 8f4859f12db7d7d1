"""From the states' figures and India's fit to each state's likeliest history and draws."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from india_series.errors import InputError, warn
from india_series.methods.arrays import Array
from india_series.methods.posterior import in_pairs
from india_series.readers.states.figures import FIRST_YEAR, StateFigures
from india_series.reconstruction.model.fitting import Fit
from india_series.reconstruction.model.projection import History
from india_series.reconstruction.states.adding_up import Part, add_up, moved, part_of
from india_series.reconstruction.states.centre import centred
from india_series.reconstruction.states.departures import LinkedPrior, prior_of
from india_series.reconstruction.states.fitting import GroupFit, fit_groups
from india_series.reconstruction.states.groups import Group, check_sources, groups_of
from india_series.reconstruction.states.nation import Nation
from india_series.settings.priors.states import StatePriors

_SEED = 1971
_PAIRS = 30  # of opposite draws, from which their drift is found
_APART = 0.005
_MOST_SHRINKINGS = 20


@dataclass(frozen=True)
class GroupEstimate:
    alone: GroupFit  # before the states were made to add up
    fit: Fit
    unknowns: Array  # their draws
    nation: Nation
    adds_up: bool

    @property
    def group(self) -> Group:
        return self.alone.group

    @property
    def prior(self) -> LinkedPrior:
        assert isinstance(self.fit.problem.prior, LinkedPrior)
        return self.fit.problem.prior

    def draws(self) -> History:
        """Each departs from one of India's, and so carries India's uncertainty.

        A draw in which more leave a state than live there is brought nearer to the likeliest.
        """
        prior, unknowns, mode = self.prior, self.unknowns, self.fit.posterior.mode
        centres = centred(self.nation.drawn_centres, self.group, prior.shocks, prior.stated)
        for _ in range(_MOST_SHRINKINGS):
            with np.errstate(all="ignore"):
                draws = replace(prior, centre=centres).history(unknowns)
            if (possible := (draws.population > 0).all(axis=(1, 2, 3, 4))).all():
                break
            unknowns = np.where(
                np.reshape(possible, (-1, 1)), unknowns, mode + 0.7 * (unknowns - mode)
            )
        return draws


def prepared(
    figures: StateFigures, nation: Nation, leave_out: Collection[str]
) -> tuple[list[Group], Nation]:
    """The groups, and India over their periods."""
    check_sources(leave_out, figures)
    nation = nation.between(FIRST_YEAR, nation.periods.stop)
    return groups_of(figures, nation, leave_out), nation


def estimate_states(
    figures: StateFigures, nation: Nation, leave_out: Collection[str], priors: StatePriors
) -> tuple[list[GroupEstimate], dict[str, str]]:
    """With the reason for each state that is left out, by its code."""
    groups, nation = prepared(figures, nation, leave_out)
    _check_totals(groups, nation)
    fits, failures = fit_groups(groups, nation, priors)
    if not fits:
        raise InputError(f"no state could be fitted. {failures[0][1]}")
    for group, reason in failures:
        warn(f"{group.name} is left out of the states' results: {reason}")
    for each in fits:
        if each.complaint and each.group.supplied:
            warn(each.complaint)
    parts = [part_of(each.fit.problem.prior, each.fit.posterior) for each in fits]
    parts += [_unseen(group, nation, priors) for group, _ in failures]
    every = [*(each.group for each in fits), *(group for group, _ in failures)]
    noise = [_noise(group, part, nation) for group, part in zip(every, parts, strict=True)]
    if not (added := add_up(parts, nation.history, priors.adding_up.by_age_sd, noise)):
        warn(
            "the states' figures are too far from India's to add up to them, so each state was "
            "fitted on its own. Check that the national and the states' tables agree"
        )
    moves, noise = added or ([np.zeros(part.spread.shape[1]) for part in parts], noise)
    estimates = [
        GroupEstimate(
            each,
            moved(each.fit, move),
            part.unknowns(move + about) - _drift(each.fit, part.unknowns(about[: 2 * _PAIRS : 2])),
            nation,
            bool(added),
        )
        for each, part, move, about in zip(fits, parts, moves, noise, strict=False)
    ]
    return estimates, {group.states[0].code: why for group, why in failures} | figures.refused


def _drift(fit: Fit, some: Array) -> Array:
    """The step back to the data that draws need on average, since the projection curves."""
    posterior, mode = fit.posterior, fit.posterior.mode
    with np.errstate(all="ignore"):
        predicted = fit.problem.predict_used(np.vstack([mode, some, 2 * mode - some]))
    pairs = predicted[1:].reshape(2, len(some), -1).mean(axis=0) - predicted[0]
    strayed = np.nan_to_num(pairs).mean(axis=0)
    return posterior.prior_root @ (strayed @ posterior.innovation_precision @ posterior.jacobian)


def _check_totals(groups: Sequence[Group], nation: Nation) -> None:
    """A gap between India's count and the states' would pass for an error of their coverage."""
    for year, india in nation.counted.items():
        covered = [{at for s in g.counts if s.year == year for at in s.areas} for g in groups]
        everywhere = sum(map(len, covered)) == sum(len(group.states) for group in groups)
        states = sum(_counted(group, year) for group in groups)
        if everywhere and abs(states / india - 1) > _APART:
            warn(
                f"the states' counts of {year} add to {states:,.0f} and India's is {india:,.0f}. "
                "The states are made to add up to India, so check both tables"
            )


def _counted(group: Group, census: int) -> float:
    counts = [seen for seen in group.counts if seen.year == census]
    widest = max((len(seen.areas) for seen in counts), default=0)
    return sum(seen.value for seen in counts if len(seen.areas) == widest)


def _unseen(group: Group, nation: Nation, priors: StatePriors) -> Part:
    """A state that is left out still holds its part of India, with all its prior uncertainty."""
    prior = prior_of(group, nation, priors)
    return Part(prior, np.zeros(len(prior.root)), prior.root)


def _noise(group: Group, part: Part, nation: Nation) -> Array:
    """In opposite pairs, and seeded by the state's code so that no other state changes them."""
    random = np.random.default_rng([_SEED, *group.states[0].code.encode()])
    count = len(nation.draws.births)
    half = random.standard_normal(((count + 1) // 2, part.spread.shape[1]))
    return in_pairs(half)[:count]
