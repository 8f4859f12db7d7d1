"""The states' priors, which config/priors/states.yaml explains."""

from dataclasses import dataclass
from typing import Annotated

from india_series.settings.priors.bounds import (
    Bounds,
    Correlation,
    Positive,
    Power,
    Sd,
    Slope,
    Years,
)
from india_series.settings.priors.india import Path


@dataclass(frozen=True)
class BySize:
    size_power: Power


@dataclass(frozen=True)
class Departure(Path):
    """How far a state's log rate may lie from India's, and how slowly that changes."""

    smoothing_power: Power


@dataclass(frozen=True)
class DepartureBySex(Departure, BySize):
    between_sexes: Correlation


@dataclass(frozen=True)
class Base(BySize):
    level_sd: Sd
    sd: Sd
    between_ages: Correlation
    between_sexes: Correlation
    tilt_slope_on_fertility: Slope
    tilt_sd: Sd
    newcomers_sd: Sd
    newcomers_slope_on_migration: Slope


@dataclass(frozen=True)
class Fertility(Departure, BySize):
    times_in_1971: Positive
    slope_against_migration: Slope


@dataclass(frozen=True)
class SexRatio(Departure):
    natural_sd: Sd
    parting_from: Annotated[float, Bounds(1900, 2100, "a year")]
    parting_years: Positive


@dataclass(frozen=True)
class MothersAge:
    sd_years: Years


@dataclass(frozen=True)
class ChildMortality(DepartureBySex):
    times_in_1971: Positive
    slope_against_migration: Slope
    slope_on_fertility: Slope


@dataclass(frozen=True)
class AdultMortality(DepartureBySex):
    times_for_women: Positive
    slope_on_child: Slope
    gap_slope_on_fertility: Slope


@dataclass(frozen=True)
class InfantShare:
    sd: Sd
    slope_against_child: Slope


@dataclass(frozen=True)
class Shape:
    sd: Sd
    between_sexes: Correlation


@dataclass(frozen=True)
class AdultSlope(Shape):
    slope_against_adult: Slope


@dataclass(frozen=True)
class Migration(DepartureBySex):
    years_younger: Years


@dataclass(frozen=True)
class Turnover(BySize):
    sd_under_10: Sd
    sd_10_19: Sd
    sd_20_29: Sd
    sd_30_49: Sd
    sd_from_50: Sd
    between_sexes: Correlation


@dataclass(frozen=True)
class Parent:
    correlation: Correlation


@dataclass(frozen=True)
class Coverage(BySize):
    sd: Sd
    lasting_sd: Sd
    between_sexes: Correlation


@dataclass(frozen=True)
class CensusAges(BySize):
    sd: Sd
    between_censuses: Correlation
    between_sexes: Correlation
    between_ages: Correlation
    times_at_80: Positive
    children_apart: Correlation
    pattern_sd: Sd
    noise_sd: Sd


@dataclass(frozen=True)
class MissedDeaths(Path, BySize):
    pass


@dataclass(frozen=True)
class RateError(Path):
    noise_sd: Sd


@dataclass(frozen=True)
class BirthsError(RateError):
    slope_of_child_deaths: Slope
    slope_of_adult_deaths: Slope


@dataclass(frozen=True)
class TfrError(RateError):
    distance_sd: Sd


@dataclass(frozen=True)
class MigrantsError(RateError, BySize):
    times_true: Positive
    men_sd: Sd
    gross_sd: Sd
    gross_noise_sd: Sd


@dataclass(frozen=True)
class Pandemic:
    sd: Sd
    noise_sd: Sd


@dataclass(frozen=True)
class Tails:
    weight: Positive


@dataclass(frozen=True)
class AddingUp:
    by_age_sd: Sd


@dataclass(frozen=True)
class StatePriors:
    base: Base
    fertility: Fertility
    mothers_age: MothersAge
    sex_ratio_at_birth: SexRatio
    child_mortality: ChildMortality
    adult_mortality: AdultMortality
    infant_share: InfantShare
    adult_slope: AdultSlope
    young_adult_mortality: Shape
    pandemic: Pandemic
    migration: Migration
    turnover: Turnover
    parent: Parent
    coverage: Coverage
    census_ages: CensusAges
    census_migrants: MigrantsError
    srs: BySize
    srs_sample: BySize
    srs_child_deaths: MissedDeaths
    srs_adult_deaths: MissedDeaths
    srs_cbr: BirthsError
    srs_cdr: RateError
    srs_imr: RateError
    srs_q5: RateError
    srs_e5: RateError
    srs_risks: RateError
    srs_sex_ratio_at_birth: RateError
    srs_tfr: TfrError
    srs_e0: RateError
    tails: Tails
    adding_up: AddingUp
