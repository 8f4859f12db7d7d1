rule assume_births:
    """Set the births and the open cohort's weight that variable-r starts from."""
    input:
        rules.ingest_censuses.output,
    output:
        "results/steps/intercensal.parquet",
    log:
        "logs/assume_births.log",
    params:
        stamp=step("intercensal"),
    run:
        execute(input, output, log, params)


rule adjust_coverage:
    """Adjust the censuses for undercount, the overcount of 1941 and migration."""
    input:
        rules.ingest_censuses.output,
        rules.rebuild_srs_life_tables.output,
        rules.assume_births.output,
    output:
        "results/steps/coverage.parquet",
    log:
        "logs/adjust_coverage.log",
    params:
        stamp=step("coverage"),
    run:
        execute(input, output, log, params)


rule estimate_variable_r:
    """Estimate a life table between each pair of censuses."""
    input:
        rules.ingest_censuses.output,
        rules.rebuild_srs_life_tables.output,
        rules.assume_births.output,
        rules.adjust_coverage.output,
    output:
        "results/steps/variable_r.parquet",
    log:
        "logs/estimate_variable_r.log",
    params:
        stamp=step("variable_r"),
    run:
        execute(input, output, log, params)


rule estimate_widowhood:
    """Estimate men's mortality from the share of women widowed, and derive its bias."""
    input:
        rules.ingest_censuses.output,
        rules.ingest_marital_status.output,
        rules.estimate_variable_r.output,
    output:
        "results/steps/widowhood.parquet",
    log:
        "logs/estimate_widowhood.log",
    params:
        stamp=step("widowhood"),
    run:
        execute(input, output, log, params)


rule estimate_two_census:
    """Estimate each decade's mortality by Preston-Bennett and by cumulative survival ratios."""
    input:
        rules.ingest_censuses.output,
        rules.adjust_coverage.output,
    output:
        "results/steps/two_census.parquet",
    log:
        "logs/estimate_two_census.log",
    params:
        stamp=step("two_census"),
    run:
        execute(input, output, log, params)


rule choose_adult_mortality:
    """Choose each decade's life expectancy at 5."""
    input:
        rules.rebuild_srs_life_tables.output,
        rules.estimate_variable_r.output,
        rules.estimate_widowhood.output,
        rules.estimate_two_census.output,
    output:
        "results/steps/adult_mortality.parquet",
    log:
        "logs/choose_adult_mortality.log",
    params:
        stamp=step("adult_mortality"),
    run:
        execute(input, output, log, params)


rule estimate_child_mortality:
    """Carry child mortality back before the SRS, and split it by sex."""
    input:
        rules.correct_srs.output,
        rules.rebuild_srs_life_tables.output,
        rules.assume_births.output,
        rules.estimate_variable_r.output,
        rules.choose_adult_mortality.output,
    output:
        "results/steps/child_mortality.parquet",
    log:
        "logs/estimate_child_mortality.log",
    params:
        stamp=step("child_mortality"),
    run:
        execute(input, output, log, params)


rule combine_life_expectancy:
    """Join adult and child mortality into life expectancy at birth."""
    input:
        rules.assume_births.output,
        rules.choose_adult_mortality.output,
        rules.estimate_child_mortality.output,
    output:
        "results/steps/life_expectancy.parquet",
    log:
        "logs/combine_life_expectancy.log",
    params:
        stamp=step("life_expectancy"),
    run:
        execute(input, output, log, params)
