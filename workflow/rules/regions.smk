from india_series.pipeline.region_states import hold_indian_area

BORROWED_FITS = [
    *expand("results/states/{table}.parquet", table=["rates", "life_tables", "fit", "fertility"]),
    *expand("results/reconstruction/{table}.parquet", table=["rates", "life_tables", "fit"]),
]

if FILE_BATCHES:

    rule estimate_regions:
        """Make every estimate that each area's tables allow."""
        input:
            tables=rules.combine_region_tables.output,
            steps=[
                *rules.ingest_censuses.output,
                *rules.assume_births.output,
                *rules.estimate_child_mortality.output,
            ],
            fits=lambda _: BORROWED_FITS if hold_indian_area(READING_STAMPS) else [],
        output:
            csv=expand(
                "results/regions/{table}.csv", table=["summary", *region_batches.TABLES, "births"]
            ),
            summary="results/regions/summary.parquet",
            parquet="results/regions/estimates.parquet",
        log:
            "logs/estimate_regions.log",
        params:
            stamp=Stamp(
                "regions.estimate",
                scenario=settings.headline,
                **{
                    key: value
                    for key, value in REGIONS.items()
                    if key not in ("files", "boundaries")
                },
            ),
        run:
            execute(input, output, log, params)

    REGION_RESULTS = [*rules.estimate_regions.output]

    rule regions:
        """Estimate for the areas in the files listed under regions.files."""
        input:
            INPUT_RESULTS,
            REGION_RESULTS,
            lambda _: MAP_RESULTS,  # which figures.smk goes on to define

else:
    REGION_RESULTS = []

    rule regions:
        """Estimate for the areas in the files listed under regions.files."""
        log:
            "logs/regions.log",
        run:
            Path(log[0]).write_text(region_batches.NO_FILES)
            print(region_batches.NO_FILES)
