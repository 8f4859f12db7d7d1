"""Compare the results with the committed ones, or accept them."""

from india_series.pipeline.job import Job
from india_series.pipeline.reference.check import check_results
from india_series.pipeline.reference.update import accept_results


def check(job: Job) -> None:
    check_results(job.inputs["results"])


def update(job: Job) -> None:
    accept_results(job.inputs["results"], job.input("figure"), job.settings["config"])
