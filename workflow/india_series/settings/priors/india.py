"""India's priors, which config/priors/reconstruction.yaml explains."""

from dataclasses import dataclass, field
from typing import Annotated

from india_series.settings.priors.bounds import Bounds, Correlation, Positive, Sd, Years

Tfr = Annotated[float, Bounds(0.5, 10, "a number of births")]


@dataclass(frozen=True)
class Path:
    sd: Sd
    between_periods: Correlation


@dataclass(frozen=True)
class PathBySex(Path):
    between_sexes: Correlation


@dataclass(frozen=True)
class Base:
    sd: Sd
    between_ages: Correlation
    between_sexes: Correlation


@dataclass(frozen=True)
class Fertility:
    tfr_before: Tfr
    tfr_after: Tfr
    fall_years: Positive
    sd: Sd
    smooth_years: Positive
    own_sd: Sd


@dataclass(frozen=True)
class MothersAge:
    sd_years: Years
    sd_years_with_srs: Years
    between_periods: Correlation


@dataclass(frozen=True)
class Mortality(PathBySex):
    sd_before_1971: Sd
    sd_without_table: Sd


@dataclass(frozen=True)
class SexRatioAtBirth(Path):
    sd_without_un: Sd


@dataclass(frozen=True)
class Migration(PathBySex):
    sd_in_1946: Sd


@dataclass(frozen=True)
class Coverage:
    omitted_share: Annotated[float, Bounds(-0.2, 0.2, "a share")]
    sd: Sd
    sd_before_1961: Sd
    between_censuses: Correlation
    between_sexes: Correlation


@dataclass(frozen=True)
class AgeError(Base):
    times_at_80: Positive


@dataclass(frozen=True)
class LastingAgeError(AgeError):
    smooth_years: Positive


@dataclass(frozen=True)
class MisstatedAges:
    weight: Positive
    drifting: LastingAgeError
    heaping: LastingAgeError
    own: AgeError


@dataclass(frozen=True)
class MissedBirths(Path):
    completeness: Annotated[float, Bounds(0.5, 1.5, "a share")]


@dataclass(frozen=True)
class RateError:
    sd: Sd
    own_sd: Sd


@dataclass(frozen=True)
class RateErrors:
    between_periods: Correlation
    tfr: RateError
    cbr: RateError
    cdr: RateError
    imr: RateError
    q5: RateError
    e0: RateError
    sex_ratio_at_birth: RateError
    risk_45q5: RateError = field(metadata={"key": "45q5"})
    risk_20q50: RateError = field(metadata={"key": "20q50"})
    risk_10q70: RateError = field(metadata={"key": "10q70"})

    def of(self, measure: str) -> RateError:
        return getattr(self, measure if measure.isidentifier() else f"risk_{measure}")


@dataclass(frozen=True)
class IndiaPriors:
    base: Base
    fertility: Fertility
    mothers_age: MothersAge
    child_mortality: Mortality
    adult_mortality: Mortality
    infant_share: PathBySex
    adult_slope: PathBySex
    old_age_mortality: PathBySex
    sex_ratio_at_birth: SexRatioAtBirth
    migration: Migration
    coverage: Coverage
    misstated_ages: MisstatedAges
    srs_births: MissedBirths
    srs_child_deaths: PathBySex
    srs_adult_deaths: PathBySex
    srs_rates: RateErrors
