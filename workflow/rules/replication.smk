from india_series.home import HOME
from india_series.settings.catalogue import TABLES as NATIONAL_TABLES

# The replication runs the chain on these alone, so that no user's change can pass for it.
OWN_INPUTS = [HOME / "config/defaults.yaml", *(table.path for table in NATIONAL_TABLES.values())]


rule compile_ledger:
    """Set our figure beside every one that the five papers print."""
    output:
        captioned("results/replication.csv", "ledger", "Tables"),
    log:
        "logs/compile_ledger.log",
    params:
        stamp=Stamp("replication.compile_ledger", files=OWN_INPUTS),
    run:
        execute(input, output, log, params)


rule apply_companion_methods:
    """Run the companion papers' methods on India's own tables."""
    output:
        widowhood_trends="results/replication/widowhood_trends.parquet",
        srs_adult_mortality="results/replication/srs_adult_mortality.parquet",
        child_mortality_trend="results/replication/child_mortality_trend.parquet",
        hill_widowhood="results/replication/hill_widowhood.parquet",
        survival_ratios="results/replication/survival_ratios.parquet",
    log:
        "logs/apply_companion_methods.log",
    params:
        stamp=Stamp("replication.apply_methods", files=OWN_INPUTS),
    run:
        execute(input, output, log, params)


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
    output:
        csv="results/adult_mortality.csv",
        parquet="results/adult_mortality.parquet",
    log:
        "logs/compare_adult_mortality.log",
    params:
        stamp=Stamp("replication.compare_adult_mortality", scenario=settings.headline),
    run:
        execute(input, output, log, params)


REPLICATION_RESULTS = [
    *rules.compile_ledger.output,
    *rules.apply_companion_methods.output,
    *rules.compare_adult_mortality.output,
]


rule replication:
    """Build the ledger and the companion papers' estimates."""
    input:
        REPLICATION_RESULTS,
