"""The states' cohort reconstruction."""

from india_series.pipeline.job import Job
from india_series.reconstruction.model.stored import read_histories, write_histories
from india_series.reconstruction.states.borders import state_summaries
from india_series.reconstruction.states.flags import FLAGS
from india_series.reconstruction.states.reconstructing import reconstruct_states


def reconstruct(job: Job) -> None:
    india = read_histories(job.inputs["india"][0].parent)
    histories, tables = reconstruct_states(job.settings, india)
    write_histories(histories, job.outputs["histories"][0].parent)
    job.write(tables, "%.4f")


def summarise(job: Job) -> None:
    tables = state_summaries(read_histories(job.inputs["histories"][0].parent))
    job.write({name: tables.pop(name) for name in ("life_tables", "fertility")}, "%.8g")
    job.write({"rates": tables.pop("rates")}, "%.4f", flags=FLAGS)
    job.write(tables, "%.4f")
