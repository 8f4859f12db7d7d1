# Laid out as bhat-1998.yaml.
table 1:
  - columns: [widowed]
    circular: An input. We lack Pakistan's census of 1961.
  - columns: [ever widowed, never widowed]
    circular: >-
      He does not print his shares remarried, so we recover them from this table. They come out as
      whole percentages, which bears out the formula.

table 3:
  - rows: [age 0]
    columns: [l]
    circular: The radix.
  - rows: [age 85]
    columns: [e]
    circular: An input, with which he closes the table.
  - rows: [age 75, age 80, age 85]
    columns: [L, T]
    differs: His copy of Brass's standard differs from Manual X's by 0.008 to 0.017 at ages 75 to 85.

text:
  - rows: ["* at marriage", l2]
    circular: An input, which he takes from other studies.
