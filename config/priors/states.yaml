# The defaults of `states.priors`: how far a state may lie from India's fit, and how its sources err.
# docs/states.md explains the model. Values come from a search for those under which the shipped
# figures are likeliest (`python -m validation.states.priors`), but for those marked "judged", of
# which the figures say little. The search was stopped while it still gained slowly, since further
# rounds gave small states implausible rows.
#
# An sd is a share (0.05 is 5%), for a state of 30 million.
# size_power       A state a tenth that size has 10 to this power times the sd.
# between_*        Correlations, of neighbouring periods, censuses or age groups, or of the sexes.
# smoothing_power  Periods d apart correlate by between_periods ^ (d ^ (1 + this)): 0 is a rough
#                  path and 1 a smooth one.
# slope_*          Carries one departure from India into another, in logs. The sd is of what is left.
# times_in_1971    Judged. Before the transition, states lay closer to India in logs than since 2001.

# The population of 1971. Its level is judged, and wide because the count of 1971 is also fitted.
# Its tilt is for each age group from 25: a state of high fertility is younger throughout. A place
# that migrants have filled has many young adults and few old people: its newcomers.
base:
  level_sd: 0.05
  sd: 0.0301
  between_ages: 0.426
  between_sexes: 0.906
  tilt_slope_on_fertility: 0.0965
  tilt_sd: 0.00112
  newcomers_sd: 0.00658
  newcomers_slope_on_migration: 2.24
  size_power: 0.00712

# A state leads or lags India's decline for decades together.
fertility:
  sd: 0.187
  between_periods: 0.98
  smoothing_power: 0.695
  slope_against_migration: 0.826
  size_power: 0.141
  times_in_1971: 0.7
# Judged. No figure gives mothers' ages by state, so this only widens the TFR's interval.
mothers_age: {sd_years: 1}
# The sd is of sex selection, which grows from nothing over `parting_years` from `parting_from`.
# Those two are judged, as is natural_sd, the little by which biology lets populations differ.
sex_ratio_at_birth:
  sd: 0.0341
  between_periods: 0.966
  smoothing_power: 0.0872
  natural_sd: 0.006
  parting_from: 1981
  parting_years: 20

# A state without an SRS borrows its mortality from states of like fertility and like migration.
child_mortality:
  sd: 0.305
  between_periods: 0.959
  smoothing_power: 0.252
  between_sexes: 0.894
  slope_on_fertility: 1.16
  slope_against_migration: 9.93
  size_power: 0.136
  times_in_1971: 0.7
# Women's differs more between states than men's, and gains on it where births are many.
adult_mortality:
  sd: 0.141
  times_for_women: 1.11
  between_periods: 0.958
  smoothing_power: 0.329
  between_sexes: 0.861
  slope_on_child: 0.151
  gap_slope_on_fertility: 0.278
  size_power: 0.144
# The fewer children die, the more of them are infants.
infant_share: {sd: 0.217, slope_against_child: 0.398}
# The old against the young, which parts the death rate from life expectancy. States differ less
# in old age than in youth.
adult_slope: {sd: 0.0725, between_sexes: 0.809, slope_against_adult: 0.471}
# A hump or hollow about age 30, from accidents, childbirth and tuberculosis.
young_adult_mortality: {sd: 0.186, between_sexes: 0.702}
# Judged. How far a state's extra deaths in 2021-26 may differ from India's, and their sampling error.
pandemic: {sd: 0.02, noise_sd: 0.01}

# Net migrants in a period, as a share of the population. Small areas are far more open. Adults
# move this many years younger than in the Rogers-Castro schedule. The first three were found
# without the census's migrants, whose misreported durations make flows look smoother than they are.
migration:
  sd: 0.0069
  between_periods: 0.921
  smoothing_power: 0.211
  between_sexes: 0.906
  size_power: 0.44
  years_younger: 5.24
# Arrivals at some ages and departures at others, which net to nobody: a city stays young.
turnover:
  sd_under_10: 0.0127
  sd_10_19: 0.0192
  sd_20_29: 0.0169
  sd_30_49: 0.0101
  sd_from_50: 0.0153
  between_sexes: 0.521
  size_power: 0.0861

# A new state's departures resemble those of the state that it was carved from or merged with.
parent: {correlation: 0.645}

# A census's coverage beyond India's. The part that lasts through every census is judged.
coverage: {sd: 0.00947, lasting_sd: 0.01, between_sexes: 0.889, size_power: 0.281}
# Misstated ages beyond India's. They sum to no persons, and grow from age 45 to times_at_80.
# pattern_sd is of how much stronger or fainter than India's its whole pattern is. Boys' and girls'
# errors differ by children_apart times as much as men's and women's.
census_ages:
  sd: 0.04
  between_censuses: 0.606
  between_sexes: 0.637
  between_ages: 0.533
  times_at_80: 1.73
  children_apart: 0.074
  pattern_sd: 0.331
  noise_sd: 0.00526
  size_power: 0.0941
# The migrants counted in 2011, for each person in five years. The count omits those who went abroad
# (sd, and men_sd for men), and errs by a share of all who came and left (gross_sd). It shows
# times_true of a state's lead over India. That is the large states' likeliest value; the small
# ones would put it lower. Its noise and its persistence are judged, for the reason under migration.
census_migrants:
  sd: 0.0026
  between_periods: 0.9
  times_true: 0.6
  men_sd: 0.00245
  gross_sd: 0.312
  noise_sd: 0.0005
  gross_noise_sd: 0.15
  size_power: 0.43

# The SRS's lasting errors, and the noise of its samples, both grow as the state shrinks.
srs: {size_power: 0.241}
srs_sample: {size_power: 0.263}
# Deaths that it misses beyond India's share, which lower all its rates of death together. Judged:
# the censuses cannot tell those of children from missed births, or those of adults from migrants.
srs_child_deaths: {sd: 0.1, between_periods: 0.9, size_power: 0.33}
srs_adult_deaths: {sd: 0.052, between_periods: 0.953, size_power: 0.25}
# Each rate's own lasting error, and the noise of a mean of five years. Where the SRS misses births
# it misses deaths too.
srs_cbr:
  sd: 0.0682
  between_periods: 0.921
  noise_sd: 0.00496
  slope_of_child_deaths: 0.792
  slope_of_adult_deaths: 0.167
srs_cdr: {sd: 0.0215, between_periods: 0.513, noise_sd: 0.00939}
srs_imr: {sd: 0.0502, between_periods: 0.639, noise_sd: 0.0251}
srs_q5: {sd: 0.0681, between_periods: 0.568, noise_sd: 0.0316}
# The life tables' other risks of dying. The noise is that of a risk that held all deaths.
srs_risks: {sd: 0.0453, between_periods: 0.778, noise_sd: 0.0226}
srs_sex_ratio_at_birth: {sd: 0.0172, between_periods: 0.904, noise_sd: 0.00309}
# Judged. The life expectancy of 2020-24 uses the first, and only a user's figures the others. The
# SRS's TFRs lie further apart than the surveys', so one errs by distance_sd of its gap to India's.
srs_e0: {sd: 0.00286, between_periods: 0.935, noise_sd: 0.00417}
srs_e5: {sd: 0.00286, between_periods: 0.935, noise_sd: 0.00417}
srs_tfr: {sd: 0.063, between_periods: 0.892, noise_sd: 0.01, distance_sd: 0.25}

# Judged. Each state rescales its migration, its lasting lead in mortality and most of its errors by
# its own figures, against which the sizes above count as this many observations. Fewer gives
# heavier tails.
tails: {weight: 4}
# Judged. How far an age group's sum over the states may lie from India's before the last small gap
# is shared out in proportion.
adding_up: {by_age_sd: 0.002}
