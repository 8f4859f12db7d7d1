"""The forecast's priors, which config/priors/forecast.yaml explains."""

from dataclasses import dataclass
from typing import Annotated

from india_series.settings.priors.bounds import Bounds, Correlation

Persistence = Annotated[float, Bounds(0, 1, "a share")]
Surprise = Annotated[float, Bounds(0, 0.2, "a standard deviation as a share (0.05 is 5%)")]
Fall = Annotated[float, Bounds(-0.02, 0.1, "a yearly fall as a share (0.01 is 1%)")]


@dataclass(frozen=True)
class Fertility:
    long_run_tfr: Annotated[float, Bounds(0.5, 5, "a number of births")]
    persistence: Persistence
    sd: Surprise


@dataclass(frozen=True)
class MothersAge:
    persistence: Persistence
    sd_years: Annotated[float, Bounds(0, 2, "a number of years")]


@dataclass(frozen=True)
class Mortality:
    slowest_fall: Fall
    fastest_fall: Fall
    child_sd: Surprise
    adult_sd: Surprise
    between_sexes: Correlation


@dataclass(frozen=True)
class SexRatioAtBirth:
    natural: Annotated[float, Bounds(0.9, 1.4, "a number of boys for each girl")]
    persistence: Persistence
    sd: Surprise


@dataclass(frozen=True)
class Migration:
    persistence: Persistence
    sd: Annotated[float, Bounds(0, 0.02, "a standard deviation as a share (0.001 is 0.1%)")]


@dataclass(frozen=True)
class States:
    most_persistence: Persistence


@dataclass(frozen=True)
class ForecastPriors:
    memory_years: Annotated[float, Bounds(10, 100, "a number of years")]
    fertility: Fertility
    mothers_age: MothersAge
    mortality: Mortality
    sex_ratio_at_birth: SexRatioAtBirth
    migration: Migration
    states: States

    @property
    def memory(self) -> int:
        """In periods."""
        return round(self.memory_years / 5)
