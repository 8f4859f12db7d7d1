from india_series.names import TABLES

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


rule tabulate_scenarios:
    """Rebuild Bhat's tables for each scenario."""
    input:
        steps=STEPS,
        stamp=stamp("publish.scenario_tables", scenarios=list(settings.scenarios)),
    output:
        expand("results/scenarios/{name}/tables/{table}.csv", name=settings.scenarios, table=TABLES),
    log:
        "logs/tabulate_scenarios.log",
    run:
        execute(input, output, log)


rule publish_series:
    """Write the series, with its intervals where draws were made."""
    input:
        series=rules.integrate_series.output,
        intervals=[],
        stamp=stamp("publish.series", scenarios=list(settings.scenarios)),
    output:
        csv="results/series.csv",
        parquet="results/series.parquet",
    log:
        "logs/publish_series.log",
    run:
        execute(input, output, log)


SERIES_RESULTS = [*rules.publish_series.output, *rules.tabulate_scenarios.output]


rule series:
    """Build the series and the tables."""
    input:
        SERIES_RESULTS,
