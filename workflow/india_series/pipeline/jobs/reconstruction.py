"""India's cohort reconstruction."""

from india_series.pipeline.job import Job
from india_series.reconstruction.india.fit import fit_india
from india_series.reconstruction.india.tables import india_tables


def reconstruct(job: Job) -> None:
    tables = india_tables(fit_india(job.settings), job.settings)
    job.write({"life_tables": tables.pop("life_tables")}, "%.8g")
    job.write(tables, "%.4f")
