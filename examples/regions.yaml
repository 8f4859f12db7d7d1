# A MADE-UP state with two districts. None of its figures describes a real place.
#   ./run regions --configfile examples/regions.yaml
regions:
  files:
    - examples/made_up/
    - {path: examples/made_up/ages_2001.csv, census: 2001}   # this file does not give its year
