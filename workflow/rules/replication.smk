from india_series.home import HOME
from india_series.readers.catalogue import TABLES as NATIONAL_TABLES

# The replication runs the chain on these alone, so that no user's change can pass for it.
OWN_INPUTS = [HOME / "config/defaults.yaml", *(table.path for table in NATIONAL_TABLES.values())]


rule compile_ledger:
    """Set our figure beside every one that the five papers print."""
    input:
        stamp=stamp("replication.ledger", files=OWN_INPUTS),
    output:
        captioned("results/replication.csv", "ledger", "Tables"),
    log:
        "logs/compile_ledger.log",
    run:
        execute(input, output, log)


rule apply_companion_methods:
    """Run the companion papers' methods on India's own tables."""
    input:
        stamp=stamp("replication.applications", files=OWN_INPUTS),
    output:
        widowhood_trends="results/replication/widowhood_trends.parquet",
        srs_adult_mortality="results/replication/srs_adult_mortality.parquet",
        child_mortality_trend="results/replication/child_mortality_trend.parquet",
        hill_widowhood="results/replication/hill_widowhood.parquet",
        survival_ratios="results/replication/survival_ratios.parquet",
    log:
        "logs/apply_companion_methods.log",
    run:
        execute(input, output, log)


rule compare_adult_mortality:
    """Set every method's life expectancy at 5 beside the SRS's."""
    input:
        steps=[
            *rules.ingest_censuses.output,
            *rules.ingest_marital_status.output,
            *rules.rebuild_srs_life_tables.output,
            *rules.estimate_variable_r.output,
            *rules.estimate_widowhood.output,
            *rules.estimate_two_census.output,
            *rules.choose_adult_mortality.output,
        ],
        stamp=stamp("replication.side_by_side", scenario=settings.headline),
    output:
        csv="results/adult_mortality.csv",
        parquet="results/adult_mortality.parquet",
    log:
        "logs/compare_adult_mortality.log",
    run:
        execute(input, output, log)


REPLICATION_RESULTS = [
    *rules.compile_ledger.output,
    *rules.apply_companion_methods.output,
    *rules.compare_adult_mortality.output,
]


rule replication:
    """Build the ledger and the companion papers' estimates."""
    input:
        REPLICATION_RESULTS,
