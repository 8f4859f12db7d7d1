"""The districts of 2011, from the project's own tables."""

from india_series.chain.store import read_steps
from india_series.districts.counts import census_table
from india_series.pipeline.job import Job
from india_series.regions.census_2011 import district_summary
from india_series.regions.estimating import UNITS, national_figures
from india_series.regions.flags import FLAGS
from india_series.storage.tables import read_table


def summarise(job: Job) -> None:
    india = national_figures(read_steps(job.inputs["steps"]).chain(job.settings["scenario"]))
    states = {path.stem: read_table(path) for path in job.inputs["states"]}
    summary = district_summary(job.settings, india, [states])
    job.write({"summary": summary}, "%.12g", units=UNITS, flags=FLAGS)
    job.write({"censuses": census_table()}, "%d")
