"""The job of every step: evaluate its module's quantities for all scenarios, and store them."""

from importlib import import_module

from india_series.chain.evaluation import Chain
from india_series.chain.faults import check_series, missing_estimates
from india_series.chain.quantity import quantities_of
from india_series.chain.runs import batches
from india_series.chain.store import read_steps, write_step
from india_series.pipeline.job import Job
from india_series.readers.records import Records


def evaluate(job: Job) -> None:
    step = import_module(f"india_series.steps.{job.settings['step']}")
    quantities = quantities_of(step)
    upstream = read_steps(job.inputs[""])
    records = Records(job.settings["inputs"])
    chains = []
    for runs in batches(job.settings["scenarios"]):
        cells = upstream.batches[runs.last_census].cells if upstream.batches else {}
        chain = Chain(runs, records, cells, only_step=step.__name__)
        keys = [key for quantity in quantities for key in quantity.evaluate(chain)]
        if job.settings["step"] == "series":
            check_series(chain, keys, upstream)
        job.notes += missing_estimates(chain, keys)
        chains.append(chain)
    write_step(job.output(), quantities, chains, job.inputs[""])
