"""Fit each group of states, with heavy tails: its own figures say how wide its errors are."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.methods.posterior import Block, Posterior, likeliest_variances
from india_series.reconstruction.model.fitting import Fit, Problem, fit, rescaled
from india_series.reconstruction.states.departures import LinkedPrior, prior_of
from india_series.reconstruction.states.groups import Group
from india_series.reconstruction.states.misfit import Misfit, misfits
from india_series.reconstruction.states.nation import Nation
from india_series.reconstruction.states.reporting import errors_of, reports_of
from india_series.settings.priors.states import StatePriors

# The last step of each fit, in posterior standard deviations of all the unknowns together.
_ROUGHLY, _CLOSELY = 5.0, 0.3


@dataclass(frozen=True)
class GroupFit:
    group: Group
    fit: Fit
    variances: Array  # multiples of the stated: the prior's `rescalable`, then each estimated error

    @cached_property
    def misfits(self) -> list[Misfit]:
        return misfits(self.fit)

    @cached_property
    def _unlikely(self) -> str:
        return self.fit.complaint() if self.fit.is_unlikely else ""

    def is_poor(self, area: int, period: int) -> bool:
        return bool(self._unlikely) or any(each.touches(area, period) for each in self.misfits)

    @property
    def complaint(self) -> str:
        """Why the fit is poor in some periods, or nothing."""
        if not self.misfits:
            return self._unlikely
        return (
            f"the sources of {self.group.name} disagree, so its rates are flagged poor_fit. "
            f"Furthest from the fit: {', '.join(map(str, self.misfits[:5]))}"
        )


def fit_groups(
    groups: Iterable[Group], nation: Nation, priors: StatePriors
) -> tuple[list[GroupFit], list[tuple[Group, str]]]:
    """The fits, and each state that could not be fitted with its reason."""
    fits, failures = [], []
    for group in groups:
        try:
            fits.append(fit_group(group, nation, priors))
        except InputError as error:
            if len(group.states) == 1:
                failures.append((group, str(error)))
                continue
            apart = fit_groups(map(group.alone, range(len(group.states))), nation, priors)
            fits += apart[0]
            failures += apart[1]
    return fits, failures


def fit_group(group: Group, nation: Nation, priors: StatePriors, modal: bool = False) -> GroupFit:
    """Each variance is set at its posterior mean, which carries the doubt about it.

    `modal` takes the mode of its log instead, at which priors are compared.
    """
    prior = prior_of(group, nation, priors)
    stated = Problem(
        group.name, prior, reports_of(group, nation, priors), errors_of(group, nation, priors)
    )
    first = fit(stated, tolerance=_ROUGHLY).posterior
    variances = own_variances(stated, prior, first, priors.tails.weight, modal)
    of_prior, of_errors = np.split(variances, [len(prior.rescalable)])
    problem = rescaled(replace(stated, prior=prior.rescaled(of_prior)), of_errors)
    start = first.scores / prior.multiples(of_prior)
    return GroupFit(group, fit(problem, start, _CLOSELY), variances)


def own_variances(
    stated: Problem, prior: LinkedPrior, near: Posterior, weight: float, modal: bool
) -> Array:
    """The stated sizes count for as much as `weight` observations, as in Student's t."""
    slopes = [near.jacobian[:, places] for places in prior.rescalable]
    departures = [each @ each.T for each in slopes]
    stated_errors = stated.covariance([error for error in stated.errors if not error.estimated])
    fixed = stated_errors[np.ix_(stated.used, stated.used)] + near.jacobian @ near.jacobian.T
    fixed -= sum(departures)
    parts: list[Array | Block] = [*departures, *stated.estimated_blocks()]
    shape = weight / 2 if modal else max(weight / 2 - 1, weight / 4)  # heavier tails have no mean
    return likeliest_variances(near.innovations, fixed, parts, shape, weight / 2, tolerance=0.01)
