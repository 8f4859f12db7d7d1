# Laid out as bhat-1998.yaml.
table 1:
  - columns: [more than once NFHS-2]
    circular: &rates An input. These are the shares remarried that we use.
  - no_input: &nfhs We lack the NFHS's records of women.
table 2:
  - rows: ["*[0-9]"]
    columns: [NFHS-2]
    circular: *rates
  - no_input: *nfhs
table 3:
  - no_input: We lack the states' marital tables before 2011, and their SRS life tables.
table 4:
  - columns: [official e0]
    no_input: Quoted from Bhat (1998), under whom the figures that we can check are listed.
  - rows: [census 1961]
    no_input: &early We lack the marital table for 1961.
table 5:
  - rows: [India]
    no_input: *early
  - no_input: We lack the states' marital tables before 2011.
table 6:
  - no_input: We lack the districts' marital tables for 2001.
