rule ingest_censuses:
    """Put every census on one territory, in five-year groups."""
    input:
        stamp=step("census"),
    output:
        "results/steps/census.parquet",
    log:
        "logs/ingest_censuses.log",
    run:
        execute(input, output, log)


rule ingest_marital_status:
    """Turn the marital tables into ages at marriage and shares not widowed."""
    input:
        stamp=step("marital_status"),
    output:
        "results/steps/marital_status.parquet",
    log:
        "logs/ingest_marital_status.log",
    run:
        execute(input, output, log)


rule ingest_srs:
    """Read the SRS's annual rates, and recover those that are unpublished."""
    input:
        stamp=step("srs"),
    output:
        "results/steps/srs.parquet",
    log:
        "logs/ingest_srs.log",
    run:
        execute(input, output, log)


rule correct_srs:
    """Add missed early deaths to the infant rates, and take misclassified stillbirths out."""
    input:
        rules.ingest_srs.output,
        stamp=step("srs_correction"),
    output:
        "results/steps/srs_correction.parquet",
    log:
        "logs/correct_srs.log",
    run:
        execute(input, output, log)


rule rebuild_srs_life_tables:
    """Close the SRS's life tables by one rule, and average them by decade."""
    input:
        stamp=step("srs_life_tables"),
    output:
        "results/steps/srs_life_tables.parquet",
    log:
        "logs/rebuild_srs_life_tables.log",
    run:
        execute(input, output, log)
