rule project_population:
    """Project both sexes from 1941 to the last census."""
    input:
        rules.ingest_censuses.output,
        rules.rebuild_srs_life_tables.output,
        rules.assume_births.output,
        rules.adjust_coverage.output,
        rules.choose_adult_mortality.output,
        rules.estimate_child_mortality.output,
        rules.combine_life_expectancy.output,
        rules.estimate_fertility.output,
        stamp=step("projection"),
    output:
        "results/steps/projection.parquet",
    log:
        "logs/project_population.log",
    run:
        execute(input, output, log)


rule check_projection:
    """Compare the projection with every census, and the SRS with the projection."""
    input:
        rules.ingest_censuses.output,
        rules.ingest_srs.output,
        rules.adjust_coverage.output,
        rules.estimate_fertility.output,
        rules.project_population.output,
        stamp=step("checks"),
    output:
        "results/steps/checks.parquet",
    log:
        "logs/check_projection.log",
    run:
        execute(input, output, log)


ESTIMATES = [
    path for rule in workflow.rules for path in rule.output if path.startswith("results/steps/")
]


rule integrate_series:
    """Gather the final estimates, and refuse a series with a gap."""
    input:
        ESTIMATES,
        stamp=step("series"),
    output:
        "results/steps/series.parquet",
    log:
        "logs/integrate_series.log",
    run:
        execute(input, output, log)


STEPS = [*ESTIMATES, *rules.integrate_series.output]
