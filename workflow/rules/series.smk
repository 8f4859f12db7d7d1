from india_series.names import TABLES


rule tabulate_scenarios:
    """Rebuild Bhat's tables for each scenario."""
    input:
        steps=STEPS,
    output:
        expand("results/scenarios/{name}/tables/{table}.csv", name=settings.scenarios, table=TABLES),
    log:
        "logs/tabulate_scenarios.log",
    params:
        stamp=Stamp("series.tabulate", scenarios=list(settings.scenarios)),
    run:
        execute(input, output, log, params)


rule publish_series:
    """Write the series, with its intervals where draws were made."""
    input:
        series=rules.integrate_series.output,
        intervals=INTERVALS,
    output:
        csv=captioned("results/series.csv", "series_table", "Tables"),
        parquet="results/series.parquet",
    log:
        "logs/publish_series.log",
    params:
        stamp=Stamp("series.publish", scenarios=list(settings.scenarios), drawn=bool(INTERVALS)),
    run:
        execute(input, output, log, params)


rule compare_sweeps:
    """Set the points of every sweep side by side."""
    input:
        series=rules.integrate_series.output,
    output:
        csv="results/sweeps.csv",
        parquet="results/sweeps.parquet",
    log:
        "logs/compare_sweeps.log",
    params:
        stamp=Stamp(
            "series.compare_sweeps",
            points=settings.sweep_points,
            base=settings.config["assumptions"],
        ),
    run:
        execute(input, output, log, params)


rule write_workbook:
    """Put the series, the reconstructed rates, the panel, Bhat's tables and the sources in one book."""
    input:
        rates=lambda _: build.unless_chain_alone(FITTED_RATES),
        panel=lambda _: build.unless_chain_alone([rules.export_panel.output.wide]),
        series=rules.publish_series.output.csv,
        tables=rules.tabulate_scenarios.output,
    output:
        "results/series.xlsx",
    log:
        "logs/write_workbook.log",
    params:
        stamp=Stamp("exports.write_workbook", supplied=settings.supplied),
    run:
        execute(input, output, log, params)


SERIES_RESULTS = [
    *rules.write_workbook.output,
    *rules.publish_series.output,
    *rules.tabulate_scenarios.output,
    *(rules.compare_sweeps.output if settings.sweep_points else []),
]


rule series:
    """Build the series and the tables."""
    input:
        INPUT_RESULTS,
        SERIES_RESULTS,
