from india_series.settings.reconstruction import india_settings

FITTED_TABLES = ["rates", "annual", "population", "life_tables", "fit", "errors"]


rule reconstruct_india:
    """Find the rates whose projection best explains every census and the SRS."""
    output:
        expand(
            "results/reconstruction/{table}.{kind}",
            table=[*FITTED_TABLES, "sensitivity", "questions"],
            kind=["parquet", "csv"],
        ),
        "results/reconstruction/influence.parquet",
    log:
        "logs/reconstruct_india.log",
    params:
        stamp=Stamp(
            "reconstruction.reconstruct",
            files=build.table_files(),
            **india_settings(settings),
        ),
    run:
        execute(input, output, log, params)


RECONSTRUCTION_RESULTS = list(rules.reconstruct_india.output)


rule reconstruction:
    """Build India's cohort reconstruction, with its errors and its sensitivity."""
    input:
        INPUT_RESULTS,
        RECONSTRUCTION_RESULTS,
