"""India as its states see it: the centre of their priors, and the bias of each source."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from india_series.methods.arrays import Array, floats
from india_series.readers.states.figures import FIRST_YEAR, Rate
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.model.migrants import migrant_ages
from india_series.reconstruction.model.observations import Observation, Observer
from india_series.reconstruction.model.projection import (
    AGES,
    SEXES,
    STEP_DATE,
    TABLE_AGES,
    Components,
    History,
)

MIGRANTS = "census_migrants"


@dataclass(frozen=True)
class Bias:
    """The log of what a source reports for India over India's fit, and its sd."""

    mean: Array
    sd: Array


@dataclass(frozen=True)
class Nation:
    history: History
    draws: History
    counts: Sequence[Observation]  # India's censuses, by age and in all
    rates: Sequence[Rate]  # India's SRS by five years, and its migrants
    yearly: Mapping[tuple[str, int], float]  # its SRS by measure and year
    shocks: Array  # by period, as `Histories.passing`

    def between(self, first_year: int, last_year: int) -> "Nation":
        history, draws = (
            each.between(first_year, last_year) for each in (self.history, self.draws)
        )
        shocks = self.shocks[[at in history.periods for at in self.periods]]
        return replace(self, history=history, draws=draws, shocks=shocks)

    @property
    def periods(self) -> range:
        return self.history.periods

    @cached_property
    def centre(self) -> Components:
        return self.history.components(migrant_ages())

    @cached_property
    def drawn_centres(self) -> Components:
        return self.draws.components(migrant_ages())

    @cached_property
    def dates(self) -> dict[int, float]:
        return {seen.year: seen.date for seen in self.counts}

    def date(self, census: int) -> float:
        return self.dates.get(census, census + STEP_DATE)

    def coverage(self, census: int) -> Bias:
        """By sex. Here and below, a year that India lacks takes the nearest that it has."""
        return _nearest(self._coverage, census)

    def age_errors(self, census: int) -> Bias:
        """By sex and age group, beyond the coverage."""
        return _nearest(self._age_errors, census)

    def completeness(self, measure: str, sex: str, period: int) -> Bias:
        known = self._completeness.get((measure, sex))
        if known:
            return _nearest(known, period)
        if sex == "both" and all((measure, each) in self._completeness for each in SEXES):
            male, female = (self.completeness(measure, each, period) for each in SEXES)
            return Bias((male.mean + female.mean) / 2, (male.sd + female.sd) / 2)
        if sex != "both":
            return self.completeness(measure, "both", period)
        return Bias(np.zeros(()), np.zeros(()))

    def bias(self, rate: Rate) -> float:
        """India's over the same years, so that a pandemic year is not taken for a whole period."""
        key = rate.measure, rate.sex, rate.period, rate.calendar
        if key not in self._biases:
            reports = [self.yearly.get((rate.measure, year), 0) for year in rate.calendar]
            if rate.sex == "both" and all(reports):
                middle, value = floats([rate.calendar, reports]).mean(axis=1)
                observer = Observer([observation_of(replace(rate, middle=middle))], self.periods)
                self._biases[key] = np.log(value) - observer(self.history).item()
            else:
                self._biases[key] = float(self.completeness(*key[:3]).mean)
        return self._biases[key]

    @cached_property
    def _biases(self) -> dict[tuple[object, ...], float]:
        return {}

    def deaths_at(self, younger: int, older: int, period: int) -> float:
        """The share of India's deaths that falls between these ages."""
        deaths = self._deaths[self.periods.index(period)]
        return deaths[TABLE_AGES.index(younger) : TABLE_AGES.index(older)].sum() / deaths.sum()

    @cached_property
    def _deaths(self) -> Array:
        history, table = self.history, self.history.life_table
        dying = -np.diff(table.survivors, append=0)
        lived = 2.5 * (history.population[:, :-1] + history.population[:, 1:])
        young = dying[..., :2] * history.births[..., None]
        older = (dying / table.years_lived)[..., 2:] * lived[..., 1:]
        return np.concatenate([young, older], axis=-1)[0].sum(axis=1)

    def slopes(self, measure: str, sex: str, period: int) -> tuple[float, float]:
        """How far a rate's log moves with the log hazards under 5, and with those from 5."""
        if measure in ("population", "cbr", "tfr", "sex_ratio_at_birth", "migration"):
            return 0, 0
        if (measure, sex) not in self._slopes:
            self._slopes[measure, sex] = _slopes(self.history, measure, sex)
        child, adult = self._slopes[measure, sex][:, self.periods.index(period)]
        return child, adult

    @cached_property
    def _slopes(self) -> dict[tuple[str, str], Array]:
        return {}

    def _residuals(self, reports: Sequence[Observation]) -> Array:
        """For the likeliest history, and then for each draw."""
        observer = Observer(reports, self.periods)
        true = np.vstack([observer(self.history), observer(self.draws)])
        return np.log([seen.value for seen in reports]) - true

    @cached_property
    def _tables(self) -> dict[int, list[list[Observation]]]:
        """Each census of these periods, by sex."""
        end = self.periods.stop + 1
        years = [year for year, date in self.dates.items() if FIRST_YEAR <= date < end]
        return {
            year: [[c for c in self.counts if (c.year, c.sex) == (year, sex)] for sex in SEXES]
            for year in years
        }

    @cached_property
    def _totals(self) -> dict[int, list[Observation]]:
        def total(table: list[Observation]) -> Observation:
            return replace(table[0], value=sum(seen.value for seen in table), age=None, until=None)

        return {year: list(map(total, tables)) for year, tables in self._tables.items()}

    @property
    def counted(self) -> dict[int, float]:
        return {year: sum(seen.value for seen in sexes) for year, sexes in self._totals.items()}

    @cached_property
    def _coverage_residuals(self) -> dict[int, Array]:
        return {year: self._residuals(sexes) for year, sexes in self._totals.items()}

    @cached_property
    def _coverage(self) -> dict[int, Bias]:
        return {year: _bias(each) for year, each in self._coverage_residuals.items()}

    @cached_property
    def _age_errors(self) -> dict[int, Bias]:
        found = {}
        for year, tables in self._tables.items():
            groups = [[seen for seen in table if seen.age is not None] for table in tables]
            if all(groups):
                by_age = np.zeros((len(self.draws.births) + 1, 2, len(AGES)))
                for sex, table in enumerate(groups):
                    for seen, residuals in zip(table, self._residuals(table).T, strict=True):
                        by_age[:, sex, seen.groups] = residuals[:, None]
                found[year] = _bias(by_age - self._coverage_residuals[year][..., None])
        return found

    @cached_property
    def _completeness(self) -> dict[tuple[str, str], dict[int, Bias]]:
        rates = [rate for rate in self.rates if rate.period in self.periods]
        found: dict[tuple[str, str], dict[int, Bias]] = {}
        residuals = self._residuals([observation_of(rate) for rate in rates]).T
        for rate, each in zip(rates, residuals, strict=True):
            found.setdefault((rate.measure, rate.sex), {})[rate.period] = _bias(each)
        return found


def observation_of(
    rate: Rate, areas: tuple[int, ...] = (0,), bias: float = 0, used: bool = True
) -> Observation:
    source = MIGRANTS if rate.measure == "migration" else f"srs_{rate.measure}"
    figure = source, rate.measure, rate.period, rate.sex, rate.value, rate.middle
    return Observation(*figure, areas=areas, bias=bias, used=used)


def _slopes(history: History, measure: str, sex: str) -> Array:
    if measure == "cdr":
        children = indicator(history, "q5", sex) / 1000 * indicator(history, "births", sex)
        share = children / indicator(history, "deaths", sex)
        return np.concatenate([share, 1 - share])
    under_5, nudge = np.array(TABLE_AGES) < 5, 1e-4
    higher = (
        replace(history, hazards=history.hazards * (1 + nudge * at)) for at in (under_5, ~under_5)
    )
    values = np.concatenate([indicator(each, measure, sex) for each in higher])
    return (values / indicator(history, measure, sex) - 1) / nudge


def _bias(residuals: Array) -> Bias:
    return Bias(residuals[0], residuals[1:].std(axis=0))


def _nearest(by_year: Mapping[int, Bias], year: int) -> Bias:
    return by_year[min(by_year, key=lambda known: abs(known - year))]
