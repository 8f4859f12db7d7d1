"""The series, its sweeps and Bhat's tables."""

from india_series.names import INDICATORS
from india_series.pipeline.job import Job
from india_series.publish.tables.scenario_tables import scenario_table
from india_series.publish.tables.series import series_with_intervals
from india_series.publish.tables.sweeps import sweeps_table
from india_series.publish.view import read_view
from india_series.storage.tables import read_table, write_csv


def publish(job: Job) -> None:
    intervals = next(map(read_table, job.inputs.get("intervals", [])), None)
    rows = read_table(job.input("series"))
    series = series_with_intervals(rows, job.settings["scenarios"], intervals)
    units = dict(zip(series["indicator"], series["unit"], strict=True))
    job.write({"series": series}, "%.4f", units=units, indicators=INDICATORS)


def compare_sweeps(job: Job) -> None:
    job.write({"sweeps": sweeps_table(read_table(job.input("series")), **job.settings)}, "%.4f")


def tabulate(job: Job) -> None:
    views = {name: read_view(job.inputs["steps"], name) for name in job.settings["scenarios"]}
    for path in job.outputs[""]:
        write_csv(scenario_table(views[path.parents[1].name], path.stem), path, "%.4f")
