# Laid out as bhat-1998.yaml.
table 1:
  - rows: [age 65]
    no_input: Our marital table for 1981 is open at 65.

table 2 male:
  - &bureau
    columns: [bureau]
    no_input: Quoted from the US Bureau of the Census, whose life table we lack.
  - rows: [age 60, age 65, age 70]
    columns: [logit]
    differs: &male_line >-
      His column lies on the line with alpha -0.248 and beta 0.970. His stated formula gives -0.236
      and 1.018 from his own survivors, and it does give his column for women.
table 2 female:
  - *bureau

table 3: &two_censuses
  - columns: [growth rate, mean size]
    circular: An input. We lack the smoothed age tables from which he took it.
  - rows: [age 60]
    columns: [e]
    circular: An input, from official estimates, with which he closes the table.
table 4: *two_censuses

text:
  - rows: ["* base survivors"]
    circular: An input, which he chose between three life tables.
  - rows: [female smam]
    differs: Our marital table starts at 15, so it misses the marriages of younger girls.
  - rows: [male logit error]
    differs: *male_line
