# Laid out as bhat-1998.yaml.
table 1:
  - columns: [mean size, growth rate]
    circular: An input, which he takes from Preston and Bennett (1983).
  - rows: [age 85+]
    circular: The open group's growth rate, which is an input.
table 2:
  - columns: [official e]
    no_input: Quoted from Sweden's official life table, which we lack.
table 3:
  - rows: [age 75+]
    columns: [growth above]
    circular: The open group's printed growth rate, passed through.
