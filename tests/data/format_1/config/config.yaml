# A config as users of format 1 could write it. Later releases must still accept it.
assumptions:
  last_census: 1991
  undercount: {1991: {male: 0.002, female: 0.018}}
  sex_ratio_at_birth: {1951: 1.05, 1991: 1.07}
scenarios:
  main: {net_migrants: {1951: 3140000}}
  west-pattern: null
  bhat-1998-i: null
  bhat-1998-ii: null
sweeps:
  smoothing: {smoothing_weight: [0.2]}
inputs:
  srs: [{path: srs.csv, decimal: "."}]
  scale_to_totals: true
regions:
  files: []
  family: south
uncertainty:
  draws: 20
  seed: 7
  ranges: {south_weight: {distribution: uniform, low: 0.3, high: 0.9}, net_migrants: null}
