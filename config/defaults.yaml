# Every key and its default. Leave this file alone and override keys in config.yaml.
# README.md in this folder explains them.
assumptions:
  last_census: 2011

  # Census coverage
  undercount: solved
  overcount_1941: 0
  net_migrants: 0
  migrant_male_share: 0.5

  # Variable-r. The birth rates to 1991 are those of Bhat's table A2.
  birth_rates:
    {1931: 46, 1936: 46, 1941: 43, 1946: 46, 1951: 47, 1956: 48,
     1961: 46, 1966: 44, 1971: 40, 1976: 37, 1981: 36, 1986: 35, other: un_wpp}
  sex_ratio_at_birth: un_wpp
  standard_decade: 1981
  open_cohort_e0: 50
  open_cohort_growth_rate: 0.02

  # Adult mortality
  widowhood_family: west
  widowhood_first_age: 45
  widowhood_last_age: 50
  widowhood_bias: derived
  adult_mortality_1951_71: bhat
  two_census_family: west

  # The SRS
  srs_correction: full
  stillbirth_first_year: 1976
  stillbirth_first_rate: 17.5
  stillbirth_last_year: 1988
  stillbirth_last_rate: 13.5
  early_neonatal_rate: 50
  srs_closing_family: west
  srs_child_level: 1
  srs_adult_level: 1

  # Child mortality and life expectancy
  child_mortality_before_srs: srs_trend
  srs_trend_first_year: 1971
  srs_trend_last_year: 1994
  years_lived_by_dying_children: 1.1
  male_lead_in_e0: {1941: 0, 1951: 0.5, 1961: 1.0, other: estimated}

  # Fertility
  south_weight: derived
  smoothing_weight: 0.25

  # Projection
  projection_sex_ratio_at_birth: same
  projection_interpolation: keep_means
  srs_pattern_from: 1971

  # Errors in the inputs: zero here, and varied by the draws
  variable_r_error: 0
  q15_ratio_error: 0
  child_woman_ratio_error: 0
  mean_age_error: 0
  stable_population_error: 0
  last_decade_tfr_error: 0
  srs_e70_error: 0
  sex_ratio_1941_error: 0
  stand_in_expectancy_error: 0
  stand_in_q15_ratio_error: 0
  stand_in_child_woman_error: 0
  stand_in_widowhood_error: 0
  stand_in_marriage_age_error: 0
  stand_in_srs_error: 0

scenarios:
  main: {}
  west-pattern:
    child_mortality_before_srs: west_to_south
  bhat-1998-i:
    last_census: 1991
    sex_ratio_at_birth: 1.06
    projection_sex_ratio_at_birth: 1.05
  bhat-1998-ii:
    last_census: 1991
    sex_ratio_at_birth: 1.06
    projection_sex_ratio_at_birth: 1.05
    child_mortality_before_srs: west_to_south

sweeps: {}

inputs:
  census: []
  census_totals: []
  marital_status: []
  srs: []
  srs_life_tables: []
  scale_to_totals: true
  state_rates: []
  state_censuses: []
  state_mortality: []

reconstruction:
  leave_out: []
  known_until: {census: null, srs: null}  # years, to try the fits and the forecast on the past
  priors: {}                  # their defaults, with the reasons, are in priors/reconstruction.yaml

states:
  leave_out: []
  priors: {}                  # priors/states.yaml

forecast:
  until: 2036                 # at most 2051
  next_census: 2027-03-01
  priors: {}                  # priors/forecast.yaml

regions:                      # docs/regions.md explains these
  files: []
  boundaries: null
  dates: {}
  q5: {}
  family: west
  widowhood_family: south_asian
  sex_ratio_at_birth: national
  mean_age_of_fertility: 28
  small_count: 2000
  heavy_heaping: 175
  inaccurate_ages: 40
  usual_growth: [-0.005, 0.035]
  usual_loss: [0.003, 0.025]
  methods_apart: 5

uncertainty:
  draws: 10000
  seed: 1941
  scenarios: [main]
  chunk_size: 5000
  spread: 1
  census_error: {total: 0.01, sex_ratio: 0.01, projection: 0.01}
  ranges:  # docs/uncertainty.md gives the reason for each
    undercount: {distribution: normal, sd: 0.005, years: [1961, 1971, 1991], correlation: 0.7}
    overcount_1941: {distribution: triangular, low: -2000000, high: 4000000}
    net_migrants: {distribution: triangular, low: -1570000, high: 3140000, years: [1951]}
    migrant_male_share: {distribution: uniform, low: 0.45, high: 0.6}
    birth_rates: {distribution: normal, sd: 1.5, correlation: 0.8, persistence: 0.3}
    sex_ratio_at_birth: {distribution: normal, sd: 0.007, correlation: 0.9, persistence: 0.5}
    variable_r_error: {distribution: normal, sd: 1.5, correlation: 0.8}
    q15_ratio_error: {distribution: normal, sd: 0.05}
    widowhood_bias: {distribution: normal, sd: 0.015, persistence: 0.5}
    srs_correction: {distribution: normal, sd: 0.25}
    srs_child_level: {distribution: normal, sd: 0.04, persistence: 0.7}
    srs_adult_level: {distribution: normal, sd: 0.04, correlation: 0.9, persistence: 0.6}
    child_mortality_before_srs: {distribution: triangular, low: -0.6, high: 1.2}
    male_lead_in_e0: {distribution: normal, sd: 0.5, persistence: 0.3}
    south_weight: {distribution: normal, sd: 0.2, persistence: 0.5}
    child_woman_ratio_error: {distribution: normal, sd: 0.03, correlation: 0.5, persistence: 0.2}
    mean_age_error: {distribution: normal, sd: 1, correlation: 1, persistence: 0.3}
    stable_population_error: {distribution: normal, sd: 0.012}
    last_decade_tfr_error: {distribution: normal, sd: 0.024}
    srs_e70_error: {distribution: normal, sd: 1, correlation: 0.9, persistence: 0.7}
    sex_ratio_1941_error: {distribution: normal, sd: 0.01}
    stand_in_expectancy_error: {distribution: normal, sd: 0.5, correlation: 0.8}
    stand_in_q15_ratio_error: {distribution: normal, sd: 0.03}
    stand_in_child_woman_error: {distribution: normal, sd: 0.01}
    stand_in_widowhood_error: {distribution: normal, sd: 0.03}
    stand_in_marriage_age_error: {distribution: normal, sd: 0.5, persistence: 0.8}
    stand_in_srs_error: {distribution: normal, sd: 1}
