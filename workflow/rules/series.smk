from india_series.names import TABLES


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
        intervals=INTERVALS,
        stamp=stamp("publish.series", scenarios=list(settings.scenarios), drawn=bool(INTERVALS)),
    output:
        csv=captioned("results/series.csv", "series_table", "Tables"),
        parquet="results/series.parquet",
    log:
        "logs/publish_series.log",
    run:
        execute(input, output, log)


rule compare_sweeps:
    """Set the points of every sweep side by side."""
    input:
        series=rules.integrate_series.output,
        stamp=stamp(
            "publish.sweeps", points=settings.sweep_points, base=settings.config["assumptions"]
        ),
    output:
        csv="results/sweeps.csv",
        parquet="results/sweeps.parquet",
    log:
        "logs/compare_sweeps.log",
    run:
        execute(input, output, log)


rule write_workbook:
    """Put the series, Bhat's tables and the sources in one workbook."""
    input:
        series=rules.publish_series.output.csv,
        tables=rules.tabulate_scenarios.output,
        stamp=stamp("publish.workbook", supplied=settings.supplied),
    output:
        "results/series.xlsx",
    log:
        "logs/write_workbook.log",
    run:
        execute(input, output, log)


SERIES_RESULTS = [
    *rules.write_workbook.output,
    *rules.publish_series.output,
    *rules.tabulate_scenarios.output,
    *(rules.compare_sweeps.output if settings.sweep_points else []),
]


rule series:
    """Build the series and the tables."""
    input:
        SERIES_RESULTS,
