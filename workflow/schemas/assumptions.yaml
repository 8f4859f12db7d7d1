# What each assumption may hold.
#   range:  the lowest and highest number; step, if given, makes it a whole number on that grid
#   words:  the names it takes in place of a number
#   years:  first, last and step of the years by which it may vary, as {1951: value}
#   by_sex: a year's value may be {male: value, female: value}
#   interpolated: years between those given lie on a line, and those outside keep their default
last_census: {range: [1991, 2051], step: 10}

undercount: {range: [-0.1, 0.1], words: [solved, "off"], years: [1961, 2051, 10], by_sex: true}
overcount_1941: {range: [-20000000, 20000000]}
net_migrants: {range: [-50000000, 50000000], years: [1951, 2041, 10]}
migrant_male_share: {range: [0, 1]}

birth_rates: {range: [5, 65], words: [un_wpp], years: [1931, 2046, 5]}
sex_ratio_at_birth: {range: [0.95, 1.25], words: [un_wpp], years: [1931, 2051, 1], interpolated: true}
standard_decade: {range: [1971, 1981], step: 10}
open_cohort_e0: {range: [20, 80]}
open_cohort_growth_rate: {range: [-0.01, 0.04]}

widowhood_family: {words: [west, south, north, east]}
widowhood_first_age: {range: [20, 55], step: 5}
widowhood_last_age: {range: [20, 55], step: 5}
widowhood_bias: {range: [0.8, 1.5], words: [derived], years: [1931, 1951, 10]}
adult_mortality_1951_71: {words: [bhat, variable_r, widowhood, preston_bennett, cumulative_survival]}
two_census_family: {words: [west, south, north, east]}

srs_correction: {range: [0, 2], words: [full, "off"]}
stillbirth_first_year: {range: [1971, 1994], step: 1}
stillbirth_first_rate: {range: [0, 40]}
stillbirth_last_year: {range: [1971, 1994], step: 1}
stillbirth_last_rate: {range: [0, 40]}
early_neonatal_rate: {range: [10, 100]}
srs_closing_family: {words: [west, south, north, east]}
srs_child_level: {range: [0.5, 2], years: [1971, 2041, 10]}
srs_adult_level: {range: [0.5, 2], years: [1971, 2041, 10], by_sex: true}

child_mortality_before_srs: {range: [-1, 2], words: [srs_trend, west_to_south]}
srs_trend_first_year: {range: [1971, 1994], step: 1}
srs_trend_last_year: {range: [1971, 1994], step: 1}
years_lived_by_dying_children: {range: [0.3, 2.5]}
male_lead_in_e0: {range: [-10, 10], words: [estimated], years: [1941, 2041, 10]}

south_weight: {range: [0, 1], words: [derived], years: [1931, 2041, 10]}
smoothing_weight: {range: [0, 0.34]}

projection_sex_ratio_at_birth: {range: [0.95, 1.25], words: [same], years: [1941, 2051, 1], interpolated: true}
projection_interpolation: {words: [keep_means, linear]}
srs_pattern_from: {range: [1946, 1971], step: 1}

variable_r_error: {range: [-10, 10], years: [1931, 2041, 10], by_sex: true}
q15_ratio_error: {range: [-0.5, 0.5], years: [1931, 2041, 10]}
child_woman_ratio_error: {range: [-0.3, 0.3], years: [1941, 2046, 5]}
mean_age_error: {range: [-5, 5], years: [1941, 2046, 5]}
stable_population_error: {range: [-0.3, 0.3], years: [1941, 2041, 10]}
last_decade_tfr_error: {range: [-0.3, 0.3]}
srs_e70_error: {range: [-6, 6], years: [1971, 2041, 10], by_sex: true}
sex_ratio_1941_error: {range: [-0.1, 0.1]}
stand_in_expectancy_error: {range: [-15, 15], years: [1931, 1941, 10], by_sex: true}
stand_in_q15_ratio_error: {range: [-0.3, 0.3], years: [1931, 1941, 10]}
stand_in_child_woman_error: {range: [-0.3, 0.3], years: [1941, 1946, 5]}
stand_in_widowhood_error: {range: [-0.2, 0.2], years: [1951, 1961, 10]}
stand_in_marriage_age_error: {range: [-5, 5], years: [1951, 1966, 5]}
stand_in_srs_error: {range: [-10, 10], years: [1971, 1994, 1]}
