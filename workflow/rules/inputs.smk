from india_series.pipeline import region_batches
from india_series.settings.account import account_settings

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
            region_batches.BATCH_FILE,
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


SUPPLIED = [*settings.supplied, *(e["path"] for own in settings.state_inputs.values() for e in own)]


rule account_for_inputs:
    """Say what became of each of the user's files, and of each part that was not used."""
    input:
        rules.combine_region_tables.output if FILE_BATCHES else [],
    output:
        "results/inputs.csv",
    log:
        "logs/account_for_inputs.log",
    params:
        stamp=Stamp(
            "inputs.account",
            files=[*build.table_files(), *SUPPLIED] if SUPPLIED else [],
            boundaries=REGIONS["boundaries"],
            **account_settings(settings),
        ),
    run:
        execute(input, output, log, params)


INPUT_RESULTS = [*rules.account_for_inputs.output]
