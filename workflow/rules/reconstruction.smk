from india_series.settings.reconstruction import india_settings

SUMMARIES = ["rates", "annual", "population", "life_tables", "fertility"]
HISTORY_FILES = ["likeliest.parquet", "draws.parquet", "reports.parquet"]
KINDS = ["parquet", "csv"]


rule reconstruct_india:
    """Find the rates whose projection best explains every census and the SRS."""
    output:
        expand("results/reconstruction/{table}.{kind}", table=["fit", "errors"], kind=KINDS),
        "results/reconstruction/influence.parquet",
        histories=expand("results/histories/india/{file}", file=HISTORY_FILES),
        mode="results/histories/india/mode.json",
    log:
        "logs/reconstruct_india.log",
    priority: 1  # the longest chain of jobs starts here
    params:
        stamp=Stamp(
            "reconstruction.reconstruct", files=build.table_files(), **india_settings(settings)
        ),
    run:
        execute(input, output, log, params)


rule summarise_india:
    """Tabulate India's histories, and fit again under other priors and without each source."""
    input:
        histories=rules.reconstruct_india.output.histories,
        mode=rules.reconstruct_india.output.mode,
    output:
        expand(
            "results/reconstruction/{table}.{kind}",
            table=[*SUMMARIES, "sensitivity", "questions"],
            kind=KINDS,
        ),
    log:
        "logs/summarise_india.log",
    params:
        stamp=Stamp(
            "reconstruction.summarise", files=build.table_files(), **india_settings(settings)
        ),
    run:
        execute(input, output, log, params)


RECONSTRUCTION_RESULTS = [
    path
    for path in [*rules.summarise_india.output, *rules.reconstruct_india.output]
    if path.startswith("results/reconstruction/")
]


rule reconstruction:
    """Build India's cohort reconstruction, with its errors and its sensitivity."""
    input:
        INPUT_RESULTS,
        RECONSTRUCTION_RESULTS,
