rule ingest_censuses:
    """Put every census on one territory, in five-year groups."""
    output:
        "results/steps/census.parquet",
    log:
        "logs/ingest_censuses.log",
    params:
        stamp=step("census"),
    run:
        execute(input, output, log, params)


rule ingest_marital_status:
    """Turn the marital tables into ages at marriage and shares not widowed."""
    output:
        "results/steps/marital_status.parquet",
    log:
        "logs/ingest_marital_status.log",
    params:
        stamp=step("marital_status"),
    run:
        execute(input, output, log, params)


rule ingest_srs:
    """Read the SRS's annual rates, and recover those that are unpublished."""
    output:
        "results/steps/srs.parquet",
    log:
        "logs/ingest_srs.log",
    params:
        stamp=step("srs"),
    run:
        execute(input, output, log, params)


rule correct_srs:
    """Add missed early deaths to the infant rates, and take misclassified stillbirths out."""
    input:
        rules.ingest_srs.output,
    output:
        "results/steps/srs_correction.parquet",
    log:
        "logs/correct_srs.log",
    params:
        stamp=step("srs_correction"),
    run:
        execute(input, output, log, params)


rule rebuild_srs_life_tables:
    """Close the SRS's life tables by one rule, and average them by decade."""
    output:
        "results/steps/srs_life_tables.parquet",
    log:
        "logs/rebuild_srs_life_tables.log",
    params:
        stamp=step("srs_life_tables"),
    run:
        execute(input, output, log, params)
