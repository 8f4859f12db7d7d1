"""The ledger, and the companion papers' estimates."""

from india_series.chain.store import read_steps
from india_series.pipeline.job import Job
from india_series.replication.applications import applications
from india_series.replication.ledger import ledger
from india_series.replication.side_by_side import adult_mortality
from india_series.storage.tables import write_csv, write_parquet


def compile_ledger(job: Job) -> None:
    table = ledger()
    write_csv(table, job.output())
    job.notes += [f"{status}: {count}" for status, count in table["status"].value_counts().items()]


def apply_methods(job: Job) -> None:
    for name, table, metadata in applications():
        write_parquet(table, job.output(name), **metadata)


def compare_adult_mortality(job: Job) -> None:
    scenario = job.settings["scenario"]
    table = adult_mortality(read_steps(job.inputs["steps"]).chain(scenario))
    job.write({"adult_mortality": table}, "%.4f", scenario=scenario, units={"e5": "years"})
