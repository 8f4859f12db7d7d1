"""What the sources report, what a history implies for each report, and how reports err."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from math import floor

import numpy as np

from india_series.errors import refuse, suggestion
from india_series.methods.arrays import Array, floats
from india_series.methods.posterior import Block
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.model.projection import AGES, SEXES, STEP_DATE, History

Label = tuple[int, int, str, int | None]  # an area's index, a year, a sex and an age


@dataclass(frozen=True)
class Observation:
    """One figure, which must be positive: it is fitted in logs."""

    source: str  # census, census_total, srs_tfr and so on
    measure: str  # population, or an indicator
    year: int  # a census's, or a period's first
    sex: str
    value: float
    # A count's date as a decimal year. For a rate, the mean of its calendar years, which is
    # year + 2 when it has all five.
    date: float
    age: int | None = None  # a count's first age; None for all ages
    until: int | None = None  # the first age that it leaves out; None for an open group
    areas: tuple[int, ...] = (0,)  # the figure is of these together
    bias: float = 0  # the expected log of reported over true, beyond the errors' means
    used: bool = True
    gain: float = 1  # how many times its true log it reports

    @property
    def groups(self) -> slice:
        return slice((self.age or 0) // 5, self.until and self.until // 5)

    def __str__(self) -> str:
        ages = f"{self.age}-{self.until - 1}" if self.until else f"{self.age}+"
        who = "" if self.sex == "both" else f" {self.sex}s"
        return f"{self.source} {self.year}{who}{'' if self.age is None else f' aged {ages}'}"


@dataclass(frozen=True)
class Error:
    """Normal errors in logs, one for each label, which reach the observations through `loading`.

    Errors of one kind must have the same labels, and are published as their sum.
    """

    kind: str  # empty for an error that is not published
    labels: Sequence[Label]
    loading: Array  # (observation, label)
    covariance: Array
    mean: Array | float = 0
    own: bool = False  # noise of each observation, which is no part of what `fit` expects
    estimated: bool = False  # the data may rescale it

    @cached_property
    def block(self) -> Block:
        """Its covariance among the observations that it reaches, which are often few."""
        labels = np.flatnonzero(np.diag(self.covariance))
        rows = np.flatnonzero(self.loading[:, labels].any(axis=1))
        reach = self.loading[rows[:, None], labels]
        return rows, reach @ self.covariance[labels[:, None], labels] @ reach.T


def check_leave_out(names: Collection[str], known: Collection[str], section: str) -> None:
    refuse(
        [
            f"{section}.leave_out: there is no source '{name}'. {suggestion(name, known)}"
            for name in names
            if name not in known
        ]
    )


def own_error(sd: Sequence[float] | Array) -> Error:
    """Independent noise, with an sd for each observation."""
    rows = np.flatnonzero(sd)
    reach = floats(np.arange(len(sd))[:, None] == rows)
    return Error("", [], reach, np.diag(floats(sd)[rows] ** 2), own=True)


def loading(
    observations: Sequence[Observation],
    labels: Sequence[Label],
    reaches: Callable[[Observation], bool],
    weights: Array | None = None,
) -> Array:
    """Give each observation that is reached the mean of the errors whose labels lie within it.

    `weights` are the labels' persons, for an observation that spans several ages or areas.
    """
    by_year = defaultdict(list)
    for column, label in enumerate(labels):
        by_year[label[1]].append((column, label))
    matrix = np.zeros((len(observations), len(labels)))
    for row, seen in enumerate(observations):
        for column, (area, _, sex, age) in by_year[seen.year] if reaches(seen) else []:
            of_sex = sex == seen.sex or "both" in (sex, seen.sex)
            of_age = age is None or (seen.age or 0) <= age < (seen.until or np.inf)
            if of_sex and of_age and area in seen.areas:
                matrix[row, column] = 1 if weights is None else weights[column]
    sums = matrix.sum(axis=1, keepdims=True)
    return matrix / np.where(sums > 0, sums, 1)


def moving_nobody(covariance: Array, persons: Array) -> Array:
    """The covariance of errors of age once each count's errors are made to sum to no persons.

    `persons` has the errors' shape, with age last.
    """
    shares = (persons / persons.sum(axis=-1, keepdims=True)).reshape(-1, persons.shape[-1])
    same_count = np.kron(np.eye(len(shares)), np.ones((shares.shape[1],) * 2))
    centring = np.eye(shares.size) - same_count * shares.ravel()
    return centring @ covariance @ centring.T


def _between(position: float, count: int) -> Array:
    """Weights that read a line between the two nearest of some evenly spaced points."""
    before = max(min(floor(position), count - 2), 0)
    weights = np.zeros(count)
    weights[before] += 1 - (position - before)
    weights[min(before + 1, count - 1)] += position - before
    return weights


def dating(date: float, periods: range) -> Array:
    """The weights of every fifth year's population in that of a date.

    This follows cohorts: a share of each group is of the cohort that held those ages at the
    period's start, and the rest is of the next, which holds them at its end.
    """
    return _between((date - STEP_DATE - periods.start) / 5, len(periods) + 1)


class Observer:
    """Called on a history, gives the log of the true value behind each observation."""

    def __init__(self, observations: Sequence[Observation], periods: range) -> None:
        self._count = len(observations)
        rows = defaultdict(list)
        for row, seen in enumerate(observations):
            sex = "" if seen.measure == "population" else seen.sex
            rows[seen.areas, seen.measure, sex].append(row)
        self._readings = [
            (*key, chosen, floats([self._weights(observations[row], periods) for row in chosen]).T)
            for key, chosen in rows.items()
        ]

    @staticmethod
    def _weights(seen: Observation, periods: range) -> Array:
        if seen.measure != "population":
            return _between((seen.date - 2 - periods.start) / 5, len(periods))
        counted = np.zeros((2, len(AGES)))
        counted[[seen.sex in (sex, "both") for sex in SEXES], seen.groups] = 1
        return np.multiply.outer(dating(seen.date, periods), counted).ravel("F")

    def __call__(self, history: History) -> Array:
        batch = history.population.shape[:-4]
        logs, joined = np.empty((*batch, self._count)), {}
        for areas, measure, sex, rows, weights in self._readings:
            if measure == "population":
                people = reduce(np.add, (history.population[..., at, :, :, :] for at in areas))
                logs[..., rows] = np.log(people.reshape(*batch, -1, order="F") @ weights)
                continue
            if len(areas) > 1 and areas not in joined:
                joined[areas] = history.together(areas)
            own, at = (joined[areas], 0) if len(areas) > 1 else (history, areas[0])
            logs[..., rows] = np.log(indicator(own, measure, sex)[..., at, :]) @ weights
        return logs
