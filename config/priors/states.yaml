# The defaults of `states.priors`: how far a state may lie from India's fit, and how its sources err.
# docs/states.md explains the model. Values are those under which the shipped figures are
# likeliest (`python -m validation.states.priors`), but for those marked "judged", of which the
# figures say little.
#
# An sd is a share (0.05 is 5%), for a state of 30 million.
# size_power       A state a tenth that size has 10 to this power times the sd.
# between_*        Correlations, of neighbouring periods, censuses or age groups, or of the sexes.
# smoothing_power  Periods d apart correlate by between_periods ^ (d ^ (1 + this)): 0 is a rough
#                  path and 1 a smooth one.

# The population of 1971. Its level is judged, and wide because the count of 1971 is also fitted.
# Its tilt is for each age group from 25: a state of high fertility is younger throughout.
base: {level_sd: 0.05, sd: 0.0325, between_ages: 0.515, between_sexes: 0.862, tilt_slope_on_fertility: 0.0965, tilt_sd: 0.00234, newcomers_sd: 0.0136, newcomers_slope_on_migration: 2.24, size_power: 0.00826}

# A state leads or lags India's decline for decades together.
fertility: {sd: 0.16, between_periods: 0.968, smoothing_power: 0.803, slope_against_migration: 0.249}
departures: {size_power: 0.123}
# Judged. No figure gives mothers' ages by state, so this only widens the TFR's interval.
mothers_age: {sd_years: 1}
# Son preference differs by region, and spread in a few periods.
sex_ratio_at_birth: {sd: 0.0331, between_periods: 0.969, smoothing_power: 0.049, natural_sd: 0.006, parting_from: 1981, parting_years: 20}

# Each slope carries one departure into another, in logs, so that a state without an SRS borrows
# its mortality from states of like fertility. The sd is of what is left.
child_mortality: {sd: 0.43, between_periods: 0.98, smoothing_power: 0.335, between_sexes: 0.953, slope_on_fertility: 1.02, slope_against_migration: 2.42}
# Women's differs more between states than men's, and gains on it where births are many.
adult_mortality: {sd: 0.119, times_for_women: 1.27, between_periods: 0.976, smoothing_power: 0.335, between_sexes: 0.835, slope_on_child: 0.185, gap_slope_on_fertility: 0.265}
# The fewer children die, the more of them are infants.
infant_share: {sd: 0.2, slope_against_child: 0.55}
# The old against the young, which parts the death rate from life expectancy. States differ less
# in old age than in youth.
adult_slope: {sd: 0.0641, between_sexes: 0.802, slope_against_adult: 0.471}
young_adult_mortality: {sd: 0.165, between_sexes: 0.605}
pandemic: {sd: 0.02, noise_sd: 0.01}

# Net migrants in a period, as a share of the population. Small areas are far more open. Adults
# move this many years younger than in the Rogers-Castro schedule.
migration: {sd: 0.00509, between_periods: 0.965, smoothing_power: 0.612, between_sexes: 0.909, size_power: 0.44, years_younger: 5.24}
# Arrivals at some ages and departures at others, which net to nobody: a city stays young.
turnover:
  sd_under_10: 0.0143
  sd_10_19: 0.0254
  sd_20_29: 0.0119
  sd_30_49: 0.0012
  sd_from_50: 0.0164
  between_sexes: 0.773
  size_power: 0.103

# A new state's departures resemble those of the state that it was carved from.
parent: {correlation: 0.671}

# A census's coverage beyond India's. The part that lasts through every census is judged.
coverage: {sd: 0.0102, lasting_sd: 0.01, between_sexes: 0.881, size_power: 0.256}
# Misstated ages beyond India's. They sum to no persons, and grow from age 45 to times_at_80.
# pattern_sd is of how much stronger or fainter than India's its whole pattern is.
census_ages:
  sd: 0.04
  between_censuses: 0.598
  between_sexes: 0.668
  between_ages: 0.506
  times_at_80: 1.9
  pattern_sd: 0.314
  noise_sd: 0.00413
  size_power: 0.091

# The SRS's lasting errors, and the noise of its samples, both grow as the state shrinks.
census_migrants: {sd: 0.0016, between_periods: 0.968, men_sd: 0.003, gross_sd: 0.236, noise_sd: 0.000129, gross_noise_sd: 0.0397}
srs: {size_power: 0.224}
srs_sample: {size_power: 0.233}
# Deaths that it misses beyond India's share, which lower all its rates of death together. Judged:
# the censuses cannot tell those of children from missed births, or those of adults from migrants.
srs_child_deaths: {sd: 0.07, between_periods: 0.9, size_power: 0.5}
srs_adult_deaths: {sd: 0.037, between_periods: 0.953, size_power: 0.25}
# Each rate's own lasting error, and the noise of a mean of five years.
srs_cbr: {sd: 0.0608, between_periods: 0.923, noise_sd: 0.00498, slope_of_child_deaths: 0.5, slope_of_adult_deaths: 0.5}
srs_cdr: {sd: 0.0218, between_periods: 0.457, noise_sd: 0.00643}
srs_imr: {sd: 0.0431, between_periods: 0.736, noise_sd: 0.0406}
srs_q5: {sd: 0.0756, between_periods: 0.733, noise_sd: 0.0365}
srs_risks: {sd: 0.0453, between_periods: 0.782, noise_sd: 0.0158}
srs_sex_ratio_at_birth: {sd: 0.0171, between_periods: 0.8, noise_sd: 0.0063}
srs_e5: {sd: 0.00286, between_periods: 0.935, noise_sd: 0.00417}
# Judged, after the birth rate and e5. Only a user's figures use these two.
srs_tfr: {sd: 0.063, between_periods: 0.892, noise_sd: 0.01, distance_sd: 0.25}
srs_e0: {sd: 0.00286, between_periods: 0.935, noise_sd: 0.00417}

# Judged. Each state rescales its migration and each of its errors by its own figures, against
# which the sizes above count as this many observations. Fewer gives heavier tails.
tails: {weight: 4}
# Judged. How far an age group's sum over the states may lie from India's after 1971. Births,
# deaths, migrants and the totals add up whatever this is.
adding_up: {by_age_sd: 0.002}
