from india_series.home import input_tables

CSV_RESULTS = [
    path
    for path in [
        *INPUT_RESULTS,
        *SERIES_RESULTS,
        *UNCERTAINTY_RESULTS,
        *REPLICATION_RESULTS,
        *RECONSTRUCTION_RESULTS,
        *STATE_RESULTS,
        *PANEL_RESULTS,
        *DISTRICT_RESULTS,
        *REGION_RESULTS,
        *MAP_RESULTS,
    ]
    if path.endswith(".csv")
]
REGION_FILES = [entry["path"] for batch in FILE_BATCHES.values() for entry in batch]


rule typeset_series:
    """Write the series as Markdown and LaTeX."""
    input:
        series=rules.publish_series.output.parquet,
    output:
        markdown="results/series.md",
        latex="results/series.tex",
    log:
        "logs/typeset_series.log",
    params:
        stamp=Stamp("exports.typeset_series", supplied=settings.supplied),
    run:
        execute(input, output, log, params)


rule describe_tables:
    """Describe every CSV result in a Frictionless data package."""
    input:
        tables=CSV_RESULTS,
    output:
        "results/datapackage.json",
    log:
        "logs/describe_tables.log",
    params:
        stamp=Stamp("exports.describe_tables", tables=CSV_RESULTS),
    run:
        execute(input, output, log, params)


rule write_report:
    """Put the chart of every area, the findings, the methods and the sources in one file."""
    input:
        steps=STEPS,
        series=rules.publish_series.output.parquet,
        tables=rules.tabulate_scenarios.output,
        figures=[path for path in FIGURES if path.endswith(".svg")],
        ledger=rules.compile_ledger.output,
        results=[
            *INPUT_RESULTS,
            *UNCERTAINTY_RESULTS,
            *RECONSTRUCTION_RESULTS,
            *STATE_RESULTS,
            *[path for path in [*PANEL_RESULTS, *DISTRICT_RESULTS] if path.endswith(".parquet")],
            "results/histories/india/reports.parquet",
            "results/histories/states/reports.parquet",
            *REGION_RESULTS,
            *MAP_RESULTS,
        ],
    output:
        "results/report.html",
    log:
        "logs/write_report.log",
    params:
        stamp=Stamp(
            "report.write",
            files=[*input_tables(), *settings.supplied, *REGION_FILES],
            supplied=[*settings.supplied, *sorted(REGION_FILES)],
            config=settings.config,
            headline=settings.headline,
        ),
    run:
        execute(input, output, log, params)


REPORT_RESULTS = [
    *rules.write_report.output,
    *rules.typeset_series.output,
    *rules.describe_tables.output,
    *rules.write_workbook.output,
    *FIGURES,
    *MAP_RESULTS,
]


rule report:
    """Build the report, the figures and the exports."""
    input:
        REPORT_RESULTS,
