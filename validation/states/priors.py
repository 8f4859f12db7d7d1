"""Find the states' priors under which their figures are likeliest.

`python -m validation.states.priors` searches from the defaults and prints what it finds. The life
tables of 2006-10 are withheld, since the states are judged against them.
"""

from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import yaml
from scipy.linalg import cho_factor, cho_solve
from scipy.special import expit, logit

from india_series.methods.arrays import Array
from india_series.methods.posterior import linearise
from india_series.methods.threads import one_thread
from india_series.readers.states.figures import LIFE_TABLE_RATES, RISKS
from india_series.reconstruction.in_memory import Fits
from india_series.reconstruction.model.fitting import Problem, rescaled
from india_series.reconstruction.states.departures import LinkedPrior, prior_of
from india_series.reconstruction.states.estimating import prepared
from india_series.reconstruction.states.fitting import GroupFit, fit_group
from india_series.reconstruction.states.groups import Group
from india_series.reconstruction.states.nation import Nation
from india_series.reconstruction.states.reconstructing import figures_and_nation
from india_series.reconstruction.states.reporting import errors_of
from india_series.settings.given import settings_of
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.states import StatePriors
from india_series.settings.states import state_settings

Priors = dict[str, Any]
# The shipped figures say little or nothing of these.
_STATED = {"tails", "adding_up", "mothers_age", "pandemic"}
_STATED |= {"srs_tfr", "srs_e0", "srs_e5", "srs_child_deaths", "srs_adult_deaths"}
_JUDGED = (
    "level_sd",
    "lasting_sd",
    "natural_sd",
    "parting_from",
    "parting_years",
    "times_true",
    "times_in_1971",
)
# Migrants misreport their durations, so a stock is smoother than the flows that made it.
_BY_THE_STOCK = {("migration", key) for key in ("sd", "between_periods", "smoothing_power")}
_BY_THE_STOCK |= {
    ("census_migrants", key) for key in ("noise_sd", "gross_noise_sd", "between_periods")
}
_OF_ERRORS = ("coverage", "census", "srs")
_STEP = 0.3  # in logs or logits
_HOLD = 1.0  # the sd, on that scale, that ties a prior to its start where the data say little


@dataclass
class _Linear:
    """A group's model, made linear at its mode, with its own variances held."""

    found: GroupFit
    nation: Nation

    def __post_init__(self) -> None:
        fit = self.found.fit
        self._mode, self._used = fit.posterior.mode, fit.problem.used
        slopes = linearise(fit.problem.predict, self._mode, np.eye(len(self._mode)))[1]
        self._slopes = slopes[self._used]
        stated = fit.problem.prior
        assert isinstance(stated, LinkedPrior)
        self._variances = np.split(self.found.variances, [len(stated.rescalable)])

    def signal(self, priors: Priors) -> tuple[Array, Array]:
        """The innovations, and the part of their covariance that the unknowns give."""
        stated, fit = typed(StatePriors, priors), self.found.fit
        prior, problem = prior_of(self.found.group, self.nation, stated), fit.problem
        residuals, slopes = fit.posterior.residuals, self._slopes
        if not np.array_equal(prior.centre.migrant_ages, problem.prior.centre.migrant_ages):
            other = replace(problem, prior=prior)
            residuals = (
                residuals + problem.predict_used(self._mode) - other.predict_used(self._mode)
            )
        innovations = residuals + slopes @ self._mode
        root = slopes @ prior.rescaled(self._variances[0]).root
        return innovations, root @ root.T

    def noise(self, priors: Priors) -> Array:
        stated = replace(
            self.found.fit.problem,
            errors=errors_of(self.found.group, self.nation, typed(StatePriors, priors)),
        )
        problem: Problem = rescaled(stated, self._variances[1])
        return problem.covariance(problem.errors)[np.ix_(self._used, self._used)]


def _log_density(signal: tuple[Array, Array], noise: Array) -> float:
    factor = cho_factor(signal[1] + noise)
    return float(-signal[0] @ cho_solve(factor, signal[0]) / 2 - np.log(np.diag(factor[0])).sum())


def log_evidence(fits: Sequence[GroupFit], priors: Priors) -> float:
    """With each state's own variances at their mode, and the prior's density of them."""
    logs = np.log(np.concatenate([each.variances for each in fits]))
    tails = -priors["tails"]["weight"] / 2 * (logs + np.exp(-logs) - 1).sum()
    return float(sum(each.fit.posterior.log_evidence for each in fits) + tails)


def _keys(priors: Priors) -> Iterator[tuple[str, str]]:
    return (
        (block, key)
        for block in priors
        if block not in _STATED
        for key in priors[block]
        if key not in _JUDGED and (block, key) not in _BY_THE_STOCK
    )


def _shifted(priors: Priors, block: str, key: str, by: float) -> dict[str, Any]:
    moved, value = deepcopy(dict(priors)), priors[block][key]
    unbounded = key.startswith("times") or "years" in key or "slope" in key
    moved[block][key] = float(value * np.exp(by) if unbounded else expit(logit(value) + by))
    return moved


def _round(
    models: Sequence[_Linear], priors: Priors, moved: dict[tuple[str, str], float]
) -> Priors:
    """A Newton step in each prior in turn. `moved` keeps how far each has come."""
    signals, noises = [m.signal(priors) for m in models], [m.noise(priors) for m in models]

    def tried(block: str, key: str, by: float) -> tuple[float, Priors, list[Any], list[Array]]:
        trial, of_errors = (
            _shifted(priors, block, key, by),
            block.startswith(_OF_ERRORS),
        )
        new_signals = signals if of_errors or not by else [m.signal(trial) for m in models]
        new_noises = [m.noise(trial) for m in models] if of_errors and by else noises
        held = ((moved.get((block, key), 0) + by) / _HOLD) ** 2 / 2
        return (
            sum(map(_log_density, new_signals, new_noises)) - held,
            trial,
            new_signals,
            new_noises,
        )

    for block, key in _keys(priors):
        below, here, above = (tried(block, key, by)[0] for by in (-_STEP, 0, _STEP))
        bend = max(2 * here - below - above, 1e-3)
        by = float(np.clip(_STEP * (above - below) / (2 * bend), -3 * _STEP, 3 * _STEP))
        if abs(by) > 0.03 and (better := tried(block, key, by))[0] > here:
            _, priors, signals, noises = better
            moved[block, key] = moved.get((block, key), 0) + by
    return priors


def withheld_groups() -> tuple[list[Group], Nation, Priors]:
    given = state_settings(settings_of(None))
    figures, nation = figures_and_nation(given, Fits(settings_of(None)).india)
    rates = [
        r for r in figures.rates if r.measure not in (*LIFE_TABLE_RATES, *RISKS) or r.period != 2006
    ]
    return *prepared(replace(figures, rates=tuple(rates)), nation, []), given["priors"]


def search(rounds: int = 4) -> Priors:
    groups, nation, priors = withheld_groups()
    moved: dict[tuple[str, str], float] = {}
    for done in range(rounds + 1):
        fits = [
            fit_group(group, nation, typed(StatePriors, priors), modal=True) for group in groups
        ]
        print(f"# {len(fits)} groups, log evidence {log_evidence(fits, priors):.1f}", flush=True)
        if done < rounds:
            priors = _round([_Linear(each, nation) for each in fits], priors, moved)
    return priors


if __name__ == "__main__":
    with one_thread():
        found = {b: {k: float(f"{v:.3g}") for k, v in keys.items()} for b, keys in search().items()}
    print(yaml.safe_dump(found, sort_keys=False, default_flow_style=None, width=200))
