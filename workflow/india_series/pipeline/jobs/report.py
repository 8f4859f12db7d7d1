"""The report."""

from india_series.pipeline.job import Job
from india_series.pipeline.stamps import library_versions
from india_series.publish.report.page import page


def write(job: Job) -> None:
    text = page(job.inputs, job.settings, library_versions(), job.warnings)
    job.output().write_text(text, encoding="utf-8")
