# A config as users of the release with receipts could write it. Later releases must still accept it.
scenarios:
  west-pattern: null
  bhat-1998-i: null
  bhat-1998-ii: null
uncertainty:
  draws: 0
reconstruction:
  leave_out: [srs_life_tables_2016]
  priors: {child_mortality: {sd_before_1971: 0.25}}
states:
  leave_out: [srs_cbr_1981]
  priors: {fertility: {sd: 0.25}}
