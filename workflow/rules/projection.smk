from india_series.pipeline.engine import is_ours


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
    output:
        "results/steps/projection.parquet",
    log:
        "logs/project_population.log",
    params:
        stamp=step("projection"),
    run:
        execute(input, output, log, params)


rule check_projection:
    """Compare the projection with every census, and the SRS with the projection."""
    input:
        rules.ingest_censuses.output,
        rules.ingest_srs.output,
        rules.adjust_coverage.output,
        rules.estimate_fertility.output,
        rules.project_population.output,
    output:
        "results/steps/checks.parquet",
    log:
        "logs/check_projection.log",
    params:
        stamp=step("checks"),
    run:
        execute(input, output, log, params)


ESTIMATES = [
    path
    for rule in filter(is_ours, workflow.rules)
    for path in rule.output
    if path.startswith("results/steps/") and path != "results/steps/series.parquet"
]


rule integrate_series:
    """Gather the final estimates, and refuse a series with a gap."""
    input:
        ESTIMATES,
    output:
        "results/steps/series.parquet",
    log:
        "logs/integrate_series.log",
    params:
        stamp=step("series"),
    run:
        execute(input, output, log, params)


STEPS = [*ESTIMATES, *rules.integrate_series.output]
