from india_series.regions import layout

REGIONS = settings.config["regions"]
FILE_BATCHES = layout.batches_of_files(REGIONS)
READING_STAMPS = {
    batch: stamp(
        "regions.reading",
        name=f"regions.reading.{batch}",
        files=[entry["path"] for entry in entries],
        entries=entries,
    )
    for batch, entries in FILE_BATCHES.items()
}

if FILE_BATCHES:

    rule read_region_files:
        """Recognise and check a batch of the user's files."""
        input:
            stamp=lambda wildcards: READING_STAMPS[wildcards.batch],
        output:
            "results/.regions/batch_{batch}.parquet",
        log:
            "logs/read_region_files_{batch}.log",
        run:
            execute(input, output, log)

    rule combine_region_tables:
        """Bring each area's tables together, and refuse those that disagree."""
        input:
            expand(rules.read_region_files.output, batch=FILE_BATCHES),
            stamp=stamp(
                "regions.combining",
                batches=list(FILE_BATCHES),
                dates=REGIONS["dates"],
                q5=REGIONS["q5"],
            ),
        output:
            "results/.regions/tables.parquet",
        log:
            "logs/combine_region_tables.log",
        run:
            execute(input, output, log)

    rule estimate_regions:
        """Make every estimate that each area's tables allow."""
        input:
            tables=rules.combine_region_tables.output,
            censuses=rules.ingest_censuses.output,
            births=rules.assume_births.output,
            child_mortality=rules.estimate_child_mortality.output,
            stamp=stamp(
                "regions.estimating",
                scenario=settings.headline,
                **{key: value for key, value in REGIONS.items() if key != "files"},
            ),
        output:
            csv=expand("results/regions/{table}.csv", table=layout.TABLES),
            parquet="results/regions/estimates.parquet",
        log:
            "logs/estimate_regions.log",
        run:
            execute(input, output, log)

    REGION_RESULTS = [*rules.estimate_regions.output]

    rule regions:
        """Estimate for the areas in the files listed under regions.files."""
        input:
            REGION_RESULTS,

else:
    REGION_RESULTS = []

    rule regions:
        """Estimate for the areas in the files listed under regions.files."""
        log:
            "logs/regions.log",
        run:
            Path(log[0]).write_text(layout.NO_FILES)
            print(layout.NO_FILES)
