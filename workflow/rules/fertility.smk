rule estimate_fertility:
    """Estimate total fertility from child-woman ratios, and smooth it."""
    input:
        rules.ingest_censuses.output,
        rules.ingest_marital_status.output,
        rules.assume_births.output,
        rules.estimate_child_mortality.output,
    output:
        "results/steps/fertility.parquet",
    log:
        "logs/estimate_fertility.log",
    params:
        stamp=step("fertility"),
    run:
        execute(input, output, log, params)
