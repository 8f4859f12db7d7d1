"""One table that compares the points of every sweep."""

import json

import pandas as pd

from india_series.pipeline.jobs import Job
from india_series.pipeline.tables import write_csv, write_parquet
from india_series.publish.series import point_estimates


def run(job: Job) -> None:
    points = job.settings["points"]
    swept = list(dict.fromkeys(key for point in points.values() for key in point))
    grid = pd.DataFrame(
        {
            "sweep": name.partition(":")[0],
            "scenario": name,
            **{
                key: json.dumps(point.get(key, job.settings["base"][key])).replace('"', "")
                for key in swept
            },
        }
        for name, point in points.items()
    )
    table = grid.merge(point_estimates(job.input("series"), list(points)), on="scenario")
    write_csv(table, job.output("csv"), float_format="%.4f")
    write_parquet(table, job.output("parquet"))
