# By table. `rows` and `columns` are shell patterns, and stand for all if left out.
# `no_input` explains a cell with no estimate and `differs` one beyond its tolerance; neither sets
# a status. `circular` does: it withdraws a cell from the test. The first entry that fits is used.
table 1:
  - rows: ["19[34]1-* adjusted"]
    columns: [variable-r *]
    circular: Without the ages of 1941, the overcount moves e5 by his own printed differences.
  - rows: ["19[78]1-* adjusted"]
    columns: [variable-r *]
    circular: &solved The undercount is solved so that this e5 equals the SRS's.
  - columns: [actuarial *, other *]
    no_input: &quoted Quoted from other studies, whose data we lack.

widowhood bias:
  - rows: ["19[78]1-*"]
    columns: [variable-r]
    circular: *solved

table 2:
  - rows: [NSS *, ORG *]
    columns: [graduated q5]
    differs: >-
      He does not say how he graduated. His q5 is 1.11 to 1.13 times the mean of q2 and q3 at every
      level, but in our South tables that ratio rises with mortality, to 1.18. The West tables meet
      all seven of his figures within 0.006.
  - no_input: We lack the surveys' tables of children born and surviving.

table 3:
  - columns: [actuarial *]
    no_input: *quoted
  - &imr_rule
    rows: [1951-61, 1961-71]
    columns: [scenario II imr]
    differs: &imr_rule_cause >-
      His Scenario II IMRs do not follow his stated rule, a line from 1941-51 to 1971-81, which
      gives 200 and 167 from his own figures. We follow the rule.
  - rows: [1961-71]
    columns: [west q5]
    differs: Our e5 for the decade is 0.3 to 0.4 years lower. Fed his e5, the step agrees.
table 3, step:
  - *imr_rule

table 4:
  - rows: ["19[34]1-*"]
    columns: [ratio]
    circular: &stand_in A stand-in, passed through unchanged.
  - rows: ["19[34]1-*"]
    no_input: &early_ages We lack the age tables of 1931 and 1941.
  - rows: ["* SRS"]
    differs: >-
      He built his own life tables from the SRS's annual rates, which we lack, and they carry his
      correction for missed infant deaths. Ours are the official tables, with fewer child deaths
      and a larger excess for girls.
table 4, step:
  - rows: [1981-91 adjusted]
    columns: [ratio]
    differs: >-
      Our two q15 are each within 0.003 of his, but on opposite sides. Our counts are probably not
      quite his: the unadjusted ratio is already 0.014 lower.

life expectancy:
  - columns: [official *]
    no_input: *quoted

table 5:
  - rows: ["194*"]
    columns: [ratio]
    circular: *stand_in
  - rows: ["19[56]*"]
    columns: [smam]
    circular: *stand_in
  - &multipliers
    rows: ["19[456]*"]
    columns: ["*tfr*"]
    differs: &multipliers_cause >-
      His multipliers were never published. The stable populations that we use instead give up to
      0.4 more births where child mortality is highest, also when fed his inputs.
  - &early_q5
    rows: [1946-51, 1966-71]
    columns: [q5 I]
    differs: >-
      He does not say how he carried q5 from decades to five-year periods, and rounds it to 0.005.
      A line between his own decades is 0.01 below this figure too.
  - &srs_q5
    rows: ["19[78]*"]
    columns: [q5 *]
    differs: >-
      From 1971 his figures follow the SRS's five-year means, to the nearest 0.005. We interpolate
      between decades throughout.
table 5, step:
  - *multipliers
  - *early_q5
  - *srs_q5

table 6:
  - rows: [final sex ratio II]
    columns: [1971-81, 1981-91]
    differs: &girls >-
      We split q5 by sex as the official SRS tables do, which are harder on girls than his own
      (table 4). Fed his inputs, the step agrees.
  - rows: [final cbr II]
    columns: [1941-51]
    differs: &high_tfr >-
      It follows from our higher TFR for the decade (table 5). Fed his inputs, the projection agrees.

female adjustment:
  - rows: ["19[456]1-*"]
    columns: [lead after]
    circular: His assumption, which the config repeats.
  - rows: ["19[78]1-*"]
    columns: [lead *]
    differs: *girls

table 7:
  - rows: ["* official"]
    no_input: *quoted
  - rows: [tfr *]
    columns: [1941-51, 1951-61]
    differs: *multipliers_cause
  - rows: [cbr II, cdr II]
    columns: [1941-51]
    differs: *high_tfr
  - rows: [q5 II]
    columns: [1941-51]
    differs: He rounds table 3's 344 down to 340. Ours is close to the 344.
  - rows: [imr II]
    columns: [1951-61, 1961-71]
    differs: *imr_rule_cause

table a1:
  - circular: His weights are part of the method, and we use them as printed.

table a2:
  - columns: ["* birth rate"]
    circular: His assumption, which the config repeats.
  - rows: ["19[34]1-*"]
    columns: [e10, e15]
    circular: *stand_in
  - rows: ["19[34]1-*"]
    no_input: *early_ages
  - rows: ["19[78]1-* adjusted"]
    columns: [mean e5]
    circular: *solved
  - &age_five
    columns: [e5]
    differs: >-
      The mean of L(0-4) and L(5-9) overstates l(5), since children die mostly as infants, so this
      e5 is 1 to 2 years low. He does not give his rule for l(5). Neither series uses the column.
  - rows: [1951-61 *]
    differs: >-
      Our table for 1951 is the official graduated one, and his was not graduated. The two agree at
      ages 10 and 15, which alone feed the series.
  - &e0_1961
    rows: [1961-71 *]
    columns: [e0]
    differs: >-
      His e0 is over 2 years more than his own e15 and table 4's q15 allow. We meet both of those.
      Neither series uses the column.
  - &e0_1981
    rows: [1981-91 *]
    columns: [e0]
    differs: >-
      Our q15 is up to 0.007 higher than his and our e15 up to 0.35 lower, each within tolerance,
      and the two add up. Our counts for 1991 are probably not quite his.
  - &oldest
    rows: [1961-71 *]
    columns: [e70]
    differs: >-
      Probably the open age group, for which he does not give his growth correction. Our e70 is 0.1
      to 0.5 higher in every decade.
  - &sample_1971
    rows: [1971-81 female *]
    columns: [e20, e25, e30]
    differs: >-
      Probably our table for 1971, which comes from a sample. Its child-woman ratios differ from his
      too, where those of 1961, 1981 and 1991 match to the digit.
table a2, step:
  - *age_five
  - *e0_1961
  - *e0_1981
  - *oldest
  - *sample_1971

table a3:
  - rows: ["19[56]1 survivorship", "19[56]1 date"]
    circular: *stand_in
  - rows: ["* e5"]
    columns: [age 20, age 25]
    differs: >-
      At these ages 0.001 of survivorship is worth half a year of e5, and our marital tables are
      rounded to that. Fed his survivorships, the step agrees.

table a4:
  - columns: [stillbirth, early_neonatal, perinatal, neonatal]
    circular: &recovered The uncorrected rate is recovered from this table, for want of the SRS's own.
  - rows: ["197?", "198[0-7]"]
    columns: [imr]
    circular: *recovered
  - rows: ["19?[02-9]"]  # the SRS's own death rate at 0-4 is known for 1971, 1981 and 1991
    columns: [death rate 0-4, q5]
    circular: *recovered

text:
  - rows: ["* in millions"]
    circular: An input, which we take from him.
  - rows: [open cohort weight]
    differs: >-
      He does not print the stable population behind it. Ours has e0 50 and 2% growth, and is not
      fitted to his figure.
  - rows: [indirect q5 shortfall]
    differs: >-
      We take the gap as a share of the SRS's q5. As a share of the surveys' it is 26%, which is
      probably what he meant.
