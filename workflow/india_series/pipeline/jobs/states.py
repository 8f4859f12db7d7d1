"""The states' cohort reconstruction."""

from india_series.pipeline.apart import run_apart
from india_series.pipeline.job import Job
from india_series.reconstruction.states.tables import FLAGS
from india_series.reconstruction.states.whole import reconstruct_states


def reconstruct(job: Job) -> None:
    run_apart(_reconstruct, job)


def _reconstruct(job: Job) -> None:
    tables = reconstruct_states(job.settings)
    job.write({name: tables.pop(name) for name in ("life_tables", "fertility")}, "%.8g")
    job.write({"rates": tables.pop("rates")}, "%.4f", flags=FLAGS)
    job.write(tables, "%.4f")
