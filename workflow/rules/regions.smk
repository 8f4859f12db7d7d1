from india_series.pipeline.region_states import hold_indian_area

BORROWED_FITS = expand(
    "results/{fit}/{table}.parquet",
    fit=["states", "reconstruction"],
    table=["rates", "life_tables", "fit", "fertility"],
)
BORROWED_STEPS = [
    *rules.ingest_censuses.output,
    *rules.assume_births.output,
    *rules.estimate_child_mortality.output,
]
METHOD_SETTINGS = {key: REGIONS[key] for key in REGIONS if key not in ("files", "boundaries", "q5")}

if FILE_BATCHES:

    rule estimate_regions:
        """Make every estimate that each area's tables allow."""
        input:
            tables=rules.combine_region_tables.output,
            steps=BORROWED_STEPS,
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
                q5=REGIONS["q5"],
                **METHOD_SETTINGS,
            ),
        run:
            execute(input, output, log, params)

    REGION_RESULTS = [*rules.estimate_regions.output]

    rule regions:
        """Estimate for the areas in the files listed under regions.files."""
        input:
            INPUT_RESULTS,
            REGION_RESULTS,
            lambda _: MAP_RESULTS,  # which maps.smk goes on to define

else:
    REGION_RESULTS = []

    rule regions:
        """Estimate for the areas in the files listed under regions.files."""
        input:
            lambda _: MAP_RESULTS,
        log:
            "logs/regions.log",
        run:
            Path(log[0]).write_text(region_batches.NO_FILES)
            print(region_batches.NO_FILES)
