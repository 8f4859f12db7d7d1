# The defaults of `forecast.priors`, which docs/forecast.md explains. All are judgements, and none
# was chosen by its score on a past census.
#
# An `sd` is of the surprise in each five years, as a share (0.05 is 5%). `persistence` is the share
# of a gap, or of a change, that is left five years later.

# Each trend, and each rate at which the states' departures fade, is learnt from so many years.
memory_years: 25

# India's TFR keeps its momentum, and slows as it nears a level like that of countries which have
# long been under replacement. The sd is about that of the large states' changes of pace.
fertility: {long_run_tfr: 1.7, persistence: 0.8, sd: 0.04}
mothers_age: {persistence: 0.7, sd_years: 0.3}

# The hazard at each age falls at its recent yearly pace, within these limits.
mortality: {slowest_fall: 0.002, fastest_fall: 0.05, child_sd: 0.08, adult_sd: 0.05, between_sexes: 0.8}

# Sex selection fades.
sex_ratio_at_birth: {natural: 1.05, persistence: 0.85, sd: 0.008}

# Net migrants for each person, which revert to their recent mean. The sd is as in India's fit.
migration: {persistence: 0.5, sd: 0.001}

# A state's departure from India may have grown in the past, but is not taken to grow for ever.
states: {most_persistence: 0.98}
