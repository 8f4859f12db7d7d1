"""India's cohort reconstruction."""

import json

from india_series.pipeline.job import Job
from india_series.reconstruction.india.fit import INDIA, fit_india
from india_series.reconstruction.india.results import india_diagnostics, india_histories
from india_series.reconstruction.india.sensitivity import mode_of, sensitivity_tables
from india_series.reconstruction.model.stored import read_histories, write_histories
from india_series.reconstruction.model.summaries import summaries


def reconstruct(job: Job) -> None:
    india = fit_india(job.settings)
    write_histories(india_histories(india), job.outputs["histories"][0].parent)
    job.output("mode").write_text(json.dumps(mode_of(india)))
    job.write(india_diagnostics(india), "%.4f")


def summarise(job: Job) -> None:
    india = read_histories(job.inputs["histories"][0].parent)
    tables = summaries(india, {INDIA: india.codes})
    job.write({name: tables.pop(name) for name in ("life_tables", "fertility")}, "%.8g")
    mode = json.loads(job.input("mode").read_text())
    job.write(tables | sensitivity_tables(india, mode, job.settings), "%.4f")
