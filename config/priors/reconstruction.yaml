# The priors of India's reconstruction. Leave this file alone, and override any key under
# reconstruction.priors in config.yaml. docs/reconstruction.md describes the model.
#
# An `sd` is a share (0.05 is 5%). `between_periods`, `between_ages` and `between_sexes` are the
# correlations between neighbours. Two dates `smooth_years` apart have a correlation of about 0.5.
# "The evidence" is the marginal likelihood, which `./run validate --only reconstruction` prints for
# each value that cites it. Any other value is a judgement.

# What is unknown

base:  # The population of 1941 by age and sex, about the chain's
  sd: 0.06  # the chain's is smooth, and lacks the small cohorts of 1918-20
  between_ages: 0.7
  between_sexes: 0.9  # boys and girls are born and die in the same years

fertility:  # The TFR, about a smooth fall. Never the chain's, which has used the same censuses
  tfr_before: 6  # level until 1961, which favours neither an early rise nor an early fall
  tfr_after: 2
  fall_years: 35  # from 1961 until 63% of the fall is done
  sd: 0.3  # so wide that the curve hardly matters
  smooth_years: 40  # the evidence rejects 20, and mildly prefers 80, which would hide an early rise
  own_sd: 0.015  # each period's departure from the smooth path

mothers_age:  # The mean age at childbearing, about that of the UN's age pattern
  sd_years: 1.5  # the chain's mean ages are about this far from the UN's
  sd_years_with_srs: 0.4  # in a period for which the SRS's own ages of mothers are at hand
  between_periods: 0.95

# The hazard under 5 and from 5, about the chain's life tables before 1971 and the SRS's since. The
# SRS's tables are observations too, so these are kept two to three times as wide as its errors.
child_mortality:
  sd: 0.15
  sd_before_1971: 0.15  # the chain's two scenarios for the 1940s differ by about this
  sd_without_table: 0.05  # added for each period that lies between this one and a life table
  between_periods: 0.85
  between_sexes: 0.95
adult_mortality:
  sd: 0.15
  sd_before_1971: 0.15  # about 2.5 years of e5; wide, as the chain's rests on widowhood
  sd_without_table: 0.05
  between_periods: 0.8
  between_sexes: 0.75
infant_share:  # Moves deaths under 5 between infants and older children
  {sd: 0.1, between_periods: 0.85, between_sexes: 0.8}
adult_slope:  # Raises the hazard at 80 and lowers it under 20, since a model pattern may not suit
  {sd: 0.1, between_periods: 0.85, between_sexes: 0.75}
old_age_mortality:  # Raises the hazard from 60, and fully from 80, where ages are overstated
  {sd: 0.15, between_periods: 0.95, between_sexes: 0.9}

sex_ratio_at_birth:  # About assumptions.sex_ratio_at_birth, with the range that the chain gives it
  sd: 0.008
  sd_without_un: 0.006  # added for each period after the UN's last: its own steps since 1971
  between_periods: 0.85

migration:  # Net migrants for each person in five years, about the UN's
  sd: 0.001  # the size of the UN's figures themselves
  sd_in_1946: 0.005  # Partition moved millions each way, and the UN's figures start later
  between_periods: 0.5
  between_sexes: 0.7

# How the sources err

coverage:  # The share counted, about that found by the post-enumeration check
  omitted_share: 0.0175  # before the first check: about the mean of those of 1971-91
  sd: 0.012  # a check misses many whom its census missed
  sd_before_1961: 0.015
  between_censuses: 0.5
  between_sexes: 0.8

# Persons counted at the wrong age, in three parts that each sum to nobody. Each sd holds to age 45,
# and rises to `times_at_80` its size. All are from the evidence. Each fit rescales the three sds to
# its own data, among which the stated ones count for `weight` observations; 1000 all but fixes them.
misstated_ages:
  weight: 4
  drifting:  # at each age, changing slowly as literacy spreads
    {sd: 0.07, times_at_80: 2.5, smooth_years: 50, between_ages: 0.2, between_sexes: 0.8}
  heaping:  # a sawtooth: groups that hold a multiple of ten gain from those between
    {sd: 0.03, times_at_80: 10, smooth_years: 100, between_ages: 0.95, between_sexes: 0.9}
  own:  # new in each census
    {sd: 0.015, times_at_80: 2.5, between_ages: 0.4, between_sexes: 0.7}

# The share of births that the SRS records. Wide, so that the censuses decide it. After the last
# census it drifts back towards `completeness`, the faster the lower `between_periods` is.
srs_births:
  {completeness: 0.97, sd: 0.06, between_periods: 0.85}
# Reported over true hazards, about what the chain corrects for; a little wider than its ranges.
srs_child_deaths: {sd: 0.05, between_periods: 0.85, between_sexes: 0.95}
srs_adult_deaths: {sd: 0.07, between_periods: 0.8, between_sexes: 0.75}

# What completeness leaves: a lasting `sd`, and an `own_sd` for sampling and rounding. That is for
# a mean of five years, and is larger for fewer.
srs_rates:
  between_periods: 0.85
  tfr: {sd: 0.01, own_sd: 0.01}
  cbr: {sd: 0.05, own_sd: 0.005}  # crude rates rest on the sample's ages, which are not India's
  cdr: {sd: 0.06, own_sd: 0.01}
  imr: {sd: 0.03, own_sd: 0.03}  # a death near the first birthday may fall on either side
  q5: {sd: 0, own_sd: 0.02}
  45q5: {sd: 0.03, own_sd: 0.015}  # ages at death are misstated, as in the census
  20q50: {sd: 0.03, own_sd: 0.015}
  10q70: {sd: 0.06, own_sd: 0.03}  # and more so among the old
  e0: {sd: 0.004, own_sd: 0.003}  # the SRS closes its tables by another rule than ours
  sex_ratio_at_birth: {sd: 0.02, own_sd: 0.005}  # it may miss more girls than boys
