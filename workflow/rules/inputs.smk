from india_series.pipeline import region_batches

REGIONS = settings.config["regions"]
FILE_BATCHES = region_batches.batches_of_files(settings.region_entries)
READING_STAMPS = {
    batch: Stamp(
        "inputs.read_regions",
        files=[entry["path"] for entry in entries],
        entries=entries,
    )
    for batch, entries in FILE_BATCHES.items()
}

if FILE_BATCHES:

    rule read_region_files:
        """Recognise and check a batch of the user's files."""
        output:
            "results/.regions/batch_{batch}.parquet",
        log:
            "logs/read_region_files_{batch}.log",
        params:
            stamp=lambda wildcards: READING_STAMPS[wildcards.batch],
        run:
            execute(input, output, log, params)

    rule combine_region_tables:
        """Bring each area's tables together, and refuse those that disagree."""
        input:
            expand(rules.read_region_files.output, batch=FILE_BATCHES),
        output:
            "results/.regions/tables.parquet",
        log:
            "logs/combine_region_tables.log",
        params:
            stamp=Stamp(
                "inputs.combine_regions",
                batches=list(FILE_BATCHES),
                dates=REGIONS["dates"],
                q5=REGIONS["q5"],
            ),
        run:
            execute(input, output, log, params)


INPUT_RESULTS = []
