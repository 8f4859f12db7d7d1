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
# tilt_sd is for each age group from 25: a state of high fertility is younger throughout.
base: {level_sd: 0.05, sd: 0.032, between_ages: 0.58, between_sexes: 0.83, tilt_sd: 0.0087, size_power: 0.012}

# A state leads or lags India's decline for decades together.
fertility: {sd: 0.185, between_periods: 0.951, smoothing_power: 0.92}
# Judged. No figure gives mothers' ages by state, so this only widens the TFR's interval.
mothers_age: {sd_years: 1.0}
# Son preference differs by region, and spread in a few periods.
sex_ratio_at_birth: {sd: 0.047, between_periods: 0.944, smoothing_power: 0.07}

# Each slope carries one departure into another, in logs, so that a state without an SRS borrows
# its mortality from states of like fertility. The sd is of what is left.
child_mortality: {sd: 0.5, between_periods: 0.988, smoothing_power: 0.3, between_sexes: 0.973, slope_on_fertility: 0.9}
adult_mortality: {sd: 0.104, between_periods: 0.99, smoothing_power: 0.22, between_sexes: 0.65, slope_on_child: 0.115}
# The fewer children die, the more of them are infants.
infant_share: {sd: 0.062, slope_against_child: 0.25}
# The old against the young, which parts the death rate from life expectancy.
adult_slope: {sd: 0.074}

# Net migrants in a period, as a share of the population. Small areas are far more open. Adults
# move this many years younger than in the Rogers-Castro schedule.
migration: {sd: 0.0069, between_periods: 0.91, smoothing_power: 0.19, between_sexes: 0.936, size_power: 0.44, years_younger: 5.7}
# Arrivals at some ages and departures at others, which net to nobody: a city stays young.
turnover:
  sd_under_10: 0.01
  sd_10_19: 0.017
  sd_20_29: 0.0046
  sd_30_49: 0.0021
  sd_from_50: 0.014
  between_sexes: 0.92
  size_power: 0.19

# A new state's departures resemble those of the state that it was carved from.
parent: {correlation: 0.72}

# A census's coverage beyond India's. The part that lasts through every census is judged.
coverage: {sd: 0.0095, lasting_sd: 0.01, between_sexes: 0.905, size_power: 0.24}
# Misstated ages beyond India's. They sum to no persons, and grow from age 45 to times_at_80.
# pattern_sd is of how much stronger or fainter than India's its whole pattern is.
census_ages:
  sd: 0.04
  between_censuses: 0.69
  between_sexes: 0.67
  between_ages: 0.43
  times_at_80: 2.1
  pattern_sd: 0.33
  noise_sd: 0.0034
  size_power: 0.088

# The SRS's lasting errors, and the noise of its samples, both grow as the state shrinks.
srs: {size_power: 0.27}
srs_sample: {size_power: 0.16}
# Deaths that it misses beyond India's share, which lower all its rates of death together. Those of
# children are judged: the censuses cannot tell them from missed births.
srs_child_deaths: {sd: 0.07, between_periods: 0.9}
srs_adult_deaths: {sd: 0.037, between_periods: 0.953}
# Each rate's own lasting error, and the noise of a mean of five years.
srs_cbr: {sd: 0.063, between_periods: 0.9, noise_sd: 0.0026}
srs_cdr: {sd: 0.039, between_periods: 0.79, noise_sd: 0.0029}
srs_imr: {sd: 0.024, between_periods: 0.7, noise_sd: 0.059}
srs_q5: {sd: 0.017, between_periods: 0.78, noise_sd: 0.025}
srs_e5: {sd: 0.0062, between_periods: 0.93, noise_sd: 0.0048}
# Judged, after the birth rate and e5. Only a user's figures use these two.
srs_tfr: {sd: 0.063, between_periods: 0.9, noise_sd: 0.01}
srs_e0: {sd: 0.0062, between_periods: 0.93, noise_sd: 0.0048}

# Judged. Each state rescales its migration and each of its errors by its own figures, against
# which the sizes above count as this many observations. Fewer gives heavier tails.
tails: {weight: 4}
# Judged. How far an age group's sum over the states may lie from India's after 1971. Births,
# deaths, migrants and the totals add up whatever this is.
adding_up: {by_age_sd: 0.002}
