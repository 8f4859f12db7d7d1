# Your settings, which override the defaults. Every key is optional.
# The keys are explained in config/README.md of the india-series repository.

assumptions:                       # those of Bhat's chain, for every scenario
  # last_census: 2011
  # child_mortality_before_srs: srs_trend    # or west_to_south, or a weight between 0 and 1
  # sex_ratio_at_birth: un_wpp               # or 1.05, or {1951: 1.05, 2001: 1.09}
  # undercount: solved                       # or off, or {1991: {male: 0.002, female: 0.018}}

scenarios:                         # added to main, west-pattern, bhat-1998-i and bhat-1998-ii
  # migration: {net_migrants: {1951: 3140000}, adult_mortality_1951_71: variable_r}
  # west-pattern: null             # null drops a scenario

sweeps:                            # a grid of assumptions, compared in results/sweeps.csv
  # births: {sex_ratio_at_birth: [1.04, 1.05, 1.06], smoothing_weight: [0.2, 0.25]}

inputs:                            # your own tables; each census or year replaces ours
  # census: [data/census_1951.csv]
  # state_rates: [data/kerala_srs.csv]

reconstruction:                    # India by cohort
  # leave_out: [census_1991]       # predicted in results/reconstruction/fit.csv, and not fitted
  # priors: {child_mortality: {sd_before_1971: 0.25}}

states:                            # every state, fitted within India
  # leave_out: [srs_life_tables]

forecast:                          # the years after the last figures, and the next census
  # until: 2051
  # next_census: 2027-03-01
  # priors: {fertility: {long_run_tfr: 1.4}}

regions:                           # any area, from census tables that you download
  # files: [downloads/]
  # boundaries: downloads/2011_Dist.shp      # for maps

uncertainty:                       # the intervals of Bhat's chain
  # draws: 10000                   # 0 turns the intervals off
  # seed: 1941
