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
base: {level_sd: 0.05, sd: 0.0344, between_ages: 0.559, between_sexes: 0.816, tilt_slope_on_fertility: 0.0849, tilt_sd: 0.00434, newcomers_sd: 0.03, newcomers_slope_on_migration: 2, size_power: 0.00859}

# A state leads or lags India's decline for decades together.
fertility: {sd: 0.196, between_periods: 0.953, smoothing_power: 0.915}
# Judged. No figure gives mothers' ages by state, so this only widens the TFR's interval.
mothers_age: {sd_years: 1.0}
# Son preference differs by region, and spread in a few periods.
sex_ratio_at_birth: {sd: 0.047, between_periods: 0.958, smoothing_power: 0.0482, natural_sd: 0.006, parting_from: 1981, parting_years: 20}

# Each slope carries one departure into another, in logs, so that a state without an SRS borrows
# its mortality from states of like fertility. The sd is of what is left.
child_mortality: {sd: 0.489, between_periods: 0.989, smoothing_power: 0.379, between_sexes: 0.972, slope_on_fertility: 0.905}
# Women's differs more between states than men's, and gains on it where births are many.
adult_mortality: {sd: 0.11, times_for_women: 1.61, between_periods: 0.996, smoothing_power: 0.183, between_sexes: 0.893, slope_on_child: 0.185, gap_slope_on_fertility: 0.265}
# The fewer children die, the more of them are infants.
infant_share: {sd: 0.0421, slope_against_child: 0.278}
# The old against the young, which parts the death rate from life expectancy. States differ less
# in old age than in youth.
adult_slope: {sd: 0.0736, between_sexes: 0.7, slope_against_adult: 0.525}
young_adult_mortality: {sd: 0.1, between_sexes: 0.5}
pandemic: {sd: 0.02, noise_sd: 0.01}

# Net migrants in a period, as a share of the population. Small areas are far more open. Adults
# move this many years younger than in the Rogers-Castro schedule.
migration: {sd: 0.0069, between_periods: 0.921, smoothing_power: 0.211, between_sexes: 0.922, size_power: 0.44, years_younger: 5.24}
# Arrivals at some ages and departures at others, which net to nobody: a city stays young.
turnover:
  sd_under_10: 0.00474
  sd_10_19: 0.0192
  sd_20_29: 0.00426
  sd_30_49: 0.00132
  sd_from_50: 0.0155
  between_sexes: 0.882
  size_power: 0.175

# A new state's departures resemble those of the state that it was carved from.
parent: {correlation: 0.714}

# A census's coverage beyond India's. The part that lasts through every census is judged.
coverage: {sd: 0.0095, lasting_sd: 0.01, between_sexes: 0.9, size_power: 0.24}
# Misstated ages beyond India's. They sum to no persons, and grow from age 45 to times_at_80.
# pattern_sd is of how much stronger or fainter than India's its whole pattern is.
census_ages:
  sd: 0.04
  between_censuses: 0.61
  between_sexes: 0.687
  between_ages: 0.494
  times_at_80: 1.9
  pattern_sd: 0.321
  noise_sd: 0.00337
  size_power: 0.091

# The SRS's lasting errors, and the noise of its samples, both grow as the state shrinks.
census_migrants: {sd: 0.003, between_periods: 0.9, gross_sd: 0.2, noise_sd: 0.001, gross_noise_sd: 0.05}
srs: {size_power: 0.256}
srs_sample: {size_power: 0.176}
# Deaths that it misses beyond India's share, which lower all its rates of death together. Judged:
# the censuses cannot tell those of children from missed births, or those of adults from migrants.
srs_child_deaths: {sd: 0.07, between_periods: 0.9}
srs_adult_deaths: {sd: 0.037, between_periods: 0.953}
# Each rate's own lasting error, and the noise of a mean of five years.
srs_cbr: {sd: 0.063, between_periods: 0.892, noise_sd: 0.0019}
srs_cdr: {sd: 0.03, between_periods: 0.557, noise_sd: 0.00199}
srs_imr: {sd: 0.0198, between_periods: 0.7, noise_sd: 0.0618}
srs_q5: {sd: 0.0142, between_periods: 0.78, noise_sd: 0.025}
srs_risks: {sd: 0.04, between_periods: 0.7, noise_sd: 0.015}
srs_sex_ratio_at_birth: {sd: 0.015, between_periods: 0.8, noise_sd: 0.008}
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
