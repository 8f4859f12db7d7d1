"""The forecast, and what the next census should count."""

from india_series.pipeline.job import Job
from india_series.reconstruction.forecast.carrying import carried_on, later_part
from india_series.reconstruction.forecast.counts import next_census_table, write_counts
from india_series.reconstruction.forecast.next_census import expected_counts
from india_series.reconstruction.model.stored import read_histories, write_histories

_LEVELS = ("india", "states")


def carry_on(job: Job) -> None:
    india, states = (read_histories(job.inputs[level][0].parent) for level in _LEVELS)
    ends = india.periods.stop, states.periods.stop
    india, states = carried_on(india, states, job.settings)
    for level, whole, end in zip(_LEVELS, (india, states), ends, strict=True):
        write_histories(later_part(whole, end), job.outputs[level][0].parent)
    counts = expected_counts(india, states, job.settings)
    job.write({"next_census": next_census_table(counts)}, "%.0f")
    write_counts(counts, job.output("counts"))
